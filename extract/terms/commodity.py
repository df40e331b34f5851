"""Says whether a passage is about one commodity only."""

import re

from ...schema.catalogue import Commodity
from ..lexicon import fold
from ..structure import Structure

_NAME = re.compile(
    r"\b(?:(?P<electricity>[a-z]{0,20}strom(?:liefer\w*|kunde\w*|vertr\w*|preis\w*|tarif\w*|versorgung|bezug\w*)?"
    r"|elektrische[rn]? energie|elektrizitat)"
    r"|(?P<gas>[a-z]{0,20}gas(?:liefer\w*|kunde\w*|vertr\w*|preis\w*|tarif\w*|versorgung|bezug\w*)?))\b"
    r"(?!- \w+ \w*steuer)"
    # The commodity in a company's name says nothing about a clause.
    r"(?![\w &-]{0,30}\b(?:gmbh|ag|eg|kg)\b)"
)
_TITLE_REACH = 200


def commodity_in(words: str) -> Commodity | None:
    """The commodity that folded `words` name, where they name just one."""
    names = _names(words)
    return names.pop() if len(names) == 1 else None


def commodity_at(structure: Structure, start: int, end: int) -> Commodity | None:
    """By the passage itself, else by the nearest heading or title that names a commodity."""
    clause, part = structure.clause_at(start), structure.part_at(start)
    headings = [outer.heading for outer in clause.lineage()] if clause else []
    if part.kind == "terms":
        headings.append(part.title[:_TITLE_REACH])
    for words in (structure.folded[start:end], *map(fold, headings)):
        if _names(words):
            return commodity_in(words)
    return None


def _names(words: str) -> set[Commodity]:
    if "strom" not in words and "gas" not in words and "elektri" not in words:
        return set()
    return {"gas" if found["gas"] else "electricity" for found in _NAME.finditer(words)}
