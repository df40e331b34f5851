"""Finds the columns of a table that is aligned with spaces or dot leaders."""

import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple

from ..builder import CellDraft, Run
from ..layout import wording
from .markup import Line, is_bold, without_markup

_LEADER = re.compile(r"(?:[._…] ?){4,}")
_AMOUNT_AND_LABEL = re.compile(r"([\d.]{1,9},\d{1,5} \S{1,12}) (?=[A-ZÄÖÜ§])")
_SEGMENT = re.compile(r"\S+(?: \S+)*")


class Segment(NamedTuple):
    text: str
    left: int
    right: int


def segments(text: str) -> list[Segment]:
    """The stretches between gaps of two or more spaces. A number or bullet stays with the text that it opens."""
    if "  " not in text and ".." not in text and ". ." not in text:
        return [Segment(text.strip(), 0, len(text))] if text.strip() else []
    found = [
        Segment(one[0], *one.span()) for one in _SEGMENT.finditer(_LEADER.sub(lambda dots: " " * len(dots[0]), text))
    ]
    if (
        len(found) > 1
        and (wording.is_marker(found[0].text) or wording.is_bare_numbering(found[0].text))
        and wording.is_label(found[1].text)
        and found[1].left - found[0].right < 7
    ):
        found[:2] = [Segment(f"{found[0].text} {found[1].text}", found[0].left, found[1].right)]
    return [part for one, following in zip_longest(found, found[1:]) for part in _parted(one, following)]


def _parted(segment: Segment, following: Segment | None) -> list[Segment]:
    """Of two lists side by side, the right one's label may stand one space after the left one's amount."""
    found = _AMOUNT_AND_LABEL.match(segment.text)
    if not found or not following or not wording.is_amount(following.text) or not wording.is_amount(found[1]):
        return [segment]
    edge = segment.left + found.end(1)
    return [Segment(found[1], segment.left, edge), Segment(segment.text[found.end() :], edge + 1, segment.right)]


def aligned_cells(lines: list[Line]) -> list[CellDraft]:
    rows = [(segments(line.text), line.number) for line in lines]
    columns = _columns([parts for parts, _ in rows])
    drafts: list[CellDraft] = []
    row = 0
    for index, (parts, number) in enumerate(rows):
        if not parts:
            continue
        following = rows[index + 1][0] if index + 1 < len(rows) else []
        if len(parts) == 1 and following and parts[0].left < columns[0][1] and _wraps_into(parts[0], following[0]):
            head, _, word = parts[0].text.rpartition(" ")
            word, gap = wording.line_joint(word, following[0].text)
            following[0] = following[0]._replace(text=f"{head} {word}{gap}{following[0].text}".lstrip())
            continue
        for part, (first, last) in zip(parts, _spans(parts, columns), strict=True):
            run = Run(without_markup(part.text), line=number)
            drafts.append(CellDraft([run], row, first, 1, last - first + 1, is_bold(part.text), part[1:]))
        row += 1
    return drafts


def _spans(parts: list[Segment], columns: list[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    """The first and last column of each segment of a row."""
    last = -1
    for part, following in zip_longest(parts, parts[1:]):
        covered = [
            at for at, (left, right) in enumerate(columns) if part.left < right and left < part.right and at > last
        ]
        first = last = covered[0] if covered else max(last + 1, _nearest(columns, part))
        if covered and (
            not following or not (wording.is_figure(part.text) or columns[covered[-1]][1] > following.left)
        ):
            last = covered[-1]
        yield first, last


def _wraps_into(upper: Segment, lower: Segment) -> bool:
    return wording.is_label(lower.text) and not wording.starts_item(lower.text) and wording.ends_open(upper.text)


def _columns(rows: list[list[Segment]]) -> list[tuple[int, int]]:
    """The extents of the fullest rows of amounts, widened and added to by the others where nothing is bridged."""
    with_amounts = [parts for parts in rows if len(parts) > 1 and any(wording.is_amount(part.text) for part in parts)]
    columns: list[tuple[int, int]] = []
    for parts in sorted(with_amounts or rows, key=len, reverse=True):
        for part in parts:
            touched = [column for column in columns if part.left < column[1] and column[0] < part.right]
            if len(touched) < 2 and len(columns) < 100:
                widened = (
                    min([part.left, *(left for left, _ in touched)]),
                    max([part.right, *(right for _, right in touched)]),
                )
                columns = sorted([column for column in columns if column not in touched] + [widened])
    return columns or [(0, 1)]


def _nearest(columns: list[tuple[int, int]], part: Segment) -> int:
    return min(range(len(columns)), key=lambda at: max(columns[at][0] - part.right, part.left - columns[at][1]))
