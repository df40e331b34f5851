"""The words of a passage that say what its values mean."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from weakref import WeakKeyDictionary

from .. import vocabulary
from ..lexicon import Hit, Lexicon
from ..structure import Structure

_WORD_SO_FAR = re.compile(r"\w*$")
_LONGEST_COMPOUND = 30
_KNOWN: WeakKeyDictionary[Structure, dict[tuple[int, int], "Cues"]] = WeakKeyDictionary()


@dataclass(frozen=True, slots=True)
class Cues:
    """Hits of terms.toml. `"moving" in cues` asks for one of them by its key."""

    hits: Sequence[Hit] = ()

    def __contains__(self, name: str) -> bool:
        return any(hit.value == name for hit in self.hits)

    def __add__(self, other: "Cues") -> "Cues":
        return Cues([*self.hits, *other.hits])

    def __iter__(self) -> Iterator[Hit]:
        return iter(self.hits)

    def any_of(self, *names: str) -> bool:
        return any(hit.value in names for hit in self.hits)

    def named(self, *names: str) -> list[Hit]:
        return [hit for hit in self.hits if hit.value in names]

    def of_facet(self, facet: str) -> list[Hit]:
        return [hit for hit in self.hits if hit.facet == facet]

    def between(self, start: int, end: int) -> "Cues":
        return Cues([hit for hit in self.hits if start <= hit.start < end])

    def nearest(self, start: int, end: int, *names: str) -> Hit | None:
        return min(self.named(*names), key=lambda hit: max(hit.start - end, start - hit.end), default=None)


def find_cues(structure: Structure, start: int, end: int) -> Cues:
    """The cues in a passage, which is searched once however many statements ask about it."""
    known = _KNOWN.setdefault(structure, {})
    if (start, end) not in known:
        known[start, end] = cues_in(structure.document.text[start:end], start)
    return known[start, end]


def cues_in(words: str, offset: int = 0) -> Cues:
    hits = (_from_word_start(words, hit) for hit in lexicon("terms").find(words) if hit.value != "unrelated")
    return Cues([Hit(offset + hit.start, offset + hit.end, hit.facet, hit.value) for hit in hits])


@cache
def lexicon(name: str) -> Lexicon:
    return Lexicon(vocabulary.load(name))


def _from_word_start(words: str, hit: Hit) -> Hit:
    if hit.facet != "noun":
        return hit
    so_far = _WORD_SO_FAR.search(words, max(hit.start - _LONGEST_COMPOUND, 0), hit.start)
    return hit._replace(start=so_far.start()) if so_far else hit
