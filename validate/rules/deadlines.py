"""The periods and the form that the law sets for single events in a contract's life."""

from dataclasses import replace

from ...law.periods import Period
from ...law.provisions import provisions
from ...schema import Term
from ..cases import TariffCase
from ..limits import (
    FOR_CONSUMERS,
    FOR_HOUSEHOLDS,
    SUBSTITUTE_SUPPLY,
    check_period,
    for_consumers,
    limit_for,
    not_stated,
    stated_periods,
    term_fault,
)
from ..rule import Answers, Skip, tariff_rule

_DAYS_IN_THE_POST = 4
_DAYS_TO_WAIT = {"month_end": 30, "quarter_end": 91, "year_end": 365}


@tariff_rule
def price_change_notice(case: TariffCase) -> Answers:
    """Too short a warning of a price change, or no right to leave when prices change.

    Basic supply needs six weeks. From 2021-07-27 a special contract needs one month for households, which four weeks
    are not, and two weeks for others. A clause that denies the right to leave is an error; a clause on price changes
    in which that right was not found gives a warning.

    Example: "Preisänderungen teilen wir vier Wochen vorher mit."

    Basis: § 41(5) EnWG; § 5(2), (3) StromGVV and GasGVV; BGH 2017-07-05, VIII ZR 163/16
    """
    if case.tariff.contract == "substitute":
        yield SUBSTITUTE_SUPPLY
        return
    band = "basic" if case.is_basic else "business" if case.is_business else "special"
    yield from check_period(case, "price_change_notice", "price_change_notice_floor", band)
    basis = "§ 5(3) StromGVV and GasGVV" if case.is_basic else "§ 41(5) EnWG, before 2021-07-27 § 41(3)"
    expected, rights = "a right to leave without notice", case.statements("price_change_exit")
    for term in (term for term in rights if term.value == "no"):
        message = "The customer is denied the right to leave when prices change."
        fault = term_fault("error", "price_change_exit", term, message, expected, basis)
        yield replace(fault, stated="no right to leave")
    if rights:
        return
    clauses = [term for term in case.statements("price_change_notice") if not _is_in_price_sheet(case, term)]
    if clauses and not case.is_basic and not case.mentions("statute_applies"):
        message = "Prices may be changed, but no right to leave on a price change was found."
        fault = term_fault("warning", "price_change_exit", clauses[0], message, expected, basis)
        yield replace(fault, stated=None)
    else:
        yield not_stated(case, "price_change_exit")


def _is_in_price_sheet(case: TariffCase, term: Term) -> bool:
    """A price sheet sums up the terms, and need not give every right."""
    part = case.part_of(term.evidence)
    return part is not None and part.kind == "price_sheet" and not case.has_part("terms")


@tariff_rule
def moving_notice(case: TariffCase) -> Answers:
    """Too long a notice for a household that moves.

    From 2021-07-27 it is six weeks in a special contract; in basic supply the ordinary two weeks hold. It is a warning
    where the period is short enough, but is tied to the end of a month and so can take longer.

    Example: "Bei einem Umzug kann der Kunde mit einer Frist von zwei Monaten kündigen."

    Basis: § 41b(5) EnWG; § 20(1) StromGVV and GasGVV
    """
    if case.is_business and not case.is_basic:
        yield FOR_HOUSEHOLDS
        return
    item, band = ("notice_cap", "basic") if case.is_basic else ("moving_notice_cap", "special")
    yield from check_period(case, "moving_notice", item, band)
    limit = limit_for(case, item, band)
    for term, period in stated_periods(case, "moving_notice"):
        if limit and term.anchor in _DAYS_TO_WAIT and not limit.breach(period):
            longest = Period(_days_of(period) + _DAYS_TO_WAIT[term.anchor or ""], "D")
            if limit.breach(longest):
                message = f"Notice on moving is tied to a fixed day, and so can take {longest}; the law allows {limit}."
                yield term_fault("warning", "moving_notice", term, message, f"{limit}, to any day", limit.rate.basis)


def _days_of(period: Period) -> int:
    return period.count * {"D": 1, "W": 7, "M": 31, "Y": 366}[period.unit]


@tariff_rule
def payment_due(case: TariffCase) -> Answers:
    """A bill that falls due less than two weeks after its receipt.

    This holds in basic supply throughout, and from 2021-07-27 for all customers. Two weeks from the date of the bill
    give a warning, since the bill arrives later.

    Example: "Rechnungen sind zehn Tage nach Zugang fällig."

    Basis: § 40c(1) EnWG; § 17(1) StromGVV and GasGVV
    """
    band = "basic" if case.is_basic else "special"
    yield from check_period(case, "payment_due", "payment_due_floor", band)
    limit = limit_for(case, "payment_due_floor", band)
    for term, period in stated_periods(case, "payment_due"):
        is_close = limit and _days_of(period) < _days_of(limit.period) + _DAYS_IN_THE_POST
        if limit and is_close and term.counts_from == "bill_date" and not limit.breach(period, term.working_days):
            message = f"Bills fall due {period} after their date; the law's {limit.period} run from their receipt."
            yield term_fault("warning", "payment_due", term, message, f"{limit} from receipt", limit.rate.basis)


@tariff_rule
def withdrawal_period(case: TariffCase) -> Answers:
    """A period for withdrawal of less than 14 days.

    It is owed to consumers who conclude the contract at a distance or off the supplier's premises.

    Example: "Sie können den Vertrag binnen sieben Tagen widerrufen."

    Basis: §§ 312g(1), 355, 356(2) BGB
    """
    if case.is_business:
        yield FOR_CONSUMERS
    else:
        yield from check_period(case, "withdrawal_period", "withdrawal_period_floor", "consumer")


@tariff_rule
def termination_form(case: TariffCase) -> Answers:
    """A termination that needs more than text form.

    An e-mail must be enough, in basic supply and in a consumer's contract made from 2016-10-01.

    Example: "Die Kündigung bedarf der Schriftform."

    Basis: § 309 Nr. 13b BGB; § 20(2) StromGVV and GasGVV
    """
    return for_consumers(case, _check_form(case))


def _check_form(case: TariffCase) -> Answers:
    text_form, terms = provisions()["text_form"], case.statements("termination_form")
    if not terms:
        yield not_stated(case, "termination_form")
    elif not case.is_basic and not text_form.holds_on(case.days.offered):
        yield Skip(f"text form suffices only in contracts made from {text_form.first_day}")
    else:
        basis = "§ 20(2) StromGVV and GasGVV" if case.is_basic else text_form.basis
        for term in (term for term in terms if term.value == "written"):
            message = "A termination has to be in writing; text form, such as an e-mail, must be enough."
            yield term_fault("error", "termination_form", term, message, "text", basis)
