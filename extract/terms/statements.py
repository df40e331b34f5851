"""A statement is a sentence, or a piece of one between semicolons, with all that bears on its meaning."""

import re
from bisect import bisect_left
from functools import cached_property

from ..structure import Structure
from ..structure.sentences import Span
from .cues import Cues, cues_in, find_cues
from .labels import find_label, unmarked_heading
from .values import Value, find_values
from .words import Word, iso_period, look_up

_WORD = re.compile(r"[a-zß]+")
_INVERSION = re.compile(r", (?:so |dann )?(?:kann|können|darf|dürfen|ist|sind|hat|haben|steht) ")
_LABEL_IN_LINE = re.compile(r"[^:;]{3,80}(?<!in Worten):(?= )")
_COUNT_AFTER_UNIT = re.compile(r"(?:\(|\bin )(?P<unit>[A-Z][a-z]{2,8})(?:\):?|:) (?P<count>[1-9]\d?)$")
_HE = re.compile("[Ee]r ")
_SENTENCES_OF_CONTEXT = 3
_LONGEST_SENTENCE = 1500
_FIGURES = ("period", "ordinal", "date", "percent", "euros", "open_ended")
_SUBJECTS = ("moving", "price_change", "contract_change", "transfer", "substitute", "disconnect")


class Statement:
    def __init__(self, structure: Structure, sentence: Span, span: Span) -> None:
        self.structure, self.sentence = structure, sentence
        self.start, self.end = span
        self._text = structure.document.text
        self._own: dict[Value, Cues] = {}

    @cached_property
    def values(self) -> list[Value]:
        words = self._text[self.start : self.end]
        if words in ("-", "–", "—"):
            return [Value(self.start, self.end, "none")]
        if words.isdecimal() and len(words) <= 2:
            return self._counted_in_label(int(words))
        if counted := _COUNT_AFTER_UNIT.search(words):
            unit = look_up(counted["unit"])
            period = unit and unit.kind == "<unit>" and iso_period(Word("<number>", int(counted["count"])), unit.unit)
            if period:
                return [Value(self.start + counted.start("count"), self.end, "period", period)]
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
        return find_cues(self.structure, self.start, self.end)

    @cached_property
    def label(self) -> Cues:
        """The cues of the words before a colon, or else of a label in a neighbouring cell or line."""
        for start in dict.fromkeys((self.start, self.sentence[0])):
            if (own := _LABEL_IN_LINE.match(self._text, start, self.end)) and not any(
                value.type in ("period", "date") and value.end <= own.end() for value in self.values
            ):
                return find_cues(self.structure, *own.span())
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
        return [find_cues(self.structure, max(start, end - _LONGEST_SENTENCE), end) for start, end in reversed(spans)]

    @cached_property
    def later(self) -> list[Cues]:
        """The cues of the sentences just after it in its paragraph."""
        sentences = self.structure.sentences_at(self.start)
        index = bisect_left(sentences, self.sentence) + 1
        spans = [(self.end, self.sentence[1]), *sentences[index : index + _SENTENCES_OF_CONTEXT - 1]]
        return [find_cues(self.structure, start, min(end, start + _LONGEST_SENTENCE)) for start, end in spans]

    @cached_property
    def heading(self) -> Cues:
        return cues_in(self.heading_text)

    @cached_property
    def heading_text(self) -> str:
        return unmarked_heading(self.structure, self.start) or self.structure.heading_at(self.start)

    @cached_property
    def subject(self) -> str | None:
        """What it speaks of: by its own words, else by the sentences before it, else by a heading with one subject."""
        for cues in (self.cues, self.label, *self.earlier):
            if hits := cues.named(*_SUBJECTS):
                return "contract_change" if "not_prices" in cues else hits[0].value
            if "price" in cues and any("change" in near for near in (self.cues, *self.earlier[:1], cues)):
                return "price_change"
        names = list({hit.value for hit in self.heading.named(*_SUBJECTS)})
        return names[0] if len(names) == 1 and "term" not in self.heading else None

    def subject_of(self, value: Value) -> str | None:
        return self._own_subjects.get(value, self.subject)

    @cached_property
    def _own_subjects(self) -> dict[Value, str]:
        """Each period may have its own, as in "Neue Preise einen Monat, neue Bedingungen sechs Wochen vorher"."""
        subjects = {value: self.own(value).named(*_SUBJECTS) for value in self.values if value.type == "period"}
        if len(subjects) < 2 or not all(subjects.values()) or "not_prices" in self.cues:
            return {}
        return {value: hits[0].value for value, hits in subjects.items()}

    def region(self, value: Value) -> Span:
        """The stretch that belongs to one value and not to its neighbours. Two meet at a comma or an "und"."""
        figures = [other for other in self.values if other.type in _FIGURES or other is value]
        index = figures.index(value)
        start = self._border(figures[index - 1], value) if index else self.start
        return start, self._border(value, figures[index + 1]) if index + 1 < len(figures) else self.end

    def own(self, value: Value) -> Cues:
        if value not in self._own:
            self._own[value] = self.cues.between(*self.region(value))
        return self._own[value]

    def phrase(self, value: Value) -> Cues:
        """The cues of a value's own stretch that no comma parts from it."""
        return self._between_commas(value.start).between(*self.region(value))

    @property
    def is_conditional(self) -> bool:
        """It has a "wenn", or opens with a clause that stands for one: "Nutzt der Kunde ..., kann ..."."""
        return "conditional" in self.cues or _INVERSION.search(self._text, self.start, self.end) is not None

    @property
    def continues_other_contract(self) -> bool:
        """It goes on with "dieser" or "dessen" from a sentence about, say, the contract with the former supplier."""
        refers_back = "that_one" in self.cues and "contract" not in self.cues
        return refers_back and any("other_contract" in cues for cues in self.earlier[:1])

    @property
    def speaks_of_contract_by_pronoun(self) -> bool:
        """It opens with "Er", after a sentence about the contract."""
        opens = _HE.match(self._text, self.start) is not None
        return opens and any("contract" in cues and not cues.of_facet("decoy") for cues in self.earlier[:1])

    def is_bare(self, value: Value) -> bool:
        """Little but the value stands after its label."""
        start = max([self.start, *(hit.end for hit in self.label if hit.end <= value.start)])
        return value.start - start <= len(" mindestens ") and not self.cues.between(start, self.end).of_facet("action")

    @property
    def is_suppliers_right(self) -> bool:
        """It says what the supplier alone may do."""
        rights = self.cues.named("supplier_may")
        return bool(rights) and not any("customer" in self._between_commas(right.start) for right in rights)

    def is_for_supplier(self, value: Value) -> bool:
        """The value binds the supplier alone, as the second in "für Sie zwei Wochen, für uns drei Monate"."""
        phrase = self.phrase(value)
        return self.is_suppliers_right or ("for_supplier" in phrase and "customer" not in phrase)

    def _between_commas(self, offset: int) -> Cues:
        end = self._text.find(", ", offset, self.end)
        return self.cues.between(self._text.rfind(", ", self.start, offset), self.end if end < 0 else end)

    def _border(self, left: Value, right: Value) -> int:
        for mark in (", ", " und ", " und/oder ", " oder ", " bzw. ", " sowie ", " / ", " ("):
            if (found := self._text.rfind(mark, left.end, right.start)) >= 0:
                return found
        return (left.end + right.start) // 2
