"""One pass over a document's blocks that finds every amount and the context of every place."""

import re
from bisect import bisect_right
from dataclasses import dataclass, field
from itertools import groupby, zip_longest

from ..document import Block, Document, Paragraph, Table
from ..quantities.amounts import Figure
from ..structure import Structure
from .figures import LONGEST_LINE, ProseFigures, is_bare
from .footnotes import bind_footnotes
from .labels import Label, Labels, Source
from .outline import PLAIN, Outline
from .phrases import Phrase, find_phrases
from .rows import Entry
from .sites import Site
from .stacks import names_of_stacked_amounts
from .tables import TableWalker

_LONGEST_NAME = 60
_LONGEST_SENTENCE = 700
_LOOK_BACK = 300
_LIST_ITEM = re.compile(r"[-–•▪■·+]|[a-z][.)] ")


@dataclass
class Layout:
    sites: list[Site] = field(default_factory=list)
    foreign: list[Figure] = field(default_factory=list)
    """Amounts in a reprinted statute, a privacy notice or a web page's menus."""
    headings: list[tuple[int, Label]] = field(default_factory=list)
    """With their levels, in order."""
    _starts: list[int] = field(default_factory=list)
    _contexts: list[Labels] = field(default_factory=list)

    def context_at(self, offset: int) -> Labels:
        index = bisect_right(self._starts, offset) - 1
        return self._contexts[index] if index >= 0 else ()

    def record(self, start: int, labels: Labels) -> None:
        index = bisect_right(self._starts, start)
        self._starts.insert(index, start)
        self._contexts.insert(index, labels)


def read_layout(document: Document, structure: Structure) -> Layout:
    return _Walk(document, structure).run()


class _Walk:
    def __init__(self, document: Document, structure: Structure) -> None:
        self._document, self._structure, self._text = document, structure, document.text
        self._figures = ProseFigures(document, structure.folded)
        self._layout = Layout()
        self._outline = Outline()
        self._tables = TableWalker(self._text, self._outline, self._figures.noisy)
        self._taken: Block | None = None
        """A paragraph that has served as the label of the one before."""
        self._named_before = False
        self._stacked = names_of_stacked_amounts(document, self._figures)
        self._stacked_names = {label.start for label in self._stacked.values()}

    def run(self) -> Layout:
        blocks = [block for block in self._document.blocks if not (isinstance(block, Paragraph) and block.margin)]
        part = None
        for block, following in zip_longest(blocks, blocks[1:]):
            previous, part = part, self._structure.part_at(block.start)
            if previous and part is not previous and "terms" in (part.kind, previous.kind):
                self._outline.close_all()
            if part.foreign:
                figures = self._figures.within(block.start, block.end)
                self._layout.foreign += [figure for figure in figures if figure.unit.currency]
            elif isinstance(block, Table):
                self._table(block)
            elif block is not self._taken and block.start not in self._stacked_names:
                self._paragraph(block, following)
        self._margins()
        bind_footnotes(self._document, self._layout.sites)
        return self._layout

    def _margins(self) -> None:
        """Small print at the foot of a page may name a levy. What a web page's menus offer is not its own."""
        for block in self._document.blocks:
            if isinstance(block, Paragraph) and block.margin:
                figures = [figure for figure in self._figures.within(block.start, block.end) if figure.unit.currency]
                if self._document.format == "html" or self._structure.part_at(block.start).foreign:
                    self._layout.foreign += figures
                else:
                    self._prose(block.start, block.end, figures, ())

    def _table(self, table: Table) -> None:
        for entry, labels, line in self._tables.walk(table):
            cell = entry.cell
            self._layout.record(cell.start, labels)
            if entry.figures and entry.is_prose:
                self._prose(cell.start, cell.end, self._figures.within(cell.start, cell.end), labels)
            elif entry.figures:
                phrases = find_phrases(entry.label.text, cell.start, entry.figures)
                labels = _title_of(entry) + labels if len(phrases) > 1 else labels
                for phrase in phrases:
                    own_line = line if len(phrases) == 1 else phrase.figures[0].start
                    self._add(phrase, labels, own_line, table.start, cell.column)

    def _paragraph(self, paragraph: Paragraph, following: Block | None) -> None:
        start, end = paragraph.start, paragraph.end
        text = self._text[start:end]
        figures = self._figures.within(start, end)
        if not figures and _is_heading(text, paragraph):
            self._heading(Label(text, start, "heading"), paragraph.heading or PLAIN)
            return
        self._outline.pass_number(Label(text[:16], start, "sentence"))
        leads_to_table = isinstance(following, Table)
        if not (_LIST_ITEM.match(text) or (figures and len(text) < LONGEST_LINE)):
            self._outline.close_local()
            if not (leads_to_table and text.endswith(":")):
                self._tables.forget_headers()
        above = self._outline.labels()
        self._layout.record(start, above)
        self._prose(start, end, figures, self._name_elsewhere(paragraph, figures, following) + above)
        self._named_before &= is_bare(paragraph, figures)
        if leads_to_table or text.endswith((":", "betragen", "beträgt")):
            first, last = self._structure.sentence_at(end - 1)
            if not any(figure.start >= first for figure in figures) and last - first < _LONGEST_SENTENCE:
                self._outline.add(Label(self._text[first:last], first, "caption"), PLAIN + 1, local=True)

    def _heading(self, label: Label, level: int) -> None:
        self._layout.record(label.start, self._layout.context_at(label.start))
        self._outline.add(label, level)
        self._layout.headings.append((level, label))
        self._named_before = len(label.text) < _LONGEST_NAME and bool(label.kinds)

    def _name_elsewhere(self, paragraph: Paragraph, figures: list[Figure], following: Block | None) -> Labels:
        """A card may set a price in large type, and its name beneath."""
        if paragraph in self._stacked:
            return (self._stacked[paragraph],)
        if self._named_before or not is_bare(paragraph, figures) or not isinstance(following, Paragraph):
            return ()
        name, bracket, _ = self._text[following.start : following.end].partition("(netto")
        label = Label(name, following.start, "row")
        if len(name) > _LONGEST_NAME or not label.kinds or self._figures.within(label.start, label.end):
            return ()
        self._taken = None if bracket else following
        return (label,)

    def _prose(self, start: int, end: int, figures: list[Figure], above: Labels) -> None:
        for (first, last), found in groupby(figures, key=lambda figure: self._structure.sentence_at(figure.start)):
            in_sentence = list(found)
            left, right = in_sentence[0].left, in_sentence[-1].right
            first, last = max(start, min(first, left)), min(end, max(last, right))
            around = (
                self._label(max(first, left - _LONGEST_SENTENCE), left, "sentence"),
                self._label(right, min(last, right + _LONGEST_SENTENCE), "sentence"),
                self._label(max(start, first - _LOOK_BACK), first, "note"),
            )
            outer = tuple(label for label in around if label.text.strip()) + above
            for phrase in find_phrases(self._text[first:last], first, in_sentence):
                self._add(phrase, outer, phrase.figures[0].start, start, None)

    def _label(self, start: int, end: int, source: Source) -> Label:
        return Label(self._text[start:end], start, source)

    def _add(self, phrase: Phrase, outer: Labels, line: int, block: int, column: int | None) -> None:
        labels, in_table = (*phrase.labels, *outer), column is not None
        self._layout.sites += [
            Site(self._structure, figure, labels, line, block, in_table, column or 0, basis, phrase.lead_word)
            for figure, basis in zip(phrase.figures, phrase.bases, strict=True)
        ]


def _title_of(entry: Entry) -> Labels:
    """A cell may hold a whole product: its name on the first line, and its prices beneath."""
    title = Label(entry.label.text.partition("\n")[0], entry.cell.start, "column")
    return (title,) if title.end < entry.figures[0].start and title.words and not title.kinds else ()


def _is_heading(text: str, paragraph: Paragraph) -> bool:
    if paragraph.heading:
        return len(text) < 2 * LONGEST_LINE
    return len(text) <= LONGEST_LINE and not text.endswith((".", "!", ",", ";")) and text[0] not in "-–•▪■·¹²³⁴*("
