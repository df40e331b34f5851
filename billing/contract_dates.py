"""The dates of a contract, counted as §§ 187, 188 BGB say."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, time, timedelta

from ..law.periods import Period, next_working_day
from ..schema import Tariff, Term
from ..schema.base import Model
from .clock import DAY, YEARS, whole_month
from .customer import check_state
from .timeline import usable_period

TITLES = {
    "withdrawal_until": "Last day to withdraw",
    "notice_by": "Last day for notice to be received",
    "earliest_end": "Earliest end of the contract",
    "guarantee_until": "Last day of the price guarantee",
}
_WITHDRAWAL = Period(14, "D")
_BASIC_NOTICE = Term(value="P2W")
_MONTH = Period(1, "M")
_FAIR_CONTRACTS_ACT = date(2022, 3, 1)
_ANCHOR_MONTHS = {"month_end": 1, "quarter_end": 3, "year_end": 12}
_REMINDER = timedelta(days=7)


class Deadlines(Model):
    """The dates that matter to a customer on one day."""

    tariff: str
    """The id of the tariff."""
    name: str
    """Its name."""
    start: date
    """The first day of delivery."""
    today: date
    """The day from which they are seen."""
    earliest_end: date | None
    """The first possible last day of delivery; null where the documents do not settle it."""
    notice_by: date | None
    """The last day on which notice for that end must be received; null where none is needed or known."""
    withdrawal_until: date
    """The last day on which a consumer can send a withdrawal from a distance contract."""
    guarantee_until: date | None
    """The last day of the price guarantee; null where there is none."""
    notes: list[str]
    """What the dates rest on, and what is unknown."""


def deadlines(
    tariff: Tariff, start: date, today: date, *, concluded: date | None = None, state: str | None = None
) -> Deadlines:
    """`start` is the first day of delivery. The holidays of `state` extend the withdrawal period."""
    check_state(state)
    notes = (
        [] if concluded else ["The contract is taken to be concluded on the first day of delivery; see --concluded."]
    )
    if tariff.doubts and not (tariff.review and tariff.review.state == "approved"):
        notes.append("The tariff has doubts that nobody has reviewed, so these dates may be wrong.")
    concluded = concluded or start
    end, notice_by = _earliest_end(tariff, start, concluded, today, notes)
    # A contract can lengthen the statutory period, but not shorten it (§ 355(2) BGB).
    periods = [_WITHDRAWAL, _period(tariff.terms.get("withdrawal_period")) or _WITHDRAWAL]
    return Deadlines(
        tariff=tariff.id,
        name=tariff.name,
        start=start,
        today=today,
        earliest_end=end,
        notice_by=notice_by,
        withdrawal_until=next_working_day(max(period.after(concluded) for period in periods), state),
        guarantee_until=_end_of(tariff.terms.get("price_guarantee"), start, concluded),
        notes=notes,
    )


def _period(term: Term | None) -> Period | None:
    return usable_period(term.value) if term else None


def _end_of(term: Term | None, start: date, concluded: date) -> date | None:
    if not term:
        return None
    if period := _period(term):
        return period.after(concluded) if term.counts_from == "conclusion" else period.from_start_of(start)
    try:
        end = date.fromisoformat(term.value)
    except ValueError:
        return None
    return end if end.year in YEARS else None


def _earliest_end(
    tariff: Tariff, start: date, concluded: date, today: date, notes: list[str]
) -> tuple[date | None, date | None]:
    terms = tariff.terms
    notice, renewal, initial = terms.get("notice"), terms.get("renewal"), terms.get("initial_term")
    term_end = _end_of(initial, start, concluded)
    if term_end and term_end < start:
        notes.append(f"The documents' term ends on {term_end}, before delivery starts, so the earliest end is unknown.")
        return None, None
    if term_end and renewal and renewal.value == "none":
        notes.append("The contract ends with its term, and needs no notice.")
        return term_end, None
    if not notice and tariff.contract == "basic":
        notice = _BASIC_NOTICE
        notes.append("The notice period is that of basic supply (§ 20(1) StromGVV and GasGVV).")
    period = _period(notice)
    if not notice or not period or (initial and initial.value != "none" and not term_end):
        lacking = "initial term" if period else "notice period"
        notes.append(f"The documents give no usable {lacking}, so the earliest end is unknown.")
        return None, None
    if not initial and tariff.contract != "basic":
        notes.append("The documents state no initial term, so none is assumed.")
    if not term_end:
        return _open_ended(notice, period, today, start)
    notes.append(f"The initial term ends on {term_end}; notice is {period}.")
    step = _period(renewal)
    if concluded >= _FAIR_CONTRACTS_ACT and tariff.customer != "business" and (step or period.can_exceed(_MONTH)):
        notes.append(
            "These are the document's dates. Against a consumer, § 309 Nr. 9 BGB allows only one month's notice "
            "and no renewal by a fixed term, so an earlier end may be possible."
        )
    if period.last_day_for(term_end) >= today:
        return term_end, period.last_day_for(term_end)
    later = terms.get("notice_after_term") or notice
    period = _period(later) or period
    if step and step.count:
        end = next(end for end in _renewed_ends(term_end, step) if period.last_day_for(end) >= today)
        return end, period.last_day_for(end)
    if not renewal:
        notes.append("The documents do not say what follows the initial term; it is taken to be open-ended.")
    return _open_ended(later, period, today, term_end + DAY)


def _renewed_ends(end: date, renewal: Period) -> Iterator[date]:
    while True:
        end = renewal.from_start_of(end + DAY)
        yield end


def _open_ended(notice: Term, period: Period, today: date, not_before: date) -> tuple[date, date]:
    end = max(period.after(today), not_before)
    if months := _ANCHOR_MONTHS.get(notice.anchor or ""):
        end = whole_month(date(end.year, end.month + -end.month % months, 1))[1]
    return end, period.last_day_for(end)


def deadlines_ics(dates: Deadlines) -> str:
    """An iCalendar file with the dates that still lie ahead, and a reminder a week before each."""
    from icalendar import Alarm, Calendar, Event

    calendar = Calendar()
    calendar.add("prodid", "-//Tarifwerk//deadlines//EN")
    calendar.add("version", "2.0")
    for field, title in TITLES.items():
        day = getattr(dates, field)
        if not day or day < dates.today:
            continue
        event, alarm = Event(), Alarm()
        event.add("uid", f"{field}/{dates.tariff}/{dates.start}")
        event.add("dtstamp", datetime.combine(dates.today, time(), UTC))
        event.add("dtstart", day)
        event.add("dtend", day + DAY)
        event.add("summary", f"{dates.name}: {title}")
        event.add("description", "\n".join(dates.notes))
        alarm.add("action", "DISPLAY")
        alarm.add("description", title)
        alarm.add("trigger", -_REMINDER)
        event.add_component(alarm)
        calendar.add_component(event)
    return bytes(calendar.to_ical()).decode("utf-8")
