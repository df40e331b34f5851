"""A load curve from a table as a portal exports it."""

from ..clock import Flags, Integers
from ..series import LoadCurve, SeriesFault
from .layout import LoadLayout, Unclear
from .load_values import POWER, SCALES, curve_of, most, with_header
from .table import Table
from .times import find_times
from .words import load_unit, quoted, says


def load_from_table(table: Table, layout: LoadLayout, name: str) -> LoadCurve:
    times, time_columns = find_times(table)
    numeric = table.numeric_columns(time_columns)
    if not numeric:
        raise SeriesFault("no column holds numbers")
    wanted = layout.column.split("+") if layout.column else []
    chosen = sorted({_named(table, numeric, one.strip()) for one in wanted}) or [_consumption(table, numeric)]
    layout, *others = (with_header(layout, table.headers[index], _unit(table, index, layout)) for index in chosen)
    if any(other != layout for other in others):
        raise SeriesFault("columns that are added must have one unit, and be all readings or none")

    def read(index: int) -> tuple[Integers, Flags]:
        return table.numbers(index, SCALES[str(layout.unit)], most(str(layout.unit)), layout.decimal)

    values, is_known = read(chosen[0])
    for more, has_more in map(read, chosen[1:]):
        # An interval has a value in one of its registers' columns; a reading needs them all.
        values, is_known = values + more, is_known & has_more if layout.values == "register" else is_known | has_more
    for index in numeric:
        if says(table.headers[index], "substitute") and index not in chosen and layout.values != "register":
            substitutes, is_given = read(index)
            values, is_known = values + substitutes * ~is_known, is_known | is_given
    titles = " + ".join(_title(table, index) for index in chosen)
    return curve_of(times, values, is_known, layout, f"{name}, column {titles}")


def _unit(table: Table, index: int, layout: LoadLayout) -> str:
    header = " ".join(table.headers) if says(table.headers[index], "substitute") else table.headers[index]
    unit = layout.unit or load_unit(header) or _unit_elsewhere(table)
    if not unit:
        raise Unclear("it does not name the unit of its values", "unit", list(SCALES))
    return unit


def _title(table: Table, index: int) -> str:
    return quoted(table.headers[index]) if table.headers[index] else str(index + 1)


def _choose(problem: str, table: Table, columns: list[int]) -> Unclear:
    named = ", ".join(f"{index + 1} is {_title(table, index)}" for index in columns if table.headers[index])
    return Unclear(f"{problem} ({named})" if named else problem, "column", [str(index + 1) for index in columns])


def _named(table: Table, numeric: list[int], wanted: str) -> int:
    exact = [index for index in numeric if wanted.lower() in (str(index + 1), table.headers[index].lower())]
    found = exact or [index for index in numeric if wanted.lower() in table.headers[index].lower()]
    if len(found) != 1:
        raise _choose(f"{quoted(wanted)} does not name one column of numbers", table, numeric)
    return found[0]


def _consumption(table: Table, numeric: list[int]) -> int:
    ranks = {index: rank for index in numeric if (rank := _rank(table.headers[index]))}
    best = [index for index, rank in ranks.items() if rank == max(ranks.values())]
    if len(best) != 1:
        raise _choose(
            "several columns may hold the consumption, and 2+3 would add two" if best else "no column is a consumption",
            table,
            best or numeric,
        )
    return best[0]


def _rank(header: str) -> int:
    """Readings come first, since they lose nothing to rounding or to a skipped row."""
    unit = load_unit(header)
    if says(header, "not_consumption") or (not unit and says(header, "identifier")):
        return 0
    if not unit or says(header, "substitute"):
        return 1
    return 2 if unit in POWER else 4 if says(header, "register") else 3


def _unit_elsewhere(table: Table) -> str | None:
    """In a column of its own, or in a title row."""
    for index in range(len(table.headers)):
        if load_unit(table.first_value(index)):
            units = {load_unit(cell) for cell in set(table.column(index)) if cell}
            return units.pop() if len(units) == 1 else None
    return load_unit(table.titles)
