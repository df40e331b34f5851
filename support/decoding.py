"""Bytes to text, and text to one spelling, however the file was saved."""

import codecs
import unicodedata
from os import PathLike

from .errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SPACES = "\u00a0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000"
_INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
_PLAIN = str.maketrans(
    {**dict.fromkeys(_SPACES, " "), **dict.fromkeys(_INVISIBLE), "\u2010": "-", "\u2011": "-", "\u2212": "-"}
)


def decode(content: bytes, file: str | PathLike[str]) -> str:
    """Text from UTF-8, UTF-16 or Windows-1252, with line feeds for line ends."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None) or _unmarked_utf16(content)
    for candidate in [encoding] if encoding else ["utf-8", "cp1252"]:
        try:
            text = content.decode(candidate)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(file, "not text in UTF-8, UTF-16 or Windows-1252")


def plain(text: str) -> str:
    """Composed umlauts, ordinary spaces and hyphens, and no invisible characters."""
    return unicodedata.normalize("NFC", text).translate(_PLAIN)


def _unmarked_utf16(content: bytes) -> str | None:
    head = content[:4096]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > 0.7 * len(high_bytes):
            return encoding
    return None
