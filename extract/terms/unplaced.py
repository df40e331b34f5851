"""Notices a period or a date that no rule placed, in a sentence that speaks of a term, so that a person is asked."""

from collections.abc import Iterator

from ...schema.terms import TermKind
from .durations import Reading
from .statements import Statement
from .values import Value
from .words import approximate_days

_OTHER_MATTERS = (
    "other_contract", "other_matter", "good_cause", "menu", "threaten", "disconnect", "arrears", "confirm", "offer",
    "withdraw", "withdrawal", "contract_change", "transfer", "substitute", "outage",
)  # fmt: skip
_USUAL_DAYS: dict[TermKind, range] = {
    "moving_notice": range(7, 181),
    "price_change_notice": range(7, 91),
    "payment_due": range(3, 61),
    "renewal": range(28, 721),
    "notice": range(7, 181),
    "initial_term": range(28, 1801),
    "price_guarantee": range(80, 1801),
}


def unplaced_periods(statement: Statement, readings: list[Reading]) -> Iterator[Reading]:
    """Each with the term that it most likely states."""
    placed = {approximate_days(reading.value) for reading in readings if reading.value.startswith("P")}
    for value in statement.values:
        if value.type not in ("period", "date") or value.leads & {"other", "at_most"} or _is_elsewhere(statement):
            continue
        if value.type == "date":
            is_placed = any(reading.value == value.value for reading in readings)
            kinds = [] if is_placed else list(_topics_of_date(statement, value))
        else:
            days = approximate_days(value.value)
            kinds = [kind for kind in _topics(statement, value) if days in _USUAL_DAYS[kind] and days not in placed]
        if kinds and not any(reading.kind == kinds[0] for reading in readings):
            yield Reading(kinds[0], value.value, value.start, value.end, value)


def _is_elsewhere(statement: Statement) -> bool:
    is_labelled_so = statement.label.any_of("other_contract", "other_matter") or statement.subject in _OTHER_MATTERS
    return is_labelled_so or statement.continues_other_contract or statement.cues.any_of(*_OTHER_MATTERS)


def _topics_of_date(statement: Statement, value: Value) -> Iterator[TermKind]:
    own = statement.own(value)
    if "until" not in value.leads or statement.is_conditional or own.any_of("cutoff", "terminate", "special_right"):
        return
    if any("other_matter" in cues for cues in statement.earlier[:2]):
        return
    if _is_about_fixed_prices(statement, value):
        yield "price_guarantee"
    elif own.any_of("term", "bound") or ("contract" in own and not own.any_of("price", "notify", "bill")):
        yield "initial_term"


def _is_about_fixed_prices(statement: Statement, value: Value) -> bool:
    own = statement.own(value) + statement.label
    return "guarantee" in own or ("price" in own and "fix" in own)


def _topics(statement: Statement, value: Value) -> Iterator[TermKind]:
    """The likeliest first."""
    said = statement.said
    is_ahead = "within" not in value.leads and "after" not in value.tails
    if _is_about_paying(statement, value):
        yield "payment_due"
    if "moving" in said:
        # A duty to report a move is no notice.
        is_leaving = "ends" in said or not statement.phrase(value).any_of("notify", "announce")
        if is_ahead and is_leaving:
            yield "moving_notice"
    elif "price_change" in said or ("price" in said and statement.subject == "price_change"):
        tells = said.any_of("notify", "announce") and "within" not in value.leads
        is_warning = tells or "before" in value.tails or (value.is_deadline and "terminate" not in said)
        if is_warning:
            yield "price_change_notice"
    elif "special_right" not in said and "within" not in value.leads:
        yield from _about_duration(statement, value)


def _is_about_paying(statement: Statement, value: Value) -> bool:
    phrase = statement.phrase(value) + statement.label
    is_about_bill = "payment" in phrase or ("bill" in statement.said and phrase.any_of("pay", "payment_word"))
    return is_about_bill and "before" not in value.tails


def _about_duration(statement: Statement, value: Value) -> Iterator[TermKind]:
    said, own = statement.said, statement.own(value)
    is_for_customer = not statement.is_for_supplier(value)
    is_leaving = said.any_of("terminate", "notice") and is_for_customer
    is_before_end = "before" in value.tails and ("renew" in said or ("term_end" in own and "contract" in said))
    is_to_day = "notice" in value.leads | value.tails and own.of_facet("anchor") and is_for_customer
    if is_before_end or is_to_day or (is_leaving and (value.is_deadline or "notice" in own)):
        yield "notice"
    if value.is_deadline or ("after" in value.tails and not own.any_of("conclusion", "delivery_start")):
        return
    if own.any_of("renew", "renewal"):
        yield "renewal"
    if _is_about_fixed_prices(statement, value) and not statement.is_conditional:
        yield "price_guarantee"
    is_binding = "bound" in own or ("contract" in own and "lasting" in value.leads and "price" not in own)
    if ("term" in own + statement.label or is_binding) and not said.any_of("guarantee", "conditional"):
        yield "initial_term"
    if is_leaving and "terminate" in own:
        yield "notice"
