"""A band in a table's cell that has no unit of its own, such as `5.001 - 10.000` or `Stufe 2 (bis 10.000)`."""

import re

from .bands import FoundBand, find_bands

TIER_NUMBER = re.compile(r"(stufe|zone|staffel|tarif|gruppe|modul) [1-9](?![\d.,])")
_BAND = re.compile(
    r"(?:[a-zß.]+ ){0,2}[<>≤≥=]{0,2} ?\d[\d. ]*(?:[ \t]?(?:-|bis|\t)[ \t]?[<≤]? ?\d[\d. ]*)?(?: ?und mehr)?"
)
_IN_BRACKETS = re.compile(r"\((?:bis|ab|uber|\d[\d.]* ?-) ?\d[\d.]*\)")
_THOUSANDS = re.compile(r"\d\.\d{3}|\d ?(?:-|bis) ?\d{4}")


def find_bare_band(folded: str, measures: list[str], header: str) -> list[FoundBand]:
    """`measures` are what the cell and its header speak of. The header may say which end a lone number is."""
    text = TIER_NUMBER.sub(r"\1", folded.strip())
    text = text.partition("(")[2][:-1] if text.endswith(")") and _IN_BRACKETS.search(text) else text
    found = _BAND.search(text)
    if not found or found.end() < len(text) or not (measures or _THOUSANDS.search(text)):
        return []
    limits = re.sub(r"(?<=\d)\t(?=\d)", " - ", found[0]).replace("\t", " ")
    if limits.replace(".", "").isdigit():
        words = header.replace("von", "ab").split()
        limits = next((f"{word} {limits}" for word in words if word in ("ab", "bis", "uber")), limits)
    limits = f"ab {limits.removesuffix(' und mehr')}" if limits.endswith(" und mehr") else limits
    return find_bands(f"{limits} {'einwohner' if 'inhabitants' in measures else 'kwh'}")
