"""Picks out the few sentences that may hold a term or an inclusion, so that the rest is never read closely."""

import re
from collections.abc import Iterator
from functools import cache

from .. import vocabulary
from ..lexicon import fold
from ..structure import Part, Structure
from ..structure.sentences import Span
from .statements import Statement
from .words import look_up

_UNITS = ("monat", "mon.", "mte", "mt.", "wo.", "woch", "woech", "tag", "taeg", "jahr", "jaehr", "quartal")
_WORD = re.compile(r"\d+\.?|[a-zß]+")
_COUNTS = ("<number>", "<ordinal>", "<fraction>")
_YEAR = re.compile(r"20\d\d(?!\d|,\d)|\.\d\d?\.\d\d\b")
_BARE_CELL = re.compile(
    r"[\t\n](\d\d?|[-–—]|[a-zäö]{3,12}lich|[A-Z][a-zäö]{3,12}lich|[Oo]hne|[Kk]eine|[Ee]ntfällt|[Nn]ein)(?=[\t\n])"
)
# The end of a line that may introduce a list: a colon, a question, or no full stop and then a first item.
_LEAD_IN = re.compile(r"[:?]\n|[^.\n]\n(?=[-•–·▪■*+✓✔] |\(?[1a][.)] |[\d.]+\.1\.? |d(?:ie|as|e[rnm]) )")
_DIVIDER = re.compile(r"; | [|·•] ")
_REACH_OF_COUNT = 32
_REACH_OF_LABEL = 1500
_LONGEST_STATEMENT = 1500
_LONGEST_BARE_DATE = 40


def find_statements(structure: Structure) -> Iterator[Statement]:
    """In the order of the text, and never from a statute, a privacy notice or a running header."""
    for part in structure.parts:
        if part.kind in ("statute", "privacy_notice"):
            continue
        offsets = [*_counted_units(structure.folded, part), *_keywords(structure, part), *_figures(structure, part)]
        reached = 0
        for offset in sorted(offsets):
            if offset >= reached and not getattr(structure.block_at(offset), "margin", False):
                start, reached = _piece(structure, offset)
                yield Statement(structure, structure.sentence_at(offset), (start, reached))


def find_price_sentences(structure: Structure) -> Iterator[Span]:
    """The sentences that may say what a price includes, in the order of the text."""
    folded = structure.folded
    headings = [block for block in structure.document.blocks if getattr(block, "heading", 0)]
    for part in structure.parts:
        if part.foreign:
            continue
        offsets = [offset for name in _component_words() for offset in _places(folded, name, part)]
        offsets += (found.start() for found in _LEAD_IN.finditer(structure.document.text, part.start, part.end))
        offsets += (block.end - 1 for block in headings if part.start < block.end <= part.end)
        reached = 0
        for offset in sorted(offsets):
            if offset >= reached:
                start, end = structure.sentence_at(offset)
                start, reached = max(start, reached, offset - _LONGEST_STATEMENT), min(end, offset + _LONGEST_STATEMENT)
                yield start, reached


def _places(folded: str, word: str, part: Part) -> Iterator[int]:
    offset = folded.find(word, part.start, part.end)
    while offset >= 0:
        yield offset
        offset = folded.find(word, offset + 1, part.end)


def _counted_units(folded: str, part: Part) -> Iterator[int]:
    """A unit of time with a number shortly before it, which "€/Monat" and "1,20 € im Monat" have not."""
    for unit in _UNITS:
        for offset in _places(folded, unit, part):
            words = folded[max(offset - _REACH_OF_COUNT, part.start) : offset]
            before = _WORD.findall(words)[-3 if words[-1:].isalpha() or ")" in words[-3:] else -2 :]
            is_counted = any((word := look_up(text)) and word.kind in _COUNTS for text in before)
            if is_counted and not words.endswith(("/", "/ ", "pro ", "je ", "im ")):
                yield offset


def _keywords(structure: Structure, part: Part) -> Iterator[int]:
    for words, companion in _screens():
        for word in words:
            for offset in _places(structure.folded, word, part):
                if not companion or companion.search(structure.folded, *_piece(structure, offset)):
                    yield offset


def _figures(structure: Structure, part: Part) -> Iterator[int]:
    """Dates and bare cells, where a word for a term is near enough to be their label."""
    folded = structure.folded
    labels = [offset for word in _screening()["labels"] for offset in _places(folded, word, part)]
    labelled = {offset // _REACH_OF_LABEL + step for offset in labels for step in (0, 1)}
    for found in _BARE_CELL.finditer(structure.document.text, part.start, part.end) if labels else ():
        block = structure.block_at(found.start(1))
        if {found.start(1) // _REACH_OF_LABEL, (block.start + _LONGEST_BARE_DATE) // _REACH_OF_LABEL} & labelled:
            yield found.start(1)
    for found in _YEAR.finditer(folded, part.start, part.end):
        if labels or _ending().search(folded, max(found.start() - _LONGEST_BARE_DATE, 0), found.start()):
            start, end = _piece(structure, found.start())
            if end - start <= _LONGEST_BARE_DATE or _ending().search(folded, start, found.start()):
                yield found.start()


def _piece(structure: Structure, offset: int) -> Span:
    start, end = structure.sentence_at(offset)
    start, end = max(start, offset - _LONGEST_STATEMENT), min(end, offset + _LONGEST_STATEMENT)
    for divider in _DIVIDER.finditer(structure.document.text, start, end):
        if divider.start() >= offset:
            return start, divider.start()
        start = divider.end()
    return start, end


def _screening() -> dict[str, list[str]]:
    words: dict[str, list[str]] = vocabulary.load("screening")["terms"]
    return words


@cache
def _ending() -> re.Pattern[str]:
    return _any_of(_screening()["before_end_date"])


@cache
def _screens() -> list[tuple[list[str], re.Pattern[str] | None]]:
    screens = vocabulary.load("screening")["keyword"]
    return [(_spellings(screen["words"]), _any_of(screen["with"]) if "with" in screen else None) for screen in screens]


@cache
def _component_words() -> list[str]:
    return _spellings(vocabulary.load("screening")["inclusions"]["names"])


def _any_of(words: list[str]) -> re.Pattern[str]:
    """A pattern for folded text that finds any of these pieces of words."""
    return re.compile("|".join(map(re.escape, _spellings(words))))


def _spellings(words: list[str]) -> list[str]:
    spelt_out = (word.replace("ä", "ae").replace("ü", "ue").replace("ß", "ss") for word in words)
    return sorted({*map(fold, words), *spelt_out})
