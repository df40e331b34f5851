"""Text that keeps the layout of printed pages, as `pdftotext -layout` writes it, is read like those pages."""

import re
from collections.abc import Iterator

from ..builder import DocumentBuilder
from ..layout import Page, Word, lay_out, wording
from .aligned import segments

_GAP = re.compile(r"\S {3}")
_WORD = re.compile(r"\S+")
_STRETCH = re.compile(r"\S+(?: \S+)*")
_MOST_ROWS, _MOST_COLUMNS = 300, 400
# In points.
_SIZE, _LETTER, _PITCH, _MARGIN = 10, 4, 12, 100


def keeps_layout(text: str) -> bool:
    if "\f" not in text or "\t" in text or "<table" in text or len(_GAP.findall(text)) < 3:
        return False
    pages = [page.split("\n") for page in text.split("\f")]
    return all(len(rows) <= _MOST_ROWS and max(map(len, rows)) <= _MOST_COLUMNS for rows in pages)


def read_pages(text: str) -> DocumentBuilder:
    pages = []
    first_line = 1
    for number, page in enumerate(text.split("\f"), start=1):
        rows = page.split("\n")
        if words := list(_words(rows, number, first_line)):
            pages.append(Page(number, _MOST_COLUMNS * _LETTER, words[-1].base + 4 * _MARGIN, words))
        first_line += len(rows) - 1
    return lay_out(pages)


def _words(rows: list[str], page: int, first_line: int) -> Iterator[Word]:
    base = float(_MARGIN)
    for line, (above, row) in enumerate(zip(["", *rows], rows, strict=False), start=first_line):
        base += _PITCH / 2 if _interlock(above, row) else _PITCH
        openings = {segment.left for segment in segments(row)}
        for found in _WORD.finditer(row):
            detached = found.start() in openings
            left, right = found.start() * _LETTER + detached / 10, found.end() * _LETTER
            box = (left, base - _SIZE, right, base)
            yield Word(found[0], left, right, base, _SIZE, False, page, box, spaced=True, detached=detached, line=line)


def _interlock(above: str, row: str) -> bool:
    """Texts that are half a line apart on the page get a row each, and neither stands under the other."""
    upper, lower = ([found.span() for found in _STRETCH.finditer(one)] for one in (above, row))
    is_header = bool(upper) and upper[0][0] > len(row.rstrip()) and not wording.has_amount(above)
    return bool(upper and lower) and not is_header and not any(a <= d and c <= b for a, b in upper for c, d in lower)
