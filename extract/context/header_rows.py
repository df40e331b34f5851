"""Tells whether a row with no amounts is a header, and which of its cells stand over amounts."""

from dataclasses import replace
from itertools import takewhile

from ..document import Cell
from .columns import subjects_of
from .labels import Label
from .rows import Entry, Row, has_amounts

_OF_COLUMNS = {"basis", "unit", "kind", "age"}


def value_columns(rows: list[Row]) -> list[Cell]:
    """One cell for each column that holds amounts, from here to the next header row."""
    columns: dict[int, Cell] = {}

    def goes_on(row: Row) -> bool:
        return not columns or has_amounts(row) or sum(bool(subjects_of(entry.label)) for entry in row[1:]) < 2

    for row in takewhile(goes_on, rows):
        for index, entry in enumerate(row):
            is_label = index == 0 and len(row) > 1 and bool(entry.label.words) and not row[1].label.kinds
            is_pointed = index > 0 and entry.bare is not None and entry.bare.form == "point"
            if (entry.has_amount or is_pointed) and not is_label and not entry.is_prose:
                known = columns.get(entry.cell.column)
                if not known or known.column_span > entry.cell.column_span:
                    columns[entry.cell.column] = entry.cell
    return sorted(columns.values(), key=lambda cell: cell.column)


def text_columns(rows: list[Row]) -> list[Cell]:
    """Where no amounts follow, all columns but the first hold values."""
    return [entry.cell for entry in max(rows, key=len)[1:]] if len(rows[0]) > 1 else []


def split_header(row: Row, columns: list[Cell]) -> tuple[Row, Row]:
    """The cells over the columns of labels, and those over the columns of values."""
    if len(row) == 1 and len(columns) < 3 and row[0].label.words and not subjects_of(row[0].label) & _OF_COLUMNS:
        return row, []  # A name that is centred over the table.
    side = [entry for entry in row if _is_left_of(entry.cell, columns, alone=len(row) == 1)]
    over = [entry for entry in row if entry not in side]
    stops_short = (
        len(over) < len(columns) == len(row) and row[-1].cell.column + row[-1].cell.column_span <= columns[-1].column
    )
    subjects = [subjects_of(entry.label) - {"kind", "tier"} for entry in row]
    if stops_short and all(subjects) and (len(row) == 1 or subjects[0] & set().union(*subjects[1:])):
        return [], row  # The header row lacks its empty first cell.
    tail = slice(-len(columns), None)
    if 0 < len(over) < len(columns) < len(row) and set.intersection(*subjects[tail]) - {"unit"}:
        return row[: tail.start], row[tail]  # Headers flush left over amounts flush right.
    if len(side) == 1 and over and _is_misplaced(side[0], over[0], columns):
        first = columns[0].column
        moved = replace(side[0].cell, column=first, column_span=over[0].cell.column - first)
        return [], [Entry(moved, side[0].label), *over]
    return side, over


def _is_left_of(cell: Cell, columns: list[Cell], alone: bool) -> bool:
    if not columns:
        return True
    first = columns[0]
    ends_before = cell.extent and first.extent and cell.extent[1] < first.extent[0]
    is_clear = alone or cell.column == 0 or ends_before or cell.column + cell.column_span <= first.column
    return cell.column < first.column and bool(is_clear)


def _is_misplaced(entry: Entry, following: Entry, columns: list[Cell]) -> bool:
    """As where "Eintarif" stands at the far left, and "Zweitarif" over the later columns only."""
    shared = subjects_of(entry.label) & subjects_of(following.label) - {"kind", "unit", "basis"}
    differ = any(entry.label.all(facet) != following.label.all(facet) for facet in shared)
    heads_a_second_table = (
        following.cell.column < columns[-1].column
        and following.cell.column_span == 1
        and all(cell.column != following.cell.column for cell in columns)
    )
    are_names = heads_a_second_table and bool(entry.label.words and following.label.words)
    return (differ or are_names) and following.cell.column > columns[0].column


def is_header(side: Row, over: Row, following: Row, in_mid_table: bool) -> bool:
    names_the_spot_price = any("spot_price" in entry.label.kinds for entry in side)
    is_its_row = names_the_spot_price and not any(set(entry.label.kinds) - {"spot_price"} for entry in over)
    if is_its_row or all(entry.is_blank or entry.is_prose for entry in over):
        return False
    if len(side) == len(over) == 1 and _is_a_value(over[0].label):
        return False  # A field of a form, with its value.
    if not in_mid_table:
        return True
    if any(entry.label.all("other_date") for entry in side) and any(entry.label.dates for entry in over):
        return False  # The row of a guarantee or a term.
    has_values = any(entry.label.dates or entry.label.text[0].isdigit() for entry in over)
    telling = sum(bool(subjects_of(entry.label)) for entry in over if len(entry.label.text) < 70)
    is_telling = 2 * telling > len(over) and (has_amounts(following) or not has_values)
    leads_to_header = not has_amounts(following) and sum(bool(entry.label.all("basis")) for entry in following) > 1
    return is_telling or leads_to_header or (len(over) > 1 and all(entry.cell.bold for entry in side + over))


def _is_a_value(label: Label) -> bool:
    is_long = len(label.text) > 35 and not subjects_of(label)
    return is_long or (label.text[0].isdigit() and not (label.bands or label.dates or label.year))


def heads_the_rows(side: Row, over: Row) -> bool:
    """The cells at the side are a heading for the rows below, and not just the names of their columns."""
    says_more = any(entry.label.all("role") or (len(entry.label.text) > 12 and entry.label.kinds) for entry in side)
    return bool(side) and (not over or len(side) == 1 or says_more)
