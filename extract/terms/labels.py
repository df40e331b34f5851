"""Finds the label of a value that stands apart from it: in a table's row or header, or on a neighbouring line."""

import re
from bisect import bisect_left
from collections.abc import Iterator

from ..document import Cell, Table
from ..structure import Structure
from ..structure.sentences import Span
from .cues import Cues, find_cues
from .lines import (
    HOLDS_VALUE,
    LONGEST_CARD_LINE,
    LONGEST_LABEL,
    is_bare,
    label_follows,
    line_after,
    line_before,
    stacked_label,
)

_ROWS_TO_HEADER = 60
_WEAK_LABELS = ("bill", "base_rate", "arrears")
"""In a long label, such as a product's description, these give way to a column that is headed by a term."""
_BULLETS = ("- ", "• ", "– ")
_LISTING = re.compile(r", |/| und | & ")
_UNMARKED_HEADING = re.compile(r"[A-ZÄÖÜ][^\d\t.]+")


def find_label(structure: Structure, sentence: Span) -> Cues:
    """The cues of the label under which a sentence stands; none where it has no label."""
    passing = Cues()
    for start, end in _candidates(structure, sentence):
        if 0 < end - start <= LONGEST_LABEL and not HOLDS_VALUE.search(structure.folded[start:end]):
            cues = find_cues(structure, start, end)
            if any(hit.facet in ("noun", "action", "subject", "decoy") or hit.value == "afterwards" for hit in cues):
                return passing if passing.hits and not cues.of_facet("noun") else cues
            if cues.any_of(*_WEAK_LABELS) and end - start <= LONGEST_CARD_LINE:
                return cues
            if cues.any_of(*_WEAK_LABELS) and not passing.hits:
                passing = cues
    return passing


def unmarked_heading(structure: Structure, offset: int) -> str:
    """The short line just above a paragraph, in a format that does not mark its headings."""
    text, block = structure.document.text, structure.block_at(offset)
    clause = structure.clause_at(offset)
    if isinstance(block, Table) or not block.start or (clause and clause.heading and clause.body >= block.start):
        return ""
    line = text[slice(*line_before(text, block.start, 0))]
    return line if len(line) <= LONGEST_CARD_LINE and _UNMARKED_HEADING.fullmatch(line) else ""


def _candidates(structure: Structure, sentence: Span) -> Iterator[Span]:
    text = structure.document.text
    holder_start, holder_end = structure.span_at(sentence[0])
    line_start = max(text.rfind("\n", holder_start, sentence[0]) + 1, holder_start)
    cell, block = structure.cell_at(sentence[0]), structure.block_at(sentence[0])
    if cell and isinstance(block, Table):
        if line_start > holder_start:
            yield line_before(text, line_start, holder_start)
        elif is_bare(structure, sentence) and sentence[1] < holder_end:
            yield line_after(text, sentence[1])
        yield from _table_labels(structure, block, cell)
    elif stacked := stacked_label(structure, sentence):
        yield stacked
    elif label_follows(structure, sentence):
        yield line_after(text, sentence[1])
    elif line_start == sentence[0] and line_start:
        above = line_before(text, line_start, 0)
        # A heading that lists several matters does not say which of them a sentence is about.
        is_vague = _LISTING.search(text, *above) and sentence[1] - sentence[0] > LONGEST_CARD_LINE
        is_sibling = text.startswith(_BULLETS, above[0]) and text.startswith(_BULLETS, line_start)
        is_vague = is_vague or (is_sibling and sentence[1] - sentence[0] > LONGEST_CARD_LINE)
        if not text.endswith(".", *above) and "\t" not in text[slice(*above)] and not is_vague:
            yield above


def _table_labels(structure: Structure, table: Table, cell: Cell) -> Iterator[Span]:
    index = bisect_left(table.cells, cell.start, key=lambda other: other.start)
    earlier = (table.cells[before] for before in range(index - 1, -1, -1))
    above = []
    for other in earlier:
        if other.row < cell.row - _ROWS_TO_HEADER:
            above += [
                first for first in table.cells[:_ROWS_TO_HEADER] if first.row == 0 and _shares_column(first, cell)
            ]
            break
        if other.row + other.row_span > cell.row:
            yield other.start, other.end
        elif _shares_column(other, cell):
            above.append(other)
    is_first_of_row = not index or table.cells[index - 1].row < cell.row
    if is_first_of_row and cell.column == 0:
        # Above a row's first cell stand the labels of other rows. Only one that heads a column of values is its own.
        above = [other for other in above if not HOLDS_VALUE.search(structure.folded[other.start : other.end])][:1]
    yield from (_share_of_header(structure, other, cell) for other in above)
    if not above:
        below = (other for other in table.cells[index + 1 : index + _ROWS_TO_HEADER] if other.row == cell.row + 1)
        yield from ((other.start, other.end) for other in below if _shares_column(other, cell))


def _share_of_header(structure: Structure, header: Cell, cell: Cell) -> Span:
    """Headers that stand close together may have been read as one cell, with a noun for each of its columns."""
    if header.column_span > 1 and header.column <= cell.column:
        nouns = find_cues(structure, header.start, header.end).of_facet("noun")
        if len(nouns) == header.column_span:
            noun = nouns[cell.column - header.column]
            return noun.start, noun.end
    return header.start, header.end


def _shares_column(one: Cell, other: Cell) -> bool:
    return one.column < other.column + other.column_span and other.column < one.column + one.column_span
