"""An amount that is set flush right may run into the name that is set flush left in the next column."""

import re
from dataclasses import replace

from ..document import Cell
from .labels import Label

_AMOUNT_AND_NAME = re.compile(r"(\d[\d.]*,\d+) (?=[A-ZÄÖÜ§])")


def unfused(cells: list[Cell], text: str) -> list[Cell]:
    """The row, with such a cell cut in two if a further amount follows it."""
    row: list[Cell] = []
    for cell, following in zip(cells, [*cells[1:], None], strict=True):
        found = _AMOUNT_AND_NAME.match(text, cell.start, cell.end)
        if found and row and following and following.column > cell.column + 1 and text[following.start].isdigit():
            name = Label(text[found.end() : cell.end], found.end(), "row")
            if name.kinds:
                row.append(replace(cell, end=found.end(1), column_span=1))
                row.append(replace(cell, start=name.start, column=cell.column + 1, column_span=1))
                continue
        row.append(cell)
    return row
