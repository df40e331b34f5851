"""What is on a page, whether it came from a text layer or from OCR. Lengths are points from the top left corner."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...document import Box

ASCENT = 0.72
DESCENT = 0.18


@dataclass(slots=True)
class Word:
    text: str
    left: float
    right: float
    base: float
    size: float
    bold: bool
    page: int
    box: Box
    """On the page as displayed. The other measures are taken with the page turned so that the word is upright."""
    ocr: bool = False
    spaced: bool = False
    """A space is known to stand before it, however narrow the gap."""
    detached: bool = False
    """The gap before it is none of the page's spaces, so it opens a new cell."""
    line: int | None = None
    """In a text file, whose pages and boxes are only made up."""
    order: int = 0
    """Its turn in the drawing of the page."""


class Rule(NamedTuple):
    """A drawn line, or the edge of a shaded area: at `at`, from `start` to `end`."""

    at: float
    start: float
    end: float


@dataclass(slots=True)
class Page:
    number: int
    width: float
    height: float
    words: list[Word]
    """In the order in which they were drawn."""
    horizontals: list[Rule] = field(default_factory=list)
    verticals: list[Rule] = field(default_factory=list)
    asides: list[list[Word]] = field(default_factory=list)
    """Text that runs in another direction than the rest, one list for each direction."""


class Phrase:
    """Words on one line with no more than a space between them."""

    __slots__ = ("base", "bold", "bottom", "left", "right", "size", "text", "top", "words")

    def __init__(self, words: list[Word]) -> None:
        main = max(words, key=lambda word: len(word.text))
        self.words = words
        self.text = " ".join([word.text for word in words])
        self.left = words[0].left
        self.right = words[-1].right
        self.base = main.base
        self.size = main.size
        self.top = self.base - ASCENT * self.size
        self.bottom = self.base + DESCENT * self.size
        self.bold = main.bold and all(word.bold or len(word.text) < 3 for word in words)

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def order(self) -> int:
        return self.words[0].order

    @property
    def width(self) -> float:
        return self.right - self.left

    def __repr__(self) -> str:
        return f"<{self.text!r} {self.left:.0f}-{self.right:.0f} at {self.base:.0f}>"


Line = list[Phrase]
"""The phrases on one baseline, from left to right."""


def joined(phrases: Sequence[Phrase]) -> Phrase:
    return phrases[0] if len(phrases) == 1 else Phrase([word for phrase in phrases for word in phrase.words])


def enclosing(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def overlap(left: float, right: float, other_left: float, other_right: float) -> float:
    """The length that two stretches share; negative, the distance between them."""
    return min(right, other_right) - max(left, other_left)
