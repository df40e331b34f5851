"""Says which term a period, an end date or a word such as "unbefristet" states.

A noun that names the value decides, then the label under which it stands, and last the verbs of its sentence.
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ...schema.terms import TermKind
from ..lexicon import Hit
from .lengths import kind_of_end, kind_of_length, kind_of_open_end
from .naming import is_beside_others_notice, nouns_by_label, nouns_by_pronoun, nouns_of, sole_noun
from .notices import notice_kind
from .payments import is_payment
from .statements import Statement
from .values import Value
from .words import approximate_days

Answers = list[tuple[TermKind, str]]

_KIND_OF_NOUN: dict[str, TermKind] = {
    "term": "initial_term",
    "renewal": "renewal",
    "guarantee": "price_guarantee",
    "payment": "payment_due",
    "withdrawal": "withdrawal_period",
    "maximum": "maximum_term",
}
_END_OF = re.compile(r"\b(?:ende|ablauf|enddatum) (?:der |ihrer |deiner )?(?:[a-zß]+en )?$")
_REACH_OF_PREPOSITION = 60
_DAYS_OF_A_TERM = range(28, 1801)
_LONGEST_DEADLINE_DAYS = 90


class Reading(NamedTuple):
    kind: TermKind
    value: str
    start: int
    end: int
    source: Value | None = None


def read_durations(statement: Statement) -> Iterator[Reading]:
    values = [value for value in statement.values if value.type in _READERS]
    if not values:
        return
    named = nouns_of(statement)
    labelled = nouns_by_label(statement, values, named)
    after_notice = False
    for value in values:
        if "other_contract" in statement.own(value) + statement.label or statement.continues_other_contract:
            continue
        nouns = named.get(value) or labelled.get(value) or nouns_by_pronoun(statement, value)
        if not nouns and after_notice and _is_elliptic(statement, value):
            nouns = ["notice"]
        for kind, text in _READERS[value.type](statement, value, nouns):
            after_notice = kind == "notice"
            yield Reading(kind, text, value.start, value.end, value)


def _is_elliptic(statement: Statement, value: Value) -> bool:
    """It has no verb of its own, as in "Die Kündigungsfrist beträgt einen Monat, bei Umzug sechs Wochen"."""
    own = statement.own(value)
    return own.any_of("moving", "afterwards") and not own.of_facet("action") and "by" not in value.leads


def _read_period(statement: Statement, value: Value, nouns: list[str]) -> Answers:
    if "other" in value.leads:
        return []
    if "term" in nouns and not approximate_days(value.value):
        return [("initial_term", "none")]
    kinds = [_KIND_OF_NOUN[noun] for noun in nouns if noun in _KIND_OF_NOUN]
    if kinds == ["initial_term"] and "by" in value.leads and "renew" in statement.own(value):
        # "Es schließt sich eine Laufzeit von jeweils zwölf Monaten an."
        kinds = ["renewal"]
    if (value.is_deadline and not is_beside_others_notice(statement, value)) or "within" in value.leads:
        kinds = [kind for kind in kinds if kind in ("payment_due", "withdrawal_period")]
    if not kinds and (by_verbs := _kind_by_verbs(statement, value, "notice" in nouns)):
        kinds = [by_verbs]
    if kinds == ["initial_term"] and "at_most" in value.leads and "substitute" in statement.said + statement.heading:
        kinds = ["maximum_term"]
    return [(kind, value.value) for kind in kinds if _is_plausible(statement, value, kind)]


def _kind_by_verbs(statement: Statement, value: Value, is_called_notice: bool) -> TermKind | None:
    if _is_withdrawal(statement, value):
        return "withdrawal_period"
    if kind := notice_kind(statement, value, is_called_notice):
        return kind
    if "other_matter" in statement.own(value) + statement.label:
        return None
    if is_payment(statement, value):
        return "payment_due"
    if value.is_deadline or "within" in value.leads:
        return None
    return kind_of_length(statement, value) or _KIND_OF_NOUN.get(sole_noun(statement, value) or "")


def _is_withdrawal(statement: Statement, value: Value) -> bool:
    phrase = statement.phrase(value)
    if "other_matter" in statement.own(value) or "before" in value.tails:
        return False
    if "within" in value.leads:
        return "withdraw" in statement.said or ("withdraw" in statement.heading and "terminate" in phrase)
    return "withdraw" in phrase + statement.label and not statement.cues.any_of("begins", "ends")


def _is_plausible(statement: Statement, value: Value, kind: TermKind) -> bool:
    days, cues = approximate_days(value.value), statement.cues
    if kind in ("initial_term", "price_guarantee", "renewal"):
        is_on_offer = "at_most" in value.leads or "menu" in cues
        is_condition = "other_matter" in cues and (bool(value.leads & {"at_least", "after"}) or "conditional" in cues)
        return days in _DAYS_OF_A_TERM and not is_on_offer and not is_condition
    if kind in ("payment_due", "withdrawal_period"):
        return days <= _LONGEST_DEADLINE_DAYS and "other_matter" not in statement.phrase(value)
    return True


def _read_ordinal(statement: Statement, value: Value, nouns: list[str]) -> Answers:
    """A term may end "mit dem zwölften Liefermonat", and a bill fall due "am 16. Tag nach Zugang"."""
    if value.value.endswith("D"):
        return [("payment_due", value.value)] if "after" in value.tails and is_payment(statement, value) else []
    own = statement.own(value)
    if "after" in value.leads and value.value == "P1Y" and not statement.cues.of_facet("decoy"):
        # "Nach dem ersten Jahr läuft der Vertrag weiter"
        is_sequel = statement.cues.any_of("renew", "terminate") and not statement.cues.of_facet("subject")
        if is_sequel:
            return [("initial_term", value.value)]
    if "end" in value.leads:
        return _read_end(statement, value, nouns)
    is_fixed = "price" in own and own.any_of("fix", "guarantee") and not own.of_facet("decoy")
    return [("price_guarantee", value.value)] if is_fixed and value.value == "P1Y" else []


def _read_end(statement: Statement, value: Value, nouns: list[str]) -> Answers:
    own = statement.own(value)
    if "start" in value.leads or ("begins" in own and not own.any_of("ends", "runs", "holds")):
        return []
    kinds = [_KIND_OF_NOUN[noun] for noun in nouns if noun in ("term", "guarantee")]
    if not kinds and statement.is_bare(value):
        # "Ende der Erstlaufzeit" over a date
        kinds = [_KIND_OF_NOUN[noun.value] for noun in _ended_nouns(statement)]
    if not kinds and (by_verbs := kind_of_end(statement, value)):
        kinds = [by_verbs]
    if not kinds and "until" in value.leads and (noun := sole_noun(statement, value)):
        kinds = [_KIND_OF_NOUN[noun]]
    return [(kind, value.value) for kind in kinds]


def _ended_nouns(statement: Statement) -> list[Hit]:
    folded = statement.structure.folded
    nouns = statement.label.named("term", "guarantee")
    return [noun for noun in nouns if _END_OF.search(folded, max(noun.start - _REACH_OF_PREPOSITION, 0), noun.start)]


def _read_rhythm(statement: Statement, value: Value, nouns: list[str]) -> Answers:
    """A contract that is "monatlich kündbar" has a month's notice."""
    if statement.cues.between(value.end, value.end + len(" A")).any_of("bill", "price"):
        return []
    is_before_verb = "terminate" in statement.cues.between(value.end, value.end + len(" zu k"))
    is_after_renewal = "renew" in statement.cues.between(value.start - len("verlängert er sich "), value.start)
    if ("renewal" in nouns or is_after_renewal) and not is_before_verb:
        return [("renewal", value.value)]
    stands_alone = statement.end - value.end <= 1 and "terminate" in statement.label
    has_own_period = any("notice" in other.leads | other.tails for other in statement.values if other.type == "period")
    if not (is_before_verb or stands_alone or "notice" in nouns) or has_own_period:
        return []
    kind = notice_kind(statement, value, is_named=True)
    answers: Answers = [(kind, value.value)] if kind else []
    return [*answers, ("initial_term", "none")] if "term" in nouns else answers


def _read_open_end(statement: Statement, value: Value, nouns: list[str]) -> Answers:
    kind = kind_of_open_end(statement, value, nouns)
    return [(kind, "indefinite" if kind == "renewal" else "none")] if kind else []


def _read_none(statement: Statement, value: Value, nouns: list[str]) -> Answers:
    if not nouns or statement.cues.any_of("menu", "conditional", "by_default"):
        return []
    is_attribute = statement.cues.between(value.end, value.end + _REACH_OF_PREPOSITION // 2).of_facet("noun")
    is_last_word = not statement.structure.folded[value.end : statement.end].strip(" .*¹²³⁾)")[:1].isalpha()
    # A dash under "Verlängerung" means that the question does not arise.
    negated = ("term",) if value.end - value.start == 1 else ("term", "renewal")
    return [(_KIND_OF_NOUN[noun], "none") for noun in nouns if noun in negated and (is_attribute or is_last_word)]


_READERS: dict[str, Callable[[Statement, Value, list[str]], Answers]] = {
    "period": _read_period,
    "ordinal": _read_ordinal,
    "date": _read_end,
    "rhythm": _read_rhythm,
    "open_ended": _read_open_end,
    "none": _read_none,
}
