import pytest
from validating import WHOLE_CONTRACT, catalogue, findings, place, verdict

from tarifwerk.law.provisions import provisions


def mentioning(topic, value=None, **fields):
    return catalogue(document={"mentions": [{"topic": topic, "value": value}]}, **fields)


@pytest.mark.parametrize(
    ("target", "parts", "expected"), [("12", [1], "right"), ("13", [1], "warning"), ("13", [], "unchecked")]
)
def test_a_reference_needs_its_clause(target, parts, expected):
    document = {"parts": WHOLE_CONTRACT, "references": [{"target": target, "parts": parts}]}
    assert verdict("broken-reference", catalogue(document=document)) == expected


def test_a_remnant_is_reported_once_for_each_clause():
    remnants = [{"kind": "error_text", "evidence": place("#BEZUG!", clause=clause)} for clause in ("3", "3", "4")]
    assert verdict("placeholder", catalogue(document={"placeholders": remnants})) == "warning warning"
    assert verdict("placeholder", catalogue()) == "right"


@pytest.mark.parametrize(
    ("identifier", "expected"),
    [
        ("DE98ZZZ09999999999", []),
        ("DE98ABC09999999999", []),
        ("DE89ZZZ09999999999", ["DE98ZZZ09999999999"]),
        ("DE98ZZ09999999999", ["18 characters"]),
        ("DE98ZZZ099999999990", ["18 characters"]),
        ("DE98ZZZ19999999999", ["a national number such as 09999999999"]),
    ],
)
def test_a_creditor_id_has_its_length_and_check_digits(identifier, expected):
    assert [finding.expected for finding in findings("creditor-id", mentioning("creditor_id", identifier))] == expected


@pytest.mark.parametrize(
    ("topic", "value", "last_day", "next_day"),
    [
        ("odr_platform", None, "2025-07-19", "2025-07-20"),
        ("levy", "eeg_levy", "2022-12-31", "2023-01-01"),
        ("levy", "interruptible_loads_levy", "2022-12-31", "2023-01-01"),
        ("levy", "gas_storage_levy", "2025-12-31", "2026-01-01"),
        ("enwg_118b", None, "2024-04-30", "2024-05-01"),
        ("gvv_disconnection", None, "2025-12-22", "2025-12-23"),
    ],
)
def test_a_reference_is_outdated_from_the_day_after(topic, value, last_day, next_day):
    assert verdict("outdated-reference", mentioning(topic, value, day=last_day)) == "right"
    assert verdict("outdated-reference", mentioning(topic, value, day=next_day)) == "warning"


@pytest.mark.parametrize(
    ("missing", "fields", "expected"),
    [
        (None, {}, "right"),
        ("arbitration_board", {}, "error"),
        ("arbitration_board", {"customer": "business"}, "right"),
        ("arbitration_board", {"contract": "basic"}, "unchecked"),
        ("arbitration_board", {"parts": WHOLE_CONTRACT[1:]}, "unchecked"),
        ("supply_point_id", {"day": "2021-07-26"}, "right"),
        ("supply_point_id", {"day": "2021-07-27"}, "warning"),
        ("register_court", {"day": "2025-12-22"}, "right"),
        ("register_court", {"day": "2025-12-23"}, "warning"),
        ("transfer", {}, "warning"),
    ],
)
def test_a_whole_contract_covers_what_its_day_requires(missing, fields, expected):
    mentions = [{"topic": topic} for topic in provisions("content") if topic not in (missing, "payment_method")]
    mentions += [{"topic": "payment_method", "value": way} for way in ("direct_debit", "transfer") if way != missing]
    fields = dict(fields)
    document = {"parts": fields.pop("parts", WHOLE_CONTRACT), "mentions": mentions}
    assert verdict("mandatory-content", catalogue(document=document, **fields)) == expected


def test_an_undated_document_is_judged_by_todays_law_and_says_so():
    checked = catalogue(day=None, terms={"renewal": "P1Y"})
    assert verdict("renewal", checked) == "error"
    assert "today's law (2026-12-01)" in findings("undated", checked)[0].message
    assert verdict("undated", catalogue()) == "right"


def test_prices_that_ended_are_judged_by_their_last_year():
    checked = catalogue(day=None, valid_to="2021-12-31", terms={"renewal": "P1Y"})
    assert (verdict("renewal", checked), verdict("undated", checked)) == ("right", "note")
