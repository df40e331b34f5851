"""Standard load profiles, as exact integer weights."""

import csv
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import accumulate
from math import lcm
from pathlib import Path
from typing import Literal

import numpy as np

from ..law.periods import Period
from .clock import DAY, Integers, day_count, days, public_holidays, wall_slots, whole_month
from .kinds import read_data

Profile = Literal["h0", "h25"]
NAMES = {"electricity": "the dynamised H0 profile", "gas": "monthly degree-day shares"}

_DATA = read_data("profiles")
_DAY_TYPES = ("saturday", "sunday", "workday")
_H0_WEEKDAYS = {"6": "saturday", "7": "sunday", "1": "workday"}
_MONTH_LENGTHS = lcm(28, 29, 30, 31)
_YEAR = Period(1, "Y")


def _table(name: str) -> list[list[str]]:
    # Importing demandlib would load pandas, and only its tables are wanted.
    package = find_spec("demandlib")
    assert package and package.origin
    path = Path(package.origin).parent / "bdew" / "bdew_data" / name
    return list(csv.reader(path.read_text(encoding="utf-8").splitlines()))


@cache
def _typical_days(profile: Profile) -> dict[tuple[str | int, str], Integers]:
    """By season (H0, in mW) or month (H25, in Wh), and type of day."""
    found: dict[tuple[str | int, str], list[int]] = {}
    if profile == "h0":
        for _, season, weekday, kilowatts, *_ in _table("selp_series.csv")[1:]:
            if weekday in _H0_WEEKDAYS:
                found.setdefault((season, _H0_WEEKDAYS[weekday]), []).append(int(Decimal(kilowatts) * 10**6))
    else:
        for _, *cells in _table("h25.csv")[2:]:
            for column, kwh in enumerate(cells):
                found.setdefault((column // 3 + 1, _DAY_TYPES[column % 3]), []).append(int(Decimal(kwh) * 1000))
    return {key: np.array(values, dtype=np.int64) for key, values in found.items()}


def _day_type(day: date) -> str:
    if day.weekday() == 6 or day in public_holidays(day.year):
        return "sunday"
    return "saturday" if day.weekday() == 5 or (day.month, day.day) in ((12, 24), (12, 31)) else "workday"


def day_shape(profile: Profile, day: date) -> Integers:
    """The weight of each of the day's quarters, before dynamisation."""
    season = [one["name"] for one in _DATA["seasons"] if one["from"] <= [day.month, day.day]][-1]
    return _typical_days(profile)[season if profile == "h0" else day.month, _day_type(day)][wall_slots(day)]


def dynamisation(day: date) -> int:
    factor, day_of_year = 0, day.timetuple().tm_yday
    for coefficient in _DATA["dynamisation"]:
        factor = factor * day_of_year + coefficient
    return factor


def _day_weight(commodity: str, day: date) -> int:
    if commodity == "gas":
        return int(_DATA["heating"][day.month - 1]) * _MONTH_LENGTHS // day_count(*whole_month(day))
    return int(day_shape("h0", day).sum()) * dynamisation(day)


@cache
def _weight_before_each_day(commodity: str, year: int) -> list[int]:
    return [0, *accumulate(_day_weight(commodity, day) for day in days(date(year, 1, 1), date(year, 12, 31)))]


def weight(commodity: str, first: date, last: date) -> int:
    """In proportion to what a typical household uses on these days."""
    total = 0
    for year in range(first.year, last.year + 1):
        before, new_year = _weight_before_each_day(commodity, year), date(year, 1, 1)
        total += before[min(day_count(new_year, last), len(before) - 1)] - before[max((first - new_year).days, 0)]
    return total


@lru_cache(maxsize=1024)
def years_of_use(commodity: str, first: date, last: date) -> Fraction:
    """How many yearly consumptions these days stand for. Any twelve months are exactly one."""
    years = Fraction(0)
    while (end := _YEAR.from_start_of(first)) <= last:
        years, first = years + 1, end + DAY
    return years if first > last else years + Fraction(weight(commodity, first, last), weight(commodity, first, end))
