"""Works out, within one sentence, which of "enthält", "zzgl." and their like governs each component's name."""

import re
from functools import cache, cached_property

from ... import vocabulary
from ...lexicon import Hit, Lexicon
from ...structure import Structure
from ..cues import Cues, lexicon
from .signals import INSIDE, PRICES, find_signals, is_preposition

_NO_PASSENGERS = (*PRICES, "capacity_price", "bonus", "supplier_share", "total", "other")
_ATTRIBUTE = re.compile(r" (?:[a-zß]+ ){0,2}[a-zß]+(?:end|en|t)en? ")
_COSTS = re.compile("kosten|entgelt|gebuhr|betrag")
_REACH_OF_COSTS = 40
_END_OF_EXCEPTION = re.compile(r"\b(?:alle|samtliche|sind|ist|enthalt)")
_PRONOUN = re.compile(r"; (?:sie|diese[rs]?|er|es|die) ")
_BEFORE_THEIR_NAMES = ("bare_with", "made_of", "except")
_PRICE_AS_SUBJECT = re.compile(r" der [\w-]*preis ")
_BREAK = re.compile(r", |; | und | aber | jedoch ")


class Sentence:
    def __init__(self, structure: Structure, start: int, end: int) -> None:
        self.structure, self.start, self.end = structure, start, end
        self._text, self._folded = structure.document.text, structure.folded

    @cached_property
    def components(self) -> Cues:
        hits = []
        for hit in _components().find(self._text[self.start : self.end], self.start):
            # A name with a gap in it may have reached over its neighbours in a list.
            if _BREAK.search(self._folded, hit.start, hit.end):
                inside = _components().find(self._text[hit.start + 1 : hit.end], hit.start + 1)
                hits += inside if any(other.value == hit.value for other in inside) else [hit, *inside]
            else:
                hits.append(hit)
        return Cues(hits)

    @cached_property
    def words(self) -> Cues:
        hits = lexicon("inclusions").find(self._text[self.start : self.end], self.start)
        return Cues([hit for hit in hits if hit.value != "unrelated"])

    @cached_property
    def names(self) -> list[Hit]:
        """The taxes, levies and fees that it names, singly or as a group."""
        own = [hit for hit in self.components if hit.value not in _NO_PASSENGERS]
        own = [hit for hit in own if not self._is_payee(hit, own)]
        shortened = [hit._replace(facet="component") for hit in self.words.of_facet("shortened")]
        own += [hit for hit in shortened if not _overlaps(hit, own)]
        groups = [hit for hit in self.words.of_facet("group") if not _overlaps(hit, own)]
        # "KWKG-Aufschläge" are one levy.
        groups = [hit for hit in groups if self._text[hit.start - 1 : hit.start] != "-"]
        masks = self.words.of_facet("mask")
        return sorted(hit for hit in own + groups if not any(m.start <= hit.start and hit.end <= m.end for m in masks))

    @cached_property
    def cues(self) -> list[Hit]:
        return find_signals(self._folded, self.start, self.end, self.words, self.components)

    @cached_property
    def governed(self) -> dict[Hit, Hit | None]:
        """Each name with its cue; with none where the sentence has no cue for it, as in a list."""
        cues = [cue for cue in self.cues if not self._only_describes(cue)]
        return {name: self._cue_of(name, cues) for name in self.names}

    def meters(self, name: Hit) -> set[str]:
        """The meter types that limit a name: all in the sentence, or its own where two cases are set apart."""
        types = self.words.of_facet("meter")
        if len({cue.value in INSIDE for cue in self.cues}) < 2:
            return {hit.value for hit in types}
        cue_of = self.governed
        owners = {hit: min(self.names, key=lambda other: abs(other.start - hit.start)) for hit in types}
        return {hit.value for hit, owner in owners.items() if cue_of[owner] == cue_of[name]}

    def _cue_of(self, name: Hit, cues: list[Hit]) -> Hit | None:
        visible = [cue for cue in cues if self._reaches(cue, name)]
        before = [cue for cue in visible if cue.start <= name.start]
        after = next((cue for cue in visible if cue.start > name.start), None)
        if after and self._closes_list(after, name, before):
            return after
        return before[-1] if before else None

    def _is_payee(self, name: Hit, names: list[Hit]) -> bool:
        """In "die an den Netzbetreiber zu zahlende KWKG-Umlage" no grid fee is named."""
        if not self._folded.startswith(("an den netzb", "des netzb"), name.start):
            return False
        following = next((other for other in names if other.start > name.start), None)
        if following and _ATTRIBUTE.fullmatch(self._folded, name.end, following.start):
            return True
        return not _COSTS.search(self._folded, max(name.start - _REACH_OF_COSTS, 0), name.end + _REACH_OF_COSTS)

    def _closes_list(self, cue: Hit, name: Hit, before: list[Hit]) -> bool:
        """The cue after a name is its own: "Stromsteuer und Umlagen sind enthalten"."""
        if cue.value == "without":
            # As in "Messstellenbetrieb: exklusive"
            return self._is_last_word(cue)
        if cue.value in _BEFORE_THEIR_NAMES or (cue.value == "plus" and is_preposition(self._folded, cue)):
            return False
        if not before:
            return True
        opens_list = any(other.start >= cue.end for other in self.names)
        if opens_list or cue.value == "with":
            return False
        earlier = before[-1]
        if earlier.value == "except":
            return False
        has_own_list = any(other.end <= earlier.start for other in self.names)
        governs_price = self.components.between(earlier.end, name.start).any_of(*PRICES)
        is_parted = _BREAK.search(self._folded, earlier.end, name.start) is not None
        return has_own_list or governs_price or (is_parted and not _BREAK.search(self._folded, name.end, cue.start))

    def _only_describes(self, cue: Hit) -> bool:
        """In "Netzentgelt einschließlich Konzessionsabgabe" the cue speaks of the fee, and not of the price."""
        if cue.value != "with":
            return False
        host = next((name for name in reversed(self.names) if name.end <= cue.start), None)
        if not host or self.components.between(host.end, cue.start).any_of(*PRICES):
            return False
        if _PRICE_AS_SUBJECT.match(self._folded, cue.end):
            return False
        is_parted = self._folded[host.end : cue.start].rstrip().endswith((",", ";", "und"))
        return not self._is_last_word(cue) and not is_parted

    def _is_last_word(self, cue: Hit) -> bool:
        return not self._folded[cue.end : self.end].lstrip(". ")[:1].isalnum()

    def _reaches(self, cue: Hit, name: Hit) -> bool:
        """A cue in brackets governs only what stands in them, and none reaches over a semicolon."""
        if cue.value == "except" and _END_OF_EXCEPTION.search(self._folded, cue.end, name.start):
            return False
        opening = self._folded.rfind("(", self.start, cue.start)
        closing = self._folded.find(")", opening, self.end) if opening >= 0 else -1
        opens_list = self._folded.startswith("):", closing) and name.start > closing
        if closing > cue.start and not opening < name.start < closing and not opens_list:
            return False
        semicolon = self._folded.rfind(";", min(cue.start, name.start), max(cue.start, name.start))
        if semicolon < 0 or ":" in self._folded[cue.start : name.start]:
            return True
        # "... die Netzentgelte; sie werden weiterberechnet"
        return _PRONOUN.match(self._folded, semicolon) is not None and self.names[-1].start < semicolon


@cache
def _components() -> Lexicon:
    return Lexicon({"component": vocabulary.load("components")["component"]})


def _overlaps(hit: Hit, others: list[Hit]) -> bool:
    return any(other.start < hit.end and hit.start < other.end for other in others)
