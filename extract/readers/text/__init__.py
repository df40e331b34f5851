"""Plain text, Markdown, and the Markdown with HTML that OCR converters write."""

import re

from ....support.decoding import plain
from ...document import Document
from .. import limits
from ..builder import DocumentBuilder
from .columns import in_reading_order
from .delimited import with_tabs
from .grids import read_table, table_length
from .markup import Line, write_html
from .pages import keeps_layout, read_pages
from .prose import wrap_width, write_prose

_SOFT_BREAK = re.compile("\u00ad *\n *")
_SPACED_OUT = re.compile(r" {0,60}(?:[^\W\d] {1,4}){5,80}[^\W\d]")
_HTML_BLOCK = re.compile(r"\s*<(table|ul|ol)[\s>]", re.IGNORECASE)


def read_text(text: str, document_id: str, file: str) -> Document:
    limits.check(len(text), 2 * limits.CHARACTERS, "characters", file)
    if keeps_layout(text):
        return read_pages(plain(text.replace("\u00ad\n", "-\n"))).build(document_id, "text")
    rows = with_tabs(plain(_SOFT_BREAK.sub("-\n", text))).replace("\f", "\n").split("\n")
    lines = in_reading_order([Line(_closed_up(row.rstrip(" ")), number) for number, row in enumerate(rows, start=1)])
    width = wrap_width(lines)
    builder = DocumentBuilder()
    prose: list[Line] = []
    index = 0
    while index < len(lines):
        html_length = _html_length(lines, index)
        length = html_length or table_length(lines, index)
        if not length:
            prose.append(lines[index])
            index += 1
            continue
        write_prose(builder, prose, width)
        chunk, prose = lines[index : index + length], []
        if html_length:
            write_html(builder, " ".join(line.text for line in chunk), chunk[0].number, file)
        else:
            read_table(builder, chunk, file)
        index += length
    write_prose(builder, prose, width)
    return builder.build(document_id, "text")


def _closed_up(row: str) -> str:
    """A heading that is l e t t e r - s p a c e d."""
    return " ".join(word.replace(" ", "") for word in row.split("  ") if word) if _SPACED_OUT.fullmatch(row) else row


def _html_length(lines: list[Line], start: int) -> int:
    opening = _HTML_BLOCK.match(lines[start].text)
    if not opening:
        return 0
    tag, depth = opening[1].lower(), 0
    for index in range(start, len(lines)):
        text = lines[index].text.lower()
        depth += text.count(f"<{tag}") - text.count(f"</{tag}")
        if depth <= 0:
            return index - start + 1
    return len(lines) - start
