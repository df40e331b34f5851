"""From the times in a file to UTC, through both clock changes."""

from datetime import date
from functools import cache
from typing import Literal

import numpy as np

from ..clock import HOUR_SECONDS, QUARTER_SECONDS, YEARS, Flags, Integers, days, quarters
from ..series import SeriesFault
from .layout import Unclear
from .table import Table
from .times import NO_OFFSET, Times, names_utc
from .words import quoted, says

ZONES = {"local": "German time", "utc": "UTC", "cet": "CET without summer time"}
_FIXED_OFFSETS = {"utc": 0, "cet": HOUR_SECONDS}
_MOSTLY = 0.9


@cache
def _clock_changes() -> Integers:
    """The Unix times at which summer time begins and ends, in turn."""
    changes = []
    for year in YEARS:
        for month in (3, 9, 10):
            sunday = [
                day for day in days(date(year, month, 24), date(year, month, 30 + (month != 9))) if day.weekday() == 6
            ][-1]
            start, end = quarters(sunday, sunday)
            if end - start != 96:
                changes.append(start * QUARTER_SECONDS + (2 if month == 3 else 3) * HOUR_SECONDS)
    return np.array(changes, np.int64)


def german_offsets(unix_times: Integers) -> Integers:
    offsets: Integers = HOUR_SECONDS * (1 + np.searchsorted(_clock_changes(), unix_times, side="right") % 2)
    return offsets


def from_german_time(wall: Integers) -> tuple[Integers, Flags]:
    """The Unix times, and which of them exist. Of a time that occurs twice in autumn, the first is summer time."""
    summer, winter = wall - 2 * HOUR_SECONDS, wall - HOUR_SECONDS
    is_summer, is_winter = german_offsets(summer) == 2 * HOUR_SECONDS, german_offsets(winter) == HOUR_SECONDS
    seen = set()
    for row in np.flatnonzero(is_summer & is_winter):
        is_summer[row] = wall[row] not in seen
        seen.add(wall[row])
    return np.where(is_summer, summer, winter), is_summer | is_winter


def instants(times: Times, matters: Flags, zone: str | None) -> tuple[Integers, Flags]:
    """The Unix times of rows in file order, and which exist. `matters` marks rows that cannot just be left out."""
    is_marked = times.offsets != NO_OFFSET
    marked = times.wall - times.offsets
    if zone in _FIXED_OFFSETS:
        return np.where(is_marked, marked, times.wall - _FIXED_OFFSETS[zone]), np.ones(len(marked), bool)
    if is_marked.all() and (np.diff(marked) > 0).all():
        return marked, is_marked
    local, exists = from_german_time(times.wall)
    if is_marked.all() and exists.all() and (np.diff(local) > 0).all() and (local == marked).mean() > _MOSTLY:
        return local, exists  # A few offsets are wrong, and the wall clock runs on without a fault.
    exists |= is_marked
    if (matters & ~exists).any():
        skipped = np.datetime64(int(times.wall[matters & ~exists][0]), "s")
        problem = f"{str(skipped)[:16].replace('T', ' ')} does not exist in German time"
        raise Unclear(problem, "zone", list(_FIXED_OFFSETS))
    return np.where(is_marked, marked, local), exists


def stated_zone(table: Table, times: Times, time_columns: set[int]) -> Literal["utc"] | None:
    """The zone of unmarked times, where a title row or their header gives one."""
    if not times.has_time_of_day or (times.offsets != NO_OFFSET).any():
        return None
    for line in (*table.titles.splitlines(), *(table.headers[index] for index in time_columns)):
        if says(line, "made_on"):
            continue  # That is the zone of the export's own time.
        if names_utc(line):
            return "utc"
        if says(line, "foreign_time"):
            raise SeriesFault(f"{quoted(line)} names a foreign time zone; export it in German time or UTC")
        if says(line, "fixed_zone") or says(line, "utc"):
            raise Unclear(f"{quoted(line)} leaves open whether its times follow summer time", "zone", list(ZONES))
    return None


def zone_in_words(times: Times, zone: str | None) -> str:
    if (times.offsets != NO_OFFSET).all():
        return "times with their zone"
    return f"times {'in' if zone else 'taken as'} {ZONES[zone or 'local']}"
