"""A tariff's time windows, and whether they can all be meant."""

from collections.abc import Iterator
from itertools import combinations

from ...schema import Doubt, TimeWindow

_DAY = 24 * 60


def distinct(windows: list[TimeWindow]) -> list[TimeWindow]:
    first = {(one.register, one.start, one.end, *one.days, *one.months): one for one in reversed(windows)}
    return [one for one in windows if one in first.values()]


def doubts_about(windows: list[TimeWindow]) -> Iterator[Doubt]:
    """Windows that overlap on the same days have probably lost the days, or the product, that they are for."""
    for one, other in combinations(windows, 2):
        if (one.days, one.months) == (other.days, other.months) and _minutes(one) & _minutes(other):
            question = "These time windows overlap. On which days does each hold?"
            yield Doubt(kind="conditions", question=question, evidence=one.evidence + other.evidence)
            return


def _minutes(window: TimeWindow) -> set[int]:
    start, end = (60 * int(time[:2]) + int(time[3:]) for time in (window.start, window.end))
    return {minute % _DAY for minute in range(start, end if end > start else end + _DAY)}
