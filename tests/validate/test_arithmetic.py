from datetime import date
from decimal import ROUND_HALF_UP, Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st
from validating import catalogue, findings, place, price, verdict

BASE = price("base_price", "100.00", "119.00", "EUR/year")
TAX = price("electricity_tax", "2.05", role="included")


@pytest.mark.parametrize(
    ("net", "gross", "expected"),
    [
        ("31.885", "37.94", "right"),
        ("31.885", "37.95", "error"),
        ("31.885", "37.92", "error"),
        ("21.30", "25.34", "right"),
        ("21.30", "25.33", "error"),
        ("21.300", "25.34", "error"),
        ("25.2", "30.0", "right"),
        ("30.00", "30.00", "error"),
        ("35.70", "30.00", "error"),
        ("15", "18", "warning"),
        ("23.33", "30.20", "warning"),
        ("30.00", None, "unchecked"),
    ],
)
def test_a_pair_needs_an_unrounded_price_that_explains_it(net, gross, expected):
    assert verdict("net-gross", catalogue(price("energy_price", net, gross), vat_rate="19")) == expected


@given(st.decimals("1", "500", places=6), st.sampled_from(["0.01", "0.001"]))
def test_honest_rounding_is_never_reported_and_three_cents_always_are(exact, step):
    net, gross = exact.quantize(Decimal(step), ROUND_HALF_UP), (exact * Decimal("1.19")).quantize(Decimal("0.01"))
    for error, expected in ((0, "right"), (Decimal("0.03"), "error")):
        checked = catalogue(price("base_price", net, gross + error, "EUR/year"), vat_rate="19")
        assert verdict("net-gross", checked) == expected


def test_a_misprint_is_given_with_the_value_expected():
    [finding] = findings("net-gross", catalogue(price("energy_price", "28.90", "34.93"), vat_rate="19"))
    assert (finding.stated, finding.expected, finding.about) == ("28.90 / 34.93", "34.39", ["energy_price"])
    assert finding.evidence and finding.basis


@pytest.mark.parametrize(("gross", "expected"), [("9.52", "right"), ("9.55", "error"), ("8.87", "error")])
def test_levies_that_the_net_leaves_out_are_added_first(gross, expected):
    energy = price("energy_price", "7.45", gross, net_excludes=["energy_tax"])
    for tax in ([price("energy_tax", "0.55")], []):
        assert verdict("net-gross", catalogue(energy, *tax, commodity="gas", vat_rate="19")) == expected


@pytest.mark.parametrize(
    ("gross", "vat_free", "expected"),
    [("10.00", True, "right"), ("10.00", None, "right"), ("10.00", False, "error"), ("11.90", False, "right"),
     ("10.70", False, "right"), ("11.90", True, "warning"), ("11.09", None, "error")],
)  # fmt: skip
def test_a_fee_may_be_free_of_vat_or_carry_the_general_rate(gross, vat_free, expected):
    fee = {"kind": "reconnection", "net": "10.00", "gross": gross, "vat_free": vat_free}
    assert verdict("net-gross", catalogue(fees=[fee], commodity="gas", day="2023-01-01", vat_rate="7")) == expected


@pytest.mark.parametrize(
    ("doubt", "ocr", "review", "expected"),
    [("arithmetic", False, None, "error"), ("unit", False, None, "warning"), ("arithmetic", True, None, "warning"),
     ("arithmetic", True, {"state": "approved"}, "error")],
)  # fmt: skip
def test_only_a_doubt_about_the_reading_lowers_an_error(doubt, ocr, review, expected):
    energy = price("energy_price", "28.90", "34.93", evidence=place("34,93", ocr=ocr))
    doubts = [{"kind": doubt, "question": "?", "about": ["energy_price"]}]
    assert verdict("net-gross", catalogue(energy, doubts=doubts, review=review)) == expected


def test_pairs_keep_their_own_rate_whatever_day_is_asked_for():
    checked = catalogue(price("energy_price", "10.00", "10.70"), commodity="gas", day="2023-01-01")
    assert verdict("net-gross", checked, as_of=date(2026, 1, 1)) == "right"
    assert verdict("vat-rate", checked) == "right"
    assert verdict("vat-rate", checked, as_of=date(2026, 1, 1)) == "error"


def test_one_wrong_rate_is_one_finding_and_not_one_for_each_pair():
    checked = catalogue(price("energy_price", "10.00", "11.90"), BASE, commodity="gas", day="2023-01-01")
    assert (verdict("net-gross", checked), verdict("vat-rate", checked)) == ("right", "error")


@pytest.mark.parametrize(
    ("commodity", "day", "lawful"),
    [("electricity", "2020-06-30", "19"), ("electricity", "2020-07-01", "16"), ("gas", "2020-12-31", "16"),
     ("gas", "2021-01-01", "19"), ("gas", "2022-09-30", "19"), ("gas", "2022-10-01", "7"), ("gas", "2024-03-31", "7"),
     ("gas", "2024-04-01", "19"), ("electricity", "2023-01-01", "19")],
)  # fmt: skip
def test_the_vat_rate_is_that_of_the_day_and_commodity(commodity, day, lawful):
    for rate in ("7", "16", "19"):
        checked = catalogue(commodity=commodity, day=day, vat_rate=rate)
        assert verdict("vat-rate", checked) == ("right" if rate == lawful else "error")


@pytest.mark.parametrize(("printed", "expected"), [("2020-09-01", "error"), ("2020-10-01", "right")])
def test_a_form_may_print_the_rate_of_deliveries_three_months_on(printed, expected):
    assert verdict("vat-rate", catalogue(day=None, document={"date": printed}, vat_rate="19")) == expected


@pytest.mark.parametrize(
    ("total", "expected"),
    [("11.607", "right"), ("11.612", "right"), ("11.613", "error"), ("11.670", "error"), ("12.423", "warning")],
)
def test_a_sum_allows_for_rounded_parts_and_for_one_that_was_not_read(total, expected):
    parts = [TAX, price("chp_levy", "0.277"), price("grid_energy_price", "9.28")]
    claim = {"plus": [part["kind"] for part in parts]}
    assert verdict("sum", catalogue(*parts, price("total", total, role="informative", sum_of=claim))) == expected


@pytest.mark.parametrize(("share", "expected"), [("27.950", "right"), ("27.590", "error")])
def test_the_suppliers_share_is_what_is_left(share, expected):
    claim = {"plus": ["energy_price"], "minus": ["electricity_tax"]}
    figure = price("supplier_share", share, role="included", sum_of=claim)
    assert verdict("sum", catalogue(price("energy_price", "30.00"), TAX, figure)) == expected


@pytest.mark.parametrize(
    ("net", "gross", "restates", "expected"),
    [("8.33", "9.92", "base_price", "right"), ("8.33", "9.29", "base_price", "error"),
     ("8.35", None, "base_price", "error"), ("8.83", None, None, "warning"), ("0.50", None, None, "unchecked")],
)  # fmt: skip
def test_a_month_is_a_twelfth_of_the_year(net, gross, restates, expected):
    monthly = price("base_price", net, gross, "EUR/month", "informative" if restates else "charged", restates=restates)
    assert verdict("sum", catalogue(BASE, monthly)) == expected


def test_a_sum_whose_parts_are_unknown_does_not_pass_in_silence():
    assert verdict("sum", catalogue(TAX, price("total", "9.99", role="informative"))) == "unchecked"


@pytest.mark.parametrize(
    ("start", "expected"), [(3999, "warning"), (4000, "right"), (4001, "right"), (4002, "warning"), (None, "right")]
)
def test_bands_must_meet(start, expected):
    lower = price("energy_price", "12.00", when={"kwh_max": 4000})
    upper = price("energy_price", "11.00", when={"kwh_min": start, "kwh_max": 9000})
    assert verdict("bands", catalogue(upper, lower)) == expected


@pytest.mark.parametrize(
    ("low", "expected"),
    [({"start": "22:00", "end": "06:00"}, "right"), ({"start": "21:30", "end": "06:00"}, "warning"),
     ({"start": "22:00", "end": "05:00"}, "warning"),
     ({"start": "00:00", "end": "24:00", "days": ["sun"]}, "unchecked")],
)  # fmt: skip
def test_time_windows_must_meet(low, expected):
    windows = [{"register": "ht", "start": "06:00", "end": "22:00"}, {"register": "nt", **low}]
    assert verdict("bands", catalogue(time_windows=windows)) == expected


@pytest.mark.parametrize(
    ("components", "hint"),
    [
        ([price("energy_price", "0.32")], "meant in EUR/kWh"),
        ([price("energy_price", "320.00")], "meant in EUR/MWh"),
        ([price("base_price", "144.00", unit="EUR/month")], "meant in EUR/year"),
        ([price("base_price", "12.00", unit="EUR/year")], "meant in EUR/month"),
        ([price("chp_levy", "0.277", unit="EUR/year")], "where ct/kWh is usual"),
        ([price("energy_price", net, when={"register": one}) for one, net in (("ht", "25"), ("nt", "30"))], "low rate"),
    ],
)
def test_a_slip_of_unit_or_magnitude_is_named(components, hint):
    [finding] = findings("plausibility", catalogue(*components))
    assert finding.severity == "warning"
    assert hint in finding.message


def test_a_small_surcharge_on_the_spot_price_is_plausible():
    checked = catalogue(price("energy_price", "1.50"), price("spot_price", unit=None), BASE)
    assert verdict("plausibility", checked) == "right"


@pytest.mark.parametrize(("end", "expected"), [("2024-12-31", "warning"), ("2025-01-01", "right")])
def test_a_guarantee_must_not_end_before_the_prices_begin(end, expected):
    assert verdict("plausibility", catalogue(BASE, terms={"price_guarantee": end})) == expected


@pytest.mark.parametrize(("kind", "net"), [("total", "71.607"), ("supplier_share", "48.393")])
def test_a_sum_with_a_wrong_leading_digit_is_found_without_a_link(kind, net):
    parts = [TAX, price("chp_levy", "0.277", role="included"), price("grid_energy_price", "9.28", role="included")]
    for when, expected in (({}, "error"), ({"valid_to": "2024-12-31"}, "unchecked")):
        figure = price(kind, net, role="informative" if kind == "total" else "included", when=when)
        assert verdict("sum", catalogue(price("energy_price", "30.00"), *parts, figure)) == expected


@pytest.mark.parametrize(("count", "expected"), [(2, "error"), (3, "warning")])
def test_many_pairs_that_are_far_off_suggest_a_misread_table(count, expected):
    pairs = [("3.50", "17.57"), ("14.02", "22.47"), ("21.00", "15.00")][:count]
    checked = catalogue(*(price("energy_price", *pair) for pair in pairs), vat_rate="19")
    assert verdict("net-gross", checked).split() == [expected] * count


def test_a_wrong_stated_rate_beside_lawful_prices_is_one_error():
    pairs = [price("energy_price", "30.00", "35.70"), price("base_price", "100.00", "119.00", unit="EUR/year")]
    stated = catalogue(*pairs, vat_rate="7")
    assert (verdict("net-gross", stated), verdict("vat-rate", stated)) == ("warning warning", "error")
