"""Searches the supplier's own text for the phrases of drafting.toml."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from ..lexicon import fold
from ..structure import Part, Structure
from ..structure.sentences import Span


def own_parts(structure: Structure) -> list[Part]:
    """All but statutes and privacy notices."""
    return [part for part in structure.parts if part.kind not in ("statute", "privacy_notice")]


def occurrences(structure: Structure, phrases: Iterable[str]) -> Iterator[Span]:
    """Where the phrases stand, phrase by phrase, so that the most telling one comes first."""
    parts = own_parts(structure)
    for phrase in phrases:
        head, gap = _compiled(phrase)
        for part in parts:
            offset = structure.folded.find(head, part.start, part.end)
            while offset >= 0:
                if not gap or gap.match(structure.folded, offset + len(head)):
                    yield _whole_words(structure.folded, offset, offset + len(head))
                offset = structure.folded.find(head, offset + 1, part.end)


def has_any(words: str, phrases: Iterable[str]) -> bool:
    return any(_compiled(phrase)[0] in words for phrase in phrases)


@cache
def _compiled(phrase: str) -> tuple[str, re.Pattern[str] | None]:
    """Of a phrase with a gap, only the words before the gap are taken as evidence."""
    head, _, rest = fold(phrase).partition(" … ")
    return head, re.compile(rf"(?:[^.]|\.(?! [a-zß]{{3}})){{0,90}}?{re.escape(rest)}") if rest else None


def _whole_words(folded: str, start: int, end: int) -> Span:
    start, end = start + folded.startswith(" ", start), end - folded.endswith(" ", 0, end)
    while start and folded[start - 1].isalpha():
        start -= 1
    while end < len(folded) and folded[end].isalpha():
        end += 1
    return start, end
