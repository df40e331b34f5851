"""Finds the date that a document gives itself."""

import re
from collections.abc import Iterator
from functools import cache

from .. import vocabulary
from ..quantities.dates import Date, find_dates
from ..structure import Structure
from .phrases import has_any

_YEAR = re.compile(r"20\d\d|\d\.\d\d?\.\d\d\b")
_LETTER_HEAD = re.compile(r"[A-ZÄÖÜ][\w.-]+(?: [\w./-]+){0,3}, (?:den |im |am )?")
_NO_TOWN = re.compile(r"preis|tarif|gultig|strom|gas\b|anlage|auftrag|tag\b|mittwoch")
_REACH = 24


def own_date(structure: Structure) -> Date | None:
    """The latest "Stand" or date of a letter, outside reprinted statutes."""
    return max(_candidates(structure), key=lambda date: date.day, default=None)


def _candidates(structure: Structure) -> Iterator[Date]:
    text = structure.document.text
    for part in structure.parts:
        offset = part.end if part.kind == "statute" else part.start
        while year := _YEAR.search(text, offset, part.end):
            offset = year.end()
            start = max(year.start() - _REACH, 0)
            for date in find_dates(text[start : year.end() + _REACH // 4], start):
                if date.start <= year.start() < date.end and (
                    _is_stated(structure, date) or _dates_letter(structure, date)
                ):
                    yield date


def _is_stated(structure: Structure, date: Date) -> bool:
    cue = _cue().search(structure.folded, max(date.start - _REACH, 0), date.start)
    if not cue:
        return False
    if cue[0].startswith("datum") and structure.sentence_at(cue.start())[0] < cue.start():
        # Only by itself is it the date of the letter, and not that of a reading or a move.
        return False
    before = structure.folded[max(structure.sentence_at(cue.start())[0], cue.start() - 3 * _REACH) : cue.start()]
    is_title = has_any(before, ("bedingungen", "preisblatt")) and not has_any(before, ("bgbl",))
    return is_title or not has_any(before, vocabulary.load("drafting")["date"]["foreign"])


def _dates_letter(structure: Structure, date: Date) -> bool:
    """A line such as "Beispielstadt, 12. Dezember 2023"."""
    start, end = structure.sentence_at(date.start)
    is_line = end - date.end <= 1 and _LETTER_HEAD.fullmatch(structure.document.text, start, date.start)
    return bool(is_line) and not _NO_TOWN.search(structure.folded, start, date.start)


@cache
def _cue() -> re.Pattern[str]:
    cues = "|".join(map(re.escape, vocabulary.load("drafting")["date"]["cues"]))
    return re.compile(rf"\b(?:{cues})(?: v?\d[\d.]{{0,5}},?(?: vom)?)?[:\s(]{{1,3}}$")
