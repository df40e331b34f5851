"""Binds footnotes to their marks."""

import re
from bisect import bisect_right
from collections import defaultdict
from functools import cache
from itertools import zip_longest

from ..document import Document, Table
from .labels import Label, Labels
from .sites import Site

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_NOTE_MARK = r"\*{1,5}\)?|⁽?[⁰¹²³⁴-⁹]{1,2}⁾?\)?|\d\)"
_OPENING = re.compile(rf"(?:^|(?<=\s))({_NOTE_MARK})(?: |(?=[A-Za-zÄÖÜ]))")
_MARK = re.compile(r"\*{1,5}|(?<!m)[⁰¹²³⁴-⁹]|(?<=[A-Za-zß)€])\d(?=\))|(?<=[a-z] )\d(?=\)$)")
_STARS = re.compile(r"\*+")
_LONGEST_NOTE = 1500


def bind_footnotes(document: Document, sites: list[Site]) -> None:
    """Fill the sites' `notes` and `anchors`."""
    if not sites:
        return
    footnotes = _Footnotes(document)
    notes_of = cache(lambda label: footnotes.marked_in(label.start, label.end))
    anchors: dict[Label, list[Labels]] = defaultdict(list)
    for site in sites:
        figure = site.figure
        notes = footnotes.marked_in(figure.end, min(figure.right + 4, site.structure.span_at(figure.start)[1]))
        for label in site.labels if site.in_table else site.labels_from("own"):
            notes += [] if label.is_prose else notes_of(label)
        site.notes = tuple(dict.fromkeys(notes))
        stars = {found for label in site.labels_from("row") for found in _STARS.findall(label.text)}
        site.lost_a_note = any(not footnotes.has(mark) for mark in stars)
        for note in site.notes:
            anchors[note].append(site.labels)
    for site in sites:
        if holder := footnotes.note_at(site.figure.start):
            site.anchors = anchors[holder]


class _Footnotes:
    def __init__(self, document: Document) -> None:
        self._text = document.text
        self._by_mark: dict[str, list[Label]] = {}
        self._notes: list[Label] = []
        for block in document.blocks:
            for passage in block.cells if isinstance(block, Table) else [block]:
                self._read(passage.start, passage.end)
        self._starts = [note.start for note in self._notes]

    def marked_in(self, start: int, end: int) -> list[Label]:
        """The notes whose marks stand in this stretch: the next with each mark, else the last before."""
        notes = []
        for found in _MARK.finditer(self._text, start, end) if self._notes else ():
            candidates = self._by_mark.get(_key(found[0]), [])
            note = next((one for one in candidates if one.end > found.start()), candidates[-1] if candidates else None)
            if note and not note.start - 7 <= found.start() < note.end:
                notes.append(note)
        return notes

    def has(self, mark: str) -> bool:
        return mark in self._by_mark

    def note_at(self, offset: int) -> Label | None:
        index = bisect_right(self._starts, offset) - 1
        return self._notes[index] if index >= 0 and offset < self._notes[index].end else None

    def _read(self, start: int, end: int) -> None:
        content = self._text[start:end]
        if not any(sign in content for sign in "*¹²³⁴") and content[1:2] != ")":
            return
        openings = list(_OPENING.finditer(content))
        if openings and openings[0].start() > 0:
            # A note starts a paragraph or a sentence; the others are marks in the text.
            openings = [one for one in openings if content.endswith((". ", "\n"), 0, one.start())]
        for opening, following in zip_longest(openings, openings[1:]):
            limit = min(following.start() if following else len(content), opening.end() + _LONGEST_NOTE)
            note = Label(content[opening.end() : limit], start + opening.end(), "note")
            self._by_mark.setdefault(_key(opening[1]), []).append(note)
            self._notes.append(note)


def _key(mark: str) -> str:
    return mark.translate(_RAISED).strip("()⁽⁾")
