"""The structure of one document, and the questions that it answers about an offset."""

from bisect import bisect_right
from functools import cached_property

from ...schema import Evidence
from ..document import Block, Cell, Document, Paragraph, Table
from ..lexicon import fold
from .clauses import Clause
from .numbering import find_markers
from .parts import Part, find_parts
from .sentences import Span, split_sentences


class Structure:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.folded = fold(document.text)
        """The text in lower case without accents, at the same offsets."""
        self.parts = find_parts(document, self.folded, find_markers(document.text))
        self._part_starts = [part.start for part in self.parts]
        self._block_starts = [block.start for block in document.blocks]
        self._clauses = [clause for part in self.parts for clause in part.clauses]
        self._clause_starts = [clause.start for clause in self._clauses]
        self._sentences: dict[Span, list[Span]] = {}

    def part_at(self, offset: int) -> Part:
        return self.parts[_last_at_or_before(self._part_starts, offset)]

    def clause_at(self, offset: int) -> Clause | None:
        """The innermost numbered clause."""
        index = bisect_right(self._clause_starts, offset)
        if not index or offset >= (clause := self._clauses[index - 1]).end:
            return None
        # A numbered list, such as the steps of a web shop, does not reach past the next main heading.
        is_cut_off = bisect_right(self._main_headings, offset) > bisect_right(self._main_headings, clause.body)
        return None if is_cut_off else clause

    def block_at(self, offset: int) -> Block:
        return self.document.blocks[_last_at_or_before(self._block_starts, offset)]

    def cell_at(self, offset: int) -> Cell | None:
        block = self.block_at(offset)
        if not isinstance(block, Table):
            return None
        return block.cells[max(bisect_right(block.cells, offset, key=lambda cell: cell.start) - 1, 0)]

    def span_at(self, offset: int) -> Span:
        """The paragraph or the cell."""
        holder = self.cell_at(offset) or self.block_at(offset)
        return holder.start, holder.end

    def sentences_at(self, offset: int) -> list[Span]:
        """All sentences of the paragraph or the cell."""
        span = self.span_at(offset)
        if span not in self._sentences:
            self._sentences[span] = split_sentences(self.document.text, *span)
        return self._sentences[span]

    def sentence_at(self, offset: int) -> Span:
        """The sentence, which never reaches beyond its paragraph or cell."""
        sentences = self.sentences_at(offset)
        return sentences[max(bisect_right(sentences, offset, key=lambda span: span[0]) - 1, 0)]

    def heading_at(self, offset: int) -> str:
        """The nearest heading above within the part, of a clause that holds the offset or marked as a heading."""
        clause = self.clause_at(offset)
        named = next((outer for outer in clause.lineage() if outer.heading), None) if clause else None
        index = bisect_right(self._headings, offset, key=lambda heading: heading.start)
        floor = named.body if named else self.part_at(offset).start
        if index and (marked := self._headings[index - 1]).start >= floor:
            owner = self.clause_at(marked.start)
            if not owner or offset < owner.end:
                return self.document.text[marked.start : marked.end]
        return named.heading if named else ""

    def evidence(self, start: int, end: int) -> Evidence:
        """The evidence for `text[start:end]`, with the number of its clause."""
        clause = self.clause_at(start)
        return self.document.evidence(start, end, clause.number if clause else None)

    @cached_property
    def _main_headings(self) -> list[int]:
        is_marked_up = self.document.format == "html"
        return [heading.start for heading in self._headings if heading.heading == 1 and is_marked_up]

    @cached_property
    def _headings(self) -> list[Paragraph]:
        blocks = self.document.blocks
        return [block for block in blocks if isinstance(block, Paragraph) and block.heading and not block.margin]


def analyse(document: Document) -> Structure:
    """Finds the parts and clauses. Sentences are cut later, and only where they are asked for."""
    return Structure(document)


def _last_at_or_before(starts: list[int], offset: int) -> int:
    return max(bisect_right(starts, offset) - 1, 0)
