"""Finds a vocabulary's phrases in text, whatever the case, hyphenation or inflection.

A phrase is written in lower case and matches from the start of a word, with any ending. In it,

    a space   stands for any run of spaces, hyphens and points, or for none ("kwk umlage" finds "KWK-Umlage"),
    ~         stands for the rest of a word ("modern~ mess" finds "modernen Messeinrichtung"),
    …         stands for up to 45 characters within one sentence,
    !         at the end demands the end of a word,
    *         at the start lets it begin inside a compound.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

# Umlauts lose their dots, as they do in OCR. Lengths stay, so that offsets do.
_FOLDED = str.maketrans({"ä": "a", "ö": "o", "ü": "u", "é": "e", "–": "-", "—": "-", "₂": "2", "\n": " "})
_SYNTAX = {
    " ": r"[ .\-]{0,3}",
    "~": r"[a-zß]{0,14}",
    "…": r"[^;]{0,45}?",
    "!": r"(?![a-zß]|[0-9](?!\)))",  # A footnote's mark may follow.
    "ä": "ae?",
    "ö": "oe?",
    "ü": "ue?",
    "ß": "(?:ß|ss|b)",
}
_WORD_START = re.compile(r"[a-zß]+|[0-9]+|[§+=]")
_REST_OF_WORD = re.compile(r"[a-zß]*")
_KEY_LENGTH = 3


class Hit(NamedTuple):
    start: int
    end: int
    facet: str
    value: str


def fold(text: str) -> str:
    """Lower case without accents, of the same length."""
    return text.replace("İ", "I").lower().translate(_FOLDED)


class _Phrase:
    def __init__(self, facet: str, value: str, wording: str) -> None:
        self.facet, self.value, self.wording = facet, value, wording.lstrip("*")

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        wording = self.wording.replace(" … ", "…")
        return re.compile("".join(_SYNTAX.get(letter) or re.escape(letter) for letter in wording))

    def keys(self) -> set[str]:
        """The beginnings of the words at which the phrase can match."""
        spellings = {self.wording, self.wording.replace(" ", "")}
        for umlaut, spelt_out in (("ä", "ae"), ("ö", "oe"), ("ü", "ue"), ("ß", "ss")):
            spellings |= {spelling.replace(umlaut, spelt_out) for spelling in spellings}
        return {word[0][:_KEY_LENGTH] for spelling in spellings if (word := _WORD_START.match(fold(spelling)))}


class Lexicon:
    """Phrases by facet and value, such as `{"register": {"nt": ["niedertarif", "nt!"]}}`."""

    def __init__(self, facets: Mapping[str, Mapping[str, Sequence[str]]]) -> None:
        self._by_key: dict[str, list[_Phrase]] = defaultdict(list)
        self._inside_words: list[_Phrase] = []
        for facet, values in facets.items():
            for value, wordings in values.items():
                for wording in wordings:
                    phrase = _Phrase(facet, value, wording)
                    if wording.startswith("*"):
                        self._inside_words.append(phrase)
                    else:
                        for key in phrase.keys():  # noqa: SIM118
                            self._by_key[key].append(phrase)

    def find(self, text: str, offset: int = 0) -> list[Hit]:
        """The hits in order, each to the end of its word. In one facet, a longer phrase hides one that it overlaps."""
        folded = fold(text)
        hits = []
        reached: dict[str, int] = {}
        for start, end, facet, value in sorted(self._matches(folded), key=lambda hit: (hit.start, -hit.end)):
            if start >= reached.get(facet, 0):
                reached[facet] = end
                rest = _REST_OF_WORD.match(folded, end) if folded[end - 1].isalpha() else None
                hits.append(Hit(offset + start, offset + (rest.end() if rest else end), facet, value))
        return hits

    def _matches(self, folded: str) -> Iterator[Hit]:
        for word in _WORD_START.finditer(folded):
            start = word.start()
            for phrase in self._by_key.get(word[0][:_KEY_LENGTH], ()):
                if found := phrase.pattern.match(folded, start):
                    yield Hit(start, found.end(), phrase.facet, phrase.value)
        if self._inside_words:
            for word in self._inside_pattern.finditer(folded):
                for phrase in self._inside_words:
                    if found := phrase.pattern.match(folded, word.start()):
                        yield Hit(found.start(), found.end(), phrase.facet, phrase.value)

    @cached_property
    def _inside_pattern(self) -> re.Pattern[str]:
        return re.compile("|".join(phrase.pattern.pattern for phrase in self._inside_words))
