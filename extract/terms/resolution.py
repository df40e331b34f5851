"""Settles the terms of one tariff from all that its documents say about them."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from ...schema.doubts import Candidate, Conflict, Doubt
from ...schema.terms import Term, TermKind
from .facts import TermFact

_SAME_LENGTH = {"Y": (12, "M"), "W": (7, "D")}


def resolve_terms(facts: Iterable[TermFact]) -> tuple[dict[TermKind, Term], list[Doubt], list[Conflict]]:
    """The part of lower rank prevails, which is a conflict. Two values of one rank are a doubt, and none is set."""
    by_kind: dict[TermKind, list[TermFact]] = defaultdict(list)
    unsure: dict[TermKind, list[TermFact]] = defaultdict(list)
    for fact in facts:
        (unsure if fact.unsure else by_kind)[fact.kind].append(fact)
    if "notice" not in by_kind and "notice_after_term" in by_kind:
        # The only notice that is stated is the ordinary one.
        by_kind["notice"] = by_kind["notice_after_term"]
    if "notice" in by_kind and "initial_term" in by_kind:
        by_kind["notice"] = _notices_that_apply(by_kind["notice"], by_kind["initial_term"])
    terms: dict[TermKind, Term] = {}
    doubts, conflicts = [], []
    for kind, stated in sorted(by_kind.items()):
        binding = [fact for fact in stated if not fact.subsidiary] or stated
        binding.sort(key=lambda fact: fact.rank)
        readings = _by_value(binding)
        prevailing = [group for group in readings if group[0].rank == binding[0].rank]
        if len(prevailing) > 1:
            doubts.append(_doubt(kind, [_merged(group) for group in prevailing]))
        else:
            terms[kind] = _merged(readings[0])
            conflicts += [_conflict(kind, terms[kind], group[0]) for group in readings[1:] if not group[0].subsidiary]
    for kind, guesses in sorted(unsure.items()):
        doubts += _about_unplaced(kind, guesses, by_kind)
    return terms, doubts, conflicts


def _notices_that_apply(notices: list[TermFact], first_terms: list[TermFact]) -> list[TermFact]:
    """Terms may give one notice to the end of a fixed term, and another for contracts that have none."""
    are_fixed = {fact.term.value != "none" for fact in first_terms}
    is_split = {fact.term.anchor == "term_end" for fact in notices if fact.term.anchor} == {True, False}
    if len(are_fixed) > 1 or not is_split or len({fact.rank for fact in notices}) > 1:
        return notices
    return [fact for fact in notices if not fact.term.anchor or (fact.term.anchor == "term_end") in are_fixed]


def _about_unplaced(kind: TermKind, guesses: list[TermFact], read: dict[TermKind, list[TermFact]]) -> list[Doubt]:
    """Beside a term that was read, a repetition of it or a period for some special case needs no question."""
    kinds: list[TermKind] = [kind, "notice_after_term"] if kind == "notice" else [kind]
    known = {_canonical(fact.term.value) for one in kinds for fact in read.get(one, [])}
    rivals = [guess for guess in guesses if not (known and guess.subsidiary)]
    terms = [_merged(group) for group in _by_value(rivals) if _canonical(group[0].term.value) not in known]
    if not terms:
        return []
    name, words = kind.replace("_", " "), " or ".join(f'"{term.evidence[0].text}"' for term in terms)
    candidates = [Candidate(label=_label(term), terms={kind: term}) for term in terms]
    doubt = Doubt(
        kind="unread",
        question=f"A sentence holds a period or a date that was not understood. Is {words} the {name}?",
        about=[kind],
        candidates=[*candidates, Candidate(label="No, it is about something else")],
        evidence=[evidence for term in terms for evidence in term.evidence],
    )
    return [doubt]


def _by_value(facts: list[TermFact]) -> list[list[TermFact]]:
    groups: dict[tuple[object, bool], list[TermFact]] = defaultdict(list)
    for fact in facts:
        groups[_canonical(fact.term.value), fact.term.working_days].append(fact)
    return list(groups.values())


def _canonical(value: str) -> object:
    """One key for equal values: a year is twelve months, and 100 euros are 100.00."""
    if value.startswith("P"):
        factor, unit = _SAME_LENGTH.get(value[-1], (1, value[-1]))
        return int(value[1:-1]) * factor, unit
    return Decimal(value) if value.replace(".", "", 1).isdigit() else value


def _merged(agreeing: list[TermFact]) -> Term:
    """The first statement, with the details that only a later one gives."""
    terms = [fact.term for fact in agreeing]
    details = {
        name: next((getattr(term, name) for term in terms if getattr(term, name)), getattr(terms[0], name))
        for name in ("anchor", "counts_from", "excludes")
    }
    return terms[0].model_copy(update=details)


def _doubt(kind: TermKind, terms: list[Term]) -> Doubt:
    name = kind.replace("_", " ")
    return Doubt(
        kind="competing_terms",
        question=f"Which {name} holds for this tariff: {' or '.join(term.value for term in terms)}?",
        about=[kind],
        candidates=[Candidate(label=_label(term), terms={kind: term}) for term in terms],
        evidence=[evidence for term in terms for evidence in term.evidence],
    )


def _label(term: Term) -> str:
    places = (f'"{one.text}" in clause {one.clause}' if one.clause else f'"{one.text}"' for one in term.evidence[:1])
    return ", ".join([term.value, *places])


def _conflict(kind: TermKind, kept: Term, overruled: TermFact) -> Conflict:
    return Conflict(
        subject=kind,
        kept=kept.value,
        overruled=overruled.term.value,
        kept_evidence=kept.evidence,
        overruled_evidence=overruled.term.evidence,
    )
