"""Finds the few sentences that are worth a closer look."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Generic, TypeVar

from .. import vocabulary
from ..lexicon import Hit, Lexicon
from ..structure import Structure

Value = TypeVar("Value")
_LONGEST_SENTENCE = 1200


@dataclass(frozen=True)
class Found(Generic[Value]):
    value: Value
    start: int
    end: int


@cache
def lexicon(topic: str) -> Lexicon:
    return Lexicon(vocabulary.load("profile")[topic])


def sentences_with(cue: re.Pattern[str], structure: Structure) -> Iterator[tuple[int, int]]:
    """The supplier's own sentences in which the folded text has `cue`."""
    for part in structure.parts:
        position = part.start
        while not part.foreign and (found := cue.search(structure.folded, position, part.end)):
            start, end = structure.sentence_at(found.start())
            start, end = max(start, found.start() - _LONGEST_SENTENCE), min(end, found.end() + _LONGEST_SENTENCE)
            position = max(end, found.end())
            yield start, position


def values(hits: list[Hit], facet: str) -> list[str]:
    return [hit.value for hit in hits if hit.facet == facet and hit.value != "none"]
