"""Blocks as a PDF, with or without ruling lines."""

from html import escape
from io import BytesIO

from reportlab import platypus
from reportlab.lib import colors
from reportlab.lib.enums import TA_CENTER, TA_LEFT, TA_RIGHT
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle

from .blocks import Heading, Table
from .render_text import spans

MARGIN = 40
WIDTH = A4[0] - 2 * MARGIN - 12
FONTS = [("Helvetica", "Helvetica-Bold"), ("Times-Roman", "Times-Bold")]
RULINGS = [
    [],
    [("GRID", (0, 0), (-1, -1), 0.5, colors.black)],
    [("LINEBELOW", (0, 0), (-1, -1), 0.3, colors.grey)],
    [("ROWBACKGROUNDS", (0, 0), (-1, -1), [colors.lightgrey, colors.white])],
]


def as_pdf(blocks, style):
    regular, bold = style.choose("fonts", FONTS)
    size = style.choose("font size", [8, 9, 10])
    body = ParagraphStyle("body", fontName=regular, fontSize=size, leading=size * 1.25, spaceAfter=6)
    strong = ParagraphStyle("strong", body, fontName=bold)
    story = []
    for block in blocks:
        if isinstance(block, Table):
            story.append(_table(block, style, body, strong))
        elif isinstance(block, Heading):
            large = size + 6 // block.level
            heading = ParagraphStyle("h", strong, fontSize=large, leading=large * 1.2, spaceBefore=8, keepWithNext=True)
            story.append(platypus.Paragraph(escape(block.text), heading))
        else:
            story.append(platypus.Paragraph(escape(block.text), body))
    file = BytesIO()
    platypus.SimpleDocTemplate(file, pagesize=A4, leftMargin=MARGIN, rightMargin=MARGIN, invariant=True).build(story)
    return file.getvalue()


def _table(table, style, body, strong):
    count = len(table.rows[0]) - 1
    label_width = WIDTH * (0.22 if count > 4 else 0.34)
    alignment = style.choose("alignment", [TA_RIGHT, TA_CENTER, TA_LEFT])
    commands = [
        *style.choose("ruling", RULINGS),
        ("VALIGN", (0, 0), (-1, -1), style.choose("valign", ["TOP", "MIDDLE"])),
    ]
    cells = [[""] * (count + 1) for _ in table.rows]
    for line, row in enumerate(table.rows):
        for column, text, width in spans(row):
            aligned = TA_LEFT if column == 0 else TA_CENTER if width > 1 else alignment
            font = ParagraphStyle("cell", strong if line < table.header_rows else body, alignment=aligned)
            font.splitLongWords = False
            cells[line][column] = platypus.Paragraph(escape(text), font)
            if width > 1:
                commands.append(("SPAN", (column, line), (column + width - 1, line)))
    widths = [label_width] + [(WIDTH - label_width) / count] * count
    return platypus.Table(cells, widths, style=commands, repeatRows=table.header_rows, spaceAfter=10)
