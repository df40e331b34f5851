"""One row of a table may hold several, as lines within its cells."""

import re
from dataclasses import replace
from itertools import accumulate, pairwise

from ..document import Cell
from .columns import subjects_of
from .labels import Label

_SEVERAL_AMOUNTS = re.compile(r"[\d.]+,\d+(?: [\d.]+,\d+)+")
_WORD = re.compile(r"\S+")


def unstacked(cells: list[Cell], text: str) -> list[list[Cell]]:
    """A row for each line, if the cells of amounts have as many lines as a label, each of which says something."""
    lines = _run_together(cells, text) or [_lines(cell, text) for cell in cells]
    counts = {len(own) for own in lines if _starts_with_digit(own[0], text) and len(own) > 1}
    if len(counts) != 1:
        return [cells]
    count = counts.pop()
    labels = [own[-count:] for own in lines if len(own) >= count and not _starts_with_digit(own[-1], text)]
    if not any(all(_is_telling(line, text) for line in own) for own in labels):
        return [cells]
    return [[line for own in lines if (line := _line_for(index, count, own, text))] for index in range(count)]


def _run_together(cells: list[Cell], text: str) -> list[list[Cell]]:
    """Converters may write such lines on one: the names of several levies, beside as many amounts."""
    first, others = cells[0], cells[1:]
    if not others or not all(_SEVERAL_AMOUNTS.fullmatch(text, cell.start, cell.end) for cell in others):
        return []
    names = Label(text[first.start : first.end], first.start, "row").hits_of("component")
    amounts = [[_part(cell, *found.span()) for found in _WORD.finditer(text, cell.start, cell.end)] for cell in others]
    if any(len(own) != len({name.value for name in names}) or len(own) != len(names) for own in amounts):
        return []
    edges = [first.start, *(first.start + name.start for name in names[1:]), first.end]
    return [[_part(first, *span) for span in pairwise(edges)], *amounts]


def _part(cell: Cell, start: int, end: int) -> Cell:
    return replace(cell, start=start, end=end)


def _lines(cell: Cell, text: str) -> list[Cell]:
    lengths = [len(line) for line in text[cell.start : cell.end].split("\n")]
    starts = accumulate((length + 1 for length in lengths), initial=cell.start)
    return [replace(cell, start=start, end=start + length) for start, length in zip(starts, lengths, strict=False)]


def _line_for(index: int, count: int, own: list[Cell], text: str) -> Cell | None:
    """A cell with fewer lines is for every row, unless it is an amount. Further lines at the top go with the first."""
    extra = len(own) - count
    if extra < 0:
        return None if index and _starts_with_digit(own[0], text) else replace(own[0], end=own[-1].end)
    return own[extra + index] if index else replace(own[0], end=own[extra].end)


def _starts_with_digit(line: Cell, text: str) -> bool:
    return text[line.start : line.end].lstrip("(-– €")[:1].isdigit() and "," in text[line.start : line.end]


def _is_telling(line: Cell, text: str) -> bool:
    label = Label(text[line.start : line.end], line.start, "row")
    return bool(subjects_of(label) - {"unit"} or label.all("fee"))
