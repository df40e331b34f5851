"""How each kind of price is charged. The expected amounts are worked out by the conventions."""

from datetime import date
from decimal import Decimal

import pytest
from billing_cases import amounts, billed, lacking, part, tariff

from tarifwerk.billing import Customer, GasVolume
from tarifwerk.law import Law
from tarifwerk.support import TarifwerkError

ENERGY, BASE = part("energy_price", "30"), part("base_price", "120")


def test_a_leap_year_at_a_fixed_price():
    found = billed(tariff(part("energy_price", "31.885"), part("base_price", "142.25")), 3500, "2024-01-01 2024-12-31")
    assert (str(found.net), str(found.vat), str(found.gross)) == ("1258.23", "239.06", "1497.29")
    assert found.lines[0].formula == "3500 kWh × 31.885 ct/kWh"


@pytest.mark.parametrize(
    ("net", "unit", "expected"),
    [
        ("366", "EUR/year", ["17.05", "41.00"]),
        ("10", "EUR/month", ["5.48", "13.45"]),
        ("0.5", "EUR/day", ["8.50", "20.50"]),
    ],
)
def test_time_is_counted_by_days_and_cut_at_new_year(net, unit, expected):
    found = billed(tariff(ENERGY, part("base_price", net, unit)), 0, "2023-12-15 2024-02-10")
    assert amounts(found, "base_price") == expected


def test_a_gross_price_is_divided_by_the_documents_vat_unrounded():
    gas = tariff(part("energy_price", gross="10.00"), commodity="gas", valid_from="2023-01-01")
    assert amounts(billed(gas, 100_000)) == ["9345.79"]
    assert amounts(billed(gas.model_copy(update={"vat_rate": Decimal(19)}), 100_000)) == ["8403.36"]


def test_vat_follows_the_day_of_delivery_and_gas_the_heating_profile():
    found = billed(tariff(part("energy_price", "10"), commodity="gas"), 10_000, "2024-01-01 2024-12-31")
    assert [(line.quantity, line.vat_rate) for line in found.lines] == [(4500, 7), (5500, 19)]
    assert [str(share.vat) for share in found.vat_rates] == ["31.50", "104.50"]


def test_the_next_version_takes_over_and_an_unchanged_price_keeps_its_line():
    old = tariff(part("energy_price", "10"), BASE, commodity="gas", id="a/b/2025-01-01", valid_from="2025-01-01")
    new = tariff(part("energy_price", "20"), BASE, commodity="gas", id="a/b/2025-04-01", valid_from="2025-04-01")
    assert amounts(billed([new, old], 1000)) == ["45.00", "110.00", "120.00"]


def test_days_outside_the_validity_are_refused_unless_asked_for():
    dated = tariff(ENERGY, valid_from="2025-03-01", valid_to="2025-11-30")
    assert "2025-01-01 to 2025-02-28" in str(lacking(dated, 100))
    assert "2025-12-01 to 2025-12-31" in str(lacking(dated, 100))
    found = billed(dated, 100, ignore_validity=True)
    assert amounts(found) == ["30.00"] and len(found.warnings) == 2


def test_a_levy_follows_the_law_only_where_it_is_passed_on():
    year = "2026-01-01 2026-12-31"
    assert amounts(billed(tariff(ENERGY, part("chp_levy", "0.277", passed_on=True)), 1000, year))[1] == "4.46"
    assert amounts(billed(tariff(ENERGY, part("chp_levy", "0.277")), 1000, year))[1] == "2.77"


def test_an_unknown_levy_is_never_last_years(tmp_path):
    levied, year = tariff(ENERGY, part("chp_levy", "0.277", passed_on=True)), "2027-01-01 2027-12-31"
    assert [one.key for one in lacking(levied, 1000, year).missing] == ["chp_levy"]
    rates = tmp_path / "rates.toml"
    rates.write_text('[[chp_levy.series]]\nknown_until = 2027-12-31\nvalues = [{ from = 2027-01-01, value = "0.5" }]')
    assert amounts(billed(levied, 1000, year, law=Law.load([rates])))[1] == "5.00"


def test_a_levy_is_not_owed_before_it_existed():
    gas = tariff(ENERGY, part("gas_storage_levy"), commodity="gas")
    assert amounts(billed(gas, 30_000, "2022-01-01 2022-12-31"), "gas_storage_levy") == ["6.37"]


def test_levies_beside_a_net_price_are_charged_once():
    net_only = tariff(part("energy_price", "20", net_excludes=["electricity_tax"]))
    gross_only = tariff(
        part("energy_price", gross="26.2395", net_excludes=["electricity_tax"]), part("electricity_tax", "2.05")
    )
    assert amounts(billed(net_only, 1000)) == amounts(billed(gross_only, 1000)) == ["200.00", "20.50"]


def test_what_is_included_is_shown_and_never_added():
    found = billed(
        tariff(ENERGY, part("grid_energy_price", "8", role="included"), part("total", "99", role="informative")), 1000
    )
    assert found.net == 300
    assert {line.kind: str(line.amount) for line in found.included} == {
        "grid_energy_price": "80.00", "electricity_tax": "20.50", "chp_levy": "2.77",
        "special_grid_use_levy": "15.58", "offshore_levy": "8.16",
    }  # fmt: skip


@pytest.mark.parametrize("passed_on", [True, False])
def test_the_heat_pump_relief_is_claimed_and_begins_in_2025(passed_on):
    levies = [part(kind, "1", passed_on=passed_on) for kind in ("chp_levy", "offshore_levy", "special_grid_use_levy")]
    found = billed(tariff(ENERGY, *levies), 1000, "2024-07-01 2025-06-30", heat_pump_meter=True)
    free = [(line.kind, line.first_day.year) for line in found.lines if not line.amount]
    assert free == [("chp_levy", 2025), ("offshore_levy", 2025)]


def test_one_refusal_names_all_that_is_missing():
    refusal = lacking(tariff(part("grid_base_price"), part("capacity_price", "9", "EUR/kW/year")), 1000)
    assert {one.flag for one in refusal.missing} == {
        "--set grid_base_price=EUR/year", "--set energy_price=ct/kWh", "--peak-kw N",
    }  # fmt: skip


def test_a_base_price_that_the_extractor_missed_is_not_zero():
    doubtful = tariff(ENERGY, doubts=[{"kind": "missing_price", "question": "Where is the base price?"}])
    assert [one.key for one in lacking(doubtful, 1).missing] == ["base_price"]
    assert "Where is the base price?" in billed(doubtful, 1, amounts={"base_price": Decimal(0)}).warnings[0]


def test_a_stale_review_is_a_warning():
    assert "changed since its review" in billed(tariff(ENERGY, review={"state": "stale"}), 1).warnings[0]


def test_an_amount_that_is_set_is_always_charged():
    found = billed(tariff(ENERGY, part("metering", "99", meters=["smart"])), 0, amounts={"metering": Decimal(20)})
    assert amounts(found, "metering") == ["20.00"]


def test_a_capacity_price_counts_kilowatts():
    assert billed(tariff(ENERGY, part("capacity_price", "2", "EUR/kW/month")), 0, peak_kw=Decimal("7.5")).net == 180


def test_gas_in_cubic_metres():
    volume = GasVolume(Decimal(1000), Decimal("11.2"), Decimal("0.95"))
    assert billed(tariff(ENERGY, commodity="gas"), volume).kwh == 10640
    with pytest.raises(TarifwerkError, match="Brennwert"):
        GasVolume(Decimal(1000), Decimal("0.95"), Decimal("11.2"))


def test_instalments_follow_the_latest_prices_for_a_whole_year():
    old = tariff(part("energy_price", "5"), BASE, commodity="gas")
    new = tariff(part("energy_price", "10"), BASE, commodity="gas", id="a/b/2025-03-01", valid_from="2025-03-01")
    found = billed([old, new], 4500, "2025-01-01 2025-03-31", paid=Decimal(400))
    assert found.balance == found.gross - 400
    assert found.next_instalment == round((1000 + 120) * 1.19 / 12)


def test_a_one_off_bonus_is_credited_in_the_bill_in_which_it_falls_due():
    instant = part("bonus", "50", "EUR", bonus={"type": "instant", "due_after": "P60D"})
    offer = tariff(ENERGY, instant, part("bonus", "100", "EUR", bonus={"type": "new_customer"}))
    start = date(2025, 1, 1)
    assert amounts(billed(offer, 0), "bonus") == []
    assert amounts(billed(offer, 0, delivery_start=start), "bonus") == ["-50.00", "-100.00"]
    assert amounts(billed(offer, 0, delivery_start=start, returning=True), "bonus") == ["-50.00"]
    assert amounts(billed(offer, 0, "2025-04-01 2025-11-30", delivery_start=start), "bonus") == []


def test_a_percentage_bonus_for_new_customers_covers_the_first_year():
    offer = tariff(ENERGY, part("base_price", "365"), part("bonus", bonus={"type": "new_customer", "percent": "10"}))
    assert amounts(billed(offer, 1000, delivery_start=date(2025, 1, 1)), "bonus") == ["-66.50"]
    assert amounts(billed(offer, 0, delivery_start=date(2024, 2, 1)), "bonus") == ["-3.10"]


def test_fees_carry_vat_only_where_it_is_owed():
    fees = [
        {"kind": "dunning", "gross": "1.10"},
        {"kind": "reconnection", "gross": "59.50"},
        {"kind": "collection", "at_cost": True},
    ]
    gas = tariff(ENERGY, commodity="gas", vat_rate="7", fees=fees)
    found = billed(gas, 0, "2023-01-01 2023-12-31", fees=["dunning", "dunning", "reconnection"])
    assert (str(found.net), str(found.vat)) == ("52.20", "9.50")
    assert len(lacking(gas, 0, fees=["collection", "bill_copy"]).missing) == 2


@pytest.mark.parametrize(
    "fields", [{"annual_kwh": -1}, {"amounts": {"total": 1}}, {"amounts": {"metering.ht": 1}}, {"state": "XY"}]
)
def test_nonsense_about_the_customer_is_refused(fields):
    with pytest.raises(TarifwerkError):
        Customer(**fields)
