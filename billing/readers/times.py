"""Finds the columns of a table that say when, and reads them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..clock import DAY_SECONDS, HOUR_SECONDS, Integers
from ..series import SeriesFault
from .stamps import Stamp, day_numbers, read_counted_time, read_stamps, zone_offset
from .table import Table
from .words import quoted, says

NO_OFFSET = -(10**6)
_AHEAD = re.compile(r"\+ ?0?[1-9]")


@dataclass(frozen=True)
class Times:
    wall: Integers
    """Seconds since 1970, as if the clock on the wall showed UTC."""
    offsets: Integers
    side: str | None
    """`start` or `end`, where the file says."""
    has_time_of_day: bool
    ends: Integers | None = None
    """On the wall clock too. Only their time of day counts, if the intervals are shorter than a day."""

    def take(self, rows: Integers) -> "Times":
        ends = None if self.ends is None else self.ends[rows]
        return replace(self, wall=self.wall[rows], offsets=self.offsets[rows], ends=ends)


def times_of(stamps: Sequence[Stamp], header: str, days: Integers | None = None) -> Times:
    """`days` come from another column, where the stamps have none."""
    days = day_numbers(stamps, header) if days is None else days
    seconds = np.array([stamp.second or 0 for stamp in stamps], np.int64)
    named = 0 if names_utc(header) else NO_OFFSET
    offsets = np.array([named if stamp.offset is None else stamp.offset for stamp in stamps], np.int64)
    return Times(
        days * DAY_SECONDS + seconds, offsets, side_of(header), any(stamp.second is not None for stamp in stamps)
    )


def names_utc(text: str) -> bool:
    """ "GMT+1" is another zone, and heads columns in German time too."""
    return says(text, "utc") and not _AHEAD.search(text)


def find_times(table: Table) -> tuple[Times, set[int]]:
    """The times of the rows, and the columns that hold times."""
    columns = {index: found for index in range(len(table.headers)) if (found := _stamp_column(table, index))}
    dated = [index for index, found in columns.items() if found[0][0].has_day]
    if not dated:
        raise SeriesFault("no column holds dates; a column of Unix times needs a header such as timestamp")
    sources: list[Times] = []
    for index, found in columns.items():
        header = table.headers[index]
        day_column = max((one for one in dated if one <= index), default=dated[0])
        days = day_numbers([row[0] for row in columns[day_column]], table.headers[day_column])
        times = _with_zone_column(times_of([row[0] for row in found], header, days), table, index)
        times = _with_closing_midnights(times)
        if index != day_column and not times.side:
            times = replace(times, side=side_of(table.headers[day_column]))
        if len(found[0]) == 2:
            ends = [row[-1] for row in found]
            times = replace(times, side="start", ends=times_of(ends, header, None if _are_days(ends) else days).wall)
        # A workbook writes a day as its midnight.
        is_only_the_day = index == day_column and not (times.wall % DAY_SECONDS).any()
        if not (is_only_the_day and index + 1 in columns and index + 1 not in dated):
            sources.append(times)
    return _combined(sources), set(columns)


def side_of(header: str) -> str | None:
    return "start" if says(header, "start") else "end" if says(header, "end") else None


def _are_days(stamps: Sequence[Stamp]) -> bool:
    return all(stamp.has_day and not stamp.second for stamp in stamps)


def _stamp_column(table: Table, index: int) -> list[list[Stamp]] | None:
    header, sample = table.headers[index], table.rows[0][1][index : index + 1]
    read = read_stamps if sample and read_stamps(sample[0]) else read_counted_time
    if not sample or not read(sample[0]) or (read is read_counted_time and not _counts_time(header)):
        return None
    cells = table.column(index)
    distinct = {cell: read(cell) for cell in set(cells)}
    like = distinct[cells[0]]
    for (number, _), cell in zip(table.rows, cells, strict=True):
        found = distinct[cell]
        if len(found) != len(like) or found[0].has_day != like[0].has_day:
            if index and not any(says(header, group) for group in ("time", "start", "end")) and not cell:
                return None
            raise SeriesFault(f"row {number}: {quoted(cell)} is not a date or time like {quoted(cells[0])}")
    return [distinct[cell] for cell in cells]


def _counts_time(header: str) -> bool:
    return says(header, "time") and not says(header, "register") and "wh" not in header.lower()


def _with_zone_column(times: Times, table: Table, index: int) -> Times:
    """The column that follows the times, or else the one that is headed as their zone."""
    headed = [other for other, header in enumerate(table.headers) if says(header, "time_zone")]
    beside = [index + 1] if index + 1 < len(table.headers) else []
    zones = [other for other in beside + headed if zone_offset(table.first_value(other)) is not None]
    if not zones:
        return times
    offsets = [zone_offset(cell) for cell in table.column(zones[0])]
    return replace(times, offsets=np.array([NO_OFFSET if offset is None else offset for offset in offsets], np.int64))


def _with_closing_midnights(times: Times) -> Times:
    """Some portals end each day with 00:00 under its own date, where 24:00 is meant."""
    days, seconds = np.divmod(times.wall, DAY_SECONDS)
    is_midnight, is_late = seconds == 0, seconds >= DAY_SECONDS - HOUR_SECONDS
    same_day = days[1:] == days[:-1]
    adjoins_late = np.r_[False, same_day & is_late[:-1]] | np.r_[same_day & is_late[1:], False]
    if not is_midnight.any() or not adjoins_late[is_midnight].all():
        return times
    return replace(times, wall=times.wall + DAY_SECONDS * is_midnight)


def _combined(sources: list[Times]) -> Times:
    """Of a start and an end, both; of a local and a UTC column, the one that needs no guessing."""
    sources = [one for one in sources if one.has_time_of_day] or sources
    # A column with one date for all rows is that of the export.
    sources = [one for one in sources if one.wall.min() != one.wall.max()] or sources
    starts = [one for one in sources if one.side != "end"] or sources
    chosen = max(starts, key=lambda one: bool((one.offsets != NO_OFFSET).all()))
    if chosen.side == "end" or chosen.ends is not None:
        return chosen
    alike = [one for one in sources if one is not chosen and (one.offsets[0] == 0) == (chosen.offsets[0] == 0)]
    end = next((one for one in alike if one.side == "end" or one.wall[0] > chosen.wall[0]), None)
    if end:
        return replace(chosen, side="start", ends=end.wall)
    return replace(chosen, side=chosen.side or next((one.side for one in starts if one.side), None))
