"""The one model that every format is read into.

A document is one string, cut into blocks that follow each other in reading order. The string is plain: no markup,
composed umlauts, single ordinary spaces, wrapped lines joined and their hyphens undone. Raised marks are Unicode
superscripts (`31,88¹⁾`), lowered digits are ordinary ones (`CO2`), and tick boxes are `☐` and `☒`. A line feed inside a
block is a break that the author meant. Blocks and table rows end with a line feed, and cells are parted by tabs.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ..schema import Evidence

Format = Literal["pdf", "image", "html", "docx", "xlsx", "text"]
Box = tuple[float, float, float, float]


@dataclass(frozen=True, slots=True)
class Paragraph:
    """A heading, a list item, a footnote, a line that stands alone, or running text."""

    start: int
    end: int
    heading: int = 0
    """1 for the most prominent heading, up to 6 for a line that is only bold; 0 where the format shows none."""
    margin: bool = False
    """A running header or footer, or a web page's navigation."""


@dataclass(frozen=True, slots=True)
class Cell:
    """A cell that holds text. Empty cells are left out."""

    start: int
    end: int
    row: int
    column: int
    row_span: int = 1
    column_span: int = 1
    bold: bool = False
    """Set in bold, or marked as a header cell."""
    extent: tuple[float, float] | None = None
    """Left and right edge of the text, where the format has geometry (points, or characters of a fixed-width line)."""


@dataclass(frozen=True, slots=True)
class Table:
    start: int
    end: int
    cells: tuple[Cell, ...]
    """Ordered by row, then column."""


Block = Paragraph | Table


class Place(NamedTuple):
    """Where a stretch of the text stands in the file."""

    start: int
    end: int
    page: int | None = None
    box: Box | None = None
    line: int | None = None
    cell: str | None = None
    ocr: bool = False


@dataclass(frozen=True)
class Document:
    id: str
    format: Format
    text: str
    blocks: Sequence[Block]
    places: Sequence[Place] = ()
    """Ordered by offset, without overlaps: a word of a PDF, a line of a text file, a cell of a workbook."""
    pages: int | None = None
    title: str = ""
    """The title in the file's metadata, which is no part of the text."""
    unread: Sequence[str] = field(default=())
    """What the reader saw and could not read, such as "page 3 is an image with no legible text"."""

    def evidence(self, start: int, end: int, clause: str | None = None) -> Evidence:
        """The evidence for `text[start:end]`."""
        first = bisect_right(self.places, start, key=lambda place: place.end)
        last = bisect_left(self.places, end, key=lambda place: place.start)
        places = self.places[first:last] or [Place(start, end)]
        head = places[0]
        boxes = [place.box for place in places if place.box and place.page == head.page]
        return Evidence(
            document=self.id,
            text=self.text[start:end],
            start=start,
            end=end,
            page=head.page,
            box=_enclosing(boxes) if boxes else None,
            line=head.line,
            cell=head.cell,
            clause=clause,
            ocr=any(place.ocr for place in places),
        )


def _enclosing(boxes: list[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return round(min(lefts), 1), round(min(tops), 1), round(max(rights), 1), round(max(bottoms), 1)
