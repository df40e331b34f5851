"""Finds the cell or the sentence that says whether the components named in another are inside the price."""

import re
from bisect import bisect_left
from collections.abc import Iterator

from ...document import Cell, Table
from .sentence import Sentence
from .signals import PRICES

_REFERS_BACK = re.compile(r"(?:diese[rs]?|sie (?:ist|sind|wird|werden|komm\w+)|er|beides?|all das) (?!preis)")
_TICK = re.compile(r"(?P<yes>ja|x|[✓✔☒☑])|nein|[✗✘]")
_LONGEST_VERDICT = 120
_LONGEST_CAPTION = 60
_CELLS_IN_SIGHT = 60


def captions_of(sentence: Sentence) -> Iterator[Sentence]:
    yield from _sequel(sentence)
    yield from _cells(sentence)


def _sequel(sentence: Sentence) -> Iterator[Sentence]:
    """The next sentence, where it goes on with "Diese ...", and no price is named for that to mean."""
    structure = sentence.structure
    sentences = structure.sentences_at(sentence.start)
    index = bisect_left(sentences, (sentence.end, sentence.end))
    if index < len(sentences) and _REFERS_BACK.match(structure.folded, sentences[index][0]):
        sequel = Sentence(structure, *sentences[index])
        if not sentence.components.any_of(*PRICES) and not any(cue.value == "with" for cue in sequel.cues):
            yield sequel


def ticked_column(sentence: Sentence) -> tuple[Sentence, bool] | None:
    """The head of the column in which the row has a "ja" or a "nein", and which of the two it is."""
    structure = sentence.structure
    table, cell = structure.block_at(sentence.start), structure.cell_at(sentence.start)
    if cell and isinstance(table, Table):
        for other in _row_of(table, cell):
            answer = _TICK.fullmatch(structure.folded, other.start, other.end)
            for head in _head_of(table, other) if answer else ():
                return Sentence(structure, head.start, head.end), bool(answer and answer["yes"])
    return None


def _cells(sentence: Sentence) -> Iterator[Sentence]:
    """From the likeliest: the next cell of its row, the one before it, and the head of a column of names."""
    structure = sentence.structure
    table, cell = structure.block_at(sentence.start), structure.cell_at(sentence.start)
    if not cell or not isinstance(table, Table):
        return
    row = _row_of(table, cell)
    after = [other for other in row if other.column > cell.column][:1]
    before = [other for other in row if other.column < cell.column][-1:]
    has_amounts = any(_has_digits(sentence, other) for other in row if other is not cell)
    head = _head_of(table, cell)
    for cells, longest in ((after, _LONGEST_VERDICT), (before, _LONGEST_CAPTION), (head, _LONGEST_CAPTION)):
        for other in cells:
            is_short = other is not cell and other.end - other.start <= longest
            # What stands beside or over an amount, such as "inkl. MwSt.", speaks of that amount.
            if is_short and not has_amounts:
                yield Sentence(structure, other.start, other.end)


def _row_of(table: Table, cell: Cell) -> list[Cell]:
    first, last = (bisect_left(table.cells, row, key=lambda other: other.row) for row in (cell.row, cell.row + 1))
    return list(table.cells[first : min(last, first + _CELLS_IN_SIGHT)])


def _head_of(table: Table, cell: Cell) -> list[Cell]:
    return [other for other in table.cells[:_CELLS_IN_SIGHT] if other.row == 0 and other.column == cell.column]


def _has_digits(sentence: Sentence, cell: Cell) -> bool:
    return sentence.structure.folded[cell.start : cell.end][:1].isdigit()
