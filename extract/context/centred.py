"""Labels that stand beside several rows, in a table that does not say how far they reach."""

from dataclasses import replace
from itertools import pairwise

from .rows import Entry, Row, has_amounts


def with_labels_at_top(rows: list[Row]) -> list[Row]:
    """If the first row of amounts has no label, and centred labels cover the rows exactly, each moves to its first."""
    first = next((index for index, row in enumerate(rows) if has_amounts(row)), None)
    while first is not None and (span := rows[first][0].cell.row_span) > 1 and rows[first][0].cell.column == 0:
        first = first + span if first + span < len(rows) else None
    if first is None or rows[first][0].cell.column == 0 or rows[first][0].has_amount:
        return rows
    moved, start = rows[:first], first
    for index in range(first, len(rows)):
        label = rows[index][0]
        if label.cell.column > 0:
            continue
        end = 2 * index - start + 1
        group = [[entry for entry in row if entry is not label] for row in rows[start:end]]
        if (
            index < start
            or end > len(rows)
            or label.cell.row_span > 1
            or not all(map(has_amounts, filter(None, group)))
        ):
            return rows
        group = [row for row in group if row]
        if not group:
            return rows
        top, bottom = group[0][0].cell.row, group[-1][0].cell.row
        group[0] = [Entry(replace(label.cell, row=top, row_span=bottom - top + 1), label.label), *group[0]]
        moved, start = moved + group, end
    return moved if start == len(rows) else rows


def with_shared_bands(rows: list[Row]) -> list[Row]:
    """A tier's name beside its energy price and its band beside its base price are two lines of one label."""
    shared = list(rows)
    for index, (upper, lower) in enumerate(pairwise(rows)):
        if _names_a_price(upper) and _names_a_price(lower) and upper[1].label.kinds != lower[1].label.kinds:
            name, band = upper[0], lower[0]
            if band.label.bands and not (band.label.words or band.label.tier or name.label.bands):
                shared[index], shared[index + 1] = [name, band, *upper[1:]], [name, *lower]
    return shared


def _names_a_price(row: Row) -> bool:
    """In its second cell, after a label in the first column."""
    is_led = len(row) > 2 and row[0].cell.column == 0 and row[0].cell.row_span == 1 and not row[0].label.kinds
    return is_led and has_amounts(row[2:]) and bool(row[1].label.kinds) and not row[1].figures
