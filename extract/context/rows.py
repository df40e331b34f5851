"""Tells the cells of a table row apart: amounts, labels and units."""

import re
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import groupby

from ..document import Cell, Table
from ..quantities.amounts import MARKS, Figure, find_figures
from .fused_cells import unfused
from .labels import Label
from .stacked_cells import unstacked

LONGEST_LABEL = 160
"""A cell with an amount and more text than this is prose."""
_DIGIT = re.compile(r"\d")
_PART_OF_A_BAND = re.compile(r"(?:ab|bis|von|über|[-–<>≤≥])? ?[\d. ]*(?:kWh(?:/a|/Jahr)?)?", re.IGNORECASE)
_A_LIMIT = re.compile(r" (?:bis|bis zu|über|ab|unter) $")
_YEARS = range(1990, 2100)


@dataclass(eq=False)
class Entry:
    cell: Cell
    label: Label
    figures: list[Figure] = field(default_factory=list)
    bare: Figure | None = None
    """A number with no comma and no unit that fills the cell: an amount only if a header gives it a currency."""

    @property
    def is_unit(self) -> bool:
        label = self.label
        return not self.figures and bool(label.units) and not (label.words or label.kinds or label.all("fee"))

    @property
    def is_blank(self) -> bool:
        text = self.label.text
        return not text.strip("-–—/xX. ") or (len(text) < 70 and bool(self.label.all("blank")) and not self.label.kinds)

    @property
    def has_amount(self) -> bool:
        """A remark in brackets, or a limit after "bis", leaves the cell a label."""
        if not self.figures:
            return False
        lead = self.label.text[: self.figures[0].start - self.cell.start]
        if self.figures[-1].form in ("integer", "grouped") and _A_LIMIT.search(lead) and self.label.all("fee"):
            return False
        return not (lead.count("(") > lead.count(")") and len(lead.partition("(")[0].strip()) > 8)

    @property
    def is_prose(self) -> bool:
        text = self.label.text
        return len(text) > LONGEST_LABEL or (
            bool(self.figures) and text.endswith(".") and text.count(" ") > 9 and len(self.figures) == 1
        )


Row = list[Entry]


def read_rows(table: Table, text: str, noisy: bool) -> list[Row]:
    printed = (unfused(list(cells), text) for _, cells in groupby(table.cells, key=lambda cell: cell.row))
    rows = (row for cells in printed for row in unstacked(cells, text))
    return [[_entry(cell, text, noisy) for cell in row] for row in rows]


def has_amounts(row: Row) -> bool:
    return any(entry.has_amount for entry in row)


def without_asides(row: Row) -> Row:
    """A text that runs down the side of a table may happen to hold an amount."""
    return row[1:] if len(row) > 1 and row[0].is_prose else row


def admit_bare(entry: Entry, currency: str) -> None:
    """Take the number that fills the cell as an amount in `currency`."""
    figure = entry.bare
    if figure and not (figure.form == "integer" and figure.value in _YEARS):
        entry.figures = [in_currency(figure, currency)]


def in_currency(figure: Figure, currency: str | None) -> Figure:
    """Nothing costs thousands of cents, so "2.050 ct" has a point for a comma."""
    if currency == "ct" and figure.form == "grouped" and figure.value < 100_000:
        return replace(figure, value=figure.value * Decimal("0.001"), form="point")
    return figure


def join_band_cells(entries: Row, text: str) -> Row:
    """Make one label of cells such as `5.001`, `bis`, `10.000` and `kWh`."""
    joined: list[Entry] = []
    for is_part, run in groupby(entries, key=lambda entry: bool(_PART_OF_A_BAND.fullmatch(entry.label.text))):
        parts = list(run)
        if is_part and len(parts) > 1 and len(parts[0].label.text) < 3 and parts[0].label.text.strip(".") not in "01":
            joined.append(parts.pop(0))
        if is_part and len(parts) > 1 and all(part.cell.row == parts[0].cell.row for part in parts):
            first, last = parts[0], parts[-1]
            label = Label(text[first.cell.start : last.cell.end], first.cell.start, "row", last.label.header)
            parts = [Entry(first.cell, label)] if label.bands else parts
        joined += parts
    return joined


def _entry(cell: Cell, text: str, noisy: bool) -> Entry:
    content = text[cell.start : cell.end]
    entry = Entry(cell, Label(content, cell.start, "row"))
    if not _DIGIT.search(content):
        return entry
    figures = find_figures(content, cell.start, noisy)
    priced = any(figure.unit.currency for figure in figures)
    for figure in figures:
        fills_cell = len(content.strip(f"{MARKS}() -")) == figure.end - figure.start
        if figure.unit.currency or figure.form in ("comma", "noisy"):
            entry.figures.append(in_currency(figure, figure.unit.currency))
        elif figure.form == "point" and priced and len(content) < 50:
            entry.figures.append(figure)
        elif fills_cell:
            entry.bare = figure
    return entry
