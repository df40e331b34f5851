"""The column headers that are in force at a row of a table."""

from itertools import pairwise

from ..document import Cell
from .columns import Header, HeaderRow, subjects_of, supersede
from .labels import Label, Labels
from .rows import Entry


class ColumnHeaders:
    """They outlive their table, since a page break or a heading may cut one table in two."""

    def __init__(self) -> None:
        self._rows: list[HeaderRow] = []
        self._by_column: dict[int, Labels] = {}
        self._sides: list[Header] = []
        """The headers over the columns of labels."""
        self.pending: list[HeaderRow] = []
        """The header rows since the last row of data."""

    def forget(self) -> None:
        self._rows, self._by_column = [], {}

    def start_table(self, columns: list[Cell], lacks_units: bool) -> None:
        """Keep the earlier headers if the new table's columns line up with them."""
        earlier = self._rows[-1].columns if self._rows else []
        self._by_column = {
            cell.column: self._by_column.get(old.column, ())
            for cell in columns
            for old in earlier
            if _line_up(cell, old)
        }
        if not columns or len(self._by_column) < len(columns) or (len(columns) != len(earlier) and not lacks_units):
            self.forget()
        self.pending, self._sides = [], []

    def add(self, side: list[Entry], over: list[Entry], columns: list[Cell]) -> None:
        headers = [Header(entry.cell, Label(entry.label.text, entry.cell.start, "column")) for entry in over]
        above = [header.cell for earlier in self.pending for header in earlier.headers]
        reaching = [cell for cell in above if cell.row + cell.row_span > over[0].cell.row]
        taken = {cell.column + step for cell in reaching for step in range(cell.column_span)}
        self.pending.append(HeaderRow(headers, [cell for cell in columns if cell.column not in taken] or columns))
        self._sides += [Header(entry.cell, entry.label) for entry in side]

    def settle(self, in_mid_table: bool) -> None:
        """Put the pending rows in force."""
        if not self.pending:
            return
        # A header that is the same over every column, such as "Grundpreis", leaves the products' names in force.
        goes_on = in_mid_table or all(
            len(row.headers) > 1 == len({one.label.folded for one in row.headers}) for row in self.pending
        )
        self._rows = supersede(self._rows if goes_on else [], self.pending)
        self.pending, self._by_column = [], {}
        below = None
        for row in reversed(self._rows):
            for column, label in row.spread(below).items():
                self._by_column[column] = (*self._by_column.get(column, ()), label)
            below = row if below is None or len(row.headers) > 1 else below
        for upper, lower in pairwise(self._rows):
            self._keep_below_parents(upper, lower)
        self._lend_to_other_halves()

    def _lend_to_other_halves(self) -> None:
        """In "Grundpreis netto | brutto", the second column is a base price's too."""
        for left, right in pairwise(sorted(self._by_column)):
            mine, theirs = self._by_column[right], self._by_column[left]
            if len(mine) == len(theirs) == 1 and theirs[0].kinds and subjects_of(mine[0]) == {"basis"}:
                is_other_half = {mine[0].one("basis"), theirs[0].one("basis")} == {"net", "gross"}
                self._by_column[right] += theirs if is_other_half else ()

    def _keep_below_parents(self, upper: HeaderRow, lower: HeaderRow) -> None:
        """A header does not reach into a column that stands under another header than it does itself."""
        for cell in lower.columns:
            parent = upper.over(cell)
            if parent and not lower.over(cell) and cell.column in self._by_column:
                foreign = [one.label for one in lower.headers if upper.over(one.cell) not in (None, parent)]
                self._by_column[cell.column] = tuple(one for one in self._by_column[cell.column] if one not in foreign)

    def over(self, cell: Cell) -> Labels:
        """Nearest first."""
        covered = range(cell.column, cell.column + cell.column_span)
        if spanned := [self._by_column[column] for column in covered if column in self._by_column]:
            return tuple(label for label in spanned[0] if all(label in other for other in spanned))
        return _over(cell, self._rows)

    def pending_over(self, cell: Cell) -> Labels:
        return _over(cell, self.pending)

    def over_label(self, cell: Cell) -> Label | None:
        """All that stands over a cell of text, as one label."""
        heads = [*(head.label for head in self._sides if head.cell.column == cell.column), *self.over(cell)]
        return Label(" ".join(head.text for head in heads), 0, "column") if heads else None


def _over(cell: Cell, rows: list[HeaderRow]) -> Labels:
    return tuple(label for row in reversed(rows) if (label := row.over(cell)))


def _line_up(one: Cell, other: Cell) -> bool:
    if one.extent and other.extent:
        return one.extent[0] < other.extent[1] and other.extent[0] < one.extent[1]
    return one.column == other.column
