"""Finds the items that a lead-in sentence introduces: sub-clauses, bullets, short lines or the rows of a table."""

import re
from bisect import bisect_left
from collections.abc import Iterator

from ...document import Table
from ...structure import Clause, Structure
from ...structure.sentences import Span

_BULLET = re.compile(r"[-•–·▪■*+] ")
_CITED_LIST = re.compile(
    r"(?:unter|in) (?:nr\.|ziff\.|ziffer|punkt|abschnitt) (\d[\d.]*?)\.? (?:genannt|aufgefuhrt|aufgelistet)"
)
_FIRST_NUMBER = re.compile(r"\b[1a]$")
_LINE_OR_CELL = re.compile(r"(?<![^\n\t])[^\n\t]{1,110}(?![^\n\t])")
_LONGEST_PLAIN_ITEM = 110
_MOST_ITEMS = 40


def list_items(structure: Structure, lead_in: Span) -> list[Span]:
    """The opening sentence of each item."""
    clause = structure.clause_at(lead_in[0])
    if cited := cited_clause(structure, lead_in):
        return [found.span() for found in _LINE_OR_CELL.finditer(structure.document.text, cited.body, cited.end)]
    if clause and clause.children and clause.children[0].start >= lead_in[1]:
        own_end = structure.span_at(lead_in[0])[1]
        if clause.children[0].start <= own_end + len("\n- "):
            return [_opening(structure, child) for child in clause.children]
    return list(_following_lines(structure, lead_in))


def cited_clause(structure: Structure, sentence: Span) -> Clause | None:
    """The clause that holds the list, in "die unter Nr. 2 genannten Bestandteile"."""
    if cited := _CITED_LIST.search(structure.folded, *sentence):
        clauses = (clause for clause in structure.part_at(sentence[0]).clauses if clause.number == cited[1])
        return next((clause for clause in clauses if not clause.start <= sentence[0] < clause.end), None)
    return None


def _opening(structure: Structure, clause: Clause) -> Span:
    return clause.body, min(structure.sentence_at(clause.body)[1], clause.end)


def _following_lines(structure: Structure, lead_in: Span) -> Iterator[Span]:
    text = structure.document.text
    line_end = text.find("\n", lead_in[1])
    if structure.cell_at(lead_in[0]) and line_end >= structure.span_at(lead_in[0])[1]:
        return
    for count in range(_MOST_ITEMS):
        start = line_end + 1
        if line_end < 0 or start >= len(text):
            return
        block = structure.block_at(start)
        if isinstance(block, Table) and block.start == start:
            yield from _row_labels(block) if not count else ()
            return
        line_end = text.find("\n", start)
        clause = structure.clause_at(start + len("- "))
        is_short = line_end - start <= _LONGEST_PLAIN_ITEM and not text.endswith((".", ":"), start, line_end)
        is_wrapped = text[start - 2] != "." and (text[start] == "(" or text[start].islower())
        is_plain = (is_short or is_wrapped or not count) and not getattr(block, "heading", 0)
        if clause and clause.start >= start:
            yield from _numbered_items(structure, clause) if not count else ()
            return
        if not (_BULLET.match(text, start) or is_plain):
            return
        item = structure.sentence_at(start)
        line_end = max(line_end, text.find("\n", item[1]))
        yield item


def _numbered_items(structure: Structure, first: Clause) -> Iterator[Span]:
    """A list that begins with "1." or "a)" under a lead-in that is no clause itself."""
    if not _FIRST_NUMBER.search(first.number):
        return
    item: Clause | None = first
    for _ in range(_MOST_ITEMS):
        if item is None:
            return
        yield _opening(structure, item)
        line_end = structure.span_at(item.body)[1]
        following = structure.clause_at(min(item.end, line_end + len("\n- ")))
        is_sibling = following is not None and following.start > item.start and following.parent is item.parent
        item = following if is_sibling else None


def _row_labels(table: Table) -> Iterator[Span]:
    """The first cells of the rows, as far as the next row that opens a section."""
    for row in range(min(table.cells[-1].row + 1, _MOST_ITEMS)):
        first, last = (bisect_left(table.cells, edge, key=lambda cell: cell.row) for edge in (row, row + 1))
        if row and last - first == 1:
            return
        if first < last:
            yield table.cells[first].start, table.cells[first].end
