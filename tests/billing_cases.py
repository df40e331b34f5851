"""Tiny tariffs and series for the billing tests."""

import subprocess
import sys
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path

import pytest

from tarifwerk.billing import CannotBill, Customer, LoadCurve, Prices, bill
from tarifwerk.billing.clock import BERLIN
from tarifwerk.schema import Component, Tariff

CORPUS = Path(__file__).resolve().parents[1] / "corpus"
YEAR = "2025-01-01 2025-12-31"
_CONDITIONS = Component.model_fields["when"].annotation.model_fields


def part(kind, net=None, unit=None, role="charged", **fields):
    """Conditions and other fields of the component are given side by side."""
    when = {name: fields.pop(name) for name in list(fields) if name in _CONDITIONS}
    if not unit and (net or fields.get("gross")):
        unit = "EUR/year" if kind in ("base_price", "grid_base_price", "metering", "bonus") else "ct/kWh"
    return {"kind": kind, "role": role, "net": net, "unit": unit, "when": when, **fields}


def tariff(*components, **fields):
    return Tariff.model_validate(
        {"id": "a/b", "name": "B", "commodity": "electricity", "components": components, **fields}
    )


def dynamic(*components, **rule):
    return tariff(part("energy_price", "0"), part("spot_price"), *components, spot=rule)


def billed(tariffs, consumption, period=YEAR, prices=None, law=None, **customer):
    days = [date.fromisoformat(day) for day in period.split()]
    return bill(tariffs, days[0], days[-1], consumption, Customer(**customer), prices=prices, law=law)


def lacking(*arguments, **customer):
    with pytest.raises(CannotBill) as refusal:
        billed(*arguments, **customer)
    return refusal.value


def amounts(found, kind=None):
    return [str(line.amount) for line in found.lines if kind in (None, line.kind)]


def load(day, minutes, values):
    return LoadCurve.from_kwh(datetime.fromisoformat(day).replace(tzinfo=BERLIN), minutes, map(Decimal, values))


def prices(day, minutes, values):
    return Prices.from_eur_per_mwh(datetime.fromisoformat(day).replace(tzinfo=BERLIN), minutes, map(Decimal, values))


def command(*words, python=()):
    line = [sys.executable, *python, "-m", "tarifwerk.cli", *map(str, words)]
    return subprocess.run(line, capture_output=True, text=True, check=False)
