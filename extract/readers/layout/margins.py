"""Running headers and footers."""

import re
from collections import Counter
from dataclasses import dataclass
from statistics import median

from . import wording
from .model import Line, Phrase

_EDGE = 0.115
"""The share of a page's height, at its top and at its foot, in which they stand."""
_PAGE_NUMBER = re.compile(r"(seite |blatt |s\. )?[-–] ?# ?[-–]|(seite |blatt |s\. )?#( ?(von|/|\|) ?#)?")


@dataclass(frozen=True)
class Margins:
    header: list[Line]
    body: list[Phrase]
    footer: list[Line]


def split_margins(pages: list[tuple[float, list[Line]]]) -> list[Margins]:
    """For each page, given by its height and its lines."""
    repeats = Counter(
        key for height, lines in pages for key in {_key(line) for line in lines if _is_at_edge(line, height)}
    )
    margins = [_split(lines, height, repeats) for height, lines in pages]
    seen: set[tuple[str, int]] = set()
    for parts in margins:
        keys = {_key(line) for line in parts.header if _is_title(line, parts.body)}
        if keys - seen:
            parts.body[:0] = [phrase for line in parts.header for phrase in line]
            parts.header.clear()
        seen |= keys
    return margins


def _is_title(line: Line, body: list[Phrase]) -> bool:
    """A title that every page repeats is still the title of the first."""
    return not body or max(phrase.size for phrase in line) > 1.25 * median(phrase.size for phrase in body)


def _key(line: Line) -> tuple[str, int]:
    text = " ".join(phrase.text for phrase in line).lower()
    # Digits stay where they may tell one sheet from another: only short numbers are taken for the page's.
    return re.sub(r"(?<![\d.,])\d{1,3}(?![\d.,])", "#", text), round(line[0].size)


def _is_at_edge(line: Line, height: float) -> bool:
    return not _EDGE * height < line[0].base < (1 - _EDGE) * height


def _split(lines: list[Line], height: float, repeats: Counter[tuple[str, int]]) -> Margins:
    def is_running(line: Line) -> bool:
        key = _key(line)
        if not _is_at_edge(line, height) or any(wording.has_amount(phrase.text) for phrase in line):
            return False
        return repeats[key] > 1 or bool(_PAGE_NUMBER.fullmatch(key[0]))

    start, stop = 0, len(lines)
    while start < stop and lines[start][0].base < height / 2 and is_running(lines[start]):
        start += 1
    while start and start < stop and not _is_set_apart(lines[start - 1], lines[start], 1.7):
        start -= 1
    while stop > start and is_running(lines[stop - 1]):
        stop -= 1
    if stop == len(lines) > start + 1 and _is_lone_footer(lines[-2], lines[-1], height):
        stop -= 1
    while start and len(lines[start - 1]) > 2:
        start -= 1  # The repeated head of a table.
    return Margins(lines[:start], [phrase for line in lines[start:stop] for phrase in line], lines[stop:])


def _is_set_apart(upper: Line, lower: Line, pitch: float) -> bool:
    return lower[0].base - upper[0].base > pitch * min(upper[0].size, lower[0].size)


def _is_lone_footer(above: Line, line: Line, height: float) -> bool:
    text = " ".join(phrase.text for phrase in line)
    is_note = wording.has_amount(text) or wording.starts_item(text) or wording.ends_sentence(text)
    return line[0].base > 0.93 * height and _is_set_apart(above, line, 2.5) and not is_note
