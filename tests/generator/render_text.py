"""Blocks as plain text, the way converters write it, and as a web page."""

from html import escape
from itertools import takewhile

from .blocks import Heading, Table


def as_text(blocks, style):
    draw_table = style.choose("text table", [_tabbed, _aligned, _piped, _html_table])
    parts = []
    for block in blocks:
        if isinstance(block, Table):
            parts.append(draw_table(block))
        elif isinstance(block, Heading) and draw_table is _piped:
            parts.append(f"{'#' * block.level} {block.text}")
        else:
            parts.append(block.text)
    return "\n\n".join(parts) + "\n"


def as_html(blocks):
    parts = []
    for block in blocks:
        if isinstance(block, Table):
            parts.append(_html_table(block))
        else:
            tag = f"h{block.level}" if isinstance(block, Heading) else "p"
            parts.append(f"<{tag}>{escape(block.text)}</{tag}>")
    body = "\n".join(parts)
    return f'<!doctype html>\n<html lang="de"><head><meta charset="utf-8"></head><body>\n{body}\n</body></html>\n'


def spans(row):
    """The column, text and width of each cell."""
    for column, text in enumerate(row):
        if text is not None:
            yield column, text, 1 + len(list(takewhile(lambda cell: cell is None, row[column + 1 :])))


def _filled(table):
    return [[cell or "" for cell in row] for row in table.rows]


def _tabbed(table):
    return "\n".join("\t".join(row) for row in _filled(table))


def _aligned(table):
    rows = _filled(table)
    widths = [max(map(len, column)) + 3 for column in zip(*rows, strict=True)]
    return "\n".join("".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _piped(table):
    first, *others = (f"| {' | '.join(row)} |" for row in _filled(table))
    return "\n".join([first, "|" + "---|" * len(table.rows[0]), *others])


def _html_table(table):
    rows = []
    for line, row in enumerate(table.rows):
        tag = "th" if line < table.header_rows else "td"
        cells = "".join(f'<{tag} colspan="{width}">{escape(text)}</{tag}>' for _, text, width in spans(row))
        rows.append(f"<tr>{cells}</tr>")
    return f"<table>{''.join(rows)}</table>"
