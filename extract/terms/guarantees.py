"""Reads what a price guarantee leaves out. That lies in its exceptions, and never in its name."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property
from typing import Literal, cast

from ..lexicon import Hit
from ..structure import Structure
from ..structure.sentences import Span
from .cues import lexicon
from .footnotes import footnote_of
from .statements import Statement

Exclusion = Literal["vat", "taxes", "levies", "grid_fees", "metering"]

_ORDER: tuple[Exclusion, ...] = ("vat", "taxes", "levies", "grid_fees", "metering")
_COLLECTIVE = {"all_taxes": ("vat", "taxes"), "state": ("vat", "taxes", "levies")}
_FOLLOWING_SENTENCES = 2
_REACH_OF_CUE = 40


class GuaranteeScopes:
    def __init__(self, structure: Structure) -> None:
        self._structure = structure

    def excludes(self, statement: Statement) -> list[Exclusion]:
        """By the guarantee's own words, label or footnote, else by the first clause that speaks of its scope."""
        for span in self._near(statement):
            if (scope := self._scope(span)) is not None:
                return scope
        return self._general_scope

    @cached_property
    def _general_scope(self) -> list[Exclusion]:
        structure = self._structure
        sentences = {structure.sentence_at(found.start()) for found in re.finditer("garantie", structure.folded)}
        for sentence in sorted(sentences):
            if not structure.part_at(sentence[0]).foreign:
                for span in self._with_following(sentence, 1):
                    if scope := self._scope(span):
                        return scope
        return []

    def _near(self, statement: Statement) -> Iterator[Span]:
        structure = self._structure
        yield from self._with_following(statement.sentence, _FOLLOWING_SENTENCES)
        labels = [structure.sentence_at(hit.start) for hit in statement.label.named("guarantee")[:1]]
        yield from labels
        for start, end in (statement.sentence, *labels):
            if footnote := footnote_of(structure, start, end):
                yield footnote

    def _with_following(self, sentence: Span, count: int) -> list[Span]:
        sentences = self._structure.sentences_at(sentence[0])
        index = bisect_left(sentences, sentence)
        return sentences[index : index + count + 1]

    def _scope(self, span: Span) -> list[Exclusion] | None:
        """None where the words say nothing about the scope."""
        hits = lexicon("guarantees").find(self._structure.document.text[slice(*span)])
        items = [hit for hit in hits if hit.facet == "item"]
        cues = [hit for hit in hits if hit.facet == "scope"]
        if left_out := _kinds([item for item in items if _governing(item, cues, items) == "except"]):
            return [kind for kind in _ORDER if kind in left_out]
        if any(item.value == "supplier_share" for item in items):
            return [kind for kind in _ORDER if kind not in _kinds(items)]
        return [] if any(_governing(item, cues, items) == "covers" for item in items) else None


def _governing(item: Hit, cues: list[Hit], items: list[Hit]) -> str | None:
    """The last cue before an item, or else one that closes the list ("Steuern ausgenommen")."""
    before = [cue for cue in cues if cue.end <= item.start]
    closing = [cue for cue in cues if cue.start >= items[-1].end]
    if before and not (closing and before[-1].value == "covers" and item.start - before[-1].end > _REACH_OF_CUE):
        return before[-1].value
    return closing[0].value if closing else None


def _kinds(items: list[Hit]) -> set[Exclusion]:
    return {cast(Exclusion, kind) for item in items for kind in _COLLECTIVE.get(item.value, (item.value,))} & {*_ORDER}
