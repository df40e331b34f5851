"""Finds where a new part may begin: at a title, or where the numbering of clauses starts again."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple, cast

from ...schema.document import PartKind
from .. import vocabulary
from ..document import Document, Paragraph
from ..lexicon import Lexicon
from .clauses import heading_of
from .numbering import Marker

_ANNEX = re.compile(r"(?:Anlage|Anhang|Teil) ?[A-Z\d][\d.]{0,3} ?[:–-]? ?|(?:Anlage|Anhang) ?[:–-] ?|Ihre? |Unsere? ")
_SENTENCE = re.compile(r"\b(?:ist|sind|wird|werden|finden|gelten|gilt|liegt|liegen|erhalten|siehe|habe|entnehmen)\b")
_LONGEST_TITLE = 200
_LONGEST_STATUTE_TITLE = 450
_TITLE_WORDS = 70
_FEWEST_CLAUSES_OF_PART = 3
_SHORTEST_UNTITLED_PART = 350


class Boundary(NamedTuple):
    start: int
    kind: PartKind | None = None
    """What the title announces; None where there is no title."""
    title: str = ""


def find_titles(document: Document) -> list[Boundary]:
    """The lines that name a kind of part. Of a list of annexes only the last counts, which may be the next title."""
    runs: list[list[Boundary]] = [[]]
    for block in document.blocks:
        if isinstance(block, Paragraph) and not block.margin:
            line = document.text[block.start : min(block.end, block.start + _LONGEST_STATUTE_TITLE + 1)]
            line = line.partition("\n")[0]
            if kind := _announced_kind(line):
                last = runs[-1][-1] if runs[-1] else None
                if last and last.start + len(last.title) + 1 < block.start:
                    runs.append([])
                runs[-1].append(Boundary(block.start, kind, line))
    return [title for run in runs for title in (run[-1:] if len({title.kind for title in run}) > 2 else run)]


def interrupts_numbering(offset: int, markers: Sequence[Marker]) -> bool:
    """The clause after `offset` follows on from the one before it, so no part begins there."""
    index = bisect_left(markers, offset, key=lambda marker: marker.start)
    if index == len(markers):
        return False
    following = markers[index]
    earlier = (markers[before] for before in range(index - 1, max(index - 40, -1), -1))
    previous = next((marker for marker in earlier if marker.style == following.style), None)
    return previous is not None and following.follows(previous)


def find_restarts(text: str, markers: Sequence[Marker]) -> Iterator[Marker]:
    """The clauses numbered 1 that open a new run of clauses within one stretch, rather than a list inside a clause."""
    runs = _runs(markers)
    outer: list[Marker] = []
    for index, run in enumerate(runs):
        first = run[0]
        resumed = index + 1 < len(runs) and bool(outer) and runs[index + 1][0].follows(outer[-1])
        is_subordinate = bool(outer) and outer[0].style != "decimal" and first.style == "decimal"
        if not outer or first.follows(outer[-1]):
            outer = run
        elif first.path == (1,) and not resumed and not is_subordinate and _is_substantial(text, run):
            outer = run
            yield first


@cache
def _title_lexicon() -> Lexicon:
    return Lexicon({"title": vocabulary.load("structure")["title"]})


def _announced_kind(line: str) -> PartKind | None:
    if len(line) > _LONGEST_STATUTE_TITLE or not line[:1].isupper():
        return None
    annex = _ANNEX.match(line)
    words = line[annex.end() :] if annex else line
    hits = _title_lexicon().find(words[:_TITLE_WORDS]) if _title_start().match(words.lower()) else []
    if not hits or hits[0].start:
        return None
    kind = cast(PartKind, hits[0].value)
    if kind != "statute" and (len(line) > _LONGEST_TITLE or _SENTENCE.search(line) or line.endswith(",")):
        return None
    return kind


@cache
def _title_start() -> re.Pattern[str]:
    """A quick test that spares most lines the lexicon."""
    titles = vocabulary.load("structure")["title"].values()
    return re.compile("|".join(sorted({wording[:3] for wordings in titles for wording in wordings})))


def _runs(markers: Sequence[Marker]) -> list[list[Marker]]:
    """The top-level clauses, cut wherever the style changes or the count falls."""
    runs: list[list[Marker]] = []
    for marker in markers:
        if marker.is_top:
            if runs and runs[-1][-1].style == marker.style and runs[-1][-1].path < marker.path:
                runs[-1].append(marker)
            else:
                runs.append([marker])
    return runs


def _is_substantial(text: str, run: list[Marker]) -> bool:
    if run[0].style == "section" or (run[0].style == "decimal" and len(run) >= _FEWEST_CLAUSES_OF_PART):
        is_long = run[0].style == "section" or run[-1].start - run[0].start >= _SHORTEST_UNTITLED_PART
        return is_long and bool(heading_of(text, run[0]))
    return False
