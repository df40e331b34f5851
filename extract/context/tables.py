"""Walks a table, and gives each cell its row labels, column headers and the headings above it."""

from collections.abc import Iterator
from typing import NamedTuple

from ..document import Table
from .centred import with_labels_at_top, with_shared_bands
from .header_rows import heads_the_rows, is_header, split_header, text_columns, value_columns
from .headers import ColumnHeaders
from .labels import Label, Labels
from .outline import Outline
from .row_labels import remarks, restates_row, row_labels
from .rows import Entry, Row, admit_bare, has_amounts, join_band_cells, read_rows, without_asides

_LOOK_AHEAD = 40


class Placed(NamedTuple):
    """A cell with its context."""

    entry: Entry
    labels: Labels
    line: int


class TableWalker:
    def __init__(self, text: str, outline: Outline, noisy: bool) -> None:
        self._text, self._outline, self._noisy = text, outline, noisy
        self._headers = ColumnHeaders()
        self._previous: Row = []
        """The labels of the last row that had its own."""
        self._spanning: Row = []
        self._seen_data = False

    def forget_headers(self) -> None:
        self._headers.forget()

    def walk(self, table: Table) -> Iterator[Placed]:
        rows = with_shared_bands(with_labels_at_top(read_rows(table, self._text, self._noisy)))
        figures = (figure for row in rows[:_LOOK_AHEAD] for entry in row for figure in entry.figures)
        self._headers.start_table(value_columns(rows[:_LOOK_AHEAD]), not any(one.unit.currency for one in figures))
        self._previous, self._spanning, self._seen_data = [], [], False
        for index, row in enumerate(rows):
            self._admit_bare_numbers(row)
            as_header = [] if has_amounts(without_asides(row)) else self._header_row(rows[index : index + _LOOK_AHEAD])
            yield from as_header or self._data_row(row)
        self._outline.end_table(had_amounts=any(map(has_amounts, rows)))

    def _header_row(self, rows: list[Row]) -> list[Placed]:
        """Take the first of the rows as a header or a heading. Nothing is returned if it is neither."""
        row, following = rows[0], rows[1] if len(rows) > 1 else []
        columns = value_columns(rows[1:])
        self._seen_data |= not columns and bool(self._headers.pending)
        columns = columns or text_columns(rows)
        side, over = split_header(row, columns)
        if over and not is_header(side, over, following, self._seen_data):
            return []
        # A row such as "Laufzeit | 12 Monate | 24 Monate" may stand among the headers, so its cells need a context.
        placed = [Placed(entry, self._labels_in_header(entry, row), row[0].cell.start) for entry in row]
        if over:
            self._headers.add(side, over, columns)
        if heads_the_rows(side, over):
            start, end = side[0].cell.start, side[-1].cell.end
            self._outline.add(Label(self._text[start:end], start, "group"), local=True)
            self._previous = []
        return placed

    def _labels_in_header(self, entry: Entry, row: Row) -> Labels:
        first = () if entry is row[0] else (row[0].label,)
        return first + self._headers.pending_over(entry.cell) + self._outline.peek()

    def _admit_bare_numbers(self, row: Row) -> None:
        for index, entry in enumerate(row):
            if not entry.bare:
                continue
            labels = list(self._headers.pending_over(entry.cell)[::-1] or self._headers.over(entry.cell))
            if any(label.all("measure") and not label.units for label in labels):
                continue
            if index and not row[index - 1].bare:
                labels += [other.label for other in row if other.is_unit]
            currency = next((unit.currency for label in labels for unit in label.units if unit.currency), None)
            if currency or (entry.bare.form == "point" and index and any(label.all("basis") for label in labels)):
                admit_bare(entry, currency or "EUR")

    def _data_row(self, row: Row) -> Iterator[Placed]:
        self._headers.settle(in_mid_table=self._seen_data)
        self._seen_data = True
        if not row[0].figures:
            self._outline.pass_number(row[0].label)
        above = self._outline.labels()
        for entry in (entry for entry in row if not entry.figures):
            entry.label = entry.label.under(self._headers.over_label(entry.cell))
        self._spanning = [entry for entry in self._spanning if entry.cell.row + entry.cell.row_span > row[0].cell.row]
        values = [entry for entry in row if entry.has_amount]
        texts = [entry for entry in self._spanning + row if not entry.has_amount and not entry.is_blank]
        texts = join_band_cells(sorted(texts, key=lambda entry: entry.cell.column), self._text)
        texts = self._carried_labels(texts, values) + texts
        self._spanning += [entry for entry in row if entry.cell.row_span > 1]
        for entry in row:
            labels = (
                row_labels(entry, texts, values)
                + self._headers.over(entry.cell)
                + remarks(entry, texts, values)
                + above
            )
            yield Placed(entry, labels, (values or row)[0].cell.start)
        if values and any(entry.label.all("sum") and not entry.label.kinds for entry in texts):
            self._outline.close_subject()

    def _carried_labels(self, texts: Row, values: Row) -> Row:
        """A label that is printed once holds for the rows below it that leave its place empty."""
        if not values:
            self._previous = [] if len(texts) > 1 and texts[1].label.quantities and not texts[1].label.bands else texts
            return []
        own = [entry for entry in texts if entry.cell.column < values[0].cell.column]
        in_brackets = all(entry.label.text.startswith("(") for entry in values)
        if in_brackets or all(restates_row(entry.label, [one.label for one in self._previous]) for entry in own):
            return [entry for entry in self._previous if not (own and entry.is_unit)]
        carried = [entry for entry in self._previous[:-1] if entry.cell.column < own[0].cell.column]
        self._previous = carried + own
        return carried
