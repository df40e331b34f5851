from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tarifwerk.law.periods import Period, next_working_day

DAYS = st.dates(date(2000, 1, 1), date(2100, 1, 1))
PERIODS = st.builds(Period, st.integers(1, 60), st.sampled_from("DWMY"))
ANY_PERIOD = st.builds(Period, st.integers(0, 9999), st.sampled_from("DWMY"))


@pytest.mark.parametrize(
    ("period", "count", "day", "expected"),
    [
        ("P12M", "from_start_of", "2026-03-01", "2027-02-28"),
        ("P1M", "from_start_of", "2026-01-31", "2026-02-28"),
        ("P1Y", "from_start_of", "2023-03-01", "2024-02-29"),
        ("P2W", "after", "2026-12-01", "2026-12-15"),
        ("P1M", "after", "2024-01-31", "2024-02-29"),
        ("P1M", "last_day_for", "2027-02-28", "2027-01-31"),
        ("P1M", "last_day_for", "2026-12-31", "2026-11-30"),
        ("P6W", "last_day_for", "2026-12-31", "2026-11-19"),
    ],
)
def test_periods_are_counted_as_the_bgb_counts(period, count, day, expected):
    assert str(getattr(Period.parse(period), count)(date.fromisoformat(day))) == expected


def test_a_deadline_on_a_holiday_moves_to_the_next_working_day():
    assert next_working_day(Period(14, "D").after(date(2026, 12, 11))) == date(2026, 12, 28)
    assert next_working_day(date(2026, 1, 6)) == date(2026, 1, 6)
    assert next_working_day(date(2026, 1, 6), "BY") == date(2026, 1, 7)


@pytest.mark.parametrize(
    ("one", "other", "can_exceed"),
    [
        ("P1M", "P4W", True),
        ("P4W", "P1M", False),
        ("P30D", "P1M", True),
        ("P1M", "P30D", True),
        ("P1M", "P31D", False),
        ("P24M", "P2Y", False),
        ("P14D", "P2W", False),
        ("P9999Y", "P1M", True),
    ],
)
def test_periods_are_compared_on_the_calendar(one, other, can_exceed):
    assert Period.parse(one).can_exceed(Period.parse(other)) is can_exceed


@pytest.mark.parametrize("text", ["", "P", "P1", "1M", "P-1M", "P1.5M", "P1M\n", "P١M", "PT1M", "indefinite"])
def test_anything_else_is_no_period(text):
    assert Period.parse(text) is None


@given(st.text() | st.text("P0123456789DWMYT-. ", max_size=8))
def test_any_text_gives_the_period_that_it_spells_or_none(text):
    period = Period.parse(text)
    assert period is None or (period.count, period.unit) == (int(text[1:-1]), text[-1])


@given(ANY_PERIOD, ANY_PERIOD)
def test_whatever_parses_can_be_compared(one, other):
    assert Period.parse(f"P{one.count}{one.unit}") == one
    assert not one.can_exceed(one)
    if one.unit == other.unit:
        assert one.can_exceed(other) == (one.count > other.count)
    else:
        assert one.can_exceed(other) in (True, False)


@given(PERIODS, DAYS)
def test_the_last_day_for_notice_is_in_time_and_the_next_is_not(period, end):
    day = period.last_day_for(end)
    assert period.after(day) <= end < period.after(day + timedelta(days=1))
