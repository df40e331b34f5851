"""The faults that real documents have, and those that they have not."""

import re
from datetime import date

import pytest
from validating import TODAY

from tarifwerk.validate import validate

ARITHMETIC_AND_RATES = ("net-gross", "vat-rate", "sum", "statutory-rate", "statutory-cap", "bands", "plausibility")
PERIODS = ("initial-term", "renewal", "notice-period", "price-change-notice", "moving-notice", "payment-due")


@pytest.fixture(scope="module")
def stated(real_catalogue):
    reports = {day: validate(real_catalogue, as_of=day, today=TODAY) for day in (None, date(2026, 1, 1))}

    def stated(documents, *rules, as_of=None, severity=None):
        assert any(re.search(documents, one.id) for one in real_catalogue.documents)
        found = (one for one in reports[as_of].findings if re.search(documents, one.document))
        return sorted(
            one.stated or "" for one in found if one.rule in (rules or [one.rule]) and severity in (None, one.severity)
        )

    return stated


def test_wedel(stated):
    assert stated("wedel", "broken-reference") == ["6.3.2", "7.1.1", "8.1.1", "9.1.1"]
    assert [words[:8] for words in stated("wedel", "placeholder")] == ["17.4.", "Fehler! ", "[Zahlung"]


def test_bad_belzig(stated):
    assert stated("belzig", "contradiction") == ["on top of the price"]
    assert stated("belzig", "default-interest") == ["8"]
    assert [len(one) for one in stated("belzig|stendal", "creditor-id", severity="error")] == [17, 17]
    assert stated("belzig", *ARITHMETIC_AND_RATES, *PERIODS) == []
    later = stated("belzig", "renewal", "notice-period", as_of=date(2026, 1, 1), severity="error")
    assert later == ["1 year", "3 months"]


def test_elbtal(stated):
    assert stated("elbtal", *ARITHMETIC_AND_RATES) == []
    later = stated("elbtal", *ARITHMETIC_AND_RATES, as_of=date(2026, 1, 1))
    assert later == ["0.277 ct/kWh", "0.816 ct/kWh", "1.558 ct/kWh"]


def test_straubing_and_levern(stated):
    assert stated("straubing") == ["0.250 ct/kWh"]
    assert stated("levern.*versorgung-2024", "statutory-rate", severity="error") == ["0.403 ct/kWh"]
    assert [one[:3] for one in stated("levern.*versorgung-2024", "statutory-cap")] == ["100", "130", "170", "200"]


def test_lawful_documents_raise_no_alarm(stated):
    lawful = "schwerin|coesfeld|saulgau|forchheim|schwaebisch|^made"
    assert stated(lawful, severity="error") == []
    assert stated(lawful, *ARITHMETIC_AND_RATES, *PERIODS) == []
