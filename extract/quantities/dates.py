"""Dates as German documents write them."""

import calendar
import re
from datetime import date
from typing import NamedTuple

from ..lexicon import fold

_MONTHS = {
    name: number
    for number, names in enumerate(
        (
            "januar janner jan", "februar feb", "marz maerz mrz mar", "april apr", "mai", "juni jun", "juli jul",
            "august aug", "september sept sep", "oktober okt", "november nov", "dezember dez",
        ),
        start=1,
    )
    for name in names.split()
}  # fmt: skip
_NAME = "|".join(_MONTHS)
_YEAR = r"(?:19|20)\d\d"
_DATE = re.compile(
    rf"""(?<![\d,/])(?<!\d\.)(?:
        (?P<day>[0-3]?\d)\.\ ?(?P<month>[01]?\d)\.\ ?(?P<year>{_YEAR}|[12]\d(?!\.\d))
      | (?P<named_day>[0-3]?\d)\.?\ ?(?P<named_month>{_NAME})\.?\ ?(?P<named_year>{_YEAR})
      | (?P<iso_year>{_YEAR})-(?P<iso_month>[01]\d)-(?P<iso_day>[0-3]\d)
      | (?<![a-z])(?P<whole_month>(?:{_NAME})(?=[. ])|[01]?\d(?=[./]))[./]?\ ?(?P<whole_year>{_YEAR})
    )(?!\d|,\d)""",
    re.VERBOSE,
)
DAY_AND_MONTH = re.compile(rf"(?<![\d.])\d\d?\. ?(?:\d\d?\.|(?:{_NAME})\.? )")
_MAYBE_DATE = re.compile(rf"{_YEAR}|\d\.\d\d?\.\d\d")


class Date(NamedTuple):
    start: int
    end: int
    day: date
    """The first of the month where no day is printed."""
    whole_month: bool = False

    @property
    def last_day(self) -> date:
        if not self.whole_month:
            return self.day
        return self.day.replace(day=calendar.monthrange(self.day.year, self.day.month)[1])


def find_dates(text: str, offset: int = 0) -> list[Date]:
    """All of `1.2.2025`, `01.02.25`, `1. Februar 2025`, `2025-02-01`, `Februar 2025` and `02/2025` in `text`."""
    if not _MAYBE_DATE.search(text):
        return []
    dates = []
    for found in _DATE.finditer(fold(text)):
        day = found["day"] or found["named_day"] or found["iso_day"]
        month = found["month"] or found["named_month"] or found["iso_month"] or found["whole_month"]
        year = int(found["year"] or found["named_year"] or found["iso_year"] or found["whole_year"])
        try:
            value = date(year if year > 99 else 2000 + year, _MONTHS.get(month) or int(month), int(day or 1))
        except ValueError:
            continue
        dates.append(Date(offset + found.start(), offset + found.end(), value, whole_month=not day))
    return dates
