"""Tells how long something lasts where no noun names it: the first term, a renewal, a guarantee."""

import re

from ...schema.terms import TermKind
from .cues import Cues
from .statements import Statement
from .values import Value

_EARLIEST_END = re.compile(r" (?:[a-z]+ ){0,2}(?:zum (?:\d|ablauf|ende de[rs] (?!monat))|nach )")
_AT_LEAST = re.compile(r"(?: [a-z]+)?, (?:jedoch |aber )?mindestens (?:jedoch |aber )?(?:fur|auf|bis) ")
_MINIMUM = re.compile(r"(?:mindest|erst)\w+ (?:betragt|von) ")
_LONGEST_PLAIN_STATEMENT = 120
_REACH_OF_SUBJECT = 20
_LASTS = ("runs", "holds", "bound", "ends")


def kind_of_length(statement: Statement, value: Value) -> TermKind | None:
    own = statement.own(value)
    if statement.subject == "substitute" and own.any_of(*_LASTS):
        return "maximum_term"
    if "contract" in value.tails:
        # An "Einjahresvertrag"
        return None if own.of_facet("decoy") or "in_case_of" in own else "initial_term"
    if _is_renewal(statement, value):
        return "renewal"
    if "by" in value.leads:
        return None
    if "after" not in value.leads and _fixes_prices(statement, own):
        return "price_guarantee"
    is_counted_from_elsewhere = "after" in value.tails and not own.of_facet("origin")
    if own.of_facet("subject") or is_counted_from_elsewhere or ("price" in own and "contract" not in own):
        return None
    return "initial_term" if _is_first_term(statement, value) else None


def kind_of_end(statement: Statement, value: Value) -> TermKind | None:
    """What ends on a day, or with the month of delivery that an ordinal names."""
    own = statement.own(value)
    if "lasting" in value.leads and "fix" in own and not own.of_facet("decoy"):
        # "ein fester Preis für das Jahr 2026"
        return "price_guarantee" if "price" in own and not own.of_facet("subject") else None
    if "end" not in value.leads or own.of_facet("decoy"):
        return None
    is_bare = not own.any_of("term", "contract", "conditional") and not own.of_facet("action")
    is_guarantee = is_bare and "guarantee" in own.between(statement.start, value.start)
    if "until" in value.leads and (is_guarantee or _fixes_prices(statement, own)):
        return "price_guarantee"
    if "ends" in own and "begins" in statement.cues:
        # "Die Laufzeit beginnt am ... und endet am ..."
        own = statement.cues
    if own.any_of("price", "conditional") or ("cutoff" in own and "runs" not in own) or own.of_facet("subject"):
        return None
    if "first_time" in own and "terminate" in statement.cues:
        return "initial_term"
    is_contract = own.any_of("contract", "term") or statement.speaks_of_contract_by_pronoun
    lasts = own.any_of(*_LASTS) if is_contract else "product" in own and "runs" in own
    lasts = lasts or ("bound" in own and "customer" in own)
    return "initial_term" if lasts else None


def kind_of_open_end(statement: Statement, value: Value, nouns: list[str]) -> TermKind | None:
    """Whether "unbefristet" holds from the start, or only after a first term."""
    own = statement.own(value)
    if own.any_of("other_matter", "menu") or ("price" in own and not own.any_of("contract", "term", "renew")):
        return None
    before = statement.cues.between(statement.start, value.start)
    follows_term = any(other.type in ("period", "date") and other.start < value.start for other in statement.values)
    is_sequel = "renew" in own or before.any_of("renew", "afterwards", "unless_terminated")
    if (
        "renewal" in nouns
        or is_sequel
        or _has_earliest_end(statement, value)
        or (follows_term and "term" in statement.said)
    ):
        return "renewal"
    if "term" in nouns or own.any_of("contract", "product", "term", "runs") or "term" in statement.heading:
        return "initial_term"
    return "initial_term" if any(cues.any_of("term", "bound") for cues in statement.earlier[:1]) else None


def _has_earliest_end(statement: Statement, value: Value) -> bool:
    """A contract that is open-ended but "erstmals zum 31.12.2026 kündbar" has a first term after all."""
    folded = statement.structure.folded
    if _AT_LEAST.match(folded, value.end):
        return True
    near = [statement.cues.between(value.end, statement.end), *statement.later]
    if any(cues.of_facet("decoy") or cues.any_of("moving", "price_change") for cues in near[:1]):
        return False
    for cues in near:
        is_ordinary = "terminate" in cues and not cues.of_facet("decoy") and not cues.of_facet("subject")
        if is_ordinary and any(_EARLIEST_END.match(folded, hit.end) for hit in cues.named("first_time")):
            return True
        if any(_MINIMUM.match(folded, hit.start) for hit in cues.named("term")) and not cues.any_of("never", "menu"):
            return "conditional" not in cues
    return False


def _is_renewal(statement: Statement, value: Value) -> bool:
    own = statement.own(value)
    if "further" in value.leads and "contract" in own and own.any_of(*_LASTS):
        return True
    if "by" in value.leads:
        return statement.cues.any_of("renew", "unless_terminated") or ("afterwards" in own and "term" in statement.said)
    is_first = "afterwards" in statement.cues.between(value.end, statement.end)
    return "renew" in own.between(statement.start, value.start) and "after" not in value.leads and not is_first


def _fixes_prices(statement: Statement, own: Cues) -> bool:
    if ("fix" in own and "price" in statement.said) or ("guarantee" in own and own.any_of("grants", *_LASTS)):
        return True
    if "price_change" in own and "never" in own and not own.any_of("notify", "announce", "terminate", "takes_effect"):
        return True
    is_under_guarantee = own.any_of("runs", "holds") and "guarantee" in statement.heading + statement.label
    return "price" in own and ("bound" in own or is_under_guarantee)


def _is_plain(statement: Statement) -> bool:
    """It speaks of the contract and of nothing else, so that its verb need not be known."""
    cues = statement.cues
    actions = {hit.value for hit in cues.of_facet("action")} - {*_LASTS, "supplies", "begins"}
    things = {hit.value for hit in cues.of_facet("thing")} - {"contract", "product"}
    is_short = statement.end - statement.start <= _LONGEST_PLAIN_STATEMENT
    is_special = cues.of_facet("decoy") or statement.is_conditional or statement.subject
    is_subject = "contract" in cues.between(statement.start, statement.start + _REACH_OF_SUBJECT)
    return is_short and is_subject and not (actions or things or is_special)


def _is_first_term(statement: Statement, value: Value) -> bool:
    own, said = statement.own(value), statement.said
    if "first_time" in own and "terminate" in statement.cues and value.leads & {"after", "end"}:
        return True
    is_firm = "no_leaving" in own or ("fix" in own and own.any_of("holds", "bound") and not own.of_facet("decoy"))
    if "first" in value.leads and is_firm and not own.of_facet("subject"):
        return True
    if "contract" in own and "supplies" in own and value.leads >= {"lasting", "at_least"}:
        return True
    if "after" in value.leads:
        is_renewed = "renew" in statement.cues.between(value.end, statement.end)
        is_followed = is_renewed or ("contract" in own and own.any_of("ends", "renew"))
        return is_followed and not own.of_facet("decoy")
    if "contract" in own and "lasting" in value.leads and _is_plain(statement):
        return True
    is_about_term = "term" in said + statement.heading
    if own.any_of(*_LASTS) and not own.any_of("conditional", "special_right", "withdrawal"):
        is_contract = "contract" in said or statement.speaks_of_contract_by_pronoun
        return is_contract or is_about_term or "bound" in own or ("product" in said and "runs" in own)
    return "fix" in own and is_about_term
