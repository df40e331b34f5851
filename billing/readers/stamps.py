"""Days and times in the cells of a table."""

import re
from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..clock import DAY_SECONDS, EPOCH, HOUR_SECONDS, YEARS, Integers, day_of
from ..series import SeriesFault
from .words import WORDS, says

_SPREADSHEET_EPOCH = 25569
_LONGEST = 100
_MONTHS = {name: number for number, names in enumerate(WORDS["months"], 1) for name in names.split()}
_TIME = re.compile(
    r"(?<![0-9:+])(?P<hour>[0-9]{1,2}):(?P<minute>[0-5][0-9])(?::(?P<second>[0-5][0-9])(?:[.,][0-9]{1,9})?)?"
    r" ?(?P<half>am|pm|uhr)? ?\(?(?P<zone>[a-z]{1,4})?(?P<offset>[+-][0-9]{1,2}(?::?[0-9]{2})?)?\)?$"
)
_RANGE = re.compile(r" ?– ?| - | bis | to ")
_TIGHT_RANGE = re.compile(r"(?<=:[0-9]{2})-(?=[0-9]{1,2}[:.])")
_COMPACT = re.compile(r"^(20[0-9]{2})([01][0-9])([0-3][0-9])[t ]?([0-2][0-9])([0-5][0-9])(?:00)?(?![0-9])")
_ISO_TIME = re.compile("[0-9]t[0-9]")
_WEEKDAY = re.compile(r"^[a-z]{2,10}\.?,? (?=[0-9]{1,4}[./-][0-9])")
_DAYS = [
    re.compile(pattern)
    for pattern in (
        r"(?P<year>[0-9]{4})[-/.](?P<month>[0-9]{1,2})[-/.](?P<day>[0-9]{1,2})",
        r"(?P<day>[0-9]{1,2})(?P<mark>[-/.]) ?(?P<month>[0-9]{1,2})(?P=mark) ?(?P<year>[0-9]{4}|[0-9]{2})",
        r"(?P<month>[a-zä]{3})[a-z]*\.? (?P<day>[0-9]{1,2}),? (?P<year>[0-9]{4})",
        r"(?P<day>[0-9]{1,2})\.?[ -](?P<month>[a-zä]{3})[a-z]*\.?[ -](?P<year>[0-9]{4}|[0-9]{2})",
    )
]
_AUTUMN_HOURS = {"a": "cest", "b": "cet"}
"""The official names of the hour that comes twice are 2A and 2B."""
_UNIX_TIME = re.compile(r"([0-9]{9,10})(?:000|\.0+)?")
_SERIAL_DAY = re.compile(r"[3-7][0-9]{4}(?:[.,][0-9]+)?(?:e0)?")


class Stamp(NamedTuple):
    day: int | None = None
    """Days since 1970; with slashes, if the day comes first."""
    swapped: int | None = None
    """The same, if with slashes the month comes first."""
    second: int | None = None
    offset: int | None = None

    @property
    def has_day(self) -> bool:
        return self.day is not None or self.swapped is not None


def read_stamps(cell: str) -> list[Stamp]:
    """One for a day, a time or both; two for a range; none for anything else."""
    if not 3 < len(cell) <= _LONGEST:
        return []
    text = _COMPACT.sub(r"\1-\2-\3t\4:\5", " ".join(cell.lower().split()))
    parts = _RANGE.split(text)
    if len(parts) == 1 and not _ISO_TIME.search(text):
        parts = _TIGHT_RANGE.split(text)
    stamps = [stamp for part in parts if (stamp := _stamp(part))]
    if len(stamps) != len(parts) or len(parts) > 2:
        return []
    if len(stamps) == 2 and stamps[0].second is None and not stamps[1].has_day:
        return [stamps[1]._replace(day=stamps[0].day, swapped=stamps[0].swapped)]  # "01.06.2025 - 00:15" is no range.
    return stamps


def read_counted_time(cell: str) -> list[Stamp]:
    """Unix seconds or milliseconds, or a spreadsheet's day number. Only its header tells one from a value."""
    if unix := _UNIX_TIME.fullmatch(cell):
        seconds, offset = int(unix[1]), 0
    elif _SERIAL_DAY.fullmatch(cell):
        seconds, offset = 60 * round((float(cell.replace(",", ".")) - _SPREADSHEET_EPOCH) * 1440), None
    else:
        return []
    day, second = divmod(seconds, DAY_SECONDS)
    return [Stamp(day, day, second, offset)] if day_of(day).year in YEARS else []


def zone_offset(name: str) -> int | None:
    hours = WORDS["offsets"].get(name.lower())
    return None if hours is None else int(hours) * HOUR_SECONDS


def _stamp(text: str) -> Stamp | None:
    time = _TIME.search(text)
    day_text = (text[: time.start()].removesuffix("t") if time else text).strip(" ,")
    day, swapped = _days(day_text) if day_text else (None, None)
    if day is None and swapped is None and (day_text or not time):
        return None
    if not time:
        return Stamp(day, swapped)
    hour = int(time["hour"])
    if time["half"] in ("am", "pm"):
        hour = hour % 12 + 12 * (time["half"] == "pm")
    second = hour * HOUR_SECONDS + int(time["minute"]) * 60 + int(time["second"] or 0)
    zone = _AUTUMN_HOURS.get(time["zone"], time["zone"]) if hour in (2, 3) else time["zone"]
    offset = zone_offset(zone) if zone else None
    if second > DAY_SECONDS or (time["zone"] and offset is None):
        return None
    if written := time["offset"]:
        digits = written[1:].replace(":", "")
        hours, minutes = divmod(int(digits), 100) if len(digits) > 2 else (int(digits), 0)
        offset = (hours * HOUR_SECONDS + minutes * 60) * (-1 if written[0] == "-" else 1)
    return Stamp(day, swapped, second, offset)


@lru_cache(maxsize=4096)
def _days(text: str) -> tuple[int | None, int | None]:
    text = _WEEKDAY.sub("", text)
    found = next((found for pattern in _DAYS if (found := pattern.fullmatch(text))), None)
    if not found:
        return None, None
    year, day = int(found["year"]) + (2000 if len(found["year"]) == 2 else 0), int(found["day"])
    month = int(found["month"]) if found["month"].isdigit() else _MONTHS.get(found["month"], 0)
    as_written = _day_number(year, month, day)
    return as_written, _day_number(year, day, month) if found.groupdict().get("mark") == "/" else as_written


def _day_number(year: int, month: int, day: int) -> int | None:
    try:
        return (date(year, month, day) - EPOCH).days if year in YEARS else None
    except ValueError:
        return None


def day_numbers(stamps: Sequence[Stamp], header: str) -> Integers:
    """With slashes, the whole column decides whether the day or the month comes first."""
    readings = [[stamp.day for stamp in stamps], [stamp.swapped for stamp in stamps]]
    if readings[0] == readings[1] or says(header, "day_first"):
        readings = readings[:1]
    elif says(header, "month_first"):
        readings = readings[1:]
    possible = [np.array(reading, dtype=np.int64) for reading in readings if None not in reading]
    if len(possible) == 2 and len(stamps) > 2 * len(set(readings[0])) > 2:
        # Several rows a day: only one reading makes the days follow one another.
        possible = [days for days in possible if np.diff(np.unique(days)).max() == 1] or possible
    if len(possible) != 1:
        raise SeriesFault("it is not clear whether its dates put the day or the month first; write them as 2025-12-31")
    return possible[0]
