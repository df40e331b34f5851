"""Goes from a mark to its footnote and back, since the footnote of a guarantee reads just like that of a price."""

import re

from ..structure import Structure
from ..structure.sentences import Span

_MARK = re.compile(r"\*+|[¹²³⁴⁵⁶⁷⁸⁹]|(?<![\d (.,])\d\)")
_OPENING_MARK = re.compile(r"\*+|[¹²³⁴⁵⁶⁷⁸⁹]|\d\)")
_REACH = 5000
_ANCHOR_WORDS = 60


def footnote_of(structure: Structure, start: int, end: int) -> Span | None:
    """The first sentence of the footnote to the first mark in a passage."""
    text = structure.document.text
    if mark := _MARK.search(text, start, end):
        opening = re.compile(rf"(?<![^\n ]){re.escape(mark[0])}⁾? ?(?=\w)")
        if found := opening.search(text, end, end + _REACH):
            return structure.sentence_at(found.end())
    return None


def footnote_anchor(structure: Structure, offset: int) -> str:
    """The folded words that bear the mark with which a sentence opens; empty where it is no footnote."""
    text = structure.document.text
    if not (mark := _OPENING_MARK.match(text, offset)):
        return ""
    borne = [found for found in _MARK.finditer(text, max(offset - _REACH, 0), offset) if found[0] == mark[0]]
    if not borne:
        return ""
    position = borne[-1].start()
    return structure.folded[max(position - _ANCHOR_WORDS, structure.sentence_at(position)[0]) : position]
