"""Periods as the BGB counts them (§§ 187, 188, 193)."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache

from dateutil.relativedelta import relativedelta

_ISO = re.compile(r"P([0-9]{1,4})([DWMY])")
_DAY = timedelta(days=1)
_NAMES = {"D": "day", "W": "week", "M": "month", "Y": "year"}
_MEAN_DAYS = {"D": 1, "W": 7, "M": 30.4375, "Y": 365.25}
_MOST_YEARS = 5000


@dataclass(frozen=True)
class Period:
    count: int
    unit: str
    """`D`, `W`, `M` or `Y`."""

    @staticmethod
    def parse(text: str) -> "Period | None":
        """From an ISO 8601 duration of one unit; None for anything else, such as a date or `indefinite`."""
        found = _ISO.fullmatch(text)
        return Period(int(found[1]), found[2]) if found else None

    def __str__(self) -> str:
        return f"{self.count} {_NAMES[self.unit]}{'' if self.count == 1 else 's'}"

    @property
    def _step(self) -> relativedelta:
        days, months = {"D": (1, 0), "W": (7, 0), "M": (0, 1), "Y": (0, 12)}[self.unit]
        return relativedelta(days=days * self.count, months=months * self.count)

    def after(self, event: date) -> date:
        """The last day of a period that an event, such as a receipt, sets off (§ 187(1))."""
        last_day: date = event + self._step
        return last_day

    def from_start_of(self, first_day: date) -> date:
        """The last day of a period that begins with `first_day`, such as a term of delivery (§ 187(2))."""
        end = self.after(first_day)
        lacks_that_day = self.unit in "MY" and end.day != first_day.day
        return end if lacks_that_day else end - _DAY

    def last_day_for(self, end: date) -> date:
        """The last day on which notice can be received for the period to have run by the end of `end`."""
        day: date = end + _DAY - self._step + 3 * _DAY
        while self.after(day) > end:
            day -= _DAY
        return day

    def can_exceed(self, other: "Period") -> bool:
        """Whether it is longer than `other` from some day. Thirty days can exceed a month, and a month four weeks."""
        return _can_exceed(self, other)


@cache
def _can_exceed(one: Period, other: Period) -> bool:
    if "Y" in (one.unit, other.unit) and max(one.count, other.count) > _MOST_YEARS:
        # The calendar ends in 9999, and at such lengths its irregularities do not matter.
        return one.count * _MEAN_DAYS[one.unit] > other.count * _MEAN_DAYS[other.unit]
    months = (date(2023, 1, 1) + relativedelta(months=step) for step in range(48))
    return any(one.after(day) > other.after(day) for first in months for day in (first, first - _DAY))


def next_working_day(day: date, state: str | None = None) -> date:
    """A deadline on a Saturday, Sunday or holiday moves on (§ 193). Not for notice periods."""
    import holidays

    days_off = holidays.country_holidays("DE", subdiv=state)
    while day.weekday() >= 5 or day in days_off:
        day += _DAY
    return day
