"""Each period on both sides of its limit and of its dates."""

import pytest
from validating import WHOLE_CONTRACT, catalogue, findings, place, price, verdict

BASIC, BUSINESS, SUBSTITUTE = {"contract": "basic"}, {"customer": "business"}, {"contract": "substitute"}
FIXED = {"initial_term": "P12M"}
EXIT = {"price_change_exit": "yes"}


def term(value, **fields):
    return {"value": value, **fields}


def cut_off(threat="P4W", days=8, threshold="100", working_days=True):
    return {
        "disconnection_threat": threat,
        "disconnection_announcement": term(f"P{days}D", working_days=working_days),
        "disconnection_threshold": threshold,
    }


CASES = {
    "initial-term": [
        ({"initial_term": "P24M"}, "2025-01-01", {}, "right"),
        ({"initial_term": "P25M"}, "2019-01-01", {}, "error"),
        ({"initial_term": "P3Y"}, "2025-01-01", BUSINESS, "unchecked"),
        ({"initial_term": term("P24M", counts_from="delivery_start")}, "2025-01-01", {}, "warning"),
        ({"initial_term": term("P12M", counts_from="delivery_start")}, "2025-01-01", {}, "right"),
        ({"initial_term": "2027-01-01"}, "2025-01-01", {}, "right"),
        ({"initial_term": "2027-01-02"}, "2025-01-01", {}, "error"),
        ({"initial_term": "2029-06-30"}, None, {}, "warning"),
        ({"initial_term": "none"}, "2025-01-01", BASIC, "right"),
        ({"initial_term": "P12M"}, "2025-01-01", BASIC, "warning"),
        ({"initial_term": "soon"}, "2025-01-01", {}, "unchecked"),
        ({"initial_term": "P3Y"}, "2028-01-01", {}, "unchecked"),
    ],
    "renewal": [
        ({"renewal": "P1Y"}, "2022-02-28", {}, "right"),
        ({"renewal": "P13M"}, "2022-02-28", {}, "error"),
        ({"renewal": "P1M"}, "2022-03-01", {}, "error"),
        ({"renewal": "indefinite"}, "2022-03-01", {}, "right"),
        ({"renewal": "none"}, "2022-03-01", {}, "right"),
        ({"renewal": "P1Y"}, "2022-03-01", BUSINESS, "unchecked"),
        (FIXED, "2022-03-01", {}, "unchecked"),
    ],
    "notice-period": [
        (FIXED | {"notice": "P3M"}, "2022-02-28", {}, "right"),
        (FIXED | {"notice": "P4M"}, "2022-02-28", {}, "error"),
        (FIXED | {"notice": "P3M"}, "2022-03-01", {}, "error"),
        (FIXED | {"notice": "P1M"}, "2022-03-01", {}, "right"),
        (FIXED | {"notice": "P4W"}, "2022-03-01", {}, "right"),
        (FIXED | {"notice": "P30D"}, "2022-03-01", {}, "error"),
        (FIXED | {"notice": "P1M", "notice_after_term": "P6W"}, "2022-03-01", {}, "error"),
        ({"renewal": "indefinite", "notice": term("P1M", anchor="month_end")}, "2022-03-01", {}, "warning"),
        ({"renewal": "indefinite", "notice": term("P1M", anchor="month_end")}, "2022-02-28", {}, "right"),
        ({"initial_term": "none", "notice": "P3M"}, "2025-01-01", {}, "warning"),
        (FIXED | {"notice": "P3M"}, "2025-01-01", BUSINESS, "unchecked"),
        ({"notice": "P14D"}, "2025-01-01", BASIC, "right"),
        ({"notice": "P15D"}, "2025-01-01", BASIC, "error"),
        ({"notice": "P1M"}, "2025-01-01", SUBSTITUTE, "unchecked"),
    ],
    "price-change-notice": [
        (EXIT | {"price_change_notice": "P1M"}, "2021-07-27", {}, "right"),
        (EXIT | {"price_change_notice": "P4W"}, "2021-07-27", {}, "error"),
        (EXIT | {"price_change_notice": "P4W"}, "2021-07-26", {}, "unchecked"),
        (EXIT | {"price_change_notice": "P2W"}, "2025-01-01", BUSINESS, "right"),
        (EXIT | {"price_change_notice": "P13D"}, "2025-01-01", BUSINESS, "error"),
        (EXIT | {"price_change_notice": "P6W"}, "2019-01-01", BASIC, "right"),
        (EXIT | {"price_change_notice": "P1M"}, "2025-01-01", BASIC, "error"),
        ({"price_change_notice": "P6W", "price_change_exit": "no"}, "2025-01-01", {}, "error"),
        ({"price_change_notice": "P6W"}, "2025-01-01", {}, "warning"),
    ],
    "moving-notice": [
        ({"moving_notice": "P6W"}, "2021-07-27", {}, "right"),
        ({"moving_notice": "P43D"}, "2021-07-27", {}, "error"),
        ({"moving_notice": "P2M"}, "2021-07-26", {}, "unchecked"),
        ({"moving_notice": term("P1M", anchor="month_end")}, "2025-01-01", {}, "warning"),
        ({"moving_notice": "P6W"}, "2025-01-01", BASIC, "error"),
        ({"moving_notice": "P3M"}, "2025-01-01", BUSINESS, "unchecked"),
    ],
    "payment-due": [
        ({"payment_due": "P14D"}, "2021-07-27", {}, "right"),
        ({"payment_due": "P13D"}, "2021-07-27", BUSINESS, "error"),
        ({"payment_due": "P13D"}, "2021-07-26", {}, "unchecked"),
        ({"payment_due": "P13D"}, "2021-07-26", BASIC, "error"),
        ({"payment_due": term("P14D", counts_from="bill_date")}, "2025-01-01", {}, "warning"),
        ({"payment_due": term("P3W", counts_from="bill_date")}, "2025-01-01", {}, "right"),
        ({"payment_due": term("P10D", working_days=True)}, "2025-01-01", {}, "warning"),
        ({"payment_due": term("P7D", working_days=True)}, "2025-01-01", {}, "error"),
    ],
    "withdrawal-period": [
        ({"withdrawal_period": "P2W"}, "2025-01-01", {}, "right"),
        ({"withdrawal_period": "P13D"}, "2025-01-01", {}, "error"),
        ({"withdrawal_period": "P7D"}, "2025-01-01", BUSINESS, "unchecked"),
    ],
    "termination-form": [
        ({"termination_form": "text"}, "2025-01-01", {}, "right"),
        ({"termination_form": "written"}, "2016-10-01", {}, "error"),
        ({"termination_form": "written"}, "2016-09-30", {}, "unchecked"),
        ({"termination_form": "written"}, "2025-01-01", BUSINESS, "unchecked"),
    ],
    "disconnection": [
        (cut_off(), "2026-01-01", {}, "right"),
        (cut_off(threat="P27D"), "2026-01-01", {}, "error"),
        (cut_off(threshold="99.99"), "2026-01-01", {}, "error"),
        (cut_off(threshold="50"), "2025-01-01", {}, "warning"),
        (cut_off(days=3), "2021-11-30", BASIC, "right"),
        (cut_off(days=7), "2021-12-01", BASIC, "error"),
        (cut_off(days=3, threshold="50"), "2021-11-30", BASIC | {"commodity": "gas"}, "unchecked"),
        (cut_off(days=3), "2022-12-23", {}, "unchecked"),
        (cut_off(days=3), "2022-12-24", {}, "error"),
        (cut_off(days=3), "2024-04-30", {}, "error"),
        (cut_off(days=3), "2024-05-01", {}, "unchecked"),
        (cut_off(days=3), "2025-12-22", {}, "unchecked"),
        (cut_off(days=3), "2025-12-23", {}, "error"),
        (cut_off(days=8, working_days=False), "2026-01-01", {}, "error"),
        (cut_off(days=9, working_days=False), "2026-01-01", {}, "warning"),
        (cut_off(days=10, working_days=False), "2026-01-01", {}, "right"),
        (cut_off(days=3), "2026-01-01", BUSINESS, "unchecked"),
    ],
    "default-interest": [
        ({"default_interest_consumer": "5", "default_interest_business": "9"}, "2025-01-01", {}, "right"),
        ({"default_interest_consumer": "6"}, "2025-01-01", {}, "warning"),
        ({"default_interest_business": "8"}, "2025-01-01", {}, "warning"),
        ({"default_interest_consumer": "9"}, "2025-01-01", BUSINESS, "right"),
        ({"default_interest_consumer": "NaN"}, "2025-01-01", {}, "unchecked"),
    ],
}


@pytest.mark.parametrize(
    ("rule", "terms", "day", "fields", "expected"), [(rule, *case) for rule, cases in CASES.items() for case in cases]
)
def test_a_term_is_held_against_the_limit_of_its_day(rule, terms, day, fields, expected):
    assert verdict(rule, catalogue(terms=terms, day=day, **fields)) == expected


@pytest.mark.parametrize("rule", CASES)
def test_a_rule_without_its_fact_says_so(rule):
    assert verdict(rule, catalogue()) == "unchecked"


def test_terms_are_judged_by_the_later_of_the_prices_start_and_the_documents_date():
    for day, printed in (("2022-01-01", "2022-03-01"), ("2022-03-01", "2022-01-01")):
        assert verdict("renewal", catalogue(terms={"renewal": "P1Y"}, day=day, document={"date": printed})) == "error"


def test_two_clauses_that_disagree_are_a_contradiction_and_each_is_checked():
    candidates = [{"label": value, "terms": {"notice": term(value)}} for value in ("P1M", "P3M")]
    doubt = {"kind": "competing_terms", "question": "?", "about": ["notice"], "candidates": candidates}
    checked = catalogue(terms=FIXED, doubts=[doubt])
    assert (verdict("contradiction", checked), verdict("notice-period", checked)) == ("warning", "warning")


def test_levies_that_form_and_terms_place_differently_are_one_contradiction():
    conflicts = [{"subject": kind, "kept": "included", "overruled": "charged"} for kind in ("chp_levy", "eeg_levy")]
    conflicts.append({"subject": "notice", "kept": "P1M", "overruled": "P6W"})
    found = findings("contradiction", catalogue(conflicts=conflicts))
    assert sorted(finding.about for finding in found) == [["chp_levy", "eeg_levy"], ["notice"]]
    assert verdict("contradiction", catalogue(document={"parts": WHOLE_CONTRACT})) == "right"


@pytest.mark.parametrize(
    ("fee", "fields", "expected"),
    [
        ({"kind": "dunning", "gross": "2.49"}, {}, "right"),
        ({"kind": "dunning", "gross": "2.50"}, {}, "warning"),
        ({"kind": "dunning", "gross": "2.50"}, {"day": "2019-06-25"}, "unchecked"),
        ({"kind": "dunning", "gross": "5.00"}, BUSINESS, "right"),
        ({"kind": "dunning", "net": "1.00", "gross": "1.19"}, BUSINESS, "warning"),
        ({"kind": "reconnection", "net": "50.00", "gross": "59.50"}, {}, "right"),
        ({"kind": "cash_payment", "gross": "2.00"}, {}, "note"),
        ({"kind": "dunning", "gross": "1.00"}, {"document": {"parts": WHOLE_CONTRACT}}, "warning"),
        ({"kind": "dunning", "gross": "1.00"}, {"document": {}}, "unchecked"),
    ],
)
def test_fees_for_damages(fee, fields, expected):
    with_proviso = {"document": {"mentions": [{"topic": "lower_loss_proof"}]}}
    assert verdict("fee", catalogue(fees=[fee], **with_proviso | fields)) == expected


@pytest.mark.parametrize(
    ("gross", "start", "expected"), [("2.00", 15, "warning"), ("1.00", 15, "right"), ("2.00", 5, "right")]
)
def test_a_fee_must_be_the_same_in_form_and_terms(gross, start, expected):
    fees = [
        {"kind": "dunning", "gross": amount, "evidence": place(amount, start=at)}
        for amount, at in (("1.00", 1), (gross, start))
    ]
    assert verdict("contradiction", catalogue(fees=fees, document={"parts": WHOLE_CONTRACT})) == expected


@pytest.mark.parametrize(
    ("rule", "terms"),
    [
        ("initial-term", {"initial_term": "P3Y"}),
        ("renewal", {"renewal": "P1Y"}),
        ("notice-period", FIXED | {"notice": "P3M"}),
        ("termination-form", {"termination_form": "written"}),
    ],
)
def test_an_offer_with_net_prices_only_may_be_for_businesses(rule, terms):
    net = [price("energy_price", "30.00"), price("base_price", "100.00", unit="EUR/year")]
    assert verdict(rule, catalogue(*net, terms=terms)) == "warning"
    assert verdict(rule, catalogue(*net, terms=terms, customer="household")) == "error"
    assert verdict(rule, catalogue(*net, terms=terms | {"withdrawal_period": "P14D"})) == "error"
    assert verdict(rule, catalogue(price("energy_price", "30.00", "35.70"), net[1], terms=terms)) == "error"
