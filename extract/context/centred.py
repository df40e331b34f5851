"""A label that is centred beside its rows, in a table that does not say how far it reaches."""

from dataclasses import replace

from .rows import Entry, Row, has_amounts


def with_labels_at_top(rows: list[Row]) -> list[Row]:
    """If the first row of amounts has no label, and centred labels cover the rows exactly, each moves to its first."""
    first = next((index for index, row in enumerate(rows) if has_amounts(row)), None)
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
