"""How much was used on which days and in which register, from totals or from a load curve."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from datetime import date
from fractions import Fraction

import numpy as np

from .clock import Integers, day_starts
from .customer import REGISTERS
from .profiles import weight
from .series import PER_KWH


class Usage(ABC):
    def __init__(self, first: date, last: date) -> None:
        self.first, self.last = first, last
        self._known: dict[tuple[date, date, str | None], Fraction] = {}

    def kwh(self, first: date, last: date, register: str | None = None) -> Fraction:
        key = (first, last, register)
        found = self._known.get(key)
        if found is None:
            found = self._known[key] = self._kwh(first, last, register)
        return found

    def total(self, register: str | None = None) -> Fraction:
        return self.kwh(self.first, self.last, register)

    @abstractmethod
    def _kwh(self, first: date, last: date, register: str | None) -> Fraction: ...


class SeasonalUsage(Usage):
    """Totals by register, split over the days by the commodity's profile."""

    def __init__(self, first: date, last: date, totals: Mapping[str | None, Fraction], commodity: str) -> None:
        super().__init__(first, last)
        self._totals, self._commodity = totals, commodity

    def _kwh(self, first: date, last: date, register: str | None) -> Fraction:
        total = self._totals.get(register, Fraction(0)) if register else sum(self._totals.values(), Fraction(0))
        if (first, last) == (self.first, self.last):
            return total
        return total * weight(self._commodity, first, last) / weight(self._commodity, self.first, self.last)


class MeteredUsage(Usage):
    """A load curve that covers exactly the period."""

    def __init__(self, first: date, last: date, load: Integers, codes: Integers | None) -> None:
        super().__init__(first, last)
        self._load, self._codes, self._day_starts = load, codes, day_starts(first, last)
        self._before_each_day: dict[str | None, Integers] = {}

    def load(self, first: date, last: date) -> Integers:
        start, end = self._days(first, last)
        return self._load[self._day_starts[start] : self._day_starts[end]]

    def _days(self, first: date, last: date) -> tuple[int, int]:
        return (first - self.first).days, (last - self.first).days + 1

    def _kwh(self, first: date, last: date, register: str | None) -> Fraction:
        if register not in self._before_each_day:
            load = self._load
            if register and self._codes is not None:
                load = load * (self._codes == REGISTERS.index(register))
            sums = self._before_each_day[register] = np.zeros(len(self._day_starts), np.int64)
            np.add.reduceat(load, self._day_starts[:-1]).cumsum(out=sums[1:])
        sums, (start, end) = self._before_each_day[register], self._days(first, last)
        return Fraction(sums.item(end) - sums.item(start), PER_KWH)
