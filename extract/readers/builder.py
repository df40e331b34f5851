"""Puts a document together block by block, so that no reader counts offsets."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from ..document import Block, Box, Cell, Document, Format, Paragraph, Place, Table


class Run(NamedTuple):
    """Plain text from one place in the file. Runs are joined as they are, so they bring their own spaces."""

    text: str
    page: int | None = None
    box: Box | None = None
    line: int | None = None
    cell: str | None = None
    ocr: bool = False


@dataclass(frozen=True, slots=True)
class CellDraft:
    runs: Sequence[Run]
    row: int
    column: int
    row_span: int = 1
    column_span: int = 1
    bold: bool = False
    extent: tuple[float, float] | None = None


class DocumentBuilder:
    def __init__(self) -> None:
        self._pieces: list[str] = []
        self._length = 0
        self._blocks: list[Block] = []
        self._places: list[Place] = []

    def paragraph(self, runs: Sequence[Run], heading: int = 0, margin: bool = False) -> None:
        if _has_text(runs):
            start = self._length
            self._write(runs)
            self._blocks.append(Paragraph(start, self._length, heading, margin))
            self._write([Run("\n")])

    def table(self, drafts: Iterable[CellDraft]) -> None:
        filled = sorted((draft for draft in drafts if _has_text(draft.runs)), key=lambda d: (d.row, d.column))
        cells = []
        for _, row in groupby(filled, key=lambda draft: draft.row):
            for index, draft in enumerate(row):
                if index:
                    self._write([Run("\t")])
                start = self._length
                self._write(draft.runs)
                span = (draft.row, draft.column, draft.row_span, draft.column_span)
                cells.append(Cell(start, self._length, *span, draft.bold, draft.extent))
            self._write([Run("\n")])
        if cells:
            self._blocks.append(Table(cells[0].start, cells[-1].end, tuple(cells)))

    def build(
        self, document_id: str, format: Format, pages: int | None = None, title: str = "", unread: Sequence[str] = ()
    ) -> Document:
        return Document(document_id, format, "".join(self._pieces), self._blocks, self._places, pages, title, unread)

    def _write(self, runs: Iterable[Run]) -> None:
        for run in runs:
            end = self._length + len(run.text)
            if run.page or run.line or run.cell:
                self._places.append(Place(self._length, end, *run[1:]))
            self._pieces.append(run.text)
            self._length = end


def _has_text(runs: Sequence[Run]) -> bool:
    return any(run.text.strip() for run in runs)
