"""Brings the shapes that portals give a meter's table into one: a row for each time, and numbers in its cells."""

import re
from dataclasses import replace

from ..clock import DAY_SECONDS, QUARTER_SECONDS, day_of, local_time, quarters
from ..series import SeriesFault
from .numbers import is_missing, is_number
from .stamps import day_numbers, read_stamps
from .table import Row, Table
from .words import load_unit, says

_WITH_UNIT = re.compile(r"(.{0,40}[0-9]) ?([A-Za-z]{1,3})")
_INTERVALS_A_DAY = (24, 48, 96)


def plain_table(table: Table) -> Table:
    return _without_feed_in(_with_units_in_headers(_one_row_per_time(table)))


def _one_row_per_time(table: Table) -> Table:
    """From a row for each day, with a column for each time of the day."""
    stamps = [read_stamps(header) for header in table.headers]
    timed = [index for index, found in enumerate(stamps) if found and not found[0].has_day]
    if len(timed) < _INTERVALS_A_DAY[0]:
        return table
    step = DAY_SECONDS // len(timed)
    seconds = [stamps[index][0].second or 0 for index in timed]
    is_one_day = not any((second - seconds[0] - step * n) % DAY_SECONDS for n, second in enumerate(seconds))
    dated = [index for index in range(timed[0]) if all(map(_is_a_day, table.column(index)))]
    if len(timed) not in _INTERVALS_A_DAY or seconds[0] not in (0, step) or not is_one_day or not dated:
        raise SeriesFault("its columns are times, but not those of one day in even steps beside a column of days")
    days = day_numbers([read_stamps(cell)[0] for cell in table.column(dated[0])], table.headers[dated[0]])
    labels = [index for index in range(timed[0]) if index not in dated and not is_number(table.first_value(index))]
    rows: list[Row] = []
    for (number, cells), day in zip(table.rows, days.tolist(), strict=True):
        starts = range(*quarters(day_of(day), day_of(day)), step // QUARTER_SECONDS)
        values = [cells[index] if index < len(cells) else "" for index in timed]
        if not any(table.headers[timed[-1] + 1 :]):
            values += cells[timed[-1] + 1 :]
        if len(starts) != len(timed):
            values = [value for value in values if not is_missing(value)]
        # A day of a clock change whose values do not fill it exactly stays a gap.
        if len(values) == len(starts):
            beside = [cells[index] for index in labels if index < len(cells)]
            rows += [
                (number, [local_time(at).isoformat(), value, *beside]) for at, value in zip(starts, values, strict=True)
            ]
    if not rows:
        raise SeriesFault("no row has a value for each time of its day")
    unit = load_unit(" ".join(table.headers)) or ""
    return replace(
        table, headers=["start", f"by time of day {unit}".strip(), *(table.headers[one] for one in labels)], rows=rows
    )


def _is_a_day(cell: str) -> bool:
    return any(stamp.has_day for stamp in read_stamps(cell))


def _with_units_in_headers(table: Table) -> Table:
    """From cells such as "0,25 kWh". One in another unit stays as it is, and is refused as no number."""
    for index, header in enumerate(table.headers):
        found = _WITH_UNIT.fullmatch(table.first_value(index))
        if found and is_number(found[1]) and load_unit(found[2]):
            rows = [
                (
                    number,
                    [cell.removesuffix(found[2]).strip() if at == index else cell for at, cell in enumerate(cells)],
                )
                for number, cells in table.rows
            ]
            headers = [*table.headers[:index], f"{header} {found[2]}", *table.headers[index + 1 :]]
            table = replace(table, headers=headers, rows=rows)
    return table


def _without_feed_in(table: Table) -> Table:
    """Where a column gives each row its direction or OBIS code."""
    for index, header in enumerate(table.headers):
        if says(header, "direction"):
            cells = table.column(index)
            is_feed_in = {cell: says(cell, "feed_in") for cell in set(cells)}
            table = table.where(not is_feed_in[cell] for cell in cells)
    if not table.rows:
        raise SeriesFault("its rows are feed-in, and not consumption")
    return table
