"""One row of a table may hold several, as lines within its cells."""

from dataclasses import replace
from itertools import accumulate

from ..document import Cell
from .columns import subjects_of
from .labels import Label


def unstacked(cells: list[Cell], text: str) -> list[list[Cell]]:
    """A row for each line, if the cells of amounts have as many lines as a label, each of which says something."""
    lines = [_lines(cell, text) for cell in cells]
    counts = {len(own) for own in lines if _starts_with_digit(own[0], text) and len(own) > 1}
    if len(counts) != 1:
        return [cells]
    count = counts.pop()
    labels = [own[-count:] for own in lines if len(own) >= count and not _starts_with_digit(own[-1], text)]
    if not any(all(_is_telling(line, text) for line in own) for own in labels):
        return [cells]
    return [[line for own in lines if (line := _line_for(index, count, own, text))] for index in range(count)]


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
