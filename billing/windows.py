"""Gives each quarter-hour its register, by the tariff's time windows in German time."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import get_args

import numpy as np

from ..schema import TimeWindow
from ..schema.pricing_rules import Day
from .clock import DAY, Integers, days, public_holidays, quarters, wall_slots
from .customer import REGISTERS
from .remarks import Remarks

_WEEKDAYS = get_args(Day)[:7]
_NONE = -1
_FLAG = "--window nt=22:00-06:00"


def register_codes(
    windows: Sequence[TimeWindow],
    registers: Sequence[str],
    first: date,
    last: date,
    state: str | None,
    remarks: Remarks,
) -> Integers:
    """For each quarter, the position of its register in `REGISTERS`."""
    if not windows:
        remarks.lack("windows", "the tariff does not give the hours of its registers", _FLAG)
    if any(_minutes(time) % 15 for window in windows for time in (window.start, window.end)):
        remarks.lack("windows", "a time window does not begin and end on a quarter-hour", _FLAG)
    if not state and any("holiday" in window.days for window in windows):
        remarks.notes.append("Only nationwide holidays count in the time windows; see --state.")
    # The narrower window is laid over the wider, and a holiday's over all.
    ordered = sorted(windows, key=lambda window: ("holiday" in window.days, bool(window.days), bool(window.months)))
    if any(window.standard_time for window in windows):
        # In summer, a German day begins an hour before the clock's.
        codes = np.concatenate([shape for _, shape in _shapes(ordered, first - DAY, last, state)])
        start, end = quarters(first, last)
        skipped = (start + 4) % 96 or 96
        codes = codes[skipped : skipped + end - start]
    else:
        codes = np.concatenate([shape[wall_slots(day)] for day, shape in _shapes(ordered, first, last, state)])
    if windows and (codes == _NONE).any():
        rest = _register_of_the_rest(windows, registers)
        if rest:
            codes[codes == _NONE] = REGISTERS.index(rest)
        else:
            remarks.lack("windows", "some hours lie in no time window", _FLAG)
    return codes


def _shapes(windows: list[TimeWindow], first: date, last: date, state: str | None) -> Iterator[tuple[date, Integers]]:
    known: dict[tuple[int, frozenset[str], frozenset[str]], Integers] = {}
    for day in days(first, last):
        key = (day.month, _names(day, state), _names(day - DAY, state))
        if key not in known:
            known[key] = _day_shape(windows, *key)
        yield day, known[key]


def _names(day: date, state: str | None) -> frozenset[str]:
    weekday = _WEEKDAYS[day.weekday()]
    return frozenset((weekday, "holiday") if day in public_holidays(day.year, state) else (weekday,))


def _minutes(time: str) -> int:
    return int(time[:2]) * 60 + int(time[3:])


def _day_shape(windows: list[TimeWindow], month: int, today: frozenset[str], yesterday: frozenset[str]) -> Integers:
    shape = np.full(96, _NONE)
    for window in windows:
        if window.months and month not in window.months:
            continue
        start, end, code = _minutes(window.start) // 15, _minutes(window.end) // 15, REGISTERS.index(window.register)
        if not window.days or not today.isdisjoint(window.days):
            shape[start : end if end > start else 96] = code
        if end <= start and (not window.days or not yesterday.isdisjoint(window.days)):
            shape[:end] = code
    return shape


def _register_of_the_rest(windows: Sequence[TimeWindow], registers: Sequence[str]) -> str | None:
    """The one without a window, or else the one whose windows only add whole days."""
    with_any = {window.register for window in windows}
    with_hours = {window.register for window in windows if (window.start, window.end) != ("00:00", "24:00")}
    for taken in (with_any, with_hours):
        left = [register for register in registers if register not in taken]
        if len(left) == 1:
            return left[0]
    return "st" if "st" in registers else None
