"""Works out, within one sentence, which of "enthält", "zzgl." and their like governs each component's name."""

import re
from collections.abc import Iterator
from functools import cache, cached_property
from typing import NamedTuple

from .. import vocabulary
from ..lexicon import Hit, Lexicon
from ..structure import Structure
from .cues import Cues, lexicon

PRICES = ("base_price", "energy_price", "spot_price")

_NO_PASSENGERS = (*PRICES, "capacity_price", "bonus", "supplier_share", "total", "other")
_OPENS_WITH_MIT = re.compile(r"(?:^|[*¹²³⁴⁵⁶⁷⁸⁹⁾)(]|\d\)?) ?(?P<word>mit) ")
_TRAILING_NOT = re.compile(r" nicht(?: mit)?(?: enthalten)?[.;]?$")
_BREAK = re.compile(r", |; | und | aber | jedoch ")


class Governed(NamedTuple):
    name: Hit
    cue: Hit | None


class Sentence:
    def __init__(self, structure: Structure, start: int, end: int) -> None:
        self.start, self.end = start, end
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
        groups = [hit for hit in self.words.of_facet("group") if not _overlaps(hit, own)]
        # "KWKG-Aufschläge" are one levy.
        groups = [hit for hit in groups if self._text[hit.start - 1 : hit.start] != "-"]
        masks = self.words.of_facet("mask")
        return sorted(hit for hit in own + groups if not any(m.start <= hit.start and hit.end <= m.end for m in masks))

    @cached_property
    def cues(self) -> list[Hit]:
        hits = self.words.of_facet("cue")
        words = self._folded[self.start : self.end]
        for found in _OPENS_WITH_MIT.finditer(words):
            hits.append(Hit(self.start + found.start("word"), self.start + found.end("word"), "cue", "bare_with"))
        if _TRAILING_NOT.search(words[-25:]):
            hits = [hit._replace(value="plus") if hit.value in ("with", "inside") else hit for hit in hits]
        # "billed" is the weakest cue, and speaks only where no other does.
        return sorted([hit for hit in hits if hit.value != "billed"] or hits)

    def governed(self) -> Iterator[Governed]:
        """Each name with its cue; with none where the sentence has no cue for it, as in a list."""
        cues = [cue for cue in self.cues if not self._only_describes(cue)]
        for name in self.names:
            visible = [cue for cue in cues if self._reaches(cue, name)]
            before = [cue for cue in visible if cue.start <= name.start]
            after = next((cue for cue in visible if cue.start > name.start), None)
            if after and self._closes_list(after, name, before):
                yield Governed(name, after)
            else:
                yield Governed(name, before[-1] if before else None)

    def meters(self, name: Hit) -> set[str]:
        """The meter types that limit a name: all in the sentence, or its own where two cases are set apart."""
        types = self.words.of_facet("meter")
        if len({cue.value in ("plus", "without", "billed") for cue in self.cues}) < 2:
            return {hit.value for hit in types}
        cue_of = dict(self.governed())
        owners = {hit: min(self.names, key=lambda other: abs(other.start - hit.start)) for hit in types}
        return {hit.value for hit, owner in owners.items() if cue_of[owner] == cue_of[name]}

    def _closes_list(self, cue: Hit, name: Hit, before: list[Hit]) -> bool:
        """The cue after a name is its own: "Stromsteuer und Umlagen sind enthalten"."""
        if cue.value in ("without", "bare_with", "made_of") or self._folded.startswith(("zzgl", "zuz"), cue.start):
            return False
        if not before:
            return True
        opens_list = any(other.start >= cue.end for other in self.names)
        if opens_list or cue.value == "with":
            return False
        earlier = before[-1]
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
        is_last_word = not self._folded[cue.end : self.end].lstrip(". ")[:1].isalnum()
        return not is_last_word and not self._folded[host.end : cue.start].rstrip().endswith((",", ";", "und"))

    def _reaches(self, cue: Hit, name: Hit) -> bool:
        """A cue in brackets governs only what stands in them, and none reaches over a semicolon."""
        opening = self._folded.rfind("(", self.start, cue.start)
        closing = self._folded.find(")", opening, self.end) if opening >= 0 else -1
        if closing > cue.start and not opening < name.start < closing:
            return False
        is_list = ":" in self._folded[cue.start : name.start]
        return is_list or ";" not in self._folded[min(cue.start, name.start) : max(cue.start, name.start)]


@cache
def _components() -> Lexicon:
    return Lexicon({"component": vocabulary.load("components")["component"]})


def _overlaps(hit: Hit, others: list[Hit]) -> bool:
    return any(other.start < hit.end and hit.start < other.end for other in others)
