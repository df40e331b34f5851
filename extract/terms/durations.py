"""Says which term a period, an end date or a word such as "unbefristet" states."""

from collections.abc import Iterator
from typing import NamedTuple

from ...schema.terms import TermKind
from .naming import nouns_of, nouns_of_label
from .notices import notice_kind
from .statements import Statement
from .values import Value
from .words import approximate_days

_KIND_OF_NOUN: dict[str, TermKind] = {
    "term": "initial_term",
    "renewal": "renewal",
    "guarantee": "price_guarantee",
    "payment": "payment_due",
    "withdrawal": "withdrawal_period",
    "maximum": "maximum_term",
}
_LONGEST_PAYMENT_DAYS = 90
_SHORTEST_TERM_DAYS = 28
_LONGEST_TERM_DAYS = 3600
_LONGEST_BARE_STATEMENT = 110


class Reading(NamedTuple):
    kind: TermKind
    value: str
    start: int
    end: int
    source: Value | None = None


def read_durations(statement: Statement) -> Iterator[Reading]:
    values = [value for value in statement.values if value.type in _READERS]
    if not values or not (statement.cues.hits or statement.label.hits):
        return
    named = nouns_of(statement)
    after_notice = False
    for value in values:
        if not _is_of_other_contract(statement, value):
            nouns = named.get(value) or _labelled_nouns(statement, value, named)
            if not nouns and after_notice and _is_elliptic(statement, value):
                nouns = ["notice"]
            for kind, text in _READERS[value.type](statement, value, nouns):
                after_notice = kind == "notice"
                yield Reading(kind, text, value.start, value.end, value)


def _is_of_other_contract(statement: Statement, value: Value) -> bool:
    return "other_contract" in statement.own(value) or "other_contract" in statement.label


def _is_elliptic(statement: Statement, value: Value) -> bool:
    """It has no verb of its own, as in "Die Kündigungsfrist beträgt einen Monat, bei Umzug sechs Wochen"."""
    own = statement.own(value)
    return own.any_of("moving", "afterwards") and not own.of_facet("action") and "by" not in value.leads


def _labelled_nouns(statement: Statement, value: Value, named: dict[Value, list[str]]) -> list[str]:
    """The label's nouns, for the first value of a statement that is little more than that value."""
    earlier = [other for other in statement.values if other.start < value.start and other.type in _READERS]
    is_bare = statement.end - statement.start <= _LONGEST_BARE_STATEMENT or value.start - statement.start < 25
    if not is_bare or any(other.value or other in named for other in earlier):
        return []
    label = statement.label
    before = statement.cues.between(max((hit.end for hit in label), default=0), value.start)
    if before.of_facet("noun") or before.of_facet("decoy") or before.any_of("renew", "terminate", "afterwards"):
        return []
    nouns = nouns_of_label(statement.structure.folded, label)
    if not nouns and "afterwards" in label and not label.of_facet("action"):
        return ["renewal"]
    return nouns


Answers = list[tuple[TermKind, str]]


def _read_period(statement: Statement, value: Value, nouns: list[str]) -> Answers:
    if "other" in value.leads:
        return []
    if _is_followed_by_terminable(statement, value) and "after" not in value.leads:
        nouns = ["notice"]
    is_deadline = "notice" in value.leads | value.tails or "before" in value.tails
    kinds = [_KIND_OF_NOUN[noun] for noun in nouns if noun in _KIND_OF_NOUN]
    if is_deadline or "within" in value.leads:
        kinds = [kind for kind in kinds if kind in ("payment_due", "withdrawal_period")]
    if not kinds and (kind := _kind_by_verbs(statement, value, nouns, is_deadline)):
        kinds = [kind]
    kinds = [_capped(statement, value, kind) for kind in kinds]
    return [(kind, value.value) for kind in kinds if _is_plausible(statement, value, kind)]


def _kind_by_verbs(statement: Statement, value: Value, nouns: list[str], is_deadline: bool) -> TermKind | None:
    if _is_withdrawal(statement, value):
        return "withdrawal_period"
    if kind := notice_kind(statement, value, "notice" in nouns):
        return kind
    if "other_matter" in statement.own(value) or "other_matter" in statement.label:
        return None
    if _is_payment(statement, value):
        return "payment_due"
    return None if is_deadline or "within" in value.leads else _kind_of_length(statement, value)


def _is_withdrawal(statement: Statement, value: Value) -> bool:
    own = statement.own(value)
    if "other_matter" in own or "before" in value.tails:
        return False
    if statement.said.any_of("withdraw", "withdrawal"):
        return "withdraw" in own or not own.of_facet("noun")
    return "within" in value.leads and "withdraw" in statement.heading and "terminate" in own


def _is_payment(statement: Statement, value: Value) -> bool:
    said, own = statement.said, statement.own(value)
    if "before" in value.tails or said.any_of("arrears", "disconnect", "terminate", "confirm"):
        return False
    is_counted = own.any_of("receipt", "bill_date")
    if said.any_of("pay", "payment"):
        return ("bill" in said or is_counted) and (is_counted or "within" in value.leads or "after" in value.tails)
    return is_counted and "bill" in said and any("pay" in cues for cues in (*statement.earlier[:1], statement.heading))


def _kind_of_length(statement: Statement, value: Value) -> TermKind | None:
    """A stretch of time that no noun names: it is the nearest verb's."""
    cues, own = statement.cues, statement.own(value)
    if statement.subject == "substitute" and own.any_of("ends", "runs"):
        return "maximum_term"
    if "renew" in cues and "after" not in value.leads and ("by" in value.leads or "renew" in own):
        is_next = "by" in value.leads or not cues.between(value.end, statement.end).any_of("afterwards")
        if is_next and ("by" in value.leads or cues.named("renew")[0].start < value.start):
            return "renewal"
    if "by" in value.leads:
        return "renewal" if "afterwards" in own and "term" in statement.said else None
    if "price" in statement.said and own.any_of("fix", "guarantee") and "after" not in value.leads:
        return "price_guarantee"
    if own.of_facet("subject") or ("after" in value.tails and not own.of_facet("origin")):
        return None
    if "price" in own and "contract" not in own:
        return "price_guarantee" if _binds_prices(statement, value) else None
    return "initial_term" if _is_first_term(statement, value) else None


def _binds_prices(statement: Statement, value: Value) -> bool:
    folded = statement.structure.folded
    is_bound = any(folded.startswith("gebunden", hit.start) for hit in statement.own(value).named("runs"))
    return is_bound or ("runs" in statement.own(value) and "guarantee" in statement.heading + statement.label)


def _is_first_term(statement: Statement, value: Value) -> bool:
    own, said = statement.own(value), statement.said
    if "first_time" in own and "terminate" in statement.cues and value.leads & {"after", "end"}:
        return True
    if "after" in value.leads:
        return "contract" in own and own.any_of("ends", "renew") and not own.of_facet("decoy")
    is_about_term = "term" in said or "term" in statement.heading
    if own.any_of("runs", "ends") and not statement.cues.any_of("conditional", "special_right"):
        return "contract" in said or is_about_term or _says_bound(statement)
    return "fix" in own and is_about_term


def _says_bound(statement: Statement) -> bool:
    folded = statement.structure.folded
    return any(folded.startswith(("gebunden", "bind"), hit.start) for hit in statement.cues.named("runs"))


def _capped(statement: Statement, value: Value, kind: TermKind) -> TermKind:
    is_ceiling = "at_most" in value.leads and "substitute" in (statement.subject, *(h.value for h in statement.heading))
    return "maximum_term" if kind == "initial_term" and is_ceiling else kind


def _is_plausible(statement: Statement, value: Value, kind: TermKind) -> bool:
    days = approximate_days(value.value)
    if kind in ("initial_term", "price_guarantee", "renewal"):
        cues = statement.cues
        is_on_offer = "at_most" in value.leads or "menu" in cues
        is_condition = "other_matter" in cues and ("at_least" in value.leads or "conditional" in cues)
        return _SHORTEST_TERM_DAYS <= days <= _LONGEST_TERM_DAYS and not is_on_offer and not is_condition
    if kind == "payment_due":
        return days <= _LONGEST_PAYMENT_DAYS and "other_matter" not in statement.own(value)
    return kind != "withdrawal_period" or days <= _LONGEST_PAYMENT_DAYS


def _read_ordinal(statement: Statement, value: Value, nouns: list[str]) -> Answers:
    """ "zum Ende des zwölften Liefermonats" ends a term, and "am 16. Tag nach Zugang" a time to pay."""
    if value.value.endswith("D"):
        return [("payment_due", value.value)] if "after" in value.tails and _is_payment(statement, value) else []
    if "end" in value.leads:
        return _read_end(statement, value, nouns)
    own = statement.own(value)
    is_fixed = "price" in own and own.any_of("fix", "guarantee") and not own.of_facet("decoy")
    return [("price_guarantee", value.value)] if is_fixed and value.value == "P1Y" else []


def _read_end(statement: Statement, value: Value, nouns: list[str]) -> Answers:
    """The day on which the first term or the guarantee ends."""
    named = [_KIND_OF_NOUN[noun] for noun in nouns if noun in ("term", "guarantee")]
    own = statement.own(value)
    if "start" in value.leads or ("begins" in own and not own.any_of("ends", "runs")):
        return []
    if named:
        return [(kind, value.value) for kind in named]
    if "end" not in value.leads or own.of_facet("decoy") or own.of_facet("subject"):
        return []
    if "ends" in own and "begins" in statement.cues:
        # "Die Laufzeit beginnt am ... und endet am ..."
        own = statement.cues
    if ("price" in statement.said and own.any_of("fix", "guarantee")) or (
        "price" in own and _binds_prices(statement, value)
    ):
        return [("price_guarantee", value.value)]
    if "price" in own:
        return []
    is_first_exit = "first_time" in own and "terminate" in statement.cues
    is_contract = own.any_of("contract", "term") and own.any_of("runs", "ends") and "conditional" not in own
    return [("initial_term", value.value)] if is_first_exit or (is_contract and not _is_cutoff(statement)) else []


def _is_cutoff(statement: Statement) -> bool:
    """ "für Verträge, die bis zum 28.02.2022 geschlossen wurden" limits a rule, and ends no contract."""
    words = statement.structure.folded[statement.start : statement.end]
    return "vertrage" in words.replace("vertrages", "") or "wurde" in words or "abschluss bis" in words


def _read_rhythm(statement: Statement, value: Value, nouns: list[str]) -> Answers:
    """ "monatlich kündbar"."""
    if "renewal" in nouns:
        return [("renewal", value.value)]
    following = _is_followed_by_terminable(statement, value)
    stands_alone = statement.end - value.end <= 1 and "terminate" in statement.label
    has_own_period = any(other.type == "period" and "notice" in other.leads | other.tails for other in statement.values)
    if not (following or stands_alone or "notice" in nouns) or has_own_period:
        return []
    kind = notice_kind(statement, value, is_named=True)
    answers: Answers = [(kind, value.value)] if kind else []
    return [*answers, ("initial_term", "none")] if "term" in nouns else answers


def _is_followed_by_terminable(statement: Statement, value: Value) -> bool:
    is_adverb = statement.structure.folded.endswith(("ig", "lich", "weise", "mtl."), 0, value.end)
    return is_adverb and "terminate" in statement.cues.between(value.end, value.end + len(" zu k"))


def _read_open_ended(statement: Statement, value: Value, nouns: list[str]) -> Answers:
    said, own = statement.said, statement.own(value)
    if own.any_of("other_matter", "menu") or ("price" in own and not own.any_of("contract", "term", "renew")):
        return []
    before = statement.cues.between(statement.start, value.start)
    follows_term = any(other.type in ("period", "date") and other.start < value.start for other in statement.values)
    is_sequel = own.any_of("renew") or before.any_of("renew", "afterwards", "unless_terminated")
    if "renewal" in nouns or is_sequel or (follows_term and "term" in said):
        return [("renewal", "indefinite")]
    if "term" in nouns or own.any_of("contract", "term", "runs") or "term" in statement.heading:
        return [("initial_term", "none")]
    is_about_term = any(cues.any_of("term", "runs") for cues in statement.earlier[:1])
    return [("initial_term", "none")] if is_about_term else []


def _read_none(statement: Statement, value: Value, nouns: list[str]) -> Answers:
    own = statement.own(value)
    is_attribute = any(0 <= noun.start - value.end < 30 for noun in own.of_facet("noun"))
    is_alone = not statement.structure.folded[value.end : statement.end].strip(" .*¹²³⁾)")[:1].isalpha()
    if not (is_attribute or is_alone) or statement.cues.any_of("menu", "conditional", "by_default"):
        return []
    is_dash = value.end - value.start == 1
    return [(_KIND_OF_NOUN[noun], "none") for noun in nouns if noun == "term" or (noun == "renewal" and not is_dash)]


_READERS = {
    "period": _read_period,
    "ordinal": _read_ordinal,
    "date": _read_end,
    "rhythm": _read_rhythm,
    "open_ended": _read_open_ended,
    "none": _read_none,
}
