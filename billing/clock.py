"""German days on the UTC grid of quarter-hours. A quarter is counted from 1970."""

from calendar import isleap, monthrange
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from functools import cache, lru_cache
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]

BERLIN = ZoneInfo("Europe/Berlin")
EPOCH = date(1970, 1, 1)
DAY = timedelta(days=1)
QUARTER_SECONDS = 900
HOUR_SECONDS = 3600
DAY_SECONDS = 86400
YEARS = range(1990, 2100)

_SLOTS: dict[int, Integers] = {96: np.arange(96), 92: np.r_[0:8, 12:96], 100: np.r_[0:12, 8:96]}


@cache
def day_start(day: date) -> int:
    return int(datetime(day.year, day.month, day.day, tzinfo=BERLIN).timestamp()) // QUARTER_SECONDS


def quarters(first: date, last: date) -> tuple[int, int]:
    """The first quarter of these days, and the one after their last."""
    return day_start(first), day_start(last + DAY)


@lru_cache(maxsize=256)
def day_starts(first: date, last: date) -> Integers:
    """Of each of these days and the next, counted from the first."""
    return np.array([day_start(day) for day in days(first, last + DAY)], np.int64) - day_start(first)


def day_of(days_since_1970: int) -> date:
    return EPOCH + days_since_1970 * DAY


def local_time(quarter: int) -> datetime:
    return datetime.fromtimestamp(quarter * QUARTER_SECONDS, BERLIN)


def wall_slots(day: date) -> Integers:
    """For each of a day's 92, 96 or 100 quarters, its place on the wall clock, from 0 to 95."""
    start, end = quarters(day, day)
    return _SLOTS[end - start]


def days(first: date, last: date) -> Iterator[date]:
    return map(date.fromordinal, range(first.toordinal(), last.toordinal() + 1))


def day_count(first: date, last: date) -> int:
    return (last - first).days + 1


def days_in_year(day: date) -> int:
    return 365 + isleap(day.year)


@cache
def whole_month(day: date) -> tuple[date, date]:
    return day.replace(day=1), day.replace(day=monthrange(day.year, day.month)[1])


def by_month(first: date, last: date) -> Iterator[tuple[date, date]]:
    while first <= last:
        end = min(last, whole_month(first)[1])
        yield first, end
        first = end + DAY


@cache
def public_holidays(year: int, state: str | None = None) -> frozenset[date]:
    """Without a state, the nationwide ones."""
    from holidays.countries.germany import Germany

    return frozenset(Germany(years=year, subdiv=state))


QUARTER_HOUR_AUCTION = day_start(date(2025, 10, 1))
"""From here on the day-ahead auction has a price for each quarter-hour."""
