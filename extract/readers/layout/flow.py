"""Reads pages in order and writes their paragraphs and tables into a document."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from ..builder import CellDraft, DocumentBuilder
from .columns import find_zones
from .lines import find_cells, find_lines, has_figures
from .margins import split_margins
from .model import Line, Page, Phrase, Word, joined
from .paragraphs import Passage, find_passages, goes_on, runs_of
from .phrases import find_phrases
from .regions import find_tables
from .ruling import Ruling
from .tables import continued, find_table_cells
from .turned import with_turned_headers


@dataclass
class _Grid:
    cells: list[CellDraft]
    headless: bool

    def continues(self, other: "_Grid") -> bool:
        """Whether these rows carry on a table from the page before."""
        mine, theirs = self._last_column(), other._last_column()
        return self.headless and mine[0] == theirs[0] and abs(mine[1] - theirs[1]) < 25

    def _last_column(self) -> tuple[int, float]:
        return (
            max(cell.column + cell.column_span for cell in self.cells),
            max(cell.extent[1] for cell in self.cells if cell.extent),
        )


class _Writer:
    """Holds back the latest block, which the next column or page may continue, and the margins that interrupt it."""

    def __init__(self, builder: DocumentBuilder) -> None:
        self._builder = builder
        self._open: Passage | _Grid | None = None
        self._margins: list[Phrase] = []

    def add(self, block: Passage | _Grid, starts_zone: bool, starts_page: bool) -> None:
        held = self._open
        if starts_zone and isinstance(held, Passage) and isinstance(block, Passage) and goes_on(held, block):
            self._open = Passage(held.lines + block.lines, 0, block.runs_on)
        elif starts_page and isinstance(held, _Grid) and isinstance(block, _Grid) and block.continues(held):
            held.cells = continued(held.cells, block.cells)
        else:
            self.flush()
            self._open = block

    def add_margins(self, lines: list[Line]) -> None:
        self._margins += [cell for line in lines for cell in find_cells(line, Ruling([], []))]

    def flush(self) -> None:
        if isinstance(self._open, Passage):
            self._builder.paragraph(runs_of(self._open.lines), self._open.heading)
        elif self._open:
            self._builder.table(self._open.cells)
        for phrase in self._margins:
            self._builder.paragraph(runs_of([phrase]), margin=True)
        self._open, self._margins = None, []


def lay_out(pages: list[Page]) -> DocumentBuilder:
    builder = DocumentBuilder()
    writer = _Writer(builder)
    pages = [with_turned_headers(page) for page in pages]
    rulings = [Ruling(page.horizontals, page.verticals) for page in pages]
    lines = [find_lines(find_phrases(page.words, ruling)) for page, ruling in zip(pages, rulings, strict=True)]
    margins = split_margins([(page.height, found) for page, found in zip(pages, lines, strict=True)])
    for page, ruling, parts in zip(pages, rulings, margins, strict=True):
        writer.add_margins(parts.header)
        ruling = ruling.without_underlines(parts.body)
        body_size = _body_size(parts.body)
        for zone_number, zone in enumerate(find_zones(parts.body, ruling)):
            for number, block in enumerate(_blocks(zone, ruling, body_size)):
                writer.add(block, starts_zone=number == 0, starts_page=number == zone_number == 0)
        writer.add_margins(parts.footer)
        for words in page.asides:
            _write_aside(words, writer, body_size)
    writer.flush()
    return builder


def _write_aside(words: list[Word], writer: _Writer, body_size: float) -> None:
    """A line or two up the edge of the page is a margin; more is content that was turned to fit."""
    ruling = Ruling([], [])
    phrases = find_phrases(words, ruling)
    lines = find_lines(phrases)
    if len(lines) < 3 and not any(map(has_figures, lines)):
        writer.add_margins(lines)
        return
    for zone in find_zones(phrases, ruling):
        for block in _blocks(zone, ruling, body_size):
            writer.add(block, starts_zone=False, starts_page=False)


def _body_size(phrases: list[Phrase]) -> float:
    """The size of the page's ordinary text, which small print does not outvote."""
    letters: Counter[float] = Counter()
    for phrase in phrases:
        letters[round(phrase.size, 1)] += len(phrase.text)
    rest = 0.72 * letters.total()
    for size in sorted(letters):
        rest -= letters[size]
        if rest <= 0:
            return max(size, 1)
    return 10


def _blocks(zone: list[Phrase], ruling: Ruling, body_size: float) -> Iterator[Passage | _Grid]:
    lines = [find_cells(line, ruling) for line in find_lines(zone)]
    right_edge = max(phrase.right for phrase in zone)
    position = 0
    for table in [*find_tables(lines, ruling), range(len(lines), len(lines))]:
        if text := [joined(line) for line in lines[position : table.start]]:
            yield from find_passages(text, right_edge, body_size, ruling)
        rows = lines[table.start : table.stop]
        if len(rows) == 1 and not has_figures(rows[0]) and max(cell.size for cell in rows[0]) > 1.25 * body_size:
            for title in rows[0]:
                yield from find_passages([title], right_edge, body_size, ruling)
        elif rows:
            yield _Grid(find_table_cells(rows, ruling), headless=has_figures(rows[0]))
        position = table.stop
