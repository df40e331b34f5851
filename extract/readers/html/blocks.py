"""Writes the paragraphs and tables of an HTML tree."""

import re

from .. import limits
from ..builder import CellDraft, DocumentBuilder, Run
from ..spelling import tidy
from .tree import BLOCKS, Element, flowing, is_bold, joined, outer, roles_of, text_of

_HEADINGS = {"h1": 1, "h2": 2, "h3": 3, "h4": 4, "h5": 5, "h6": 6, "summary": 5, "caption": 6, "legend": 6}
_MARGIN = re.compile(r"cookie|consent|breadcrumb|navigation|navbar")
_NUMBER = re.compile(r"\d")
_LONGEST_CELL = 120
"""In a grid of `div` elements, anything longer is a paragraph."""
_MOST_LINES_IN_A_CELL = 7
_LONGEST_BOLD_HEADING = 120
Row = list[Element]


class BlockWriter:
    def __init__(self, builder: DocumentBuilder, file: str, line: int | None = None) -> None:
        """`line` is that of a text file in which the markup stands."""
        self._builder, self._file, self._line = builder, file, line
        self._cell_count = 0

    def write(self, element: Element, margin: bool = False, marker: str = "") -> None:
        tag = element.tag
        margin = margin or tag in ("nav", "footer") or (tag not in ("html", "body", "main") and _is_margin(element))
        if tag == "head":
            return
        if tag == "table" and not _is_layout(element):
            self._table(element)
        elif tag in _HEADINGS:
            self._paragraph(text_of(element).replace("\n", " "), _HEADINGS[tag], margin)
        elif tag == "pre":
            for line in element.text_content().splitlines():
                self._paragraph(tidy(line), 0, margin)
        else:
            self._children(element, margin, marker)

    def _children(self, element: Element, margin: bool, marker: str) -> None:
        text = flowing(element.text)
        rows: list[Row] = []
        heading = 6 if is_bold(element) else 0
        item = int(start) if (start := element.get("start", "1")).isdecimal() and len(start) < 5 else 1
        children = list(element)
        for index, child in enumerate(children):
            row = None if margin else _as_row(child, children[index + 1 : index + 2])
            if child.tag == "dd" and rows and rows[-1][-1] is child:
                continue
            if row or _holds_blocks(child):
                marker = self._flush(text, marker, heading, margin)
                text = ""
            if row:
                rows.append(row)
            elif _holds_blocks(child):
                rows = self._flush_rows(rows)
                is_item = child.tag == "li"
                self.write(child, margin, (f"{item}. " if element.tag == "ol" else "- ") if is_item else marker)
                marker, item = "", item + is_item
            else:
                text = joined(text, outer(child) + (" " if child.tag in ("small", "label", "button") else ""))
            text += flowing(child.tail)
            rows = self._flush_rows(rows) if text.strip() else rows
        self._flush_rows(rows)
        self._flush(text, marker, heading, margin)

    def _flush(self, text: str, marker: str, heading: int, margin: bool) -> str:
        """Returns the list marker if it is still to be written."""
        lines = tidy(text).splitlines()
        for line in lines:
            self._paragraph(marker + line, heading if len(line) < _LONGEST_BOLD_HEADING else 0, margin)
            marker = ""
        return marker

    def _flush_rows(self, rows: list[Row]) -> list[Row]:
        width = max(map(len, rows), default=0)
        self._builder.table(
            self._cell(element, row, column + (width - len(cells) if row == 0 else 0))
            for row, cells in enumerate(rows)
            for column, element in enumerate(cells)
        )
        return []

    def _paragraph(self, text: str, heading: int, margin: bool) -> None:
        self._builder.paragraph([Run(text, line=self._line)], heading, margin)

    def _cell(self, element: Element, row: int, column: int, row_span: int = 1, column_span: int = 1) -> CellDraft:
        self._cell_count += row_span * column_span
        limits.check(self._cell_count, limits.CELLS, "table cells", self._file)
        return CellDraft([Run(text_of(element), line=self._line)], row, column, row_span, column_span, is_bold(element))

    def _table(self, table: Element) -> None:
        for caption in table.findall("caption"):
            self.write(caption)
        drafts = []
        covered: set[tuple[int, int]] = set()
        rows = table.xpath("./tr | ./thead/tr | ./tbody/tr | ./tfoot/tr")
        for row, line in enumerate(rows):
            column = 0
            for cell in line.xpath("./td | ./th"):
                while (row, column) in covered:
                    column += 1
                height, width = min(_span(cell, "rowspan"), len(rows) - row), _span(cell, "colspan")
                drafts.append(self._cell(cell, row, column, height, width))
                covered.update((row + down, column + across) for down in range(1, height) for across in range(width))
                column += width
        self._builder.table(drafts)


def _span(cell: Element, name: str) -> int:
    value = cell.get(name, "1").strip()
    return max(1, min(int(value[:6]), limits.SPAN)) if value.isdecimal() else 1


def _is_margin(element: Element) -> bool:
    return (
        bool(_MARGIN.search(roles_of(element))) and element.find(".//table") is None and element.find(".//h1") is None
    )


def _is_layout(table: Element) -> bool:
    """A table that only arranges the page."""
    holds_a_page = any(len(cell.xpath(".//br | .//p")) > _MOST_LINES_IN_A_CELL for cell in table.iter("td"))
    is_narrow = all(len(row) < 4 for row in table.iter("tr")) and len(table.xpath(".//tr")) < 4
    return (
        (holds_a_page and is_narrow)
        or table.get("role") == "presentation"
        or bool(table.xpath(".//table | .//td//h1 | .//td//h2"))
    )


def _holds_blocks(element: Element) -> bool:
    return element.tag in BLOCKS or any(
        inner.tag in BLOCKS and inner.text_content().strip() for inner in element.iterdescendants()
    )


def _as_row(element: Element, following: list[Element]) -> Row | None:
    """The cells of a definition, or of a `div` that sets a label and its values side by side."""
    if element.tag == "dt":
        return [element, *following] if following and following[0].tag == "dd" else None
    if element.tag not in ("div", "li") or (element.text or "").strip() or len(element) > 20:
        return None
    cells = [child for child in element if child.text_content().strip()]
    if len(cells) < 2 or any((child.tail or "").strip() for child in element):
        return None
    if any(
        cell.tag not in ("div", "span", "p", "strong", "b") or len(cell.text_content().strip()) > 4 * _LONGEST_CELL
        for cell in cells
    ):
        return None
    texts = [text_of(cell) for cell in cells]
    if any(len(text) > _LONGEST_CELL or text.count("\n") > 1 for text in texts):
        return None
    if any(_as_row(cell, []) for cell in cells if len(cell.text_content()) > 12):
        return None
    is_marked = element.get("role") == "row" or "row" in roles_of(element).replace("-", " ").replace("_", " ").split()
    is_label_and_value = not texts[0][0].isdigit() and (
        len(cells) == 2 or all(_NUMBER.search(text) for text in texts[1:])
    )
    is_figure_over_label = len(cells) == 2 and texts[0][0].isdigit() and texts[1][0].isalpha() and len(texts[1]) > 9
    if is_figure_over_label:
        return cells[::-1]
    return cells if is_marked or (is_label_and_value and "\n" not in texts[0]) else None
