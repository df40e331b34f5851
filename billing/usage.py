"""How much was used on which days and in which register, from totals or from a load curve."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from datetime import date
from fractions import Fraction

from .clock import Integers, quarters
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
        self._load, self._codes, self._start = load, codes, quarters(first, last)[0]

    def _part(self, first: date, last: date) -> slice:
        start, end = quarters(first, last)
        return slice(start - self._start, end - self._start)

    def load(self, first: date, last: date) -> Integers:
        return self._load[self._part(first, last)]

    def _kwh(self, first: date, last: date, register: str | None) -> Fraction:
        part = self._part(first, last)
        if register is None or self._codes is None:
            return Fraction(int(self._load[part].sum()), PER_KWH)
        return Fraction(int(self._load[part].dot(self._codes[part] == REGISTERS.index(register))), PER_KWH)
