"""Reads the terms that are no periods: the form of a termination, the right to leave, arrears and interest."""

import re
from collections.abc import Iterator
from decimal import Decimal

from ...schema.terms import TermKind
from ..lexicon import Hit
from .cues import find_cues
from .durations import Reading
from .statements import Statement
from .values import Value

_FORMS = {"text_form": "text", "written_form": "written", "no_form": "none"}
_RHYTHMS = {"year_to_year": "P1Y", "quarter_to_quarter": "P3M", "month_to_month": "P1M"}
_REACH_OF_BASE_RATE = 60
_REACH_OF_FORM = 130
_SMALLEST_THRESHOLD = Decimal(20)
_ALTERNATIVE = re.compile(
    r" ?(?:\([^()]{0,40}\)|(?:bei|fur) \w+)?,? ?(?:und/oder|und|oder|bzw\.)?(?: (?:bei|fur) \w+)? "
)
_ARREARS_OF = re.compile(
    r"(?:ruckstand\w*|verzug\w*|betrag\w*|verpflichtungen|forderungen)(?: in hohe)? (?:von|ab) $|mindest[a-z ]{0,25}$"
)
_RULED_OUT = re.compile(r" (?:genugt|reicht|ist) (?:nicht|ausgeschlossen)|[- ]adresse")
_REFUSED = re.compile(r" (?:(?:genugt|reicht) nicht|ist (?:ausgeschlossen|unwirksam|nicht (?:moglich|zulassig)))")
_INDEFINITE = re.compile(r"\beiner? (?:[a-zß]+en? )?$")
_DENIAL = re.compile(r"[a-zß ]{1,50}? (?P<word>nicht)\b")
_OPENING = 700


def read_conditions(statement: Statement) -> Iterator[Reading]:
    yield from _endings(statement)
    yield from _denied_term(statement)
    if "bills_at_once" in statement.cues:
        yield from _due_at_once(statement)
    types = {value.type for value in statement.values}
    if types & _FORMS.keys():
        yield from _termination_form(statement)
    if "no_notice" in types or statement.cues.any_of("no_exit", "no_leaving"):
        yield from _price_change_exit(statement)
    if "euros" in types:
        yield from _thresholds(statement)
    if "percent" in types:
        yield from _default_interest(statement)


def _endings(statement: Statement) -> Iterator[Reading]:
    """What follows the first term, where a phrase says it without a figure."""
    cues = statement.cues
    for hit in cues.of_facet("ending"):
        if cues.any_of("other_contract", "other_matter", "moving", "substitute", "price_change", "special_right"):
            return
        is_contract = cues.any_of("contract", "term", "renewal") or "term" in statement.label + statement.heading
        is_contract = is_contract or any("contract" in before and "ends" in before for before in statement.earlier[:1])
        is_contract = is_contract or statement.speaks_of_contract_by_pronoun
        ends = hit.value == "no_renewal" or (hit.value == "by_itself" and "conditional" not in cues)
        if ends and is_contract and "guarantee" not in cues and statement.subject not in ("moving", "substitute"):
            yield Reading("renewal", "none", hit.start, hit.end)
        is_open = any(value.type == "open_ended" for value in statement.values)
        if hit.value == "until_terminated" and is_contract and "terminate" in cues and not is_open:
            yield from _until_terminated(statement, hit)
        is_counted = any("by" in value.leads or value.type == "rhythm" for value in statement.values)
        if hit.value in _RHYTHMS and cues.any_of("renew", "renewal") and not is_counted:
            yield Reading("renewal", _RHYTHMS[hit.value], hit.start, hit.end)


def _until_terminated(statement: Statement, phrase: Hit) -> Iterator[Reading]:
    """A contract that runs "bis er gekündigt wird" is open-ended, at once or after its first term."""
    before = statement.cues.between(statement.start, phrase.start)
    is_counted = any(value.start < phrase.start for value in statement.values)
    if not before.any_of("runs", "holds", "renew") or (is_counted and "afterwards" not in before):
        return
    is_sequel = before.any_of("afterwards", "term") or any("term" in cues for cues in statement.earlier)
    if is_sequel:
        yield Reading("renewal", "indefinite", phrase.start, phrase.end)
    elif not statement.earlier:
        yield Reading("initial_term", "none", phrase.start, phrase.end)


def _denied_term(statement: Statement) -> Iterator[Reading]:
    """Whatever its verb, "Eine Mindestlaufzeit ... nicht" says that there is none."""
    cues, folded = statement.cues, statement.structure.folded
    if statement.is_conditional or cues.any_of("by_default", "menu", "renew", "terminate") or cues.of_facet("decoy"):
        return
    for noun in cues.named("term"):
        denial = _DENIAL.match(folded, noun.end, statement.end)
        has_article = _INDEFINITE.search(folded, statement.start, noun.start)
        if denial and has_article and not any(value.start < denial.end() + len(" v") for value in statement.values):
            yield Reading("initial_term", "none", *denial.span("word"))


def _due_at_once(statement: Statement) -> Iterator[Reading]:
    """Fees and arrears may well be due at once, so only a sentence about the bills themselves counts."""
    cues = statement.cues
    is_counted = any(value.type == "period" for value in statement.values)
    is_special = statement.is_conditional or "arrears" in cues or cues.of_facet("decoy")
    if "pay" in cues and not is_counted and not is_special:
        phrase = cues.named("bills_at_once")[0]
        yield Reading("payment_due", "P0D", phrase.start, phrase.end)


def _termination_form(statement: Statement) -> Iterator[Reading]:
    cues = statement.cues
    is_continued = statement.start > statement.sentence[0] and "terminate" in statement.earlier[0]
    if ("terminate" not in statement.said and not is_continued) or cues.any_of(
        "confirm", "other_contract", "withdraw", "threaten"
    ):
        return
    if is_continued and "terminate" not in statement.said and "needs" not in cues:
        return
    if cues.any_of("notify", "announce", "offer") or statement.is_suppliers_right:
        return
    forms = [value for value in statement.values if value.type in _FORMS and _is_near_termination(statement, value)]
    folded = statement.structure.folded
    refused = [form for form in forms if form.type == "text_form" and _REFUSED.match(folded, form.end)]
    forms = [form for form in forms if not _RULED_OUT.match(folded, form.end) and form not in refused]
    if refused and not forms and "other_form" not in find_cues(statement.structure, *statement.sentence):
        yield Reading("termination_form", "written", refused[0].start, refused[0].end)
    elif forms:
        # "schriftlich oder per E-Mail" asks for no more than text form.
        value = min(forms, key=lambda form: form.type != "text_form")
        yield Reading("termination_form", _FORMS[value.type], value.start, value.end)


def _is_near_termination(statement: Statement, value: Value) -> bool:
    near = statement.cues.between(value.start - _REACH_OF_FORM, value.end + _REACH_OF_FORM)
    return "terminate" in near or "terminate" in statement.label or "terminate" not in statement.cues


def _price_change_exit(statement: Statement) -> Iterator[Reading]:
    cues = statement.cues
    if "terminate" not in cues or cues.any_of("threaten", "arrears", "moving") or statement.subject != "price_change":
        return
    if denial := cues.named("no_exit", "no_leaving"):
        # The law itself lets some taxes and levies be passed on with no right to leave.
        is_about_prices = denial[0].value == "no_exit" or "price_change" in cues
        if is_about_prices and not any("taxes" in near for near in (cues, *statement.earlier[:1])):
            yield Reading("price_change_exit", "no", denial[0].start, denial[0].end)
    elif "good_cause" not in cues:
        value = next(value for value in statement.values if value.type == "no_notice")
        yield Reading("price_change_exit", "yes", value.start, value.end)


def _thresholds(statement: Statement) -> Iterator[Reading]:
    said, folded = statement.said, statement.structure.folded
    if "arrears" not in said or not ("disconnect" in said or statement.subject == "disconnect"):
        return
    if said.any_of("other_contract"):
        return
    previous = None
    for value in statement.values:
        if value.type == "euros" and Decimal(value.value) >= _SMALLEST_THRESHOLD:
            words = folded[max(value.start - 45, statement.start) : value.start]
            is_floor = "at_least" in value.leads or _ARREARS_OF.search(words)
            if is_floor or (previous and _ALTERNATIVE.fullmatch(folded, previous.end, value.start)):
                previous = value
                yield Reading("disconnection_threshold", value.value, value.start, value.end, value)


def _default_interest(statement: Statement) -> Iterator[Reading]:
    rates = [value for value in statement.values if value.type == "percent"]
    bases = statement.cues.named("base_rate")
    if not bases or statement.cues.any_of("other_matter"):
        return
    for value in rates:
        is_margin = any(abs(base.start - value.end) < _REACH_OF_BASE_RATE for base in bases)
        if is_margin or statement.own(value).any_of("household", "business"):
            is_business = _is_for_business(statement, value, rates)
            kind: TermKind = "default_interest_business" if is_business else "default_interest_consumer"
            yield Reading(kind, value.value, value.start, value.end)


def _is_for_business(statement: Statement, value: Value, rates: list[Value]) -> bool:
    party = statement.own(value).nearest(value.start, value.end, "household", "business")
    party = party or next(iter(statement.label.named("household", "business")), None)
    if party:
        return party.value == "business"
    if len(rates) > 1:
        return Decimal(value.value) == max(Decimal(rate.value) for rate in rates)
    opening = find_cues(statement.structure, 0, _OPENING)
    return "business" in opening and "household" not in opening
