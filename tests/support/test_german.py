from contextlib import suppress
from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tarifwerk.support import TarifwerkError
from tarifwerk.support.german import format_day, format_number, parse_day, parse_number


@pytest.mark.parametrize("typed", ["3500,5", "3500.5", "3.500,5", "3,500.5", "3 500,5", "3\u202f500,50", " +3500,5 "])
def test_spellings_of_one_number(typed):
    assert parse_number(typed) == Decimal("3500.5")


@pytest.mark.parametrize(
    ("typed", "advice"), [("3.500", "3500 or 3,5"), ("3,500", "3500 or 3,5"), ("219.153", "219153 or 219,1530")]
)
def test_a_lone_mark_before_three_digits_is_ambiguous(typed, advice):
    with pytest.raises(TarifwerkError, match=f"ambiguous: write {advice}$"):
        parse_number(typed)


def test_what_cannot_be_thousands_is_not_ambiguous():
    assert parse_number("0.816") == Decimal("0.816")
    assert parse_number("1.558", small=True) == Decimal("1.558")
    assert parse_number("1.000.000") == 1_000_000


@pytest.mark.parametrize("typed", ["", "NaN", "1e9", "1.000.5", "1,2,3", "٣", "9" * 99])
def test_no_number(typed):
    with pytest.raises(TarifwerkError, match="number"):
        parse_number(typed)


@pytest.mark.parametrize("typed", ["31.12.2025", "31.12.25", "31. 12. 2025", "2025-12-31"])
def test_spellings_of_one_day(typed):
    assert parse_day(typed) == date(2025, 12, 31)


@pytest.mark.parametrize("typed", ["29.02.2025", "01/02/2025", "0001-01-01", "morgen"])
def test_no_day(typed):
    with pytest.raises(TarifwerkError, match=typed):
        parse_day(typed)


@given(st.decimals(-(10**9), 10**9, places=2), st.dates(date(1990, 1, 1), date(2099, 12, 31)))
def test_what_is_written_reads_back(number, day):
    assert parse_number(format_number(number)) == number
    assert parse_day(format_day(day)) == day


@given(st.text("0123456789.,- '+e", max_size=12))
def test_any_text_gives_a_value_or_a_clear_error(typed):
    with suppress(TarifwerkError):
        assert parse_number(typed).is_finite()
    with suppress(TarifwerkError):
        assert parse_day(typed).year >= 1990
