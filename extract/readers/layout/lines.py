"""From phrases to lines, and to the cells of a line."""

from collections.abc import Iterable
from itertools import pairwise

from . import wording
from .model import Line, Phrase, joined
from .ruling import Ruling

_CELL_GAP = 0.95
"""In multiples of the font size."""


def find_lines(phrases: Iterable[Phrase]) -> list[Line]:
    lines: list[Line] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.base):
        if lines and _shares_line(phrase, lines[-1]):
            lines[-1].append(phrase)
        else:
            lines.append([phrase])
    for line in lines:
        line.sort(key=lambda phrase: phrase.left)
    return lines


def _shares_line(phrase: Phrase, line: Line) -> bool:
    first = line[0]
    drop = phrase.base - first.base
    if drop > 0.42 * max(phrase.size, first.size):
        return False
    return drop < 0.5 * min(phrase.size, first.size) or not any(
        other.left < phrase.right and phrase.left < other.right for other in line
    )


def find_cells(line: Line, ruling: Ruling) -> Line:
    """Join the phrases of a line that are parted only by stretched spaces, or by the indent after a marker."""
    if len(line) == 1:
        return line
    stretch = _stretched_space(line)
    groups = [[line[0]]]
    for before, phrase in pairwise(line):
        gap = phrase.left - before.right
        near = gap < max(_CELL_GAP * max(before.size, phrase.size), stretch)
        if len(groups[-1]) == 1 and _leads_item(before, phrase, before is line[0]):
            together = True
        elif (
            ruling.parts_phrases(before, phrase)
            or gap < -phrase.size
            or (_is_detached(before, phrase) and not _belongs_to_amount(before, phrase))
        ):
            together = False
        else:
            together = gap < stretch or (near and not _is_next_value(before, phrase))
        if together:
            groups[-1].append(phrase)
        else:
            groups.append([phrase])
    return [joined(group) for group in groups]


def _is_detached(before: Phrase, phrase: Phrase) -> bool:
    """OCR knows nothing of the file's spaces, but a gap may stand out from those beside it."""
    if not phrase.words[0].ocr:
        return phrase.words[0].detached
    spaces = [word.left - left.right for one in (before, phrase) for left, word in pairwise(one.words)]
    return len(spaces) > 1 and phrase.left - before.right > 2.2 * max(spaces)


def _belongs_to_amount(before: Phrase, phrase: Phrase) -> bool:
    """A spreadsheet sets a number's sign and unit apart from it."""
    return wording.is_money_unit(phrase.text) or wording.is_money_unit(before.text) or before.text in "+-–−="


def _is_next_value(before: Phrase, phrase: Phrase) -> bool:
    if wording.is_amount(phrase.text):
        return not (wording.is_money_unit(before.text) and len(before.text) < 5) and before.text not in "+-–−="
    if len(before.words) > 1 and wording.is_amount(before.text) and wording.is_label(phrase.text):
        return phrase.text[0] != "("
    return wording.is_figure(phrase.text) and wording.is_figure(before.text)


def _leads_item(marker: Phrase, phrase: Phrase, first: bool) -> bool:
    if len(marker.text) > 11 or phrase.left - marker.right > 7 * phrase.size:
        return False
    if marker.text in wording.TICK_BOXES:
        return phrase.left - marker.right < 3 * phrase.size
    if not first or wording.is_figure(phrase.text) or wording.opens_band(phrase.text):
        return False
    return wording.is_marker(marker.text) or (wording.is_bare_numbering(marker.text) and not phrase.text[0].isdigit())


def _stretched_space(line: Line) -> float:
    """The width of a space, if the line is justified text; else 0."""
    body = line[1:] if wording.is_marker(line[0].text) and len(line) > 2 else line
    gaps = [phrase.left - before.right for before, phrase in pairwise(body)]
    size = body[0].size
    even = max(gaps) - min(gaps) < 0.25 * size
    single_words = sum(len(phrase.words) for phrase in body) <= len(body) + 1
    figures = sum(wording.has_amount(phrase.text) or wording.is_money_unit(phrase.text) for phrase in body)
    if (
        len(body) > 2
        and even
        and single_words
        and max(gaps) < (len(body) - 1) * 1.2 * size < 99 * size
        and 2 * figures < len(body)
    ):
        distinct = len({phrase.text for phrase in body}) > 0.7 * len(body)
        return max(gaps) + 0.1 if distinct and max(gaps) < 3 * size else 0
    return 0


def has_figures(line: Line) -> bool:
    return any(wording.is_figure(cell.text) for cell in line[1:]) or wording.is_amount(line[0].text)
