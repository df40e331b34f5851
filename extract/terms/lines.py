"""Finds a value's label among neighbouring lines: on cards, and in columns that were read one after the other."""

import re
from itertools import dropwhile, takewhile

from ..structure import Structure
from ..structure.sentences import Span
from .cues import find_cues

LONGEST_LABEL = 90
LONGEST_CARD_LINE = 45
HOLDS_VALUE = re.compile(
    r"\d ?-?(?:monat|woche|tag|jahr)|\d\.\d\d?\.\d\d|^(?:keine?|unbefristet|-)$|[a-z](?:wochig|monatig|tagig|jahrig)"
    r"|\b(?:ein|eine[mnr]?|zwei|drei|vier|sechs|acht|zwolf|vierzehn) (?:monat|woche|tag|jahr)(?:e|en|n)?\b"
)

_CARDS_IN_A_ROW = 12
_LINES_BETWEEN_STACKS = 2
_BARE_VALUE = re.compile(r"(?:bis (?:zum )?)?[\d.]+(?: (?:monat|woche|tag|jahr)\w*)?|keine?|unbefristet")


def stacked_label(structure: Structure, line: Span) -> Span | None:
    """All labels may come first and all values after them. Then the nth value has the nth label."""
    text = structure.document.text
    if not text.endswith("\n", 0, line[0]) or not _is_value_line(structure, line):
        return None
    above = [line]
    while above[-1][0] and len(above) < 2 * _CARDS_IN_A_ROW:
        above.append(line_before(text, above[-1][0], 0))
    position = len(list(takewhile(lambda one: _is_value_line(structure, one), above[1:])))
    rest = above[position + 1 :]
    between = len(list(takewhile(lambda one: one[1] - one[0] > LONGEST_CARD_LINE, rest)))
    short = list(takewhile(lambda one: _is_label_line(structure, one), rest[between:]))
    labels = list(dropwhile(lambda one: not _is_card_label(structure, one), reversed(short)))
    has_more_values = position > 0 or _is_value_line(structure, line_after(text, line[1]))
    are_terms = sum(_is_card_label(structure, label) for label in labels) > 1
    is_stack = between <= _LINES_BETWEEN_STACKS and has_more_values and are_terms
    return labels[position] if is_stack and position < len(labels) else None


def _is_value_line(structure: Structure, line: Span) -> bool:
    words = structure.folded[slice(*line)]
    is_short = len(words) <= LONGEST_LABEL and not words.endswith(".") and not structure.cell_at(line[0])
    return is_short and bool(HOLDS_VALUE.search(words)) and not find_cues(structure, *line).of_facet("noun")


def _is_label_line(structure: Structure, line: Span) -> bool:
    words = structure.folded[slice(*line)]
    is_heading = getattr(structure.block_at(line[0]), "heading", 0)
    return 0 < len(words) <= LONGEST_CARD_LINE and not is_heading and not HOLDS_VALUE.search(words)


def label_follows(structure: Structure, sentence: Span) -> bool:
    """Cards may put each figure above its label. Then the run of figures and labels ends with a label."""
    text = structure.document.text
    value = sentence
    for _ in range(_CARDS_IN_A_ROW):
        label = line_after(text, value[1])
        if not is_bare(structure, value) or not _is_card_label(structure, label):
            return False
        value = line_after(text, label[1])
        if not is_bare(structure, value):
            return not _is_card_label(structure, line_before(text, _run_start(structure, sentence), 0))
    return False


def _run_start(structure: Structure, value: Span) -> int:
    text = structure.document.text
    for _ in range(_CARDS_IN_A_ROW):
        label = line_before(text, value[0], 0)
        earlier = line_before(text, label[0], 0)
        if not is_bare(structure, earlier) or not _is_card_label(structure, label):
            break
        value = earlier
    return value[0]


def is_bare(structure: Structure, line: Span) -> bool:
    return _BARE_VALUE.fullmatch(structure.folded, *line) is not None


def _is_card_label(structure: Structure, line: Span) -> bool:
    if not 0 < line[1] - line[0] <= LONGEST_CARD_LINE or HOLDS_VALUE.search(structure.folded[slice(*line)]):
        return False
    cues = find_cues(structure, *line)
    return bool(cues.of_facet("noun") or cues.of_facet("decoy")) or "terminate" in cues


def line_before(text: str, line_start: int, floor: int) -> Span:
    end = max(line_start - 1, floor)
    return max(text.rfind("\n", floor, end) + 1, floor), end


def line_after(text: str, line_end: int) -> Span:
    start = min(line_end + 1, len(text))
    return start, start + len(re.split(r"[\n\t]", text[start : start + LONGEST_LABEL + 1], maxsplit=1)[0])
