"""Dynamic tariffs, with the faults that other calculators have shipped."""

from datetime import date
from decimal import Decimal

import pytest
from billing_cases import amounts, billed, dynamic, lacking, load, part, prices, tariff

from tarifwerk.billing import merge_prices, read_load, read_prices
from tarifwerk.billing.clock import day_start, local_time
from tarifwerk.billing.profiles import day_shape, dynamisation
from tarifwerk.support import TarifwerkError

DAY, AFTER_SWITCH = "2025-07-01", "2025-10-01"


def first_hour(kwh, eur_per_mwh, offer, day=DAY):
    return billed(offer, load(day, 60, [kwh] + [0] * 23), day, prices(day, 60, [eur_per_mwh] * 24))


def test_the_repeated_autumn_hour_is_billed(shared):
    real = read_prices(shared / "market/prices/smard_de_hour_2024.csv")
    found = billed(dynamic(), load("2024-10-27", 60, [1000] * 25), "2024-10-27", real)
    assert (found.kwh, amounts(found, "spot_price")) == (25_000, ["2258.35"])


def test_h0_follows_the_wall_clock():
    assert [len(day_shape("h0", date(2024, *day))) for day in ((3, 31), (10, 27))] == [92, 100]
    assert local_time(day_start(date(2024, 7, 1)) + 48).isoformat() == "2024-07-01T12:00:00+02:00"


def test_h0_takes_holidays_as_sundays_and_christmas_eve_as_a_saturday():
    # BDEW's workbook has 87.5 W, and 67.6 W on a working day. demandlib's table is up to 0.06 W off it.
    assert abs(day_shape("h0", date(2025, 1, 1))[0] - 87_500) <= 60
    assert (day_shape("h0", date(2025, 12, 24)) == day_shape("h0", date(2025, 12, 20))).all()
    assert [round(dynamisation(date(2024, *day)) / 1e12, 6) for day in ((1, 1), (12, 31))] == [1.24203, 1.259685]


def test_vat_is_taken_on_the_sum_with_negative_prices_credited():
    offer = tariff(part("energy_price", "40"), part("spot_price"))
    assert str(first_hour(100, -100, offer).gross) == "35.70"


def test_vat_is_charged_without_any_surcharge():
    assert str(first_hour(1000, 100, dynamic()).gross) == "119.00"


@pytest.mark.parametrize(("basis", "net"), [("price", -103), ("absolute_price", -97)])
def test_a_percentage_on_a_negative_price_follows_the_contract(basis, net):
    assert first_hour(1000, -100, dynamic(surcharge_percent="3", surcharge_on=basis)).net == net


def test_a_percentage_on_a_negative_price_is_not_guessed():
    assert first_hour(1000, 100, dynamic(surcharge_percent="3")).net == 103
    with pytest.raises(TarifwerkError, match="surcharge_on"):
        first_hour(1000, -100, dynamic(surcharge_percent="3"))


def test_an_hour_is_spread_over_its_quarters():
    quarters = prices(AFTER_SWITCH, 15, ["408.50", "376.39", "321.94", "253.14"] * 24)
    found = billed(dynamic(interval="market"), load(AFTER_SWITCH, 60, [100_000] + [0] * 23), AFTER_SWITCH, quarters)
    assert amounts(found, "spot_price") == ["33999.25"]


@pytest.mark.parametrize(
    ("interval", "day", "net"),
    [("hour", AFTER_SWITCH, 100), ("market", AFTER_SWITCH, 400), ("market", "2025-09-30", 100)],
)
def test_the_contract_decides_between_hours_and_quarter_hours(interval, day, net):
    curve, series = load(day, 15, [1000] + [0] * 95), prices(day, 15, [400, 0, 0, 0] * 24)
    assert billed(dynamic(interval=interval), curve, day, series).net == net


def test_hourly_means_do_not_stand_in_for_quarter_hours():
    curve, hourly = load(AFTER_SWITCH, 15, [1] * 96), prices(AFTER_SWITCH, 60, [100] * 24)
    assert "only hourly means" in str(lacking(dynamic(interval="market"), curve, AFTER_SWITCH, hourly))
    both = merge_prices([hourly, prices(AFTER_SWITCH, 15, [200] * 96), hourly])
    assert str(billed(dynamic(interval="market"), curve, AFTER_SWITCH, both).net) == "19.20"


def test_quarter_hour_prices_before_the_switch_are_suspect():
    curve = load(DAY, 60, [1] * 24)
    assert "another auction" in billed(dynamic(), curve, DAY, prices(DAY, 15, range(96))).warnings[0]
    assert not billed(dynamic(), curve, DAY, prices(DAY, 60, range(24))).warnings


def test_files_that_disagree_are_refused():
    with pytest.raises(TarifwerkError, match="2025-07-01 01:00 differs"):
        merge_prices([prices(DAY, 60, [1, 2]), prices(DAY, 60, [1, 3])])


def test_an_end_stamp_belongs_to_the_interval_before():
    rows = [f"01.07.2025 {hour:02}:00;{int(hour == 9)}" for hour in range(1, 25)]
    curve = read_load("x.csv", content="\n".join(["Zeit;kWh", *rows]).encode())
    series = prices(DAY, 60, [100 if hour == 8 else 200 for hour in range(24)])
    assert str(billed(dynamic(), curve, DAY, series).net) == "0.10"


def test_intervals_are_not_cut_to_cents():
    curve = load(DAY, 60, ["1.16", "1.18", "0.85"] + [0] * 21)
    assert str(billed(dynamic(), curve, DAY, prices(DAY, 60, [174] * 24)).net) == "0.56"


def test_a_price_change_does_not_rewrite_the_past():
    old, new = (
        tariff(part("energy_price", "30")),
        tariff(part("energy_price", "40"), id="a/b/2025-03-01", valid_from="2025-03-01"),
    )
    assert billed([old, new], load("2025-02-28", 1440, [600, 300]), "2025-02-28 2025-03-01").net == 300


def test_gaps_in_both_series_are_named():
    refusal = lacking(dynamic(), load(DAY, 60, [1] * 30), "2025-07-01 2025-07-02", prices(DAY, 60, [1] * 24))
    assert "no meter readings from 2025-07-02 06:00 to 2025-07-03 00:00" in str(refusal)
    assert "no spot prices from 2025-07-02 00:00 to 2025-07-03 00:00" in str(refusal)


@pytest.mark.parametrize(("method", "net"), [("mean_of_daily_means", "100.00"), ("mean", "95.96")])
def test_the_transition_price_is_the_contracts_mean_of_the_whole_month(method, net):
    march = prices("2025-03-01", 60, [0] * 29 * 24 + [3100] * 23 + [0] * 24)
    offer = dynamic(transition=method)
    assert str(billed(offer, 1000, "2025-03-01 2025-03-10", march).net) == net
    assert "whole month" in str(lacking(offer, 1000, "2025-03-01", prices("2025-03-01", 60, [1] * 24)))
    assert [one.field for one in lacking(offer, 1000, "2025-03-01", march, meter="smart").missing] == ["load"]


def test_products_beyond_64_bits_stay_exact():
    found = billed(dynamic(), load(DAY, 15, [999_999] * 96), DAY, prices(DAY, 15, ["99999.99"] * 96))
    assert found.net == round(96 * 999_999 * Decimal("99.99999"), 2)


def test_a_gas_index_is_not_billed_at_the_price_of_power():
    gas = dynamic().model_copy(update={"commodity": "gas"})
    refusal = lacking(gas, load(DAY, 60, [1] * 24), DAY, prices(DAY, 60, [100] * 24))
    assert "gas index" in str(refusal)
