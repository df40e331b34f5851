"""Links a value to the noun that names it, as in "Laufzeit von 12 Monaten" or "12 Monate Preisgarantie"."""

import re
from functools import cache

from .. import vocabulary
from ..lexicon import Hit, fold
from .statements import Statement
from .values import Value

_WORD = re.compile(r"[a-zß]+\.?|\d+|,")
_ASIDES = re.compile(r"\([^()]{0,80}\)|\d\d?\.\d\d?\.\d{2,4}|, (?:gerechnet|beginnend|jeweils) [^,]{0,50},")
# "nach Ablauf der Laufzeit" speaks of a time, and not of the noun.
_OBLIQUE = re.compile(
    r"(?:\b(?:ende|ablauf|wahrend|innerhalb|außerhalb|nach|vor|in|dauer|verlangerung) (?:der|des|dieser|ihrer|einer) "
    r"(?:[a-zß]+en )?|\b(?:zum|vor|nach|ablauf|ende) (?:dem )?(?:[a-zß]+en )?)$"
)
_COPULA = re.compile(
    r"[^,]{0,70}(?:\b(?:betragt|betragen|belauft sich|liegt (?:[a-z]+ )?bei)\b[^,]{0,40}|:(?P<rest>[^,]*))"
)
_ATTRIBUTES = re.compile(r"[-\s(]*(?:[a-zß]+e[rnm]? ){0,2}")
_COORDINATION = re.compile(r" ?(?:und|&|/|sowie|\+|=|mit|inkl\.|inklusive) ?(?:die |der )?(?:[a-zß]+e )?")
_VERBS_OF_LENGTH = "(?:betragt|endet|lauft|gilt|dauert|umfasst|reicht)"
_PRONOUN = re.compile(rf"\b(?:(?:sie|diese) {_VERBS_OF_LENGTH}|{_VERBS_OF_LENGTH} (?:sie|diese)) ")
_NOTICE_ALONE = re.compile(r" kue?ndigungsfrist:? ")
_OTHER_ANTECEDENTS = ("other_contract", "other_matter", "substitute")
_OTHER_ACTIONS = ("terminate", "renew", "notify", "announce", "pay", "withdraw", "confirm", "begins", "offer")
_LONGEST_PLAIN_STATEMENT = 180
_REACH = 50
_LONGEST_BARE_STATEMENT = 110


def nouns_of(statement: Statement) -> dict[Value, list[str]]:
    """The nouns that name each value. A noun names one value only, and two joined by "und" may name the same."""
    folded = statement.structure.folded
    free = statement.cues.of_facet("noun")
    named = {}
    floor = statement.start
    for value in statement.values:
        before = [noun for noun in free if floor <= noun.start and noun.end <= value.start]
        following = next((noun for noun in free if noun.start >= value.end), None)
        noun = None
        if value.value or value.type in ("open_ended", "none"):
            noun = next((noun for noun in reversed(before) if _leads_to(folded, noun, value)), None)
            is_attribute = value.type in ("none", "rhythm") or folded.endswith(("ige", "igen", "iger"), 0, value.end)
            if following and (not noun or is_attribute) and _ATTRIBUTES.fullmatch(folded, value.end, following.start):
                noun = following
        if noun:
            together = _coordinated(folded, noun, [hit for hit in free if not _names_later(statement, hit, value)])
            together += _added_guarantee(statement, value, noun, free)
            named[value] = [hit.value for hit in together]
            free = [hit for hit in free if hit not in together]
        if value.type in ("period", "date"):
            floor = value.end
    return named


def nouns_by_label(statement: Statement, values: list[Value], named: dict[Value, list[str]]) -> dict[Value, list[str]]:
    """The label's nouns, for the first value of a statement that is little more than that value."""
    folded, label = statement.structure.folded, statement.label
    nouns = [noun for noun in label.of_facet("noun") if not _is_oblique(folded, noun)]
    if len(nouns) == len(values) > 1 and not named:
        # "Laufzeit / Kündigungsfrist" over "12 Monate / 1 Monat"
        return {value: [noun.value] for value, noun in zip(values, nouns, strict=True)}
    first = values[0]
    if "term" in label and _is_open_with_minimum(statement, values):
        return {first: ["renewal"], values[1]: ["term"]}
    is_bare = statement.end - statement.start <= _LONGEST_BARE_STATEMENT or first.start - statement.start < _REACH // 2
    before = statement.cues.between(max((hit.end for hit in label), default=0), first.start)
    has_own_words = (
        before.of_facet("noun") or before.of_facet("decoy") or before.any_of("renew", "terminate", "afterwards")
    )
    if not is_bare or has_own_words:
        return {}
    if nouns:
        return {first: [hit.value for hit in _coordinated(folded, nouns[0], nouns)]}
    return {first: ["renewal"]} if "afterwards" in label and not label.of_facet("action") else {}


def _is_open_with_minimum(statement: Statement, values: list[Value]) -> bool:
    """As in "unbefristet, mindestens 12 Monate"."""
    if [value.type for value in values] != ["open_ended", "period"] or statement.cues.of_facet("action"):
        return False
    return "at_least" in values[1].leads and not values[1].is_deadline


def nouns_by_pronoun(statement: Statement, value: Value) -> list[str]:
    """In "Sie beträgt zwölf Monate", the noun is the first of the sentence before."""
    folded = statement.structure.folded
    pronoun = _PRONOUN.search(folded, statement.start, value.start)
    if not pronoun or not statement.earlier or statement.cues.between(statement.start, value.start).of_facet("noun"):
        return []
    before = statement.earlier[0]
    nouns = [noun for noun in before.of_facet("noun") if not _is_oblique(folded, noun)]
    is_linked = _links().issuperset(_WORD.findall(folded, pronoun.end(), value.start))
    return [nouns[0].value] if nouns and is_linked and not before.any_of(*_OTHER_ANTECEDENTS) else []


def sole_noun(statement: Statement, value: Value) -> str | None:
    """In a plain statement with one figure and one noun for a length of time, the two belong together."""
    cues = statement.cues
    nouns = cues.of_facet("noun")
    figures = [other for other in statement.values if other.type in ("period", "date")]
    if figures != [value] or len({noun.value for noun in nouns}) != 1 or nouns[0].value not in ("term", "guarantee"):
        return None
    is_plain = statement.end - statement.start <= _LONGEST_PLAIN_STATEMENT and not statement.is_conditional
    has_other_matter = cues.of_facet("decoy") or cues.of_facet("subject") or cues.any_of(*_OTHER_ACTIONS)
    has_other_matter = has_other_matter or any("other_matter" in earlier for earlier in statement.earlier[:2])
    is_a_moment = value.leads & {"after", "by", "start"} or _is_oblique(statement.structure.folded, nouns[0])
    return nouns[0].value if is_plain and not has_other_matter and not is_a_moment else None


def is_beside_others_notice(statement: Statement, value: Value) -> bool:
    """In "Laufzeit 12 Monate Kündigungsfrist 1 Monat" the word for the notice touches both periods."""
    folded = statement.structure.folded
    return any(
        _NOTICE_ALONE.fullmatch(folded, min(value.end, other.end), max(value.start, other.start))
        for other in statement.values
        if other.type == "period" and other != value
    )


def _added_guarantee(statement: Statement, value: Value, noun: Hit, nouns: list[Hit]) -> list[Hit]:
    """As in "Laufzeit 24 Monate inkl. Preisgarantie", which ends there."""
    folded = statement.structure.folded
    is_term_before = noun.value == "term" and noun.end <= value.start
    last = [hit for hit in nouns if hit.value == "guarantee" and not folded[hit.end : statement.end].strip(" .*")]
    return [hit for hit in last if is_term_before and _COORDINATION.fullmatch(folded, value.end, hit.start)]


def _names_later(statement: Statement, noun: Hit, value: Value) -> bool:
    """In "12 Monate Laufzeit und Preisgarantie bis 2027" the second noun has a value of its own."""
    later = next((other for other in statement.values if other.start >= noun.end and other.value), None)
    return noun.start > value.end and later is not None and _leads_to(statement.structure.folded, noun, later)


def _is_oblique(folded: str, noun: Hit) -> bool:
    return _OBLIQUE.search(folded, max(noun.start - _REACH, 0), noun.start) is not None


def _leads_to(folded: str, noun: Hit, value: Value) -> bool:
    gap = _ASIDES.sub("", folded[noun.end : value.start])
    if _is_oblique(folded, noun):
        return gap.strip() in ("von", "(", "von zunachst", "am", "bis zum")
    if copula := _COPULA.fullmatch(gap):
        gap = copula["rest"] or ""
    return _links().issuperset(_WORD.findall(gap))


def _coordinated(folded: str, noun: Hit, nouns: list[Hit]) -> list[Hit]:
    pair = {"term", "guarantee"}
    partners = [
        other
        for other in nouns
        if {noun.value, other.value} == pair
        and _COORDINATION.fullmatch(folded, min(noun.end, other.end), max(noun.start, other.start))
    ]
    return sorted([noun, *partners[:1]])


@cache
def _links() -> frozenset[str]:
    words = vocabulary.load("periods")["word"]
    return frozenset(map(fold, [*words["link"], *words["padding"]]))
