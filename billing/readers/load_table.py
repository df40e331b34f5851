"""A load curve from a table as a portal exports it."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..clock import DAY_SECONDS, Flags, Integers
from ..series import LoadCurve, SeriesFault
from .instants import stated_zone
from .layout import LoadLayout
from .load_columns import consumption_columns, named_columns, title_of, unit_of
from .load_shapes import plain_table
from .load_values import SCALES, curve_of, most, with_header
from .table import Table
from .times import Times, find_times
from .transformer import ask_for_factor
from .words import says


def load_from_table(table: Table, layout: LoadLayout, name: str) -> LoadCurve:
    ask_for_factor(table, layout)
    table = plain_table(table)
    times, time_columns = find_times(table)
    layout = replace(layout, zone=layout.zone or stated_zone(table, times, time_columns))
    numeric = table.numeric_columns(time_columns)
    if layout.column and numeric:
        return _curve(table, times, named_columns(table, numeric, layout.column), layout, name)
    likeliest, energy = consumption_columns(table, numeric)
    # Readings beside the energy of each row may be rounded, be sparse, or stand in the row in which an interval begins.
    if energy is not None and not layout.values and (times.wall % DAY_SECONDS).any():
        with suppress(SeriesFault):
            if _is_as_exact(_numbers(table, energy, layout), _numbers(table, likeliest, layout)):
                return _curve(table, times, [energy], layout, name)
    return _curve(table, times, [likeliest], layout, name)


def _numbers(table: Table, index: int, layout: LoadLayout) -> tuple[Integers, Flags]:
    unit = unit_of(table, index, layout)
    return table.numbers(index, SCALES[unit], most(unit), layout.decimal)


def _is_as_exact(energy: tuple[Integers, Flags], readings: tuple[Integers, Flags]) -> bool:
    """It has a value wherever they have one, and is rounded no more than they are."""
    return bool(energy[1][readings[1]].all() and 0 < np.gcd.reduce(energy[0]) <= np.gcd.reduce(readings[0]))


def _curve(table: Table, times: Times, chosen: list[int], given: LoadLayout, name: str) -> LoadCurve:
    layout, *others = (with_header(given, table.headers[index], unit_of(table, index, given)) for index in chosen)
    if any(other != layout for other in others):
        raise SeriesFault("columns that are added must have one unit, and be all readings or none")
    values, is_known = _numbers(table, chosen[0], layout)
    for index in chosen[1:]:
        more, has_more = _numbers(table, index, layout)
        # An interval has a value in one of its registers' columns; a reading needs them all.
        values, is_known = values + more, is_known & has_more if layout.values == "register" else is_known | has_more
    is_known = is_known & ~(_is_marked_missing(table) & (values == 0))
    for index in table.numeric_columns(set(chosen)) if layout.values != "register" else ():
        if says(table.headers[index], "substitute"):
            substitutes, is_given = _numbers(table, index, layout)
            values, is_known = values + substitutes * ~is_known, is_known | is_given
    titles = " + ".join(title_of(table, index) for index in chosen)
    return curve_of(times, values, is_known, layout, f"{name}, column {titles}")


def _is_marked_missing(table: Table) -> Flags:
    """Some portals write a zero for a value that they lack, and say so in a column for its status."""
    marked = np.zeros(len(table.rows), bool)
    for index, header in enumerate(table.headers):
        if says(header, "status"):
            cells = table.column(index)
            is_lacking = {cell: says(cell, "lacking") and not says(cell, "substitute") for cell in set(cells)}
            marked |= np.array([is_lacking[cell] for cell in cells])
    return marked
