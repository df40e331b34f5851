"""Finds the terms that a document states."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from ...schema.catalogue import Commodity
from ...schema.terms import Term, TermKind
from ..document import Document
from ..structure import Structure
from .commodity import commodity_at, commodity_in
from .conditions import read_conditions
from .cues import Cues, find_cues
from .durations import Reading, read_durations
from .echoes import read_echo, resolve_echo
from .guarantees import GuaranteeScopes
from .screening import find_statements
from .statements import Statement
from .unplaced import unplaced_periods
from .words import approximate_days

_NOTICES = ("notice", "notice_after_term", "moving_notice")
_ORIGINS: dict[TermKind, tuple[str, ...]] = {
    "initial_term": ("conclusion", "delivery_start"),
    "price_guarantee": ("conclusion", "delivery_start"),
    "maximum_term": ("conclusion", "delivery_start"),
    "withdrawal_period": ("conclusion", "delivery_start"),
    "payment_due": ("receipt", "bill_date"),
}


@dataclass(frozen=True, slots=True)
class TermFact:
    kind: TermKind
    term: Term
    start: int
    """Where the value stands, inside its own cell or paragraph."""
    end: int
    rank: int
    """That of its part; the lower prevails."""
    commodity: Commodity | None = None
    """Set where the clause is about one commodity only."""
    subsidiary: bool = False
    """It holds only where nothing else is said: a default, a rule for businesses, or what another term implies."""
    unsure: bool = False
    """No rule placed the period, and `kind` is a guess from the topic of its sentence. It is asked about, never set."""


def find_terms(document: Document, structure: Structure) -> list[TermFact]:
    """Every statement of a term in the supplier's own words, in the order of the text."""
    scopes = GuaranteeScopes(structure)
    facts: list[TermFact] = []
    first_terms: list[Reading] = []
    echoes = []
    for statement in find_statements(structure):
        readings = _for_households([*read_durations(statement), *read_conditions(statement)], statement)
        if structure.part_at(statement.start).kind == "withdrawal_notice":
            facts += [_fact(statement, one, scopes) for one in readings if one.kind == "withdrawal_period"]
            continue
        facts += [_fact(statement, reading, scopes) for reading in readings]
        facts += _implied_renewal(statement, readings, scopes)
        for guess in unplaced_periods(statement, readings):
            facts.append(replace(_fact(statement, guess, scopes), unsure=True, subsidiary=statement.is_conditional))
        first_terms += [one for one in readings if one.kind == "initial_term" and one.value != "none"]
        if (echo := read_echo(statement)) and not any(reading.kind == echo.kind for reading in readings):
            echoes.append((statement, echo))
    for statement, echo in echoes:
        if reading := resolve_echo(statement, echo, first_terms):
            facts.append(replace(_fact(statement, reading, scopes), subsidiary=reading.kind == "price_guarantee"))
    return sorted(facts, key=lambda fact: fact.start)


def _for_households(readings: list[Reading], statement: Statement) -> list[Reading]:
    """Where one sentence gives households more warning of new prices than others, theirs is the longer period."""
    warnings = [reading for reading in readings if reading.kind == "price_change_notice"]
    if not warnings or not statement.cues.any_of("household", "business"):
        return readings
    for_parties = [
        Reading("price_change_notice", value.value, value.start, value.end, value)
        for value in statement.values
        if value.type == "period" and statement.own(value).any_of("household", "business")
    ]
    longest = max([*warnings, *for_parties], key=lambda reading: approximate_days(reading.value))
    return [longest, *(reading for reading in readings if reading not in warnings)]


def _implied_renewal(statement: Statement, readings: list[Reading], scopes: GuaranteeScopes) -> Iterator[TermFact]:
    """A contract that can be ended at any time after its first term runs on indefinitely."""
    for reading in readings:
        if reading.kind == "notice_after_term" and reading.source:
            is_any_time = reading.source.type == "rhythm" or "any_day" in statement.own(reading.source)
            if is_any_time and not any(other.kind == "renewal" for other in readings):
                implied = Reading("renewal", "indefinite", reading.start, reading.end)
                yield replace(_fact(statement, implied, scopes), subsidiary=True)


def _fact(statement: Statement, reading: Reading, scopes: GuaranteeScopes) -> TermFact:
    structure, source = statement.structure, reading.source
    own = statement.own(source) if source else statement.cues
    details: dict[str, Any] = {"working_days": bool(source and source.working_days)}
    if reading.kind in _NOTICES:
        details["anchor"] = _anchor(statement, reading, own)
    if reading.kind in _ORIGINS and reading.value.startswith("P"):
        details["counts_from"] = _origin(statement, reading, own)
    if reading.kind == "price_guarantee":
        details["excludes"] = scopes.excludes(statement)
    term = Term(value=reading.value, evidence=[structure.evidence(reading.start, reading.end)], **details)
    region = statement.region(source) if source else (statement.start, statement.end)
    commodity = commodity_in(structure.folded[slice(*region)]) or commodity_at(
        structure, statement.start, statement.end
    )
    is_for_business = "business" in own and "household" not in own and not reading.kind.startswith("default_interest")
    is_special_form = reading.kind == "termination_form" and (
        statement.subject or own.any_of("special_right", "good_cause")
    )
    subsidiary = is_for_business or bool(is_special_form) or "by_default" in statement.cues
    rank = structure.part_at(reading.start).rank
    return TermFact(reading.kind, term, reading.start, reading.end, rank, commodity, subsidiary)


def _anchor(statement: Statement, reading: Reading, own: Cues) -> str | None:
    """The day named after the period, else before it. "jederzeit zum Monatsende" is the end of a month."""
    anchors = sorted(own.of_facet("anchor"), key=lambda hit: (hit.value == "any_day", hit.start < reading.start))
    if not anchors and reading.kind == "notice":
        anchors = statement.said.named("term_end")
    if reading.kind != "notice":
        anchors = [hit for hit in anchors if hit.value != "term_end"]
    if anchors:
        return anchors[0].value
    is_tacit_renewal = statement.cues.any_of("renew") and statement.cues.any_of("unless_terminated")
    return "term_end" if reading.kind == "notice" and is_tacit_renewal else None


def _origin(statement: Statement, reading: Reading, own: Cues) -> str | None:
    names = _ORIGINS[reading.kind]
    if hit := own.nearest(reading.start, reading.end, *names) or next(iter(statement.label.named(*names)), None):
        return hit.value
    if reading.kind not in ("initial_term", "price_guarantee"):
        return None
    structure = statement.structure
    sentences = structure.sentences_at(statement.start)
    index = bisect_left(sentences, statement.sentence)
    for start, end in sentences[max(index - 1, 0) : index + 2]:
        cues = find_cues(structure, start, end)
        is_about_it = ("guarantee" in cues) == (reading.kind == "price_guarantee")
        if "begins" in cues and is_about_it and (hits := cues.named(*names)):
            return hits[0].value
    return None
