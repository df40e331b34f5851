from datetime import date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

from reviewing import reading

from tarifwerk.billing import Customer, LoadCurve, Prices
from tarifwerk.ui import household

CATALOGUE = reading()
TARIFF = CATALOGUE.tariffs[0]
YEAR = household.Request(date(2025, 1, 1), date(2025, 12, 31), 2000, Customer())


def test_the_parts_of_the_cost_add_up_to_the_bill():
    parts = household.make_up(YEAR.bill(CATALOGUE, TARIFF))
    assert [part["euros"] for part in parts] == [600, 100, 133]


def test_the_cost_curve_passes_through_the_bill():
    points = household.cost_curves(YEAR, CATALOGUE, TARIFF, YEAR.compare(CATALOGUE, TARIFF).bills)
    euros = {point["kwh"]: point["euros"] for point in points}
    assert (euros[2000], euros[4000]) == (833, 1547)


def test_load_and_price_follow_the_clock_change():
    start, day = datetime(2025, 3, 30, tzinfo=ZoneInfo("Europe/Berlin")), date(2025, 3, 30)
    load, prices = LoadCurve.from_kwh(start, 15, [1] * 92), Prices.from_eur_per_mwh(start, 60, [-50] * 22)
    points = household.load_and_price(load, prices, day, day)
    assert (len(points), points[2]) == (23, {"time": "2025-03-30T03:00", "kwh": 4, "ct": -5})
    assert "ct" not in points[-1]


def test_answers_are_german_and_empty_ones_are_left_out():
    amounts = {"grid_energy_price": ("7,190", "ct/kWh"), "metering": (" ", "EUR/year")}
    customer = household.typed_customer({"inhabitants": "25.000", "peak_kw": ""}, amounts)
    assert customer == Customer(inhabitants=25000, amounts={"grid_energy_price": Decimal("7.19")})
    assert household.typed_consumption({None: "3.500"}) == 3500
