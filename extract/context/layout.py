"""One pass over a document's blocks that finds every amount and the context of every place."""

import re
from bisect import bisect_right
from dataclasses import dataclass, field
from itertools import groupby

from ..document import Block, Document, Paragraph, Table
from ..quantities.amounts import Figure, find_figures, mentions_money
from ..structure import Structure
from .footnotes import Footnotes
from .labels import Label, Labels
from .outline import PLAIN, Outline
from .phrases import Phrase, find_phrases
from .rows import in_currency
from .sites import Site
from .tables import TableWalker

_LONGEST_HEADING = 130
_LONGEST_NAME = 60
_LONGEST_SENTENCE = 700
_LIST_ITEM = re.compile(r"[-–•▪■·+]|[a-z][.)] ")
_NUMBER_WITH_COMMA = re.compile(
    r"\d ?[,.] ?\d\d|\d ?(?:€|[Ee][Uu][Rr]|[Cc][Tt]|[Cc][Ee][Nn][Tt])|(?:€|EUR|Euro) ?\d|\d,[-–\d]"
)
_CITED = re.compile(r"ziff|nr|abs|§|punkt|pos")
_BASIS_NEARBY = re.compile(r"netto|brutto")


@dataclass
class Layout:
    sites: list[Site] = field(default_factory=list)
    foreign: list[Figure] = field(default_factory=list)
    """Amounts in a reprinted statute or a privacy notice."""
    headings: list[tuple[int, Label]] = field(default_factory=list)
    """With their levels, in order."""
    _starts: list[int] = field(default_factory=list)
    _contexts: list[Labels] = field(default_factory=list)

    def context_at(self, offset: int) -> Labels:
        index = bisect_right(self._starts, offset) - 1
        return self._contexts[index] if index >= 0 else ()

    def record(self, start: int, labels: Labels) -> None:
        self._starts.append(start)
        self._contexts.append(labels)


def read_layout(document: Document, structure: Structure) -> Layout:
    return _Walk(document, structure).run()


def _is_bare(paragraph: Paragraph, figures: list[Figure]) -> bool:
    """It holds hardly more than amounts."""
    return bool(figures) and figures[0].left <= paragraph.start + 3 and paragraph.end - figures[-1].right <= 20


class _Walk:
    def __init__(self, document: Document, structure: Structure) -> None:
        self._document, self._structure, self._text = document, structure, document.text
        self._noisy = any(place.ocr for place in document.places[:: max(1, len(document.places) // 20)])
        self._lost_euros = "€" not in self._text and "eur" not in structure.folded  # Some converters drop the sign.
        self._layout = Layout()
        self._outline = Outline()
        self._tables = TableWalker(self._text, self._outline, self._noisy)
        self._taken: Block | None = None
        self._named_before = False

    def run(self) -> Layout:
        blocks = [block for block in self._document.blocks if not (isinstance(block, Paragraph) and block.margin)]
        part = None
        for block, following in zip(blocks, [*blocks[1:], None], strict=False):
            previous, part = part, self._structure.part_at(block.start)
            if previous and part is not previous and "terms" in (part.kind, previous.kind):
                self._outline.close_all()
            if block is self._taken:
                continue
            if part.foreign:
                self._layout.foreign += [f for f in self._figures(block.start, block.end) if f.unit.currency]
            elif isinstance(block, Table):
                self._table(block)
            else:
                self._paragraph(block, following)
        self._bind_footnotes()
        return self._layout

    def _table(self, table: Table) -> None:
        for placed in self._tables.walk(table):
            entry = placed.entry
            self._layout.record(entry.cell.start, placed.labels)
            if entry.figures and entry.is_prose:
                self._prose(
                    entry.cell.start, entry.cell.end, self._figures(entry.cell.start, entry.cell.end), placed.labels
                )
            elif entry.figures:
                phrases = find_phrases(entry.label.text, entry.cell.start, entry.figures)
                for phrase in phrases:
                    line = placed.line if len(phrases) == 1 else phrase.figures[0].start
                    self._add(phrase, placed.labels, line, table.start, entry.cell.column)

    def _paragraph(self, paragraph: Paragraph, following: Block | None) -> None:
        start, end = paragraph.start, paragraph.end
        text = self._text[start:end]
        figures = self._figures(start, end)
        is_item = bool(_LIST_ITEM.match(text)) or (bool(figures) and len(text) < _LONGEST_HEADING)
        stands_alone = (
            len(text) <= _LONGEST_HEADING and not text.endswith((".", "!", ",", ";")) and text[0] not in "-–•▪■·¹²³⁴*"
        )
        if not figures and (stands_alone or (paragraph.heading and len(text) < 2 * _LONGEST_HEADING)):
            label = Label(text, start, "heading")
            self._layout.record(start, self._layout.context_at(start))
            self._outline.add(label, paragraph.heading or PLAIN)
            self._layout.headings.append((paragraph.heading or PLAIN, label))
            self._named_before = len(text) < _LONGEST_NAME and bool(label.kinds)
            return
        if (number := Label(text[:16], start, "sentence")).numbering:
            self._outline.pass_number(number)
        self._outline.labels()
        if not is_item:
            self._outline.close_local()
        if not is_item and not (isinstance(following, Table) and text.endswith(":")):
            self._tables.forget_headers()
        above = self._outline.labels()
        self._layout.record(start, above)
        self._prose(start, end, figures, self._label_below(paragraph, figures, following) + above)
        self._named_before &= _is_bare(paragraph, figures)
        if isinstance(following, Table) or text.endswith((":", "betragen", "beträgt")):
            first, last = self._structure.sentence_at(end - 1)
            if not any(figure.start >= first for figure in figures) and last - first < _LONGEST_SENTENCE:
                self._outline.add(Label(self._text[first:last], first, "caption"), PLAIN + 1, local=True)

    def _label_below(self, paragraph: Paragraph, figures: list[Figure], following: Block | None) -> Labels:
        """A card may set a price in large type, and its name beneath."""
        if (
            not figures
            or self._named_before
            or not isinstance(following, Paragraph)
            or figures[0].left > paragraph.start + 3
        ):
            return ()
        if paragraph.end - figures[-1].right > 20 or following.end - following.start > _LONGEST_NAME:
            return ()
        label = Label(self._text[following.start : following.end], following.start, "row")
        if not label.kinds or self._figures(following.start, following.end):
            return ()
        self._taken = following
        return (label,)

    def _figures(self, start: int, end: int) -> list[Figure]:
        """In prose, a number is an amount if it has a currency, or stands with one that has, or with net or gross."""
        if not _NUMBER_WITH_COMMA.search(self._text, start, end):
            return []
        folded = self._structure.folded
        is_line = end - start < _LONGEST_HEADING
        if not is_line and not self._lost_euros and not mentions_money(folded[start:end]):
            return []
        figures = find_figures(self._text[start:end], start, self._noisy)
        kept = []
        for index, figure in enumerate(figures):
            neighbours = figures[max(0, index - 1) : index] + figures[index + 1 : index + 2]
            beside_price = any(
                other.unit.currency and max(other.left - figure.right, figure.left - other.right) < 14
                for other in neighbours
            )
            with_basis = _BASIS_NEARBY.search(folded, max(start, figure.left - 9), min(end, figure.right + 9))
            decimal = figure.form in ("comma", "noisy")
            pointed = (
                figure.form == "point"
                and is_line
                and figure.start > start + 3
                and not _CITED.search(folded, max(0, figure.start - 9), figure.start)
            )
            if (
                figure.unit.currency
                or (decimal and (is_line or self._lost_euros))
                or ((decimal or pointed) and (beside_price or with_basis))
            ):
                kept.append(in_currency(figure, figure.unit.currency))
        return kept

    def _prose(self, start: int, end: int, figures: list[Figure], above: Labels) -> None:
        for (first, last), found in groupby(figures, key=lambda figure: self._structure.sentence_at(figure.start)):
            in_sentence = list(found)
            first, last = max(start, min(first, in_sentence[0].left)), min(end, max(last, in_sentence[-1].right))
            phrases = find_phrases(self._text[first:last], first, in_sentence)
            opening = Label(self._text[first : in_sentence[0].left][-_LONGEST_SENTENCE:], first, "sentence")
            closing = Label(
                self._text[in_sentence[-1].right : last][:_LONGEST_SENTENCE], in_sentence[-1].right, "sentence"
            )
            earlier = Label(self._text[max(start, first - 300) : first], max(start, first - 300), "note")
            around = tuple(label for label in (opening, closing, earlier) if label.text.strip())
            for phrase in phrases:
                self._add(phrase, around + above, phrase.figures[0].start, start, None)

    def _add(self, phrase: Phrase, outer: Labels, line: int, block: int, column: int | None) -> None:
        labels = (*phrase.labels, *outer)
        for figure, basis in zip(phrase.figures, phrase.bases, strict=True):
            site = Site(
                self._structure, figure, labels, line, block, column is not None, column or 0, basis, phrase.lead_word
            )
            self._layout.sites.append(site)

    def _bind_footnotes(self) -> None:
        if not self._layout.sites:
            return
        spans = [
            span
            for block in self._document.blocks
            for span in (
                [(cell.start, cell.end) for cell in block.cells]
                if isinstance(block, Table)
                else [(block.start, block.end)]
            )
        ]
        footnotes = Footnotes(self._text, spans)
        marked: dict[Label, list[Label]] = {}
        anchors: dict[Label, list[Labels]] = {}
        for site in self._layout.sites:
            notes = footnotes.marked_in(
                site.figure.end, min(site.figure.right + 4, self._structure.span_at(site.figure.start)[1])
            )
            for label in site.labels:
                if not label.is_prose and (site.in_table or label.source == "own"):
                    if label not in marked:
                        marked[label] = footnotes.marked_in(label.start, label.end)
                    notes += marked[label]
            site.notes = tuple(dict.fromkeys(notes))
            for note in site.notes:
                anchors.setdefault(note, []).append(site.labels)
        for site in self._layout.sites:
            if note := footnotes.note_at(site.figure.start):
                site.anchors = anchors.get(note, [])
