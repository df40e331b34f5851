"""Which header cell stands over which column of amounts."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..document import Cell
from .labels import Label

_HEADER_FACETS = (
    "basis",
    "rates",
    "register",
    "customer",
    "usage",
    "age",
    "module",
    "meter",
    "tier",
    "arrangement",
    "supply",
)


class Header(NamedTuple):
    cell: Cell
    label: Label


@dataclass(eq=False)
class HeaderRow:
    headers: list[Header]
    columns: list[Cell]
    """One cell of each column of amounts below it."""

    @property
    def subjects(self) -> set[str]:
        return set().union(*(subjects_of(header.label) for header in self.headers))

    def over(self, cell: Cell) -> Label | None:
        """The header of the column in which `cell` stands."""
        for header in self.headers:
            if _shares_column(header.cell, cell):
                return header.label
        return None

    def spread(self, below: "HeaderRow | None") -> dict[int, Label]:
        """The header for each column of amounts, also where the format does not say how far a header reaches."""
        spread = self._by_position(below)
        suited = [header for header in self.headers if _may_head_a_register(header.label)]
        for cell in self.columns if below else ():
            own, guessed = below and below.over(cell), None if self.over(cell) else spread.get(cell.column)
            if own and own.all("register") and guessed and not _may_head_a_register(guessed):
                spread[cell.column] = _nearest(suited, [cell]) or guessed
        return spread

    def _by_position(self, below: "HeaderRow | None") -> dict[int, Label]:
        direct = {cell.column: label for cell in self.columns if (label := self.over(cell))}
        # Headers to the right of all amounts stand over remarks.
        headers = [header for header in self.headers if not direct or header.cell.column <= self.columns[-1].column]
        count, width = len(headers), len(self.columns)
        if len(direct) == width and len(set(direct.values())) == min(count, width):
            return direct
        if width == count:
            return {cell.column: header.label for cell, header in zip(self.columns, headers, strict=True)}
        reaching = [header for header in headers if not _is_remark(header.label, self)]
        groups = _repeating_groups(below, self.columns) if below else []
        if not groups and reaching and width % len(reaching) == 0:
            size = width // len(reaching)
            groups = [self.columns[index : index + size] for index in range(0, width, size)]
        if len(groups) == len(reaching):
            even = {cell.column: header.label for group, header in zip(groups, reaching, strict=True) for cell in group}
            if count > 1 or not direct or below:
                return even if _agrees(even, direct) or not self.columns[0].extent else even | direct
        for group in groups or [[cell] for cell in self.columns]:
            found = {direct[cell.column] for cell in group if cell.column in direct}
            label = found.pop() if len(found) == 1 else None if found else _nearest(reaching, group)
            if label and any(label is header.label for header in reaching):
                direct = {cell.column: label for cell in group} | direct
        return direct


def subjects_of(label: Label) -> set[str]:
    """What a header speaks of."""
    subjects = {facet for facet in _HEADER_FACETS if label.all(facet)}
    others = {
        "basis": label.all("vat"),
        "unit": label.units,
        "kind": label.kinds,
        "age": label.dates or label.year,
        "tier": label.bands,
    }
    return subjects | {subject for subject, found in others.items() if found}


def supersede(earlier: Sequence[HeaderRow], later: Sequence[HeaderRow]) -> list[HeaderRow]:
    """The header rows in force after new ones in the middle of a table."""
    subjects = set().union(*(row.subjects for row in later))
    shapes = {len(row.headers) for row in later if len({header.label.folded for header in row.headers}) > 1}
    columns = [cell.column for cell in later[0].columns]
    kept = [
        row
        for row in earlier
        if not row.subjects & subjects
        and len(row.headers) not in shapes
        and [cell.column for cell in row.columns] == columns
        and (row.subjects or all(new.subjects for new in later))
    ]
    return [*kept, *later]


def _shares_column(one: Cell, other: Cell) -> bool:
    return one.column < other.column + other.column_span and other.column < one.column + one.column_span


def _is_remark(label: Label, row: HeaderRow) -> bool:
    """Such as "inkl. 19 % USt." under "brutto" alone: it speaks of its own column only."""
    if label.kinds or not (label.all("basis") or label.all("vat")):
        return False
    bases = {basis for header in row.headers for basis in header.label.all("basis") + header.label.all("vat_basis")}
    return len(bases) < 2 and len(row.headers) < len(row.columns) and subjects_of(label) == {"basis"}


def _repeating_groups(row: HeaderRow, columns: list[Cell]) -> list[list[Cell]]:
    """The columns, cut wherever the row below starts over, as in "netto brutto netto brutto"."""
    groups: list[list[Cell]] = []
    seen: set[object] = set()
    for cell in columns:
        label = row.over(cell)
        key = label and (tuple(label.all("basis")) or label.folded)
        if not groups or (key in seen and key is not None):
            groups.append([])
            seen = set()
        groups[-1].append(cell)
        seen.add(key)
    return groups if 1 < len(groups) < len(columns) else []


def _agrees(even: dict[int, Label], direct: dict[int, Label]) -> bool:
    return all(even.get(column) is label for column, label in direct.items())


def _may_head_a_register(label: Label) -> bool:
    return label.kinds != ["base_price"] and label.one("rates") != "single"


def _nearest(headers: list[Header], group: list[Cell]) -> Label | None:
    first, last = group[0], group[-1]
    if first.extent and last.extent:
        middle = (first.extent[0] + last.extent[1]) / 2
        placed = [(abs(sum(one.cell.extent) / 2 - middle), one.label) for one in headers if one.cell.extent]
        return min(placed, key=lambda pair: pair[0])[1] if placed else None
    to_the_left = [header.label for header in headers if header.cell.column <= first.column]
    return to_the_left[-1] if to_the_left else None
