"""CSV that a spreadsheet opens without running any of it."""

import csv
import io
from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal

from .german import format_day

Cell = str | int | Decimal | date | None
_FORMULA_SIGNS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def inert(text: str) -> str:
    """With an apostrophe before text that a spreadsheet would take for a formula."""
    return f"'{text}" if text.lstrip().startswith(_FORMULA_SIGNS) or text.startswith(("\t", "\r")) else text


def german_csv(rows: Iterable[Sequence[Cell]]) -> str:
    """As a German Excel opens it on a double click: a byte-order mark, semicolons and decimal commas."""
    out = io.StringIO()
    csv.writer(out, delimiter=";").writerows([_german(cell) for cell in row] for row in rows)
    return "\ufeff" + out.getvalue()


def _german(cell: Cell) -> str | int | None:
    if isinstance(cell, Decimal):
        return f"{cell:f}".replace(".", ",")
    if isinstance(cell, date):
        return format_day(cell)
    return inert(cell) if isinstance(cell, str) else cell
