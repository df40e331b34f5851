"""Finds the words of a sentence that put something inside a price or on top of it."""

import re
from collections.abc import Iterator

from ...lexicon import Hit
from ..cues import Cues

PRICES = ("base_price", "energy_price", "spot_price")
INSIDE = ("with", "inside", "bare_with")

OPPOSITES = {"with": "outside", "inside": "outside", "plus": "inside", "passed": "inside"}
_WEAK = ("billed", "owed")
_OPENS_WITH_MIT = re.compile(r"(?:^|[*¹²³⁴⁵⁶⁷⁸⁹⁾)(:]|\d\)?) ?(?P<word>mit) (?!de[mr] |diese)")
_CONDITION = re.compile(r"(?<=, )(?:soweit|sofern|wenn|falls|ob) [^:;()–-]*$")
_CONTRAST = re.compile(r"(?:,|\baber|\bjedoch|\ballerdings) (?:noch )?$")
_BEFORE = re.compile(r"(?:preise?|verstehen sich|versteht sich|netto) \(?(?P<word>vor) (?!de[mr] |eine)")
_ANSWER = re.compile(r"\s(ja|nein)\b")
_PLUS_SIGN = re.compile(r"(?<= )\+(?= )")
_COMMA = re.compile(r"[,;:] | sondern | und (?=w[ie]rd|sind|ist|komm|fall)")
_AFTER_VERB = re.compile(r"(?:(?!und )[a-zß]+ ){0,2}|(?:der|die|das|dieser|unser\w*) [\w-]+ (?:[a-z]+ )?")


def find_signals(folded: str, start: int, end: int, words: Cues, components: Cues) -> list[Hit]:
    """The cues of `folded[start:end]` in order, each turned round where it is denied."""
    listed = words.of_facet("cue")
    hits = [*listed, *_additions(folded, words, listed), *_plus_signs(folded, start, end, components)]
    for found in _OPENS_WITH_MIT.finditer(folded[start:end]):
        hits.append(Hit(start + found.start("word"), start + found.end("word"), "cue", "bare_with"))
    hits += (Hit(*found.span("word"), "cue", "without") for found in _BEFORE.finditer(folded, start, end))
    hits += _denied_names(folded, end, words, listed)
    hits = sorted(hit for hit in hits if not _is_in_condition(folded, start, hit))
    hits = _as_answered(folded, end, [_unless_denied(folded, end, hit, hits, words) for hit in hits], components)
    if not any(hit.value in INSIDE for hit in hits):
        hits = [hit for hit in hits if hit.value != "except"]
    # A weak cue speaks only where no other does.
    return [hit for hit in hits if hit.value not in _WEAK] or hits


def is_preposition(folded: str, cue: Hit) -> bool:
    """It stands before its names and describes the price as it is, whatever the sentence's verb."""
    return folded.startswith(("zzgl", "zuzug", "zuzueg", "zuzgl", "inkl", "incl", "einschl", "+"), cue.start)


def _is_in_condition(folded: str, start: int, cue: Hit) -> bool:
    """A clause such as "soweit er nicht gesondert abgerechnet wird" asserts nothing."""
    return _CONDITION.search(folded, max(folded.rfind(", ", start, cue.start), start), cue.start) is not None


def _additions(folded: str, words: Cues, listed: list[Hit]) -> Iterator[Hit]:
    """A word such as "gesondert" adds to the price if its sentence has a verb of paying, wherever that stands."""
    for word in words.of_facet("addition"):
        verbs = [verb for verb in words.of_facet("verb") if ";" not in _between(folded, word, verb)]
        # In "Außerdem enthält der Preis ..." the word belongs to another verb.
        is_taken = any(
            not _COMMA.search(_between(folded, word, cue)) and not _is_nearer(folded, word, verbs, cue)
            for cue in listed
            if cue.value in ("with", "inside", "plus")
        )
        is_fitting = any(verb.value == "charge" or word.value != "as_incurred" for verb in verbs)
        may_be_between_firms = word.value == "directly" or (word.value == "as_incurred" and "between_firms" in words)
        if is_fitting and not is_taken and ("customer" in words or not may_be_between_firms):
            yield Hit(word.start, word.end, "cue", "passed" if word.value == "as_incurred" else "plus")


def _is_nearer(folded: str, word: Hit, verbs: list[Hit], cue: Hit) -> bool:
    return any(len(_between(folded, word, verb)) < len(_between(folded, word, cue)) for verb in verbs)


def _denied_names(folded: str, end: int, words: Cues, listed: list[Hit]) -> Iterator[Hit]:
    """As in "enthält die Abgabe, jedoch nicht die Steuer", where the verb is not said again."""
    for denial in words.of_facet("denial"):
        follows_verb = any(cue.value in INSIDE and cue.end < denial.start for cue in listed)
        is_last = not any(cue.start >= denial.start for cue in listed)
        is_contrast = _CONTRAST.search(folded, max(denial.start - len(", allerdings noch "), 0), denial.start)
        # "... ist enthalten, die Steuer dagegen nicht."
        is_elliptic = _is_last_word(folded, denial, end) and any(
            cue.value == "inside" and folded.startswith(",", cue.end) for cue in listed
        )
        if follows_verb and is_last and (is_contrast or is_elliptic):
            yield Hit(denial.start, denial.end, "cue", "outside")


def _plus_signs(folded: str, start: int, end: int, components: Cues) -> Iterator[Hit]:
    """As in "Börsenpreis + Netzentgelt", where the first summand is a price of the supplier's."""
    first = max(folded.find("=", start, end), start)
    for sign in _PLUS_SIGN.finditer(folded, first, end):
        if components.between(first, sign.start()).any_of(*PRICES):
            yield Hit(*sign.span(), "cue", "plus")
            return


def _unless_denied(folded: str, end: int, cue: Hit, cues: list[Hit], words: Cues) -> Hit:
    if cue.value not in OPPOSITES or is_preposition(folded, cue):
        return cue
    for denial in words.of_facet("denial"):
        gap = _between(folded, denial, cue)
        if denial.start < cue.start:
            is_denied = not _COMMA.search(gap) and not any(denial.start <= other.start < cue.start for other in cues)
        else:
            is_closing = _is_last_word(folded, denial, end) and cue is cues[-1]
            is_denied = bool(_AFTER_VERB.fullmatch(gap.lstrip())) or is_closing
        if is_denied:
            return cue._replace(value=OPPOSITES[cue.value])
    return cue


def _as_answered(folded: str, end: int, cues: list[Hit], components: Cues) -> list[Hit]:
    """A question such as "Ist die Stromsteuer enthalten?" says only what its answer says."""
    if not folded.endswith("?", 0, end) or all(hit.value in PRICES for hit in components):
        return cues
    answer = _ANSWER.match(folded, end)
    if answer and answer[1] == "nein":
        return [cue._replace(value=OPPOSITES[cue.value]) for cue in cues if cue.value in OPPOSITES]
    return cues if answer else []


def _is_last_word(folded: str, word: Hit, end: int) -> bool:
    return not folded[word.end : end].strip(" .;*")


def _between(folded: str, one: Hit, other: Hit) -> str:
    return folded[min(one.end, other.end) : max(one.start, other.start)]
