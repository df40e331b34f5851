"""Bands, meters, towns, registers and the modules of § 14a."""

from datetime import date
from decimal import Decimal

import pytest
from billing_cases import amounts, billed, lacking, load, part, tariff

from tarifwerk.schema.window_text import parse_window

ENERGY = part("energy_price", "30")
BANDS = [
    part("energy_price", "12", kwh_max=4000), part("base_price", "40", kwh_max=4000),
    part("energy_price", "10", kwh_min=4000, kwh_max=50_000), part("base_price", "100", kwh_min=4000, kwh_max=50_000),
]  # fmt: skip
TWO_RATES = [part("energy_price", "100", register="ht"), part("energy_price", "100", register="nt")]
GRID = [ENERGY, part("grid_energy_price", "8"), part("grid_base_price", "60")]


@pytest.mark.parametrize(("kwh", "net"), [(0, "40.00"), (4000, "520.00"), (Decimal("4000.5"), "500.05")])
def test_the_band_of_the_yearly_consumption_prices_all(kwh, net):
    assert str(billed(tariff(*BANDS), kwh).net) == net


def test_part_of_a_year_is_scaled_by_season_unless_the_yearly_consumption_is_given():
    gas, january = tariff(*BANDS, commodity="gas"), "2025-01-01 2025-01-31"
    assert billed(gas, 680, january).lines[0].rate == 12
    assert billed(gas, 681, january).lines[0].rate == 10
    assert billed(gas, 681, january, annual_kwh=3000).lines[0].rate == 12


def test_above_the_last_band_there_is_no_price():
    assert {one.key for one in lacking(tariff(*BANDS), 50_001).missing} == {"energy_price", "base_price"}


def test_bestabrechnung_takes_the_cheapest_band():
    best = tariff(*BANDS, banding={"method": "best"})
    assert [billed(best, kwh).net for kwh in (2000, 3500)] == [280, 450]


def test_a_band_can_be_keyed_on_one_register():
    parts = [
        part("energy_price", "40", register="ht", kwh_max=1000),
        part("energy_price", "30", register="ht", kwh_min=1001),
    ]
    keyed = tariff(*parts, part("energy_price", "20", register="nt"), banding={"method": "whole", "keyed_on": "ht"})
    assert billed(keyed, {"ht": 1000, "nt": 5000}).net == 1400


def test_zones_price_the_kilowatt_hours_inside_them():
    zones = tariff(BANDS[0], BANDS[2], commodity="gas", banding={"method": "zones"})
    assert amounts(billed(zones, 10_000)) == ["480.00", "600.00"]
    assert amounts(billed(zones, 3000)) == ["360.00"]
    assert amounts(billed(zones, 1700, "2025-01-01 2025-01-31")) == ["81.60", "102.00"]
    assert "above 50000" in str(lacking(zones, 60_000))


@pytest.mark.parametrize(
    ("limit", "kwh", "net"), [("floor", 1000, 400), ("floor", 10_000, 3500), ("cap", 1000, 350), ("cap", 10_000, 3100)]
)
def test_a_limit_bounds_the_average_of_energy_and_base_price(limit, kwh, net):
    assert billed(tariff(ENERGY, part("base_price", "100"), part("energy_price", "35", limit=limit)), kwh).net == net


def test_a_floor_in_the_last_band_replaces_both_prices():
    assert amounts(billed(tariff(*BANDS, part("energy_price", "10.2", limit="floor", kwh_min=50_001)), 60_000)) == [
        "6120.00"
    ]


def test_metering_by_type_band_device_and_option():
    metered = tariff(
        ENERGY,
        part("metering", "10", meters=["conventional"]),
        part("metering", "20", meters=["smart"], kwh_max=10_000),
        part("metering", "50", meters=["smart"], controllable_device=True, replaces=True),
        part("metering", "30", option="current_transformer"),
    )
    assert amounts(billed(metered, 1, options=["current_transformer"]), "metering") == ["10.00", "30.00"]
    assert amounts(billed(metered, 1, meter="smart"), "metering") == ["20.00"]
    assert amounts(billed(metered, 1, meter="smart", controllable_device=True), "metering") == ["50.00"]
    assert "no band holds 10001" in str(lacking(metered, 10_001, meter="smart"))
    assert "current_transformer" in str(lacking(metered, 1, options=["transformer"]))


def test_an_add_on_does_not_hide_that_the_ordinary_price_is_lacking():
    parts = [part("metering", "20", meters=["smart"]), part("metering", "30", option="current_transformer")]
    assert [one.key for one in lacking(tariff(*GRID, *parts), 1, options=["current_transformer"]).missing] == [
        "metering"
    ]


def test_an_add_on_that_replaces_needs_no_ordinary_price():
    parts = [
        part("base_price", "20", meters=["smart"]),
        part("base_price", "9", option="without_metering", replaces=True),
    ]
    assert billed(tariff(ENERGY, *parts), 0, options=["without_metering"]).net == 9


def test_a_kind_never_vanishes_silently_for_another_meter():
    smart_only = part("metering", "20", meters=["smart"])
    assert any("none is added" in note for note in billed(tariff(ENERGY, smart_only), 1).notes)
    assert [one.key for one in lacking(tariff(*GRID, smart_only), 1).missing] == ["metering"]
    assert [one.key for one in lacking(tariff(ENERGY, part("base_price", "9", meters=["smart"])), 1).missing] == [
        "base_price"
    ]


def test_where_the_ordinary_meter_is_paid_on_top_no_other_is_free():
    parts = [part("metering", "13", meters=["conventional"]), part("metering", "14")]
    assert amounts(billed(tariff(ENERGY, *parts), 1), "metering") == ["13.00", "14.00"]
    assert [one.key for one in lacking(tariff(ENERGY, *parts), 1, meter="smart").missing] == ["metering"]


def test_a_refusal_names_the_meter_that_was_assumed():
    offer, day = tariff(ENERGY, part("metering", meters=["smart"])), "2025-01-06"
    curve = load(day, 60, [1] * 24)
    assert "or --meter if it is not a smart one" in str(lacking(offer, curve, day))
    assert "--meter" not in str(lacking(offer, curve, day, meter="smart"))


def test_a_bill_says_what_it_leaves_out_or_does_not_take_off():
    parts = [
        part("metering", "30", option="control_unit"),
        part("metering", "13", role="included"),
        part("metering", "17", meters=["modern"]),
        part("bonus", "25", first_contract_month=13),
    ]
    found = billed(tariff(ENERGY, *parts), 0, meter="modern")
    assert found.net == 17
    for words in ("not applied: control_unit", "is not taken off", "bonus for certain months of delivery is left out"):
        assert words in " ".join(found.notes)
    assert billed(tariff(ENERGY, *parts), 0, delivery_start=date(2024, 1, 1)).net == -25


def test_a_fixed_levy_that_the_law_has_changed_gives_a_warning():
    fixed = tariff(ENERGY, part("chp_levy", "0.277"))
    assert not billed(fixed, 1000).warnings
    found = billed(fixed, 1000, "2026-01-01 2026-12-31")
    assert amounts(found, "chp_levy") == ["2.77"]
    assert "From 2026-01-01 the law's rate is 0.446" in found.warnings[0]


def test_an_expired_amount_does_not_vanish():
    assert "2025-07-01" in str(lacking(tariff(ENERGY, part("grid_energy_price", "8", valid_to="2025-06-30")), 1))


def test_the_concession_fee_is_that_of_the_towns_size():
    fees = [
        part("concession_fee", "1.32", inhabitants_max=25_000),
        part("concession_fee", "1.59", inhabitants_max=100_000),
    ]
    town = tariff(ENERGY, *fees, part("concession_fee", "0.11", concession_class="special_contract"))
    assert [amounts(billed(town, 100, inhabitants=size))[1:] for size in (25_000, 25_001)] == [["1.32"], ["1.59"]]
    assert [one.field for one in lacking(town, 100).missing] == ["inhabitants"]
    assert [one.key for one in lacking(town, 100, inhabitants=100_001).missing] == ["concession_fee"]


def test_an_off_peak_concession_fee_takes_the_place_of_the_ordinary_one():
    fees = [part("concession_fee", "1.32"), part("concession_fee", "0.61", register="nt")]
    assert amounts(billed(tariff(*TWO_RATES, *fees), {"ht": 100, "nt": 100}), "concession_fee") == ["0.61", "1.32"]
    assert amounts(billed(tariff(ENERGY, *fees), 100), "concession_fee") == ["1.32"]


def test_seasons_and_contract_months():
    seasons = [part("base_price", "10", "EUR/month", months=[1, 12]), part("base_price", "1", "EUR/month", months=[6])]
    assert amounts(billed(tariff(ENERGY, *seasons), 0), "base_price") == ["10.00", "1.00", "10.00"]
    waived = tariff(ENERGY, part("base_price", "10", "EUR/month", first_contract_month=4))
    assert billed(waived, 0, delivery_start=date(2024, 12, 1)).net == 100
    assert billed(waived, 0).warnings


def test_registers_must_fit_the_tariff():
    assert [one.key for one in lacking(tariff(*TWO_RATES), 100).missing] == ["ht", "nt"]
    assert billed(tariff(ENERGY), {"ht": 60, "nt": 40}).net == 30
    assert billed(tariff(TWO_RATES[1]), 100).net == 100
    assert "register ht" in str(lacking(tariff(TWO_RATES[1]), {"ht": 1, "nt": 1}))


@pytest.mark.parametrize(
    ("windows", "day", "hours", "off_peak"),
    [
        ("nt=22:00-06:00", "2025-03-30", 23, 7),
        ("nt=22:00-06:00", "2025-10-26", 25, 9),
        ("nt=00:00-06:00,sat,cet", "2025-07-05", 24, 6),
        ("nt=22:00-24:00,cet", "2025-10-26", 25, 3),
        ("nt=22:00-24:00,cet", "2025-03-30", 23, 1),
        ("nt=22:00-24:00,fri,cet", "2025-07-05", 24, 1),
        ("nt=22:00-24:00,fri,cet", "2025-01-04", 24, 0),
        ("nt=22:00-06:30,fri", "2025-07-05", 24, Decimal("6.5")),
        ("nt=00:00-12:00,1,2", "2025-07-05", 24, 0),
        ("ht=06:00-22:00,mon,thu nt=00:00-24:00,sun,holiday", "2025-05-08", 24, 8),
        ("ht=06:00-22:00,mon,thu nt=00:00-24:00,sun,holiday", "2025-05-01", 24, 24),
    ],
)
def test_time_windows_split_a_load_curve(windows, day, hours, off_peak):
    timed = tariff(*TWO_RATES, time_windows=[parse_window(text) for text in windows.split()])
    assert [line.quantity for line in billed(timed, load(day, 60, [1] * hours), day).lines] == [
        hours - off_peak,
        off_peak,
    ]


def test_windows_and_a_states_holidays_can_be_given():
    day, windows = "2025-01-06", [parse_window("nt=00:00-24:00,holiday")]
    curve = load(day, 60, [1] * 24)
    assert [one.field for one in lacking(tariff(*TWO_RATES), curve, day).missing] == ["windows"]
    assert billed(tariff(*TWO_RATES), curve, day, windows=windows, state="BY").lines[1].quantity == 24
    assert "more than an hour apart" in str(lacking(tariff(*TWO_RATES), load(day, 1440, [24]), day, windows=windows))


def test_module_1_is_derived_from_the_grid_price_and_capped_by_the_grid_fee():
    assert amounts(billed(tariff(*GRID), 4000, module=1), "bonus") == ["-127.23"]
    assert amounts(billed(tariff(*GRID), 500, module=1), "bonus") == ["-100.00"]
    assert "neither prices module 1" in str(lacking(tariff(ENERGY), 500, module=1))


def test_a_printed_reduction_is_capped_by_an_included_grid_fee():
    inside = [{**one, "role": "included"} for one in GRID[1:]]
    printed = tariff(ENERGY, *inside, part("bonus", "130", module=1, bonus={"type": "grid_reduction"}), modules=[1])
    assert [amounts(billed(printed, kwh), "bonus") for kwh in (500, 4000)] == [["-100.00"], ["-130.00"]]


def test_module_2_lowers_the_grid_energy_price_only():
    assert amounts(billed(tariff(*GRID), 1000, module=2)) == ["300.00", "32.00", "60.00"]


def test_module_3_has_three_grid_prices_and_the_reduction_of_module_1():
    levels = {f"grid_energy_price.{name}": Decimal(rate) for name, rate in (("ht", 12), ("st", 8), ("nt", 2))}
    windows = [parse_window("ht=17:00-20:00"), parse_window("nt=00:00-05:00")]
    found = billed(
        tariff(*GRID), load("2025-11-03", 60, [10] * 24), "2025-11-03", module=3, amounts=levels, windows=windows
    )
    assert amounts(found, "grid_energy_price") == ["3.60", "12.80", "1.00"]
    assert amounts(found, "bonus") == ["-0.35"]
    assert len(lacking(tariff(*GRID), 1000, module=3).missing) == 3


def test_a_price_per_size_of_the_meter_is_not_billed_as_a_flat_one():
    sized = tariff(ENERGY, part("metering", "10", option="large_meter") | {"per_meter_size": True})
    assert amounts(billed(sized, 1), "metering") == []
    assert "per m³/h" in str(lacking(sized, 1, options=["large_meter"]))
    found = billed(sized, 1, options=["large_meter"], amounts={"metering": Decimal(160)})
    assert amounts(found, "metering") == ["160.00"]
