"""Tells apart the periods by which one side must warn the other: of leaving, of new prices, of a disconnection."""

from ...schema.terms import TermKind
from .statements import Statement
from .values import Value
from .words import approximate_days

_STRETCHES = {"by", "first", "after", "at_most"}
_LONGEST_NOTICE_DAYS = 360
_LONGEST_ANNOUNCEMENT_DAYS = 13
_REACH_OF_TAIL = 45
_REACH_OF_STEP = 25
_SPECIAL_CASES = ("special_right", "good_cause", "price_change", "contract_change", "transfer", "substitute")
_SIGNS_OF_ORDINARY = ("renew", "renewal", "term_end", "ordinary", "by_default", "ends", "first_time")


def notice_kind(statement: Statement, value: Value, is_named: bool) -> TermKind | None:
    """`is_named`: a noun or a label calls the value a Kündigungsfrist."""
    if approximate_days(value.value) > _LONGEST_NOTICE_DAYS:
        return None
    if _ends_by_moving(statement, value):
        return "moving_notice"
    if is_named or _ends_after(statement, value):
        return _termination_kind(statement, value, is_named)
    if "within" in value.leads:
        return None
    is_ahead = value.is_deadline or (bool(statement.label.hits) and statement.is_bare(value))
    if _is_about_disconnection(statement):
        return _disconnection_kind(statement, value, is_ahead)
    if value.leads & _STRETCHES and not value.is_deadline:
        return None
    if _warns_of_prices(statement, value, is_ahead):
        return "price_change_notice"
    return _termination_kind(statement, value, is_named) if _is_termination(statement, value, is_ahead) else None


def _ends_after(statement: Statement, value: Value) -> bool:
    """The contract "endet einen Monat nach Eingang der Kündigung"."""
    if "after" not in value.tails or "within" in value.leads or not statement.cues.any_of("ends", "takes_effect"):
        return False
    following = statement.cues.between(value.end, value.end + _REACH_OF_TAIL)
    return "terminate" in following or ("receipt" in following and "terminate" in statement.cues)


def _ends_by_moving(statement: Statement, value: Value) -> bool:
    """A move "beendet den Vertrag, wenn er sechs Wochen vorher angezeigt wird"."""
    cues = statement.cues
    is_condition = "before" in value.tails and "conditional" in cues and "notify" in statement.own(value)
    return is_condition and "moving" in cues and "contract" in cues and cues.any_of("ends", "brings_to_end")


def _is_about_disconnection(statement: Statement) -> bool:
    if not statement.said.any_of("threaten", "announce", "notify") or statement.cues.any_of(
        "terminate", "price_change"
    ):
        return False
    return "disconnect" in statement.said or "threaten" in statement.cues or statement.subject == "disconnect"


def _disconnection_kind(statement: Statement, value: Value, is_ahead: bool) -> TermKind | None:
    own = statement.own(value)
    step = own.nearest(value.start, value.end, "threaten", "announce")
    is_beside_step = step is not None and max(step.start - value.end, value.start - step.start) <= _REACH_OF_STEP
    if (
        "other_matter" in own
        or "outage" in statement.cues
        or not (is_ahead or is_beside_step or "after" in value.tails)
    ):
        return None
    step = step or next(iter(statement.label.named("threaten", "announce")), None)
    if step and step.value == "threaten":
        return "disconnection_threat"
    if value.working_days or approximate_days(value.value) <= _LONGEST_ANNOUNCEMENT_DAYS:
        return "disconnection_announcement"
    # Where a clause knows one step only, "Ankündigung" is its word for the threat.
    is_second_step = step is not None and any("threaten" in cues for cues in (statement.cues, *statement.earlier))
    return "disconnection_announcement" if is_second_step else "disconnection_threat"


def _warns_of_prices(statement: Statement, value: Value, is_ahead: bool) -> bool:
    said, own = statement.said, statement.own(value)
    tells = said.any_of("notify", "announce")
    is_about_prices = statement.subject_of(value) == "price_change"
    is_told_ahead = tells and "before" in value.tails and "terminate" not in own
    is_of_the_term = "term_end" in own and not is_told_ahead
    if not (is_ahead or tells) or not is_about_prices or "other_matter" in own or is_of_the_term:
        return False
    if not tells:
        is_before_effect = "before" in value.tails and "takes_effect" in own
        return ("price_change" in said or is_before_effect) and "terminate" not in own
    # Of two periods, each with a subject of its own, only the second may have the "vorher".
    others = [other for other in statement.values if statement.subject_of(other) != "price_change"]
    is_ahead = is_ahead or any(other.is_deadline for other in others)
    return is_ahead or "after" in value.tails or "between" in statement.cues or "price_change" in statement.label


def _is_termination(statement: Statement, value: Value, is_ahead: bool) -> bool:
    said, phrase = statement.said, statement.phrase(value)
    is_before_verb = "terminate" in statement.cues.between(value.end, value.end + len(") k"))
    is_to_day = "to" in value.tails and phrase.of_facet("anchor")
    is_in_brackets = statement.structure.folded.endswith("(", 0, value.start)
    if not (is_ahead or is_before_verb or is_to_day or (is_in_brackets and "moving" in phrase)):
        return False
    if "terminate" in said:
        # "Der Umzug ist zwei Wochen vorher mitzuteilen" is no notice, whatever else the sentence says.
        return "terminate" in phrase + statement.label or "notify" not in phrase
    if said.any_of("notify", "announce", "pay", "confirm") or statement.cues.of_facet("decoy"):
        return False
    if "moving" in said:
        return "before" not in value.tails
    is_to_end = "term_end" in phrase and not statement.cues.any_of("price", "change")
    is_about_leaving = is_to_end or any("terminate" in cues for cues in statement.earlier[:1])
    return "notice" in value.leads | value.tails and is_about_leaving


def _termination_kind(statement: Statement, value: Value, is_named: bool) -> TermKind | None:
    cues, own = statement.cues, statement.own(value)
    if "threaten" in cues or (own.any_of("announce", "confirm") and "notice" not in value.leads):
        return None
    if _is_on_moving(statement, value):
        return "moving_notice"
    if (own + statement.label).any_of(*_SPECIAL_CASES) or statement.is_for_supplier(value):
        return None
    is_ordinary = cues.any_of(*_SIGNS_OF_ORDINARY) or any(other.type == "open_ended" for other in statement.values)
    if not is_ordinary and statement.is_conditional and not cues.any_of("any_day", "on_leaving"):
        return None
    if not (is_ordinary or is_named) and _continues_special_case(statement):
        return None
    return "notice_after_term" if _is_after_term(statement, value) else "notice"


def _is_on_moving(statement: Statement, value: Value) -> bool:
    cues, label = statement.cues, statement.label
    if "moving" in cues:
        return "moving" in cues.between(statement.start, statement.region(value)[1])
    if "moving" in label:
        return "term" not in label and ("terminate" not in label or "in_case_of" in label or "notice" in label)
    if statement.subject != "moving" or cues.any_of("any_day", "otherwise", *_SIGNS_OF_ORDINARY):
        return False
    told_before = next((earlier for earlier in statement.earlier if "moving" in earlier), None)
    if told_before is None:
        # "Kündigung bei Umzug" is about moving; "Kündigung und Umzug" need not be.
        return "terminate" not in statement.heading or "in_case_of" in statement.heading or "special_right" in cues
    return "contract" not in cues or "terminate" not in told_before or cues.any_of("special_right", "refers_back")


def _continues_special_case(statement: Statement) -> bool:
    cues = statement.cues
    refers_back = ("contract" not in cues or "refers_back" in cues) and "otherwise" not in cues
    return refers_back and any(earlier.any_of(*_SPECIAL_CASES) for earlier in statement.earlier[:1])


def _is_after_term(statement: Statement, value: Value) -> bool:
    own = statement.own(value)
    if own.any_of("term_end", "first_time") and "any_day" not in own.between(statement.start, value.start):
        return False
    if "first_time" in statement.cues.between(statement.start, value.start) and "any_day" not in statement.cues:
        return "afterwards" in own
    if "unless_terminated" in own and not own.any_of("afterwards", "any_day"):
        return False
    before = statement.cues.between(statement.start, value.start)
    renewed = "renew" in before and any(other.type == "open_ended" for other in statement.values)
    return renewed or "afterwards" in own + before + statement.label
