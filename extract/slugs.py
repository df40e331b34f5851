"""Ids made from names."""

import re
import unicodedata

_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss", "+": " plus "})


def slug(text: str) -> str:
    spelt_out = unicodedata.normalize("NFC", text).lower().translate(_SPELT_OUT)
    letters = unicodedata.normalize("NFKD", spelt_out).encode("ascii", "ignore").decode()
    return "-".join(re.findall(r"[a-z0-9]+", letters)) or "unnamed"
