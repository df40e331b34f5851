"""DOCX: paragraphs with their headings and list numbers, tables, text boxes, headers and footnotes."""

import io
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import docx
from docx.oxml.ns import qn
from docx.oxml.parser import parse_xml

from ...document import Document
from .. import limits
from ..builder import CellDraft, DocumentBuilder, Run
from ..layout import wording
from ..spelling import raised, struck, tidy
from .list_numbers import ListNumbers, value_of

Element = Any
_HEADING_STYLE = re.compile(r"(?:heading|überschrift) ?(\d)|(title|titel)$", re.IGNORECASE)
_SIGNS = {qn("w:tab"): "\t", qn("w:br"): "\n", qn("w:cr"): "\n", qn("w:noBreakHyphen"): "-"}
_PARAGRAPH, _TABLE, _RUN, _TEXT_BOX = qn("w:p"), qn("w:tbl"), qn("w:r"), qn("w:txbxContent")
_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"
_LONGEST_BOLD_HEADING = 120


def read_docx(content: bytes, document_id: str, file: str) -> Document:
    document = docx.Document(io.BytesIO(content))
    parts = {str(part.partname): part for part in document.part.package.iter_parts()}
    roots = {
        name: parse_xml(part.blob)
        for name, part in sorted(parts.items())
        if re.fullmatch(r"/word/(numbering|footnotes|header\d*|footer\d*)\.xml", name)
    }
    writer = _Writer(document.styles.element, roots.pop("/word/numbering.xml", None), file)
    writer.write(document.element.body)
    for name, root in roots.items():
        if "footnotes" in name:
            for note in root:
                if note.get(qn("w:type")) is None:
                    writer.builder.paragraph([Run(f"{raised(note.get(qn('w:id'), ''))} {writer.text_of(note)}")])
        else:
            writer.builder.paragraph([Run(writer.text_of(root))], margin=True)
    return writer.builder.build(document_id, "docx", title=document.core_properties.title or "")


class _Writer:
    def __init__(self, styles: Element, numbering: Element | None, file: str) -> None:
        self.builder = DocumentBuilder()
        self._file = file
        self._styles = {style.get(qn("w:styleId")): style for style in styles.iter(qn("w:style"))}
        self._numbers = ListNumbers(numbering, self._styles)
        self._tabbed: list[CellDraft] = []
        self._cell_count = 0

    def write(self, container: Element) -> None:
        for block in _blocks(container):
            if block.tag == _TABLE:
                self._end_tabbed()
                self._table(block)
            else:
                self._paragraph(block)
        self._end_tabbed()

    def text_of(self, container: Element) -> str:
        return tidy(
            "\n".join(self._line(paragraph) for block in _blocks(container) for paragraph in block.iter(_PARAGRAPH))
        )

    def _line(self, paragraph: Element) -> str:
        text = "".join(map(_run_text, _runs(paragraph)))
        return f"{self._numbers.next(paragraph)} {text}" if text.strip() and self._numbers.has(paragraph) else text

    def _paragraph(self, paragraph: Element) -> None:
        is_bold = _is_bold(paragraph)
        for line in self._line(paragraph).split("\n"):
            cells = re.split(r"\t+", line.rstrip())
            if len(cells) > 1 and (wording.is_marker(cells[0].strip()) or wording.is_bare_numbering(cells[0].strip())):
                cells[:2] = [" ".join(cells[:2])]
            if len(cells) > 1 and (cells[0] or len(cells) > 2):
                row = self._tabbed[-1].row + 1 if self._tabbed else 0
                self._tabbed += [
                    CellDraft([Run(tidy(cell))], row, column, bold=is_bold) for column, cell in enumerate(cells)
                ]
            elif line.strip():
                self._end_tabbed()
                heading = self._heading(paragraph) or (6 if is_bold and len(line) < _LONGEST_BOLD_HEADING else 0)
                self.builder.paragraph([Run(tidy(line))], heading)
        for box in paragraph.iter(_TEXT_BOX):
            if next(box.iterancestors(_FALLBACK), None) is None and next(box.iterancestors(_PARAGRAPH)) is paragraph:
                self.write(box)

    def _end_tabbed(self) -> None:
        self.builder.table(self._tabbed)
        self._tabbed = []

    def _heading(self, paragraph: Element) -> int:
        style = self._styles.get(value_of(paragraph, "w:pPr/w:pStyle"))
        found = _HEADING_STYLE.match(value_of(style, "w:name") or "")
        return min(6, int(found[1] or 0) + 1) if found else 0

    def _table(self, table: Element) -> None:
        rows = table.findall(qn("w:tr"))
        cells = [[cell for cell in row.iter(qn("w:tc")) if next(cell.iterancestors(_TABLE)) is table] for row in rows]
        if any(cell.find(_TABLE) is not None for row in cells for cell in row):
            for cell in (cell for row in cells for cell in row):  # It only arranges the page.
                self.write(cell)
            return
        drafts: list[CellDraft] = []
        open_cells: dict[int, int] = {}
        for row, (line, row_cells) in enumerate(zip(rows, cells, strict=True)):
            column = min(int(value_of(line, "w:trPr/w:gridBefore") or 0), limits.SPAN)
            for cell in row_cells:
                self._cell_count += 1
                limits.check(self._cell_count, limits.CELLS, "table cells", self._file)
                width = min(int(value_of(cell, "w:tcPr/w:gridSpan") or 1), limits.SPAN)
                if value_of(cell, "w:tcPr/w:vMerge") == "" and column in open_cells:
                    above = drafts[open_cells[column]]
                    drafts[open_cells[column]] = replace(above, row_span=row - above.row + 1)
                else:
                    open_cells[column] = len(drafts)
                    is_bold = all(map(_is_bold, cell.iter(_PARAGRAPH)))
                    drafts.append(CellDraft([Run(self.text_of(cell))], row, column, 1, width, is_bold))
                column += width
        self.builder.table(drafts)


def _blocks(container: Element) -> Iterator[Element]:
    for child in container:
        if child.tag in (_PARAGRAPH, _TABLE):
            yield child
        elif child.tag in (qn("w:sdt"), qn("w:sdtContent"), qn("w:ins"), qn("w:customXml")):
            yield from _blocks(child)


def _runs(paragraph: Element) -> Iterator[Element]:
    """Without those of text boxes, tracked deletions and hidden text."""
    for run in paragraph.iter(_RUN):
        holder = next(run.iterancestors(_PARAGRAPH, qn("w:del"), qn("w:moveFrom")))
        if holder is paragraph and not _is_set(run, "w:vanish"):
            yield run


def _run_text(run: Element) -> str:
    text = ""
    for child in run:
        if child.tag == qn("w:footnoteReference"):
            return raised(child.get(qn("w:id"), ""))
        text += (child.text or "") if child.tag == qn("w:t") else _SIGNS.get(child.tag, "")
    if value_of(run, "w:rPr/w:vertAlign") == "superscript":
        return raised(text)
    return struck(text) if _is_set(run, "w:strike") else text


def _is_set(run: Element, switch: str) -> bool:
    return value_of(run, f"w:rPr/{switch}") not in (None, "0", "false", "off")


def _is_bold(paragraph: Element) -> bool:
    runs = [run for run in _runs(paragraph) if _run_text(run).strip()]
    return bool(runs) and all(_is_set(run, "w:b") for run in runs)
