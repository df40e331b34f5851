"""Which columns of a meter's table hold the consumption, and in which unit."""

from ..series import SeriesFault
from .layout import LoadLayout, Unclear
from .load_values import POWER, SCALES
from .table import Table
from .transformer import holds_factor
from .words import load_unit, quoted, says

_UNNAMED, _POWER, _ENERGY, _READINGS = range(4)


def named_columns(table: Table, numeric: list[int], names: str) -> list[int]:
    """`names` are parts of headers or numbers of columns, joined by a plus."""
    chosen = set()
    for name in names.split("+"):
        wanted = name.strip().lower()
        exact = [index for index in numeric if wanted in (str(index + 1), table.headers[index].lower())]
        found = exact or [index for index in numeric if wanted in table.headers[index].lower()]
        if len(found) != 1:
            raise _choose(f"{quoted(name.strip())} does not name one column of numbers", table, numeric)
        chosen.add(found[0])
    return sorted(chosen)


def consumption_columns(table: Table, numeric: list[int]) -> tuple[int, int | None]:
    """The likeliest column and, where that holds readings, the one with the energy of each row."""
    if not numeric:
        raise SeriesFault("no column holds numbers")
    possible = [index for index in numeric if may_be_consumption(table.headers[index])]
    if not possible:
        raise _choose("no column is a consumption", table, numeric)
    # Beside a solar plant, what the house uses is more than what the supplier delivers.
    drawn = [index for index in possible if says(table.headers[index], "from_grid")]
    ranks = {index: _rank(table.headers[index]) for index in drawn or possible}
    best = [index for index, rank in ranks.items() if rank == max(ranks.values())]
    if len(best) > 1:
        raise _choose(
            f"several columns may hold the consumption, and {best[0] + 1}+{best[1] + 1} would add two", table, best
        )
    if says(table.titles, "feed_in") and not says(f"{table.titles} {table.headers[best[0]]}", "consumption"):
        raise _choose("its title speaks of feed-in; to bill it all the same, name the column", table, best)
    energy = [index for index, rank in ranks.items() if rank == _ENERGY and index != best[0]]
    return best[0], energy[0] if len(energy) == 1 else None


def unit_of(table: Table, index: int, layout: LoadLayout) -> str:
    header = " ".join(table.headers) if says(table.headers[index], "substitute") else table.headers[index]
    unit = layout.unit or load_unit(header) or _unit_elsewhere(table)
    if not unit:
        raise Unclear("it does not name the unit of its values", "unit", list(SCALES))
    return unit


def title_of(table: Table, index: int) -> str:
    return quoted(table.headers[index]) if table.headers[index] else str(index + 1)


def _choose(problem: str, table: Table, columns: list[int]) -> Unclear:
    named = ", ".join(f"{index + 1} is {title_of(table, index)}" for index in columns if table.headers[index])
    return Unclear(f"{problem} ({named})" if named else problem, "column", [str(index + 1) for index in columns])


def may_be_consumption(header: str) -> bool:
    if says(header, "not_consumption") or says(header, "feed_in") or holds_factor(header):
        return False
    return bool(load_unit(header)) or not says(header, "identifier")


def _rank(header: str) -> int:
    unit = load_unit(header)
    if not unit or says(header, "substitute"):
        return _UNNAMED
    return _POWER if unit in POWER else _READINGS if says(header, "register") else _ENERGY


def _unit_elsewhere(table: Table) -> str | None:
    """In a column of its own, or in a title row."""
    for index in range(len(table.headers)):
        if load_unit(table.first_value(index)):
            units = {load_unit(cell) for cell in set(table.column(index)) if cell}
            return units.pop() if len(units) == 1 else None
    return load_unit(table.titles)
