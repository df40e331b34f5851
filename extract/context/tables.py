"""Walks a table, and gives each cell its row labels, column headers and the headings above it."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from ..document import Cell, Table
from .columns import Header, HeaderRow, subjects_of, supersede
from .labels import Label, Labels
from .outline import Outline
from .rows import Entry, admit_bare, has_amounts, join_band_cells, read_rows

_LOOK_AHEAD = 40


class Placed(NamedTuple):
    """A cell outside the headers, with its context."""

    entry: Entry
    labels: Labels
    line: int


class TableWalker:
    """Keeps the column headers from one table to the next, since a page break or a heading may cut one table in two."""

    def __init__(self, text: str, outline: Outline, noisy: bool) -> None:
        self._text, self._outline, self._noisy = text, outline, noisy
        self._headers: list[HeaderRow] = []
        self._by_column: dict[int, Labels] = {}
        self._new_headers: list[HeaderRow] = []
        self._side_headers: list[Header] = []
        self._previous: list[Entry] = []
        self._spanning: list[Entry] = []
        self._seen_data = False

    def forget_headers(self) -> None:
        self._headers, self._by_column = [], {}

    def walk(self, table: Table) -> Iterator[Placed]:
        rows = read_rows(table, self._text, self._noisy)
        self._start(rows)
        for index, row in enumerate(rows):
            self._admit_bare_numbers(row)
            if not has_amounts(row):
                columns = _value_columns(rows[index + 1 : index + _LOOK_AHEAD])
                self._seen_data |= not columns and bool(self._new_headers)
                placed = [Placed(entry, self._labels_in_header(entry, row), row[0].cell.start) for entry in row]
                if self._take_as_heading(row, columns or _text_columns(rows, index), rows[index + 1 : index + 2]):
                    yield from placed
                    continue
            yield from self._data_row(row)
        self._outline.end_table(had_amounts=any(map(has_amounts, rows)))

    def _start(self, rows: list[list[Entry]]) -> None:
        columns = _value_columns(rows[:_LOOK_AHEAD])
        earlier = self._headers[-1].columns if self._headers else []
        carried = {
            cell.column: self._by_column.get(old.column, ())
            for cell in columns
            for old in earlier
            if _line_up(cell, old)
        }
        lacks_units = not any(
            figure.unit.currency for row in rows[:_LOOK_AHEAD] for entry in row for figure in entry.figures
        )
        fits = len(carried) == len(columns) and (len(columns) == len(earlier) or lacks_units)
        self._by_column = carried if fits else {}
        self._headers = self._headers if self._by_column else []
        self._new_headers, self._side_headers, self._previous, self._spanning = [], [], [], []
        self._seen_data = False

    def _labels_in_header(self, entry: Entry, row: list[Entry]) -> Labels:
        """A row such as "Laufzeit | 12 Monate | 24 Monate" may stand among the headers."""
        above = [label for header in reversed(self._new_headers) if (label := header.over(entry.cell))]
        return (*([row[0].label] if entry is not row[0] else []), *above, *self._outline.peek())

    def _take_as_heading(self, row: list[Entry], columns: list[Cell], following: list[list[Entry]]) -> bool:
        first_value = columns[0].column if columns else 10**6
        has_label_column = first_value > 0
        side = [entry for entry in row if has_label_column and _is_left_of(entry.cell, columns, alone=len(row) == 1)]
        over = [entry for entry in row if entry not in side]
        if len(over) < len(columns) == len(row) and all(subjects_of(entry.label) - {"kind", "tier"} for entry in row):
            side, over = [], row  # The header row lacks its empty first cell.
        elif len(side) == 1 and over and _is_misplaced_header(side[0], over, columns):
            span = over[0].cell.column - first_value
            side, over = [], [Entry(replace(side[0].cell, column=first_value, column_span=span), side[0].label), *over]
        if over and not self._is_header(side, over, following):
            return False
        if over:
            headers = [Header(entry.cell, Label(entry.label.text, entry.cell.start, "column")) for entry in over]
            above = [header.cell for earlier in self._new_headers for header in earlier.headers]
            reaching = [cell for cell in above if cell.row + cell.row_span > row[0].cell.row]
            taken = {cell.column + step for cell in reaching for step in range(cell.column_span)}
            self._new_headers.append(
                HeaderRow(headers, [cell for cell in columns if cell.column not in taken] or columns)
            )
            self._side_headers += [Header(entry.cell, entry.label) for entry in side]
        if side and (
            not over
            or len(side) == 1
            or any(entry.label.all("role") or (len(entry.label.text) > 12 and entry.label.kinds) for entry in side)
        ):
            start, end = side[0].cell.start, side[-1].cell.end
            self._outline.add(Label(self._text[start:end], start, "group"), local=True)
            self._previous = []
        return True

    def _is_header(self, side: list[Entry], over: list[Entry], following: list[list[Entry]]) -> bool:
        if all(entry.is_blank or entry.is_prose for entry in over) or any("spot_price" in e.label.kinds for e in side):
            return False
        if not self._seen_data:
            return True
        telling = sum(bool(subjects_of(entry.label)) for entry in over if len(entry.label.text) < 70)
        leads_to_header = any(
            not has_amounts(row) and sum(bool(entry.label.all("basis")) for entry in row) > 1 for row in following
        )
        if any(entry.label.dates or entry.label.text[0].isdigit() for entry in over) and not any(
            map(has_amounts, following)
        ):
            telling = 0
        return 2 * telling > len(over) or leads_to_header or (all(e.cell.bold for e in side + over) and len(over) > 1)

    def _settle_headers(self) -> None:
        if not self._new_headers:
            return
        self._headers = supersede(self._headers if self._seen_data else [], self._new_headers)
        self._new_headers = []
        self._by_column = {}
        below = None
        for row in reversed(self._headers):
            for column, label in row.spread(below).items():
                self._by_column[column] = (*self._by_column.get(column, ()), label)
            below = row if below is None or len(row.headers) > 1 else below

    def _column_labels(self, cell: Cell) -> Labels:
        if cell.column_span == 1 and cell.column in self._by_column:
            return self._by_column[cell.column]
        covered = range(cell.column, cell.column + cell.column_span)
        if spanned := [self._by_column[column] for column in covered if column in self._by_column]:
            return tuple(label for label in spanned[0] if all(label in other for other in spanned))
        return tuple(label for row in reversed(self._headers) if (label := row.over(cell)))

    def _admit_bare_numbers(self, row: list[Entry]) -> None:
        for index, entry in enumerate(row):
            if not entry.bare:
                continue
            own = [label for header in self._new_headers if (label := header.over(entry.cell))]
            labels = own or list(self._column_labels(entry.cell))
            if not any(label.all("measure") and not label.units for label in labels):
                labels += [other.label for other in row if other.is_unit and index and not row[index - 1].bare]
                currencies = [unit.currency for label in labels for unit in label.units if unit.currency]
                priced = entry.bare.form == "point" and index and any(label.all("basis") for label in labels)
                if currencies or priced:
                    admit_bare(entry, currencies[0] if currencies else "EUR")

    def _data_row(self, row: list[Entry]) -> Iterator[Placed]:
        self._settle_headers()
        self._seen_data = True
        if row[0].label.numbering and not row[0].figures:
            self._outline.pass_number(row[0].label)
        above = self._outline.labels()
        self._spanning = [entry for entry in self._spanning if entry.cell.row + entry.cell.row_span > row[0].cell.row]
        for entry in row:
            heads = [head.label for head in self._side_headers if head.cell.column == entry.cell.column]
            heads += self._column_labels(entry.cell)
            entry.label.header = (
                Label(" ".join(head.text for head in heads), 0, "column") if heads and not entry.figures else None
            )
        values = [entry for entry in row if entry.has_amount]
        texts = [entry for entry in self._spanning + row if not entry.has_amount and not entry.is_blank]
        texts = join_band_cells(sorted(texts, key=lambda entry: entry.cell.column), self._text)
        texts = self._with_carried_labels(texts, values)
        self._spanning += [entry for entry in row if entry.cell.row_span > 1]
        for entry in row:
            labels = _row_labels(entry, texts, values) + self._column_labels(entry.cell) + above
            yield Placed(entry, labels, row[0].cell.start)
        if values and any(entry.label.all("sum") and not entry.label.kinds for entry in texts):
            self._outline.close_subject()

    def _with_carried_labels(self, texts: list[Entry], values: list[Entry]) -> list[Entry]:
        """A label that is printed once holds for the rows below it that leave its place empty."""
        first_value = values[0].cell.column if values else 10**6
        own = [entry for entry in texts if entry.cell.column < first_value]
        if not values:
            self._previous = own
            return texts
        if all(only_restates(entry.label) for entry in own):
            carried = [entry for entry in self._previous if not (own and entry.is_unit)]
            return carried + texts
        carried = [entry for entry in self._previous[:-1] if entry.cell.column < own[0].cell.column]
        self._previous = carried + own
        return carried + texts


def _is_misplaced_header(entry: Entry, over: list[Entry], columns: list[Cell]) -> bool:
    """ "Eintarif" at the far left, and "Zweitarif" over the later columns only."""
    leaves_columns_out = bool(columns) and over[0].cell.column > columns[0].column
    shared = subjects_of(entry.label) & subjects_of(over[0].label) - {"kind", "unit", "basis"}
    return leaves_columns_out and any(entry.label.all(facet) != over[0].label.all(facet) for facet in shared)


def _line_up(one: Cell, other: Cell) -> bool:
    if one.extent and other.extent:
        return one.extent[0] < other.extent[1] and other.extent[0] < one.extent[1]
    return one.column == other.column


def only_restates(label: Label) -> bool:
    """Such as "brutto", "zzgl. 19 % USt." and "das sind im Monat"."""
    facets = {hit.facet for hit in label.hits} - {
        "basis",
        "vat_basis",
        "vat",
        "aside_from",
        "role",
        "role_before",
        "measure",
        "once",
        "paying",
        "markup",
    }
    if label.holds or label.lacks:
        facets -= {"component", "commodity"}
    return not (facets or label.bands or label.dates or label.words - {"entspricht", "entsprechend", "umgerechnet"})


def _row_labels(entry: Entry, texts: list[Entry], values: list[Entry]) -> Labels:
    """Nearest first. Where tables stand side by side, the labels of the left one stay out."""
    column = entry.cell.column
    others = [
        other
        for other in texts
        if other.cell.start != entry.cell.start
        and not (other.is_prose and (other.cell.column > column or entry.is_prose))
    ]
    left = sorted(
        (other for other in others if other.cell.column <= column),
        key=lambda other: (other.cell.column, other.cell.start),
    )
    right = [other for other in others if other.cell.column > column]
    first_value = values[0].cell.column if values else column
    restarts = [other for other in left if other.cell.column > first_value and (other.label.words or other.label.kinds)]
    if restarts and not entry.label.kinds:
        gap = max(value.cell.column for value in values if value.cell.column < restarts[-1].cell.column)
        near = [other for other in left if other.cell.column > gap]
        first = [other for other in left if other.cell.column < first_value]
        repeats = any(other.label.kinds for other in first) or not any(other.label.kinds for other in near)
        left = near if repeats else first + near
    units_lead = any(other.is_unit and other.cell.column < first_value for other in texts)
    unit_after = [] if units_lead else [other for other in right[:1] if other.is_unit]
    if unit_after:
        left = [other for other in left if not (other.is_unit and other.cell.column > first_value)]
    remarks = [other for other in right if values and other.cell.column > values[-1].cell.column and not other.is_unit]
    return tuple(other.label for other in (*unit_after, *reversed(left), *remarks))


def _value_columns(rows: list[list[Entry]]) -> list[Cell]:
    """One cell for each column that holds amounts, from here to the next header row."""
    columns: dict[int, Cell] = {}

    def goes_on(row: list[Entry]) -> bool:
        return not columns or has_amounts(row) or sum(bool(subjects_of(entry.label)) for entry in row[1:]) < 2

    for row in takewhile(goes_on, rows):
        for index, entry in enumerate(row):
            is_label = index == 0 and len(row) > 1 and bool(entry.label.words) and not row[1].label.kinds
            pointed = index > 0 and entry.bare is not None and entry.bare.form == "point"
            if (entry.has_amount or pointed) and not is_label and not entry.is_prose:
                known = columns.get(entry.cell.column)
                if not known or known.column_span > entry.cell.column_span:
                    columns[entry.cell.column] = entry.cell
    cells = sorted(columns.values(), key=lambda cell: cell.column)
    return [
        cell
        for cell in cells
        if not any(
            other.column <= cell.column < other.column + other.column_span
            for other in cells
            if other.column < cell.column and other.column_span == 1
        )
    ]


def _text_columns(rows: list[list[Entry]], index: int) -> list[Cell]:
    """Where no amounts follow, all columns but the first hold values."""
    widest = max(rows[index : index + _LOOK_AHEAD], key=len)
    return [entry.cell for entry in widest[1:]] if len(rows[index]) > 1 else []


def _is_left_of(cell: Cell, columns: list[Cell], alone: bool) -> bool:
    if not columns:
        return True
    first = columns[0]
    if cell.extent and first.extent and cell.column < first.column and cell.column > 0:
        return alone or cell.extent[1] < first.extent[0] or cell.column + cell.column_span <= first.column
    return cell.column < first.column and (alone or cell.column == 0 or cell.column + cell.column_span <= first.column)
