"""Finds the table in a CSV file or workbook, below whatever title rows it has."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import islice, zip_longest

import numpy as np

from ..clock import Flags, Integers
from ..series import SeriesFault, scaled
from . import limits
from .numbers import decimal_mark, is_missing, is_number, read_number
from .stamps import read_counted_time, read_stamps

SEPARATORS = ";\t|,"
_HEAD_ROWS = 200
_SAMPLE_CELLS = 10
_GUARDED_CELL = re.compile(rf'(?<![^\n{SEPARATORS}])="')
_QUOTED_LINE = re.compile(r'(?:"[^"]*")*')
_NO_TABLE = "it holds no table with a date and a value in each row"

Row = tuple[int, list[str]]
"""Its number in the file, and its cells."""


@dataclass(frozen=True)
class Table:
    titles: str
    headers: list[str]
    """One for each column; empty where the file has none."""
    rows: list[Row]
    separator: str

    def column(self, index: int) -> list[str]:
        return [cells[index] if index < len(cells) else "" for _, cells in self.rows]

    def _filled(self, index: int) -> Iterator[str]:
        return (cells[index] for _, cells in self.rows if index < len(cells) and not is_missing(cells[index]))

    def first_value(self, index: int) -> str:
        return next(self._filled(index), "")

    def numeric_columns(self, except_for: set[int]) -> list[int]:
        """A damaged first cell must not hide its column, or another would be read in its place."""
        others = [index for index in range(len(self.headers)) if index not in except_for]
        return [index for index in others if any(map(is_number, islice(self._filled(index), _SAMPLE_CELLS)))]

    def where(self, keep: Iterable[bool]) -> "Table":
        return replace(self, rows=[row for row, kept in zip(self.rows, keep, strict=True) if kept])

    def numbers(
        self, index: int, scale: int | Decimal, most: int, decimal: str | None = None
    ) -> tuple[Integers, Flags]:
        """The scaled values, and where there is one."""
        cells = self.column(index)
        distinct = dict.fromkeys(cells)
        mark = decimal_mark(distinct, self.separator, decimal)
        for cell in distinct:
            try:
                number = read_number(cell, mark)
                distinct[cell] = None if number is None else scaled(number, scale, most)
            except SeriesFault as fault:
                raise SeriesFault(f"row {self.rows[cells.index(cell)][0]}: {fault}") from None
        values = [distinct[cell] for cell in cells]
        return np.array([value or 0 for value in values], np.int64), np.array([value is not None for value in values])


def csv_table(text: str) -> Table:
    limits.check(text.count("\n"), limits.ROWS, "rows")
    try:
        text = _unwrapped(text)
        separator = max(SEPARATORS, key=lambda one: _fit(list(islice(_csv_rows(text[:200_000], one), _HEAD_ROWS))))
        limits.check(text.count(separator), limits.CELLS, "cells")
        table = find_table(list(_csv_rows(text, separator)), separator)
    except csv.Error as error:
        raise SeriesFault(f"not a CSV file ({error})") from None
    if not table:
        raise SeriesFault(_NO_TABLE)
    return table


def _unwrapped(text: str) -> str:
    """Excel quotes whole lines where it did not know the separator, and exports guard cells from it as ="…"."""
    text = _GUARDED_CELL.sub('"', text) if '="' in text else text
    if not text.startswith('"') or not all(map(_QUOTED_LINE.fullmatch, text[:200_000].split("\n")[:-1][:_HEAD_ROWS])):
        return text
    return "\n".join("".join(cells) for cells in csv.reader(io.StringIO(text)))


def _csv_rows(text: str, separator: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    for cells in reader:
        if stripped := trimmed(cells):
            yield reader.line_num, stripped


def trimmed(cells: Iterable[str]) -> list[str]:
    stripped = [cell.strip() for cell in cells]
    while stripped and not stripped[-1]:
        stripped.pop()
    limits.check(len(stripped), limits.COLUMNS, "columns")
    return stripped


def _day_column(cells: list[str]) -> int | None:
    for index, cell in enumerate(cells):
        if any(stamp.has_day for stamp in read_stamps(cell)):
            return index
    return 0 if read_counted_time(cells[0]) else None


def _fit(rows: list[Row]) -> int:
    return sum(len(cells) > 1 and _day_column(cells) is not None for _, cells in rows)


def _with_days_filled_down(rows: list[Row]) -> list[Row]:
    """A day may be written only once, above the rows of its other times."""
    filled, day = [], ""
    for number, cells in rows:
        is_bare_time = day and not cells[0] and read_stamps(cells[1]) and read_stamps(day)
        filled.append((number, [day, *cells[1:]] if is_bare_time else cells))
        day = cells[0] or day
    return filled


def find_table(rows: list[Row], separator: str) -> Table | None:
    rows = _with_days_filled_down(rows)
    head = [_day_column(cells) for _, cells in rows[:_HEAD_ROWS]]
    common = Counter(index for index in head if index is not None).most_common(1)
    if not common:
        return None
    column = common[0][0]
    start = _first_data_row(rows, head, column)
    above = [cells for _, cells in rows[:start]]
    headers = above.pop() if above and len(above[-1]) > 1 else []
    if above and headers and len(above[-1]) > 1 and (len(headers) <= column or headers[column][:1] in ("", "[", "(")):
        headers = [" ".join(pair).strip() for pair in zip_longest(above.pop(), headers, fillvalue="")]
    data = [row for row in rows[start:] if _is_data(row[1], column)]
    # Where the columns are the times of a day, the day of the autumn change has more.
    has_fixed_width = headers and not read_stamps(headers[-1])
    for number, cells in data:
        if has_fixed_width and len(cells) > len(headers) and is_number(cells[len(headers)]):
            raise SeriesFault(f"row {number} has more values than the header has names; is a decimal comma unquoted?")
    width = max((len(cells) for _, cells in data), default=0)
    titles = "\n".join(" ".join(cells) for cells in above)
    return Table(titles, headers + [""] * (width - len(headers)), data, separator) if width > 1 else None


def _first_data_row(rows: list[Row], head: list[int | None], column: int) -> int:
    """A title may hold a date too, but not beside a number and above another such row."""
    dated = [index for index, found in enumerate(head) if found == column]
    followed = [index for index in dated if index + 1 in dated or index + 1 == len(rows)]
    start = next((index for index in followed if any(map(is_number, rows[index][1]))), dated[-1])
    while start - 1 in dated:
        start -= 1
    return start


def _is_data(cells: list[str], column: int) -> bool:
    """A sum, a footer or a repeated header is not. A damaged date is, so that it is reported."""
    cell = cells[column] if column < len(cells) else ""
    return cell[:1].isdigit() or bool(read_stamps(cell))
