"""Rates and ceilings by date. Past the last day that is known, there is no answer."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal
from functools import cache, cached_property
from os import PathLike
from pathlib import Path

from .rate_files import Rate, read_built_in, read_rate_file

__all__ = ["Law", "Rate"]

_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Law:
    """The built-in rates, with those of the user's files laid over them."""

    rates: tuple[Rate, ...]

    @staticmethod
    def load(files: Iterable[str | PathLike[str]] = ()) -> "Law":
        law = _built_in()
        for file in files:
            for rate in read_rate_file(Path(file), law.rates):
                law = Law((*(piece for old in law.rates for piece in _without(old, rate)), rate))
        return law

    def history(self, item: str, *, commodity: str | None = None, band: str | None = None) -> list[Rate]:
        """All values that an item ever had, oldest first. Without `band`, those of every band."""
        key = (item, commodity, band)
        if key not in self._histories:
            fitting = (
                rate
                for rate in self.rates
                if rate.item == item
                and band in (None, rate.band)
                and (not commodity or rate.commodity in (None, commodity))
            )
            self._histories[key] = sorted(fitting, key=lambda rate: rate.valid_from)
        return [*self._histories[key]]

    def rate(self, item: str, day: date, *, commodity: str | None = None, band: str = "") -> Rate | None:
        """The rate on `day`, or None where it is not known."""
        found = self.history(item, commodity=commodity, band=band)
        return next((rate for rate in found if rate.valid_from <= day <= rate.valid_to), None)

    def stretches(
        self, item: str, first: date, last: date, *, commodity: str | None = None, band: str = ""
    ) -> list[tuple[date, date, Rate | None]]:
        """The period cut wherever the rate changes. A stretch for which it is not known has None."""
        pieces: list[tuple[date, date, Rate | None]] = []
        day = first
        for rate in self.history(item, commodity=commodity, band=band):
            if rate.valid_to < day or rate.valid_from > last or day > last:
                continue
            if rate.valid_from > day:
                pieces.append((day, rate.valid_from - _DAY, None))
            pieces.append((max(day, rate.valid_from), min(last, rate.valid_to), rate))
            day = pieces[-1][1] + _DAY
        return [*pieces, (day, last, None)] if day <= last else pieces

    def amounts(self, item: str) -> frozenset[Decimal]:
        return frozenset(rate.value for rate in self.history(item))

    @cached_property
    def _histories(self) -> dict[tuple[str, str | None, str | None], list[Rate]]:
        return {}


@cache
def _built_in() -> Law:
    return Law(tuple(read_built_in()))


def _without(old: Rate, new: Rate) -> list[Rate]:
    """What is left of `old` where `new` takes its place."""
    if not old.overlaps(new):
        return [old]
    if old.commodity is None and new.commodity:
        other = "gas" if new.commodity == "electricity" else "electricity"
        return [replace(old, commodity=other), *_without(replace(old, commodity=new.commodity), new)]
    before = [replace(old, valid_to=new.valid_from - _DAY)] if old.valid_from < new.valid_from else []
    return before + ([replace(old, valid_from=new.valid_to + _DAY)] if old.valid_to > new.valid_to else [])
