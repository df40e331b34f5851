"""The days by whose law a document is judged."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal

from dateutil.relativedelta import relativedelta

from ..schema import SourceDocument, Tariff
from ..schema.prices import Conditions

_MONTHS_TO_DELIVERY = 3
"""A form that only has a "Stand" may print the rates for deliveries that begin this much later."""
_LATEST = date(9000, 1, 1)


@dataclass(frozen=True)
class Days:
    source: Literal["asked", "own", "end_only", "today"]
    offered: date
    """When the contract is made, which decides on its terms."""
    delivery: tuple[date, ...]
    """The days that its prices may be meant for, the likeliest first. A rate is right if it fits one of them."""

    def of_component(self, when: Conditions) -> tuple[date, ...]:
        """The delivery days for an amount that has dates of its own. Empty where it has ended by the day asked for."""
        first, last = when.valid_from or date.min, when.valid_to or date.max
        inside = tuple(day for day in self.delivery if first <= day <= last)
        if inside or (self.source == "asked" and last < self.offered):
            return inside
        return (when.valid_from or last,)


def asked(day: date) -> Days:
    return Days("asked", day, (day,))


def own_days(documents: Sequence[SourceDocument], tariffs: Sequence[Tariff], today: date) -> Days:
    start = max((tariff.valid_from for tariff in tariffs if tariff.valid_from), default=None)
    end = max((tariff.valid_to or date.max for tariff in tariffs), default=date.max)
    printed = max((document.date for document in documents if document.date), default=None)
    if start:
        # A sheet that was printed again may give the rates of that later day.
        is_reprint = printed is not None and start < printed <= end
        return Days("own", printed, (start, printed)) if printed and is_reprint else Days("own", start, (start,))
    if printed:
        month = min(printed, _LATEST).replace(day=1)
        later = (month + relativedelta(months=step + 1) for step in range(_MONTHS_TO_DELIVERY))
        return Days("own", printed, (printed, *(day for day in later if day <= end)))
    if end < today:
        months = tuple(date(end.year, month, 1) for month in range(1, end.month + 1))
        return Days("end_only", months[0], months)
    return Days("today", today, (today,))
