from datetime import date

import pytest
from billing_cases import tariff
from icalendar import Calendar

from tarifwerk.billing import deadlines, deadlines_ics

YEAR = {"initial_term": "P12M", "renewal": "indefinite", "notice": "P1M"}


def dates(terms, today, start="2026-03-01", concluded=None, state=None, **fields):
    terms = {kind: term if isinstance(term, dict) else {"value": term} for kind, term in terms.items()}
    days = date.fromisoformat(start), date.fromisoformat(today)
    return deadlines(
        tariff(terms=terms, **fields), *days, concluded=concluded and date.fromisoformat(concluded), state=state
    )


@pytest.mark.parametrize(
    ("terms", "today", "end", "notice_by"),
    [
        (YEAR, "2026-12-21", "2027-02-28", "2027-01-31"),
        (YEAR, "2027-01-31", "2027-02-28", "2027-01-31"),
        (YEAR, "2027-02-01", "2027-03-01", "2027-02-01"),
        (YEAR | {"renewal": "P12M", "notice": "P6W"}, "2027-01-18", "2028-02-29", "2028-01-18"),
        (YEAR | {"notice": "P3M", "notice_after_term": "P2W"}, "2027-01-10", "2027-03-01", "2027-02-15"),
        (YEAR | {"initial_term": "2026-12-31"}, "2026-04-01", "2026-12-31", "2026-11-30"),
        (
            YEAR | {"initial_term": {"value": "P24M", "counts_from": "conclusion"}},
            "2026-04-01",
            "2028-03-01",
            "2028-02-01",
        ),
        (YEAR | {"renewal": "none"}, "2026-04-01", "2027-02-28", "None"),
        (
            {"initial_term": "none", "notice": {"value": "P1M", "anchor": "month_end"}},
            "2026-04-02",
            "2026-05-31",
            "2026-04-30",
        ),
        ({"notice": {"value": "P2W", "anchor": "quarter_end"}}, "2026-06-20", "2026-09-30", "2026-09-16"),
        ({"initial_term": "P12M"}, "2026-04-01", "None", "None"),
    ],
)
def test_the_earliest_end_and_its_notice(terms, today, end, notice_by):
    found = dates(terms, today)
    assert (str(found.earliest_end), str(found.notice_by)) == (end, notice_by)


def test_basic_supply_has_its_statutory_notice():
    assert dates({}, "2026-04-01", contract="basic").earliest_end == date(2026, 4, 15)


def test_a_renewal_that_the_law_forbids_is_pointed_out():
    assert any("§ 309" in note for note in dates(YEAR | {"renewal": "P12M"}, "2026-04-01").notes)
    assert not any("§ 309" in note for note in dates(YEAR, "2026-04-01").notes)


def test_withdrawal_moves_past_holidays_and_cannot_be_shortened():
    assert dates({"withdrawal_period": "P7D"}, "2026-12-12", concluded="2026-12-11").withdrawal_until == date(
        2026, 12, 28
    )
    assert dates({}, "2026-01-01", concluded="2025-12-23", state="BY").withdrawal_until == date(2026, 1, 7)


def test_the_calendar_holds_the_days_ahead():
    events = Calendar.from_ical(deadlines_ics(dates(YEAR, "2026-12-21", name="A;B\nEND:VEVENT"))).walk("VEVENT")
    assert [event.decoded("dtstart") for event in events] == [date(2027, 1, 31), date(2027, 2, 28)]
    assert str(events[0]["summary"]).startswith("A;B\nEND:VEVENT")


def test_a_term_that_ends_before_delivery_starts_gives_no_end():
    found = dates(YEAR | {"initial_term": "2025-12-31"}, "2026-06-01")
    assert (found.earliest_end, found.notice_by) == (None, None)
    assert "before delivery starts" in found.notes[-1]
