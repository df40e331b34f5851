"""Binds footnotes to their marks."""

import re
from bisect import bisect_right
from collections.abc import Iterable

from .labels import Label

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_NOTE_MARK = r"\*{1,5}\)?|⁽?[⁰¹²³⁴-⁹]{1,2}⁾?\)?|\d\)"
_OPENING = re.compile(rf"(?:^|(?<=\s))({_NOTE_MARK})(?: |(?=[A-Za-zÄÖÜ]))")
_MARK = re.compile(r"\*{1,5}|(?<!m)[⁰¹²³⁴-⁹]|(?<=[A-Za-zß)€])\d(?=\))|(?<=[a-z] )\d(?=\)$)")
_LONGEST_NOTE = 1500


class Footnotes:
    def __init__(self, text: str, spans: Iterable[tuple[int, int]]) -> None:
        """`spans` are the paragraphs and cells. Several notes may share one."""
        self._text = text
        self._by_mark: dict[str, list[Label]] = {}
        self._notes: list[Label] = []
        for start, end in spans:
            self._read(start, end)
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
            openings = [
                one
                for one in openings
                if content[one.start() - 2 : one.start()] in (". ", ".\n") or content[one.start() - 1] == "\n"
            ]
        for opening, limit in zip(openings, [one.start() for one in openings[1:]] + [len(content)], strict=False):
            note = Label(
                content[opening.end() : min(limit, opening.end() + _LONGEST_NOTE)], start + opening.end(), "note"
            )
            self._by_mark.setdefault(_key(opening[1]), []).append(note)
            self._notes.append(note)


def _key(mark: str) -> str:
    return mark.translate(_RAISED).strip("()⁽⁾")
