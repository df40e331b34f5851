"""A statement is a sentence, or a piece of one between semicolons, with all that bears on its meaning."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property

from ..structure import Structure
from ..structure.sentences import Span
from .cues import Cues, find_cues
from .labels import find_label, unmarked_heading
from .values import Value, find_values
from .words import Word, iso_period, look_up

_UNIT = re.compile(r"monat|woe?ch|ta[ge]|jahr|jaehr|quartal")
_WORD = re.compile(r"\d+\.?|[a-zß]+")
# Words that make a sentence worth reading although it counts no units of time.
_KEYWORD = re.compile(
    r"unbe(?:stimmt|fristet|grenzt)|auf weiteres|laufzeit|befrist|bindung|mindestdauer|enddatum|verlanger|garant"
    r"|kund(?:ig|bar)|kuend|fristlos|ohne frist|basiszins|basissatz|endet|von jahr|von monat|ruckstand|verzug|keine\b"
)
_YEAR = re.compile(r"20\d\d|\d\.\d\d?\.\d\d")
_BARE_CELL = re.compile(r"[\t\n](\d\d?|[-–—]|\w{3,12}lich|[Oo]hne|[Ee]ntfällt|[Nn]ein)(?=[\t\n])")
_DIVIDER = re.compile(r"; | [|·•] ")
_LABEL_IN_LINE = re.compile(r"[^:;]{3,80}:(?= )")
_SENTENCES_OF_CONTEXT = 3
_REACH_OF_COUNT = 32
_LONGEST_SENTENCE = 1500
_SUBJECTS = ("moving", "price_change", "contract_change", "transfer", "substitute", "disconnect")


class Statement:
    def __init__(self, structure: Structure, sentence: Span, span: Span) -> None:
        self.structure, self.sentence = structure, sentence
        self.start, self.end = span
        self._text = structure.document.text

    @cached_property
    def values(self) -> list[Value]:
        words = self._text[self.start : self.end]
        if words in ("-", "–", "—"):
            return [Value(self.start, self.end, "none")]
        if words.isdecimal() and len(words) <= 2:
            return self._counted_in_label(int(words))
        return find_values(words, self.start)

    def _counted_in_label(self, count: int) -> list[Value]:
        """A bare number under a label such as "Laufzeit in Monaten"."""
        nouns = find_label(self.structure, self.sentence).of_facet("noun")
        words = _WORD.findall(self.structure.folded, *self.structure.sentence_at(nouns[0].start)) if nouns else []
        units = [word.unit for word in map(look_up, words) if word and word.kind == "<unit>"]
        period = iso_period(Word("<number>", count), units[0]) if len(units) == 1 and count else None
        return [Value(self.start, self.end, "period", period)] if period else []

    @cached_property
    def cues(self) -> Cues:
        return find_cues(self._text, self.start, self.end)

    @cached_property
    def label(self) -> Cues:
        """The cues of the words before a colon, or else of a label in a neighbouring cell or line."""
        for start in dict.fromkeys((self.start, self.sentence[0])):
            if (own := _LABEL_IN_LINE.match(self._text, start, self.end)) and not any(
                value.type in ("period", "date") and value.end <= own.end() for value in self.values
            ):
                return find_cues(self._text, *own.span())
        return find_label(self.structure, self.sentence)

    @cached_property
    def said(self) -> Cues:
        """Its own cues and its label's."""
        return self.cues + self.label

    @cached_property
    def earlier(self) -> list[Cues]:
        """The cues of the sentences just before it in its paragraph, from the nearest back."""
        sentences = self.structure.sentences_at(self.start)
        index = bisect_left(sentences, self.sentence)
        spans = sentences[max(index - _SENTENCES_OF_CONTEXT, 0) : index]
        if self.start > self.sentence[0]:
            spans.append((max(self.sentence[0], self.start - _LONGEST_SENTENCE), self.start))
        return [find_cues(self._text, max(start, end - _LONGEST_SENTENCE), end) for start, end in reversed(spans)]

    @cached_property
    def heading(self) -> Cues:
        return find_cues(self.heading_text, 0, len(self.heading_text))

    @cached_property
    def heading_text(self) -> str:
        return unmarked_heading(self.structure, self.start) or self.structure.heading_at(self.start)

    @cached_property
    def subject(self) -> str | None:
        """What it speaks of: by its own words, else by the sentences before it, else by a heading with one subject."""
        for cues in (self.cues, self.label, *self.earlier):
            if hits := cues.named(*_SUBJECTS):
                names = [hit.value for hit in hits]
                return "contract_change" if _spares_prices(self._text, cues) else names[0]
            if "price" in cues and any("change" in near for near in (self.cues, *self.earlier[:1], cues)):
                return "price_change"
        names = list({hit.value for hit in self.heading.named(*_SUBJECTS)})
        return names[0] if len(names) == 1 and "term" not in self.heading else None

    def region(self, value: Value) -> Span:
        """The stretch that belongs to one value rather than to its neighbours. Stretches meet at a comma or an "und"."""
        figures = [other for other in self.values if other.value or other.type == "open_ended" or other is value]
        index = figures.index(value)
        start = self._border(figures[index - 1], value) if index else self.start
        return start, self._border(value, figures[index + 1]) if index + 1 < len(figures) else self.end

    def own(self, value: Value) -> Cues:
        return self.cues.between(*self.region(value))

    def _border(self, left: Value, right: Value) -> int:
        for mark in (", ", " und ", " und/oder ", " oder ", " bzw. ", " sowie ", " / ", " ("):
            if (found := self._text.rfind(mark, left.end, right.start)) >= 0:
                return found
        return (left.end + right.start) // 2


def find_statements(structure: Structure) -> Iterator[Statement]:
    """The statements in the supplier's own text that may hold a term. All others are never tokenised."""
    text = structure.document.text
    for part in structure.parts:
        if part.kind in ("statute", "privacy_notice"):
            continue
        reached = 0
        for offset in sorted(_promising_offsets(text, structure.folded, part.start, part.end)):
            if offset < reached or getattr(structure.block_at(offset), "margin", False):
                continue
            sentence = structure.sentence_at(offset)
            start, reached = _piece(text, sentence, offset)
            yield Statement(structure, sentence, (start, reached))


def _promising_offsets(text: str, folded: str, start: int, end: int) -> Iterator[int]:
    for found in _KEYWORD.finditer(folded, start, end):
        yield found.start()
    for found in _UNIT.finditer(folded, start, end):
        before = _WORD.findall(folded, max(found.start() - _REACH_OF_COUNT, start), found.start())[-3:]
        is_counted = any((word := look_up(text)) and not word.unit and word.kind != "<euro>" for text in before)
        if (is_counted and folded[found.start() - 1] != "/") or folded.startswith("monatsfrist", found.start()):
            yield found.start()
    for found in _YEAR.finditer(folded, start, end):
        yield found.start()
    for found in _BARE_CELL.finditer(text, start, end):
        yield found.start(1)


def _piece(text: str, sentence: Span, offset: int) -> Span:
    start, end = max(sentence[0], offset - _LONGEST_SENTENCE), min(sentence[1], offset + _LONGEST_SENTENCE)
    for divider in _DIVIDER.finditer(text, start, end):
        if divider.start() >= offset:
            return start, divider.start()
        start = divider.end()
    return start, end


def _spares_prices(text: str, cues: Cues) -> bool:
    return any(text.startswith("Ausnahme", hit.start) for hit in cues.named("contract_change"))
