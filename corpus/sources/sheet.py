"""A PDF in a supplier's colour, built from headings, paragraphs, tables and form fields."""

from collections.abc import Sequence
from pathlib import Path

from figures import INVENTED
from reportlab import platypus
from reportlab.lib import colors
from reportlab.lib.enums import TA_JUSTIFY, TA_RIGHT
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

MARGIN = 20 * mm
WIDTH = A4[0] - 2 * MARGIN
HEIGHT = A4[1] - 56 * mm
GUTTER = 6 * mm
BODY = ParagraphStyle("body", fontName="Helvetica", fontSize=9.5, leading=13, spaceAfter=5)
SMALL = ParagraphStyle("small", BODY, fontSize=7.5, leading=10, textColor=colors.dimgrey)
CLAUSE = ParagraphStyle("clause", BODY, fontSize=9, leading=12.5, alignment=TA_JUSTIFY)


class Sheet:
    def __init__(self, supplier: str, address: str, colour: str) -> None:
        self.supplier = supplier
        self.address = address
        self.colour = colors.HexColor(colour)
        self.story: list[platypus.Flowable] = []

    def title(self, title: str, subtitle: str) -> None:
        self._accented(title, size=18, before=0)
        self.text(subtitle)

    def heading(self, text: str) -> None:
        self._accented(text, size=11, before=10)

    def text(self, text: str) -> None:
        self.story.append(platypus.Paragraph(text, BODY))

    def small_print(self, text: str) -> None:
        self.story.append(platypus.Paragraph(text, SMALL))

    def table(self, rows: Sequence[Sequence[str]], *, label_share: float = 0.5, header_rows: int = 1) -> None:
        """An empty cell in the first of two header rows extends the cell to its left."""
        count = len(rows[0]) - 1
        widths = [WIDTH * label_share] + [WIDTH * (1 - label_share) / count] * count
        cells = [
            [_cell(text, is_header=line < header_rows, is_label=column == 0) for column, text in enumerate(row)]
            for line, row in enumerate(rows)
        ]
        style = [
            ("BACKGROUND", (0, 0), (-1, header_rows - 1), self.colour),
            ("ROWBACKGROUNDS", (0, header_rows), (-1, -1), [colors.white, colors.whitesmoke]),
            ("LINEBELOW", (0, header_rows), (-1, -1), 0.4, colors.lightgrey),
            ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        ]
        if header_rows > 1:
            style += [("SPAN", (at - 1, 0), (at, 0)) for at, text in enumerate(rows[0]) if at and not text]
        self.story.append(platypus.Table(cells, widths, style=style, spaceBefore=3, spaceAfter=7))

    def fields(self, *labels: str) -> None:
        cells = [[platypus.Paragraph(label, SMALL) for label in labels]]
        style = [("GRID", (0, 0), (-1, -1), 0.4, colors.darkgrey), ("VALIGN", (0, 0), (-1, -1), "TOP")]
        self.story.append(platypus.Table(cells, WIDTH / len(labels), 9 * mm, style=style, spaceAfter=3))

    def terms(self, title: str, clauses: dict[str, list[str]]) -> None:
        """Numbered clauses in two columns, on a page of their own."""
        self.story += [platypus.NextPageTemplate("columns"), platypus.PageBreak()]
        self.heading(title)
        for section, (heading, paragraphs) in enumerate(clauses.items(), 1):
            self._accented(f"{section}. {heading}", size=9.5, before=6)
            for index, paragraph in enumerate(paragraphs, 1):
                self.story.append(platypus.Paragraph(f"{section}.{index} {paragraph}", CLAUSE))

    def save(self, path: Path) -> None:
        half = (WIDTH - GUTTER) / 2
        frames = {
            "plain": [_frame(MARGIN, WIDTH)],
            "columns": [_frame(MARGIN, half), _frame(MARGIN + half + GUTTER, half)],
        }
        templates = [platypus.PageTemplate(name, areas, onPage=self._letterhead) for name, areas in frames.items()]
        document = platypus.BaseDocTemplate(
            str(path), pagesize=A4, pageTemplates=templates, title=path.stem, author=self.supplier, invariant=True
        )
        document.build(self.story)

    def _accented(self, text: str, *, size: float, before: float) -> None:
        style = ParagraphStyle("heading", BODY, fontName="Helvetica-Bold", fontSize=size, leading=size * 1.25)
        style.textColor, style.spaceBefore, style.keepWithNext = self.colour, before, True
        self.story.append(platypus.Paragraph(text, style))

    def _letterhead(self, canvas: Canvas, _document: platypus.BaseDocTemplate) -> None:
        canvas.saveState()
        canvas.setFillColor(self.colour)
        canvas.rect(0, A4[1] - 22 * mm, A4[0], 22 * mm, stroke=0, fill=1)
        canvas.setFillColor(colors.white)
        canvas.circle(MARGIN + 4 * mm, A4[1] - 11 * mm, 4 * mm, stroke=0, fill=1)
        canvas.setFont("Helvetica-Bold", 15)
        canvas.drawString(MARGIN + 12 * mm, A4[1] - 13 * mm, self.supplier)
        canvas.setFillColor(colors.dimgrey)
        canvas.setFont("Helvetica", 7)
        canvas.drawString(MARGIN, 15 * mm, f"{self.supplier} · {self.address}")
        canvas.drawString(MARGIN, 11.5 * mm, INVENTED)
        canvas.drawRightString(MARGIN + WIDTH, 11.5 * mm, f"Seite {canvas.getPageNumber()}")
        canvas.restoreState()


def _frame(left: float, width: float) -> platypus.Frame:
    return platypus.Frame(left, 24 * mm, width, HEIGHT, leftPadding=0, rightPadding=0)


def _cell(text: str, *, is_header: bool, is_label: bool) -> platypus.Paragraph:
    style = ParagraphStyle("cell", BODY, fontSize=9, leading=11.5)
    if is_header:
        style.fontName, style.textColor = "Helvetica-Bold", colors.white
    if not is_label:
        style.alignment = TA_RIGHT
    return platypus.Paragraph(text, style)
