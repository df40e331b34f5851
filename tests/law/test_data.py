"""The built-in data against the checked table of rates."""

import csv
from datetime import date, timedelta
from decimal import Decimal
from itertools import combinations

import pytest

from tarifwerk.law import Law

LAW = Law.load()


@pytest.fixture(scope="module")
def rows(shared):
    with (shared / "law" / "rates.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def days_of(row):
    return date.fromisoformat(row["valid_from"]), date.fromisoformat(row["valid_to"] or "2027-12-31")


def test_every_checked_rate_holds_on_all_its_days(rows):
    assert len(rows) > 150
    for row in rows:
        commodity = None if row["commodity"] == "all" else row["commodity"]
        stretches = LAW.stretches(row["item"], *days_of(row), commodity=commodity, band=row["band"])
        found = {rate and (rate.value, rate.unit) for _, _, rate in stretches}
        assert found == {(Decimal(row["value"]), row["unit"].removeprefix("percentage_"))}, row


def test_no_rate_holds_on_a_day_that_was_not_checked(rows):
    items = {row["item"] for row in rows}
    for rate in (rate for rate in LAW.rates if rate.item in items and rate.band != "superseded"):
        series = (rate.item, rate.commodity or "all", rate.band)
        spans = [days_of(row) for row in rows if (row["item"], row["commodity"], row["band"]) == series]
        for day in (rate.valid_from, rate.valid_to):
            assert any(first <= day <= last for first, last in spans), rate


def test_every_value_has_its_basis_and_no_rival():
    assert all(rate.basis and rate.title and rate.unit for rate in LAW.rates)
    assert not [(one, other) for one, other in combinations(LAW.rates, 2) if one.overlaps(other)]


def test_past_the_last_known_day_there_is_no_answer():
    assert LAW.rate("chp_levy", date(2026, 12, 31)).value == Decimal("0.446")
    assert LAW.rate("chp_levy", date(2027, 1, 1)) is None
    assert LAW.rate("chp_levy", date(2017, 12, 31)) is None


def test_stretches_cover_the_period_and_mark_what_is_unknown():
    stretches = LAW.stretches("chp_levy", date(2025, 12, 1), date(2027, 1, 31))
    assert [(str(first), rate and str(rate.value)) for first, _, rate in stretches] == [
        ("2025-12-01", "0.277"),
        ("2026-01-01", "0.446"),
        ("2027-01-01", None),
    ]
    assert stretches[1][1] + timedelta(days=1) == stretches[2][0]
