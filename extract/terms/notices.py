"""Tells apart the periods by which one side must warn the other: of leaving, of new prices, of a disconnection."""

from ...schema.terms import TermKind
from .statements import Statement
from .values import Value
from .words import approximate_days

_LONGEST_ANNOUNCEMENT_DAYS = 13
_LONGEST_NOTICE_DAYS = 360
_REACH_OF_TAIL = 45


def notice_kind(statement: Statement, value: Value, is_named: bool) -> TermKind | None:
    """`is_named`: a noun or a label calls the value a Kündigungsfrist."""
    said = statement.said
    is_labelled = _is_labelled(statement, value)
    if value.leads & {"within", "by", "first", "after", "at_most"} and not (is_named or _ends_after(statement, value)):
        if "notice" not in value.leads or "within" in value.leads:
            return None
    if approximate_days(value.value) > _LONGEST_NOTICE_DAYS:
        return None
    is_ahead = "notice" in value.leads | value.tails or "before" in value.tails
    if said.any_of("threaten", "announce", "notify") and not is_named and _is_about_disconnection(statement):
        return _disconnection_kind(statement, value) if is_ahead or "after" in value.tails or is_labelled else None
    if not is_named and _warns_of_prices(statement, value, is_ahead or is_labelled):
        return "price_change_notice"
    if is_named or _is_termination(statement, value, is_ahead or is_labelled):
        return _termination_kind(statement, value, is_named)
    return None


def _is_labelled(statement: Statement, value: Value) -> bool:
    """The value is all that stands under a label, as in "Umzug: 6 Wochen"."""
    start = max([statement.start, *(hit.end for hit in statement.label if hit.end <= value.start)])
    is_first = value.start - start <= len(" mindestens ")
    return (
        is_first and bool(statement.label.hits) and not statement.cues.between(start, statement.end).of_facet("action")
    )


def _ends_after(statement: Statement, value: Value) -> bool:
    """ "endet einen Monat nach Eingang der Kündigung"."""
    following = statement.cues.between(value.end, value.end + _REACH_OF_TAIL)
    folded = statement.structure.folded[statement.start : statement.end]
    takes_effect = "ends" in statement.cues or " wirksam" in folded
    is_notice = "terminate" in following or ("receipt" in following and "terminate" in statement.cues)
    return "after" in value.tails and is_notice and takes_effect and "within" not in value.leads


def _is_about_disconnection(statement: Statement) -> bool:
    if statement.said.any_of("disconnect") or statement.subject == "disconnect":
        return not statement.cues.any_of("terminate", "price_change")
    return "threaten" in statement.cues and "terminate" not in statement.cues


def _disconnection_kind(statement: Statement, value: Value) -> TermKind | None:
    own = statement.own(value)
    if own.any_of("other_matter") or _is_planned_outage(statement):
        return None
    cue = own.nearest(value.start, value.end, "threaten", "announce") or next(
        iter(statement.label.named("threaten", "announce")), None
    )
    if cue and cue.value == "threaten":
        return "disconnection_threat"
    if value.working_days or approximate_days(value.value) <= _LONGEST_ANNOUNCEMENT_DAYS:
        return "disconnection_announcement"
    is_second_step = cue is not None and any("threaten" in cues for cues in (statement.cues, *statement.earlier))
    return "disconnection_announcement" if is_second_step else "disconnection_threat"


def _is_planned_outage(statement: Statement) -> bool:
    words = statement.structure.folded[statement.start : statement.end]
    return any(word in words for word in ("sperrzeit", "warmepumpe", "betriebsnotwendig", "vermeidung"))


def _warns_of_prices(statement: Statement, value: Value, is_ahead: bool) -> bool:
    said, own = statement.said, statement.own(value)
    tells = said.any_of("notify", "announce")
    if not (is_ahead or tells) or statement.subject != "price_change" or own.any_of("other_matter", "term_end"):
        return False
    if "terminate" in own and not tells:
        return False
    if is_ahead:
        return tells or "price_change" in said
    folded = statement.structure.folded[statement.start : statement.end]
    return "after" in value.tails or "zwischen" in folded or "frist " in folded or "price_change" in statement.label


def _is_termination(statement: Statement, value: Value, is_ahead: bool) -> bool:
    said = statement.said
    if _ends_after(statement, value):
        return True
    if not is_ahead and not ("to" in value.tails and statement.own(value).of_facet("anchor")):
        return False
    if "terminate" in said:
        # "Der Umzug ist zwei Wochen vorher mitzuteilen" is no notice, whatever else the sentence says.
        own = statement.own(value)
        return "notice" in value.leads | value.tails or "terminate" in own + statement.label or "notify" not in own
    if said.any_of("notify", "announce", "pay", "confirm") or statement.cues.of_facet("decoy"):
        return False
    if "moving" in statement.label:
        return "before" not in value.tails
    return "notice" in value.leads | value.tails and any("terminate" in cues for cues in statement.earlier[:1])


def _termination_kind(statement: Statement, value: Value, is_named: bool) -> TermKind | None:
    cues, own = statement.cues, statement.own(value)
    if cues.any_of("threaten") or (own.any_of("announce", "confirm") and "notice" not in value.leads):
        return None
    if _is_on_moving(statement, value):
        return "moving_notice"
    if (own + statement.label).any_of("special_right", "price_change", "contract_change", "transfer", "substitute"):
        return None
    if "supplier_may" in cues and "customer" not in cues:
        return None
    is_ordinary = cues.any_of("renew", "renewal", "term_end", "ordinary", "by_default", "unless_terminated", "ends")
    is_ordinary = is_ordinary or any(other.type == "open_ended" for other in statement.values)
    if not is_ordinary and "conditional" in cues and "any_day" not in cues:
        return None
    if not (is_ordinary or is_named) and _continues_special_right(statement):
        return None
    return "notice_after_term" if _is_after_term(statement, value) else "notice"


def _is_on_moving(statement: Statement, value: Value) -> bool:
    if "moving" in statement.cues:
        return "moving" in statement.cues.between(statement.start, statement.region(value)[1])
    if "moving" in statement.label:
        return "term" not in statement.label and not _lists_subjects(statement)
    if statement.subject != "moving" or statement.cues.any_of("ordinary", "renew", "term_end", "any_day", "first_time"):
        return False
    told_before = next((cues for cues in statement.earlier if "moving" in cues), None)
    return (
        "terminate" not in (statement.heading if told_before is None else told_before)
        or ("special_right" in statement.cues or ("notice" in statement.cues and told_before is not None))
        or (told_before is None and " bei " in statement.heading_text)
    )


def _lists_subjects(statement: Statement) -> bool:
    """A heading such as "Kündigung und Umzug", rather than "Kündigung bei Umzug"."""
    hits = sorted(statement.label.named("moving", "terminate"))
    between = statement.structure.folded[hits[0].end : hits[-1].start]
    return between.strip() in ("und", "/", ",", "&")


def _continues_special_right(statement: Statement) -> bool:
    words = statement.structure.folded[statement.start : statement.end]
    refers_back = "contract" not in statement.cues or any(
        word in words for word in (" fall", "dann ", "hierbei", "dabei")
    )
    return refers_back and any("special_right" in cues or "price_change" in cues for cues in statement.earlier[:1])


def _is_after_term(statement: Statement, value: Value) -> bool:
    own = statement.own(value)
    if own.any_of("term_end", "first_time") and "any_day" not in own.between(statement.start, value.start):
        return False
    start, end = statement.region(value)
    if "unless_terminated" in statement.cues.between(start, end) and not own.any_of("afterwards", "any_day"):
        return False
    before = statement.cues.between(statement.start, value.start)
    renewed = "renew" in before and any(other.type == "open_ended" for other in statement.values)
    return renewed or "afterwards" in own or "afterwards" in before or "afterwards" in statement.label
