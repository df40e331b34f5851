from datetime import date

import pytest
from validating import catalogue, findings, price, verdict

GAS = {"commodity": "gas"}


@pytest.mark.parametrize(
    ("kind", "net", "day", "fields", "expected"),
    [
        ("chp_levy", "0.277", "2025-12-31", {}, "right"),
        ("chp_levy", "0.277", "2026-01-01", {}, "error"),
        ("chp_levy", "0.277", "2024-12-31", {}, "error"),
        ("chp_levy", "0.28", "2025-01-01", {}, "right"),
        ("chp_levy", "0.27", "2025-01-01", {}, "error"),
        ("chp_levy", "0.330", "2025-01-01", {}, "warning"),
        ("chp_levy", "0.446", "2027-01-01", {}, "unchecked"),
        ("chp_levy", "0.000", "2025-01-01", {"usage": "heat_pump"}, "right"),
        ("chp_levy", "0.000", "2024-12-31", {"usage": "heat_pump"}, "error"),
        ("chp_levy", "0.000", "2025-01-01", {}, "error"),
        ("special_grid_use_levy", "1.558", "2026-01-01", {}, "error"),
        ("eeg_levy", "3.723", "2022-06-30", {}, "right"),
        ("eeg_levy", "3.723", "2022-07-01", {}, "error"),
        ("electricity_tax", "0.05", "2025-01-01", {}, "error"),
        ("electricity_tax", "0.05", "2025-01-01", {"customer": "business"}, "warning"),
        ("gas_storage_levy", "0.299", "2025-06-30", GAS, "right"),
        ("gas_storage_levy", "0.299", "2025-07-01", GAS, "error"),
        ("balancing_levy", "0.029", "2020-01-01", GAS, "right"),
        ("balancing_levy", "0.000", "2026-10-01", GAS, "unchecked"),
        ("co2_price", "0.998", "2025-01-01", GAS, "right"),
        ("co2_price", "0.997", "2025-01-01", GAS, "right"),
        ("co2_price", "0.816", "2025-01-01", GAS, "error"),
        ("co2_price", "0.819", "2024-01-01", GAS, "warning"),
        ("co2_price", "1.179", "2026-01-01", GAS, "right"),
        ("co2_price", "1.270", "2026-01-01", GAS, "note"),
        ("co2_price", "1.500", "2026-01-01", GAS, "warning"),
        ("co2_price", "0.816", "2026-01-01", GAS, "error"),
        ("co2_price", "1.500", "2027-01-01", GAS, "unchecked"),
    ],
)
def test_a_levy_is_that_of_its_day(kind, net, day, fields, expected):
    assert verdict("statutory-rate", catalogue(price(kind, net), day=day, **fields)) == expected


@pytest.mark.parametrize(("gross", "expected"), [("0.330", "right"), ("0.277", "right"), ("0.327", "error")])
def test_a_levy_may_be_printed_gross(gross, expected):
    assert verdict("statutory-rate", catalogue(price("chp_levy", gross=gross))) == expected


def test_the_finding_says_which_year_the_amount_fits():
    [finding] = findings("statutory-rate", catalogue(price("offshore_levy", "0.591")))
    assert (finding.stated, finding.expected, finding.day) == ("0.591 ct/kWh", "0.816 ct/kWh", date(2025, 1, 1))
    assert "that of 2023" in finding.message


def test_former_amounts_are_judged_by_their_own_days_or_not_at_all():
    former = price("chp_levy", "0.275", role="informative")
    dated = price("chp_levy", "0.446", when={"valid_from": "2026-01-01"})
    assert verdict("statutory-rate", catalogue(former, dated)) == "right"


@pytest.mark.parametrize(("net", "expected"), [("0.277", "error"), ("0.446", "right"), ("0.600", "unchecked")])
def test_a_form_of_late_2026_may_print_a_levy_that_is_not_known_yet(net, expected):
    checked = catalogue(price("chp_levy", net), day=None, document={"date": "2026-11-15"})
    assert verdict("statutory-rate", checked) == expected


@pytest.mark.parametrize(
    ("net", "when", "fields", "expected"),
    [
        ("1.32", {"inhabitants_max": 25000}, {}, "right"),
        ("1.33", {"inhabitants_max": 25000}, {}, "error"),
        ("1.59", {"inhabitants_max": 100000}, {"contract": "special"}, "right"),
        ("1.99", {"inhabitants_min": 25001, "inhabitants_max": 100000}, {}, "error"),
        ("2.39", {"inhabitants_min": 500001}, {}, "right"),
        ("1.32", {}, {}, "right"),
        ("2.39", {}, {}, "unchecked"),
        ("2.40", {}, {}, "error"),
        ("0.61", {"register": "nt"}, {}, "right"),
        ("0.62", {"register": "nt"}, {}, "warning"),
        ("0.12", {"concession_class": "special_contract"}, {}, "error"),
        ("0.03", {"concession_class": "special_contract"}, GAS, "right"),
        ("0.51", {"concession_class": "cooking", "inhabitants_max": 25000}, GAS, "right"),
        ("0.51", {"concession_class": "heating"}, GAS, "error"),
    ],
)
def test_the_concession_fee_has_a_ceiling_by_town_and_use(net, when, fields, expected):
    assert verdict("statutory-cap", catalogue(price("concession_fee", net, when=when), **fields)) == expected


MODERN = {"meters": ["modern"]}
SMART = {"meters": ["smart"], "kwh_min": 6001, "kwh_max": 10000}


@pytest.mark.parametrize(
    ("gross", "when", "day", "expected"),
    [
        ("20.00", MODERN, "2024-12-31", "right"),
        ("25.00", MODERN, "2024-12-31", "error"),
        ("25.00", MODERN, "2025-01-01", "warning"),
        ("25.00", MODERN, "2025-02-25", "right"),
        ("25.01", MODERN, "2025-02-25", "error"),
        ("100.00", SMART, "2023-12-31", "right"),
        ("100.00", SMART, "2024-01-01", "error"),
        ("40.00", SMART, "2024-12-31", "error"),
        ("40.00", SMART, "2025-01-01", "right"),
        ("50.00", SMART, "2025-01-01", "error"),
        ("50.00", SMART | {"controllable_device": True}, "2025-01-01", "right"),
        ("60.00", {"meters": ["smart"], "kwh_max": 6000}, "2025-01-01", "warning"),
        ("100.00", {"meters": ["smart"]}, "2025-01-01", "unchecked"),
        ("300.00", {"meters": ["smart"], "kwh_min": 100000}, "2025-01-01", "unchecked"),
        ("99.00", {"meters": ["conventional"]}, "2025-01-01", "unchecked"),
    ],
)
def test_metering_has_a_ceiling_by_meter_consumption_and_day(gross, when, day, expected):
    charge = price("metering", gross=gross, unit="EUR/year", when=when, passed_on=True)
    assert verdict("statutory-cap", catalogue(charge, day=day)) == expected


@pytest.mark.parametrize(("net", "expected"), [("2.80", "right"), ("2.82", "warning")])
def test_a_suppliers_own_monthly_net_charge_only_warns(net, expected):
    assert verdict("statutory-cap", catalogue(price("metering", net, unit="EUR/month", when=SMART))) == expected


@pytest.mark.parametrize(
    ("gross", "day", "expected"),
    [("100", "2025-01-01", "right"), ("101", "2025-01-01", "warning"), ("100", "2024-12-31", "warning")],
)
def test_an_installation_above_the_presumption_warns(gross, day, expected):
    fees = [{"kind": "smart_meter_installation", "gross": gross}]
    assert verdict("statutory-cap", catalogue(fees=fees, day=day)) == expected


@pytest.mark.parametrize(
    ("stated", "day", "expected"),
    [
        ("55", "2025-01-01", "right"),
        ("45", "2025-01-01", "error"),
        ("45 2024", "2025-01-01", "right"),
        ("35 2023", "2023-01-01", "warning"),
        ("65", "2026-01-01", "right"),
        ("65", "2027-01-01", "unchecked"),
    ],
)
def test_a_co2_price_per_tonne_is_that_of_its_year(stated, day, expected):
    document = {"mentions": [{"topic": "co2_per_tonne", "value": stated}]}
    assert verdict("statutory-rate", catalogue(day=day, document=document, **GAS)) == expected
