"""Reads rates from TOML: the built-in files and a user's have one format."""

import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal, InvalidOperation
from importlib.resources import files
from pathlib import Path
from typing import Any

from ..support import InputError
from ..support.toml import read_toml

_KEYS = {
    "item": {"title", "unit", "series"},
    "series": {"commodity", "band", "unit", "known_until", "values"},
    "value": {"from", "value", "basis"},
}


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


class _Fault(Exception):
    pass


def read_built_in() -> Iterator[Rate]:
    for file in sorted(files(__package__).joinpath("data").iterdir(), key=lambda entry: entry.name):
        for item, table in tomllib.loads(file.read_text(encoding="utf-8")).items():
            yield from _rates(item, table, None)


def read_rate_file(path: Path, known: Sequence[Rate]) -> list[Rate]:
    """A user's file may only speak of known items: a misspelt name would otherwise have no effect."""
    items = {rate.item: rate for rate in reversed(known)}
    rates: list[Rate] = []
    for item, table in read_toml(path).items():
        try:
            if item not in items:
                raise _Fault(f"no such item; the items are {', '.join(sorted(items))}")
            rates += _rates(item, table, items[item])
        except _Fault as fault:
            raise InputError(path, f"[{item}]: {fault}") from None
    if not rates:
        raise InputError(path, "it holds no rates")
    return rates


def _rates(item: str, table: Any, like: Rate | None) -> Iterator[Rate]:
    _check_keys(table, "item")
    title, unit = (like.title, like.unit) if like else (table["title"], table["unit"])
    for series in _field(table, "series", list):
        _check_keys(series, "series")
        if like and {table.get("unit", unit), series.get("unit", unit)} != {unit}:
            raise _Fault(f"the unit must be {unit}")
        if series.get("commodity") not in (None, "electricity", "gas"):
            raise _Fault('commodity must be "electricity" or "gas"')
        values = _field(series, "values", list)
        for value in values:
            _check_keys(value, "value")
        starts = [_field(value, "from", date) for value in values]
        ends = [start - timedelta(days=1) for start in starts[1:]] + [_field(series, "known_until", date)]
        for value, start, end in zip(values, starts, ends, strict=False):
            if end < start:
                raise _Fault(f"the value from {start} must begin before the next one, and before known_until")
            basis = str(value.get("basis", "given by the user"))
            commodity, band = series.get("commodity"), str(series.get("band", ""))
            yield Rate(item, title, commodity, band, start, end, _amount(value), series.get("unit", unit), basis)


def _check_keys(table: Any, level: str) -> None:
    if not isinstance(table, dict):
        raise _Fault(f"a table is expected for each {level}")
    if unknown := table.keys() - _KEYS[level]:
        raise _Fault(
            f"unknown key {min(unknown)}; a{'n' * (level == 'item')} {level} has {', '.join(sorted(_KEYS[level]))}"
        )


def _field(table: dict[str, Any], name: str, kind: type) -> Any:
    if type(table.get(name)) is not kind or (kind is date and not 1900 < table[name].year < 3000):
        raise _Fault(f"{name} must be {'a date such as 2027-01-01, without quotes' if kind is date else 'a list'}")
    return table[name]


def _amount(value: dict[str, Any]) -> Decimal:
    try:
        amount = Decimal(str(value.get("value")).replace(",", "."))
    except InvalidOperation:
        amount = Decimal("NaN")
    if not amount.is_finite():
        raise _Fault(f'the value from {value["from"]} must be a number such as "0.446"')
    return amount
