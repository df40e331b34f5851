"""The engine against plain arithmetic in fractions."""

import random
from collections import defaultdict
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from math import floor

from billing_cases import billed, dynamic, load, part, prices, tariff
from hypothesis import given
from hypothesis import strategies as st

from tarifwerk.billing import CannotBill, Customer
from tarifwerk.billing.clock import BERLIN
from tarifwerk.billing.engine import Biller
from tarifwerk.law import Law
from tarifwerk.schema.window_text import parse_window

EVES = st.sampled_from(
    [date(2024, 2, 27), date(2024, 12, 30), date(2025, 3, 29), date(2025, 9, 29), date(2025, 10, 25)]
)
RATES = st.decimals(0, 99, places=3).map(lambda rate: f"{abs(rate):f}")
QUARTER = timedelta(minutes=15)


def half_up(euros):
    return (1 if euros >= 0 else -1) * Fraction(floor(abs(euros) * 100 + Fraction(1, 2)), 100)


@given(
    EVES,
    st.integers(1, 4),
    st.sampled_from(["hour", "market"]),
    st.sampled_from([1, 4]),
    RATES,
    st.integers(0, 8),
    st.integers(),
)
def test_the_fast_path_equals_a_plain_calculation(first, days, interval, quarters_per_reading, adder, digits, seed):
    chance, last = random.Random(seed), first + timedelta(days - 1)
    readings = [Decimal(chance.randrange(10**digits + 1)) / 1000 for _ in range(500)]
    spot = [Decimal(chance.randrange(-50_000, 400_000)) / 100 for _ in range(500)]
    lines = defaultdict(Fraction)
    start = datetime(first.year, first.month, first.day, tzinfo=BERLIN).astimezone(UTC)
    for index in range(500):
        day = (start + index * QUARTER).astimezone(BERLIN).date()
        if day <= last:
            kwh = Fraction(readings[index // quarters_per_reading]) / quarters_per_reading
            hour = index - index % 4
            is_hourly = interval == "hour" or day < date(2025, 10, 1)
            price = Fraction(sum(spot[hour : hour + 4])) / 4 if is_hourly else Fraction(spot[index])
            lines["spot", day.month] += kwh * price / 1000
            lines["grid", day.year] += kwh * Fraction(adder) / 100
    net = sum(map(half_up, lines.values()))

    offer = dynamic(part("grid_energy_price", adder), interval=interval)
    curve, series = load(str(first), 15 * quarters_per_reading, readings), prices(str(first), 15, spot)
    found = billed(offer, curve, f"{first} {last}", series)
    assert (found.net, found.vat) == (net, half_up(net * Fraction(19, 100)))
    assert Biller(offer, first, last, Customer(), series, Law.load()).totals(curve).gross == found.gross


@given(st.dates(date(2021, 1, 1), date(2024, 6, 1)), st.integers(0, 500), RATES, RATES, st.integers(0, 10**6))
def test_lines_sum_to_the_totals_and_quantities_to_the_consumption(first, days, energy, base, kwh):
    gas = tariff(
        part("energy_price", energy), part("base_price", base, "EUR/month"), part("co2_price"), commodity="gas"
    )
    found = billed(gas, kwh, f"{first} {first + timedelta(days)}")
    assert sum(line.amount for line in found.lines) == sum(share.net for share in found.vat_rates) == found.net
    assert found.net + sum(share.vat for share in found.vat_rates) == found.gross
    assert abs(sum(line.quantity for line in found.lines if line.kind == "energy_price") - kwh) < Decimal("0.005")


@given(EVES, st.integers(0, 3), RATES, RATES, st.integers())
def test_split_periods_add_up_to_the_whole_within_rounding(first, cut, adder, base, seed):
    chance, middle, last = random.Random(seed), first + timedelta(cut), first + timedelta(4)
    curve = load(str(first), 60, [chance.randrange(50) for _ in range(125)])
    series = prices(str(first), 60, [chance.randrange(-100, 400) for _ in range(125)])
    offer = dynamic(part("grid_energy_price", adder), part("base_price", base), part("chp_levy"))
    periods = (f"{first} {last}", f"{first} {middle}", f"{middle + timedelta(1)} {last}")
    whole, *halves = bills = [billed(offer, curve, period, series) for period in periods]
    assert sum(half.kwh for half in halves) == whole.kwh
    assert abs(sum(half.net for half in halves) - whole.net) <= Decimal("0.005") * sum(len(one.lines) for one in bills)


@given(st.lists(st.integers(0, 9000), min_size=2, max_size=8), st.sampled_from(["whole", "best", "zones"]))
def test_a_shared_plan_never_leaks_from_one_meter_to_the_next(consumptions, method):
    offer = tariff(
        part("energy_price", "12", kwh_max=4000), part("energy_price", "10", kwh_min=4000),
        part("base_price", "40", kwh_max=4000), part("base_price", "100", kwh_min=4000),
        part("metering", "5", kwh_max=6000), part("metering", "9", kwh_min=6001), banding={"method": method},
    )  # fmt: skip
    shared = Biller(offer, date(2025, 1, 1), date(2025, 12, 31), Customer(), None, Law.load())
    for kwh in [*consumptions, 4000, 4001, 6000, 6001]:
        assert shared.bill(kwh) == billed(offer, kwh)


CONDITIONS = st.fixed_dictionaries(
    {},
    optional={
        "register": st.sampled_from(["ht", "nt", "st"]),
        "kwh_min": st.sampled_from([0, 1000]),
        "kwh_max": st.sampled_from([0, 1000]),
        "months": st.just([1]),
        "module": st.sampled_from([1, 2]),
        "last_contract_month": st.sampled_from([1, 10**9]),
        "valid_to": st.sampled_from([date(2024, 12, 31), date.max]),
        "limit": st.sampled_from(["floor", "cap"]),
        "replaces": st.booleans(),
        "gross": RATES,
        "bonus": st.sampled_from([{"type": "grid_reduction"}, {"percent": "5"}, {"due_after": "P9999Y"}]),
    },
)
PARTS = st.builds(
    lambda kind, net, unit, conditions: part(kind, net, unit, **conditions),
    st.sampled_from(
        [
            "energy_price",
            "base_price",
            "grid_energy_price",
            "grid_base_price",
            "chp_levy",
            "spot_price",
            "bonus",
            "total",
        ]
    ),
    st.none() | RATES,
    st.sampled_from([None, "ct/kWh", "EUR/month", "EUR/kW/year", "EUR"]),
    CONDITIONS,
)


@given(
    st.lists(PARTS, max_size=3),
    st.sampled_from(["whole", "best", "zones"]),
    st.sampled_from([None, 1, 2]),
    st.booleans(),
)
def test_any_tariff_gives_a_bill_that_adds_up_or_a_refusal(parts, method, module, has_curve):
    offer = tariff(part("energy_price", "30"), *parts, banding={"method": method})
    consumption = load("2024-12-31", 60, [1] * 48) if has_curve else {"ht": 0, "nt": 5}
    customer = {
        "module": module,
        "peak_kw": Decimal(2),
        "delivery_start": date(2024, 12, 31),
        "windows": [parse_window("nt=22:00-06:00")],
    }
    with suppress(CannotBill):
        found = billed(offer, consumption, "2024-12-31 2025-01-01", prices("2024-12-31", 60, [9] * 48), **customer)
        assert sum(line.amount for line in found.lines) == found.net
