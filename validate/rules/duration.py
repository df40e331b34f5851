"""How long a contract binds."""

from dataclasses import replace
from datetime import date

from ...law.periods import Period
from ...schema import Term
from ...schema.terms import TermKind
from ..cases import TariffCase
from ..certainty import lowered
from ..limits import (
    SUBSTITUTE_SUPPLY,
    Limit,
    check_period,
    for_consumers,
    limit_for,
    no_limit,
    not_stated,
    stated_periods,
    term_fault,
    term_in_words,
)
from ..rule import Answers, Fault, Skip, tariff_rule

_FIXED_DAYS = {"month_end": "a month", "quarter_end": "a quarter", "year_end": "a year"}


@tariff_rule
def initial_term(case: TariffCase) -> Answers:
    """A first term that binds a consumer for more than two years.

    The two years run from the conclusion of the contract. So 24 months from the start of delivery give a warning, as
    does an end date that is too far away only for those who sign early. Basic supply has no fixed term.

    Example: "Die Erstlaufzeit beträgt 36 Monate."

    Basis: § 309 Nr. 9a BGB; BGH 2012-12-12, VIII ZR 14/12
    """
    return for_consumers(case, _check_initial_term(case))


def _check_initial_term(case: TariffCase) -> Answers:
    limit, terms = limit_for(case, "initial_term_cap", "consumer"), case.statements("initial_term")
    if not terms:
        yield not_stated(case, "initial_term")
    elif not limit:
        yield no_limit(case, "initial_term")
    else:
        if any(Period.parse(term.value) for term in terms):
            yield from check_period(case, "initial_term", "initial_term_cap", "consumer")
        for term in (term for term in terms if term.value != "none"):
            yield from _check_start_and_end(case, term, limit)


def _check_start_and_end(case: TariffCase, term: Term, limit: Limit) -> Answers:
    period, basis = Period.parse(term.value), "§ 309 Nr. 9a BGB; BGH 2012-12-12, VIII ZR 14/12"
    if case.is_basic:
        message = "Basic supply can be left at any time, but a fixed term is stated. Is it a special contract?"
        yield term_fault("warning", "initial_term", term, message, "none", "§ 20(1) StromGVV and GasGVV")
    elif not period:
        yield from _check_end_date(case, term, limit, basis)
    elif term.counts_from == "delivery_start" and not limit.breach(period) and not limit.period.can_exceed(period):
        message = f"The first term is {period} from the start of delivery; the law's {limit.period} run from signing."
        yield term_fault("warning", "initial_term", term, message, f"{limit} from conclusion", basis)


def _check_end_date(case: TariffCase, term: Term, limit: Limit, basis: str) -> Answers:
    try:
        end = date.fromisoformat(term.value)
        too_long = [end > limit.period.after(day) for day in (case.days.offered, *case.days.delivery[-1:])]
    except (ValueError, OverflowError):
        yield Skip(f'the initial term "{term.value}" is no period or date')
        return
    if too_long[0]:
        message = f"The first term ends on {end}, more than {limit.period} after a contract of {case.days.offered}."
        fault = term_fault("error", "initial_term", term, message, f"{limit} from conclusion", basis)
        is_certain = all(too_long) and case.days.source in ("asked", "own")
        yield fault if is_certain else lowered(fault, "It is lawful for those who sign late enough.")


@tariff_rule
def renewal(case: TariffCase) -> Answers:
    """A tacit renewal that binds a consumer for too long.

    A contract made up to 2022-02-28 may renew by a year at most, also today. One made from 2022-03-01 may only run on
    for an indefinite time.

    Example: "Der Vertrag verlängert sich um jeweils ein Jahr" in a form of 2023.

    Basis: § 309 Nr. 9b BGB; Art. 229 § 60 EGBGB
    """
    return for_consumers(case, _check_renewal(case))


def _check_renewal(case: TariffCase) -> Answers:
    limit = limit_for(case, "renewal_cap", "consumer")
    terms = [term for term in case.statements("renewal") if term.value not in ("indefinite", "none")]
    if not case.statements("renewal") and case.value_of("initial_term") != "none":
        yield not_stated(case, "renewal")
    elif terms and limit and not limit.period.count:
        for term in terms:
            message = (
                f"The contract renews by {term_in_words(term)}; one that is made on {case.days.offered} may only run "
                "on for an indefinite time."
            )
            yield term_fault("error", "renewal", term, message, "indefinite", limit.rate.basis)
    elif terms:
        yield from check_period(case, "renewal", "renewal_cap", "consumer")


@tariff_rule
def notice_period(case: TariffCase) -> Answers:
    """A notice period that is longer than the law allows.

    In basic supply it is two weeks. For a consumer's special contract it is three months before the end of a term if
    the contract was made up to 2022-02-28. From 2022-03-01 it is one month, and after the first term notice can be
    given for any day. Periods are compared on the calendar: 30 days can be more than a month.

    It is a warning where no fixed term is stated, since the statute speaks only of contracts that have one, and where
    notice after the first term is tied to the end of a month.

    Example: "mit einer Frist von drei Monaten zum Ende der Laufzeit" in a form of 2023.

    Basis: § 309 Nr. 9b, c BGB; § 20(1) StromGVV and GasGVV
    """
    if case.tariff.contract == "substitute":
        yield SUBSTITUTE_SUPPLY
    else:
        yield from for_consumers(case, _check_notice(case))


def _check_notice(case: TariffCase) -> Answers:
    kinds: list[TermKind] = ["notice"]
    if case.statements("notice_after_term") not in ([], case.statements("notice")):
        kinds.append("notice_after_term")
    for kind in kinds:
        for answer in check_period(case, kind, "notice_cap", "basic" if case.is_basic else "consumer"):
            excuse = _excuse(case, kind)
            yield lowered(answer, excuse) if excuse and isinstance(answer, Fault) else answer
    yield from _check_day_of_leaving(case, "notice_after_term" if case.statements("notice_after_term") else "notice")


def _excuse(case: TariffCase, kind: TermKind) -> str | None:
    first_term = case.value_of("initial_term")
    is_to_term_end = any(term.anchor == "term_end" for term in case.statements(kind))
    has_term = first_term not in (None, "none") or (first_term is None and is_to_term_end)
    if case.is_basic:
        return "With a fixed term, this may be a special contract." if has_term else None
    if has_term or kind == "notice_after_term" or case.value_of("renewal") not in (None, "none"):
        return None
    return "The statute speaks of contracts with a fixed term, and none was found."


def _check_day_of_leaving(case: TariffCase, kind: TermKind) -> Answers:
    renewal_cap = limit_for(case, "renewal_cap", "consumer")
    limit = limit_for(case, "notice_cap", "basic" if case.is_basic else "consumer")
    is_any_day = case.is_basic or (
        case.value_of("renewal") == "indefinite" and renewal_cap and not renewal_cap.rate.value
    )
    for term, period in stated_periods(case, kind):
        if limit and is_any_day and term.anchor in _FIXED_DAYS and not limit.breach(period):
            stated = f"{term_in_words(term)} to the end of {_FIXED_DAYS[term.anchor or '']}"
            message = (
                f"Notice is {stated}; the customer must be able to leave on any day, {limit.period} after giving it."
            )
            is_doubtful = term.anchor == "month_end" or (kind == "notice" and not case.is_basic)
            fault = term_fault("warning" if is_doubtful else "error", kind, term, message, "any day", limit.rate.basis)
            yield replace(fault, stated=stated)
