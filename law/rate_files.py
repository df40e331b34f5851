"""Reads rates from TOML: the built-in files and a user's have one format."""

import re
import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal
from importlib.resources import files
from itertools import combinations
from pathlib import Path
from typing import Any

from ..support import InputError
from ..support.toml import read_toml

PERIOD_UNITS = {"years": "Y", "months": "M", "weeks": "W", "days": "D", "working days": "D"}

_KEYS = {
    "item": {"title", "unit", "series"},
    "series": {"commodity", "band", "unit", "known_until", "values"},
    "value": {"from", "value", "basis"},
}
_NUMBER = re.compile(r"-?[0-9]{1,4}(?:[.,][0-9]{1,12})?")
_MOST_VALUES = 1000


@dataclass(frozen=True)
class Rate:
    item: str
    title: str
    commodity: str | None
    """None where it holds for both."""
    band: str
    """Empty for the ordinary case."""
    valid_from: date
    valid_to: date
    """The last day on which it holds, or up to which it is known."""
    value: Decimal
    unit: str
    basis: str
    """The statute."""

    def overlaps(self, other: "Rate") -> bool:
        """Both speak of one thing on some day."""
        same_commodity = self.commodity == other.commodity or None in (self.commodity, other.commodity)
        same_series = (self.item, self.band) == (other.item, other.band) and same_commodity
        return same_series and self.valid_from <= other.valid_to and other.valid_from <= self.valid_to


class _Fault(Exception):
    pass


def read_built_in() -> Iterator[Rate]:
    for file in sorted(files(__package__).joinpath("data").iterdir(), key=lambda entry: entry.name):
        for item, table in tomllib.loads(file.read_text(encoding="utf-8")).items():
            yield from _rates(item, table)


def read_rate_file(path: Path, known: Sequence[Rate]) -> list[Rate]:
    """A user's file may only speak of known items and bands: a misspelt name would otherwise have no effect."""
    rates: list[Rate] = []
    for item, table in read_toml(path).items():
        try:
            alike = [rate for rate in known if rate.item == item]
            if not alike:
                raise _Fault(f"no such item; the items are {', '.join(sorted({rate.item for rate in known}))}")
            rates += _without_overlap([_fitted(rate, alike) for rate in _rates(item, table)])
        except _Fault as fault:
            raise InputError(path, f"[{item}]: {fault}") from None
    if not rates:
        raise InputError(path, "it holds no rates")
    return rates


def _fitted(rate: Rate, alike: list[Rate]) -> Rate:
    """A user's rate, with the title and unit of the series that it continues."""
    like = next((other for other in alike if other.band == rate.band), None)
    if not like:
        bands = ", ".join(sorted({other.band or "none" for other in alike}))
        raise _Fault(f"{f'no band {rate.band}' if rate.band else 'a band is needed'}; the bands are {bands}")
    commodities = {other.commodity for other in alike}
    if rate.commodity and not commodities & {None, rate.commodity}:
        raise _Fault(f"it does not apply to {rate.commodity}")
    if rate.unit not in ("", like.unit):
        raise _Fault(f"the unit must be {like.unit}")
    if rate.value < 0 <= min(other.value for other in alike):
        raise _Fault(f"the value from {rate.valid_from} must not be negative")
    if like.unit in PERIOD_UNITS and rate.value % 1:
        raise _Fault(f"the value from {rate.valid_from} must be a whole number of {like.unit}")
    commodity = commodities.pop() if len(commodities) == 1 and not rate.commodity else rate.commodity
    return replace(rate, title=like.title, unit=like.unit, commodity=commodity)


def _without_overlap(rates: list[Rate]) -> list[Rate]:
    if len(rates) > _MOST_VALUES:
        raise _Fault(f"more than the limit of {_MOST_VALUES} values")
    for one, other in combinations(rates, 2):
        if one.overlaps(other):
            raise _Fault(f"two series give a value for {max(one.valid_from, other.valid_from)}")
    return rates


def _rates(item: str, table: Any) -> Iterator[Rate]:
    _check_keys(table, "item")
    for series in _list(table, "series"):
        _check_keys(series, "series")
        if series.get("commodity") not in (None, "electricity", "gas"):
            raise _Fault('commodity must be "electricity" or "gas"')
        values = _list(series, "values")
        for value in values:
            _check_keys(value, "value")
        starts = [_day(value, "from") for value in values]
        ends = [start - timedelta(days=1) for start in starts[1:]] + [_day(series, "known_until")]
        for value, start, end in zip(values, starts, ends, strict=True):
            if end < start:
                raise _Fault(f"the value from {start} must begin before the next one, and before known_until")
            yield Rate(
                item=item,
                title=str(table.get("title", "")),
                commodity=series.get("commodity"),
                band=str(series.get("band", "")),
                valid_from=start,
                valid_to=end,
                value=_amount(value),
                unit=str(series.get("unit", table.get("unit", ""))),
                basis=str(value.get("basis", "given by the user")),
            )


def _check_keys(table: Any, level: str) -> None:
    if not isinstance(table, dict):
        raise _Fault(f"a table is expected for each {level}")
    if unknown := table.keys() - _KEYS[level]:
        raise _Fault(f"unknown key {min(unknown)}; each {level} has {', '.join(sorted(_KEYS[level]))}")


def _list(table: dict[str, Any], name: str) -> list[Any]:
    entries = table.get(name)
    if not isinstance(entries, list) or not entries:
        raise _Fault(f"{name} must be a list with at least one entry")
    return entries


def _day(table: dict[str, Any], name: str) -> date:
    day = table.get(name)
    if type(day) is not date or not 1900 < day.year < 3000:
        raise _Fault(f"{name} must be a date such as 2027-01-01, without quotes")
    return day


def _amount(value: dict[str, Any]) -> Decimal:
    digits = str(value.get("value")).strip()
    if not _NUMBER.fullmatch(digits):
        raise _Fault(f'the value from {value["from"]} must be a number such as "0.446", below 10000 and with no unit')
    return Decimal(digits.replace(",", "."))
