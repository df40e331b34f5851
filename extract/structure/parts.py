"""Cuts a document into its parts, and says what each is for.

A statute, a privacy notice or a withdrawal notice is skipped by everything that reads prices. So such a part reaches
only as far as its own wording does, and never over a price.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from ...schema.document import PartKind
from .. import vocabulary
from ..document import Block, Document, Paragraph, Table
from ..lexicon import fold
from .boundaries import Boundary, find_restarts, find_titles, interrupts_numbering
from .clauses import Clause, nest_clauses
from .numbering import Marker

_FOREIGN = ("statute", "privacy_notice", "withdrawal_notice")
_UNIT_PRICE = re.compile(r"(?:ct|cent)\.? ?(?:/|je|pro) ?(?:kwh|kilowatt)|(?:grund|arbeits|verbrauchs)preis")
_DECIMAL = re.compile(r"\d,\d\d")
# The regulations name arrears of 100 and 300 euros, and any notice may say what a phone call costs.
_MONEY = re.compile(r"€|\d ?(?:(?<!\b[13]00 )(?<!\b[13]00)eur|(?:ct|cent)\b(?!\.? ?(?:/|pro|je) ?(?:min|anruf)))")
_STATUTE_OPENING = re.compile(r"[\n\t](?:§ ?\d|Teil 1|Inhaltsübersicht|Inhaltsverzeichnis|Eingangsformel)")
_OPENING_REACH = 900
_LONGEST_SILENCE = {"statute": 3000, "privacy_notice": 1200, "withdrawal_notice": 400}
_LONGEST_UNMARKED_TITLE = 160
_CHARACTERS_PER_SIGNAL = 400
_SHORTEST_TERMS = 400
_SHORTEST_REMAINDER = 200


@dataclass(frozen=True, slots=True)
class Part:
    kind: PartKind
    start: int
    end: int
    clauses: Sequence[Clause] = ()
    title: str = ""

    @property
    def foreign(self) -> bool:
        """Its words are the legislator's, and it holds no prices."""
        return self.kind in _FOREIGN

    @property
    def rank(self) -> int:
        """Of two statements the lower rank prevails: form and price sheet, special terms, general terms, the rest."""
        if self.kind == "terms":
            return 1 if self.title and not _signals("general_terms").search(fold(self.title)) else 2
        return 0 if self.kind in ("order_form", "price_sheet") else 3


def find_parts(document: Document, folded: str, markers: Sequence[Marker]) -> list[Part]:
    """The parts in order. Together they cover the whole text."""
    return _Splitter(document, folded, markers).parts()


@cache
def _signals(name: str) -> re.Pattern[str]:
    return re.compile("|".join(re.escape(fold(word)) for word in vocabulary.load("structure")["signal"][name]))


class _Splitter:
    def __init__(self, document: Document, folded: str, markers: Sequence[Marker]) -> None:
        self._document, self._folded, self._markers = document, folded, markers

    def parts(self) -> list[Part]:
        boundaries: list[Boundary] = []
        for titled, end in self._stretches(self._titles()):
            pieces = [titled, *self._untitled(titled, end)]
            for boundary, piece_end in self._stretches(pieces, end):
                self._add(boundaries, boundary, piece_end)
        text = self._document.text
        return [
            Part(kind or "other", start, end, nest_clauses(text, self._markers_in(start, end), end), title)
            for (start, kind, title), end in self._stretches(boundaries)
        ]

    def _stretches(self, boundaries: list[Boundary], end: int | None = None) -> Iterator[tuple[Boundary, int]]:
        ends = [boundary.start for boundary in boundaries[1:]]
        return zip(boundaries, [*ends, len(self._folded) if end is None else end], strict=False)

    def _titles(self) -> list[Boundary]:
        """The titles that open a part, without running headers and headings inside a clause."""
        titles = [
            title for title in find_titles(self._document) if not interrupts_numbering(title.start, self._markers)
        ]
        titles = [title for title, end in self._stretches(titles) if self._keeps_its_word(title, end)]
        kept: list[Boundary] = []
        for title, end in self._stretches(titles):
            is_empty = end - title.start <= len(title.title) + 1 and end < len(self._folded)
            if is_empty and title.start and self._kind_at(titles, end) != title.kind:
                continue
            is_subtitle = bool(kept) and kept[-1].kind == title.kind and title.start - kept[-1].start < _OPENING_REACH
            if not is_subtitle and not (kept and kept[-1].title == title.title):
                kept.append(title)
        reach = _SHORTEST_REMAINDER if kept and kept[0].kind not in _FOREIGN else 1
        if kept and kept[0].start < reach and not _DECIMAL.search(self._folded, 0, kept[0].start):
            return [kept[0]._replace(start=0), *kept[1:]]
        return [Boundary(0), *kept]

    @staticmethod
    def _kind_at(titles: list[Boundary], start: int) -> PartKind | None:
        return titles[bisect_left(titles, start, key=lambda title: title.start)].kind

    def _keeps_its_word(self, title: Boundary, end: int) -> bool:
        """The text under a title is what the title announces."""
        body = title.start + len(title.title)
        if title.kind == "statute":
            opening = self._document.text[body : body + _OPENING_REACH]
            has_sections = _STATUTE_OPENING.search(opening) is not None
            return has_sections and _signals("statute").search(self._folded, body, end) is not None
        if title.kind in _FOREIGN:
            return _signals(title.kind).search(self._folded, body, min(end, body + _OPENING_REACH)) is not None
        return True

    def _untitled(self, titled: Boundary, end: int) -> Iterator[Boundary]:
        if titled.kind == "statute":
            return
        floor = titled.start
        for first in find_restarts(self._document.text, self._markers_in(titled.start, end)):
            floor = self._preamble_start(first.start, floor)
            yield Boundary(floor)

    def _preamble_start(self, offset: int, floor: int) -> int:
        """Where the title or the introduction begins that stands just above a first clause."""
        blocks = self._document.blocks
        index = bisect_left(blocks, offset, key=lambda block: block.end)
        start = blocks[index].start if offset - blocks[index].start <= len("- ") else offset
        above = blocks[index - 1]
        if start != blocks[index].start or not index or above.start <= floor or self._markers_in(above.start, start):
            return start
        words = self._folded[above.start : above.end]
        is_title = isinstance(above, Paragraph) and above.heading and len(words) < _LONGEST_UNMARKED_TITLE
        return above.start if is_title or len(_signals("privacy_notice").findall(words)) > 1 else start

    def _add(self, boundaries: list[Boundary], boundary: Boundary, end: int) -> None:
        kind = boundary.kind or self._kind_by_content(boundary.start, end)
        if kind in _FOREIGN:
            own_end = self._foreign_end(kind, boundary.start, end)
            if own_end > boundary.start:
                boundaries.append(boundary._replace(kind=kind))
            if own_end < end:
                self._add_remainder(boundaries, own_end, end)
            return
        if kind == "other" and self._has_prices(boundary.start, end):
            kind = "price_sheet"
        elif kind == "other" and not boundary.title and boundaries and boundaries[-1].kind not in _FOREIGN:
            kind = boundaries[-1].kind or kind
        continues = bool(boundaries) and boundaries[-1].kind == kind and kind != "terms" and not boundary.title
        if not continues:
            boundaries.append(boundary._replace(kind=kind))

    def _add_remainder(self, boundaries: list[Boundary], start: int, end: int) -> None:
        """What follows a foreign part without a title of its own: most often the rest of the part before it."""
        before = next((boundary for boundary in reversed(boundaries) if boundary.kind not in _FOREIGN), None)
        kind = self._own_kind(start, end)
        if kind == "other" and before and before.kind != "terms":
            kind = before.kind or kind
        boundaries.append(Boundary(start, kind))

    def _kind_by_content(self, start: int, end: int) -> PartKind:
        if _signals("statute_opening").search(self._folded, start, end) and self._markers_in(start, end):
            return "statute"
        privacy = len(_signals("privacy_notice").findall(self._folded, start, end))
        opens_with_privacy = _signals("privacy_notice").search(self._folded, start, start + _CHARACTERS_PER_SIGNAL)
        if opens_with_privacy and privacy > max(3, (end - start) / _CHARACTERS_PER_SIGNAL):
            return "privacy_notice"
        return self._own_kind(start, end)

    def _own_kind(self, start: int, end: int) -> PartKind:
        form = len(set(_signals("order_form").findall(self._folded, start, end)))
        terms = len(set(_signals("terms").findall(self._folded, start, end)))
        is_numbered = len(self._markers_in(start, end)) >= 3 and end - start > _SHORTEST_TERMS
        has_prices = self._has_prices(start, end)
        if form >= 2 and (has_prices or form >= terms):
            return "order_form"
        if is_numbered and terms >= (6 if has_prices else 2):
            return "terms"
        return "price_sheet" if has_prices else "other"

    def _has_prices(self, start: int, end: int) -> bool:
        return len(_DECIMAL.findall(self._folded, start, end)) > 1 and any(
            pattern.search(self._folded, start, end) for pattern in (_UNIT_PRICE, _MONEY)
        )

    def _foreign_end(self, kind: PartKind, start: int, end: int) -> int:
        """Just after the last block in the part's own wording that comes before any price or any long silence."""
        reached = start
        for block in self._blocks_in(start, end):
            if self._holds_price(block) or block.start - reached > _LONGEST_SILENCE[kind]:
                return reached
            if _signals(kind).search(self._folded, block.start, block.end):
                reached = min(block.end + 1, end)
        is_tail_mute = not _signals("contract").search(self._folded, reached, end)
        return end if end - reached < _SHORTEST_REMAINDER and is_tail_mute else reached

    def _holds_price(self, block: Block) -> bool:
        has_figures = _DECIMAL.search(self._folded, block.start, block.end)
        if has_figures and (isinstance(block, Table) or _UNIT_PRICE.search(self._folded, block.start, block.end)):
            return True
        return _MONEY.search(self._folded, block.start, block.end) is not None

    def _blocks_in(self, start: int, end: int) -> Sequence[Block]:
        blocks = self._document.blocks
        first = bisect_left(blocks, start, key=lambda block: block.end)
        return blocks[first : bisect_left(blocks, end, key=lambda block: block.start)]

    def _markers_in(self, start: int, end: int) -> Sequence[Marker]:
        first, last = (bisect_left(self._markers, edge, key=lambda marker: marker.start) for edge in (start, end))
        return self._markers[first:last]
