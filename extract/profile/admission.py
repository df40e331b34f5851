"""Whether a document is one that the catalogue is for."""

import re
from functools import cache

from .. import vocabulary
from ..document import Document
from ..lexicon import Lexicon, fold
from ..structure import Structure

_WORDS = vocabulary.load("profile")
_GERMAN, _FOREIGN = (frozenset(fold(_WORDS["language"][name]).split()) for name in ("german", "foreign"))
_WORD = re.compile(r"[a-zß]+")
_GRID_COMPANY = re.compile(r"netze? (?:gmbh|ag|mbh)|netzgesellschaft|verteilnetz")
_AMOUNT = re.compile(r"\d,\d\d")
_OPENING = 450
_REASONS = {
    "grid": "it is a grid operator's price sheet",
    "connection": "it holds a grid operator's terms of connection",
    "metering": "it is a metering operator's price sheet",
    "other_utility": "it is not about the supply of electricity or gas",
}


def is_german(text: str) -> bool:
    words = _WORD.findall(fold(text[:6000]))
    german = sum(word in _GERMAN for word in words)
    return german > sum(word in _FOREIGN for word in words) and german * 50 >= len(words)


@cache
def _subjects() -> Lexicon:
    return Lexicon({"subject": _WORDS["turn_away"]["subject"]})


def _opening(document: Document) -> str:
    """The text before the first amount or table of prices, whose rows may name anything."""
    amount = _AMOUNT.search(document.text, 0, 2 * _OPENING)
    if not amount:
        return document.text[:_OPENING]
    block = next(block for block in document.blocks if block.end >= amount.end())
    line = document.text.rfind("\n", 0, amount.start())
    return document.text[: min(_OPENING, block.start if block.start > 40 else max(line, 0))]


def reason_to_turn_away(document: Document, structure: Structure) -> str | None:
    """A document is what its opening says it is. A supplier's sheet may well list grid fees further down."""
    folded, signs = structure.folded, _WORDS["turn_away"]["signs"]
    own = sum(part.end - part.start for part in structure.parts if not part.foreign)
    if own < min(1500, len(folded) / 10):
        kind = max(structure.parts, key=lambda part: part.end - part.start).kind
        return f"it is only {'a reprint of a statute' if kind == 'statute' else 'a ' + kind.replace('_', ' ')}"
    if not any(word in folded for word in signs["energy"]) and not any(word in folded for word in ("mahn", "sperr")):
        return _REASONS["other_utility"]
    subjects = [hit.value for hit in _subjects().find(_opening(document))]
    grid_signs = sum(word in folded for word in signs["grid"])
    if subjects and "supply" not in subjects[:3]:
        is_priced_per_kwh = "kwh" in folded and ("strom" in folded[:_OPENING] or "gas" in folded[:_OPENING])
        if subjects[0] != "other_utility" or not is_priced_per_kwh:
            return _REASONS[subjects[0]] if subjects[0] != "grid" or grid_signs or "brutto" not in folded else None
    by_grid_operator = "grid" in subjects or bool(_GRID_COMPANY.search(folded, 0, _OPENING))
    if grid_signs >= (2 if by_grid_operator else 4) and "supply" not in subjects:
        return _REASONS["grid"]
    return None
