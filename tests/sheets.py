"""Builds small PDFs for tests, and shows a document's blocks as plain values."""

import io

from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from tarifwerk.extract.document import Table
from tarifwerk.extract.readers.pdf import read_pdf

PLAIN, BOLD = "Helvetica", "Helvetica-Bold"
PRICES = [["netto", "brutto"], ["Arbeitspreis", "31,88", "37,94"], ["Grundpreis", "96,00", "114,24"]]


class Sheet:
    """A PDF whose y runs downwards from the top of the page."""

    def __init__(self, size=(595, 842), **options):
        self.height = size[1]
        self._file = io.BytesIO()
        self.canvas = Canvas(self._file, pagesize=size, invariant=True, **options)

    def text(self, x, y, text, size=10, font=PLAIN, align="left", **options):
        """Returns the x at which the text ends."""
        width = stringWidth(text, font, size)
        x -= width * {"left": 0, "centre": 0.5, "right": 1}[align]
        self.canvas.saveState()
        self.canvas.setFont(font, size)
        self.canvas.drawString(x, self.height - y, text, **options)
        self.canvas.restoreState()
        return x + width

    def lines(self, x, y, lines, size=10, **options):
        for index, line in enumerate(lines):
            self.text(x, y + 1.2 * size * index, line, size, **options)

    def justified(self, x, y, width, line, size=10):
        """Word by word and without space characters, as typesetters do."""
        words = line.split()
        space = (width - sum(stringWidth(word, PLAIN, size) for word in words)) / (len(words) - 1)
        for word in words:
            x = self.text(x, y, word, size) + space

    def row(self, y, label, *figures, x=50, edges=(330, 410, 490, 570), **options):
        self.text(x, y, label, **options)
        for edge, figure in zip(edges, figures, strict=False):
            self.text(edge, y, figure, align="right", **options)

    def prices(self, y=120, **options):
        for index, row in enumerate([["", *PRICES[0]], *PRICES[1:]]):
            self.row(y + 18 * index, *row, **options)
        return self

    def rule(self, x0, y0, x1, y1):
        self.canvas.line(x0, self.height - y0, x1, self.height - y1)

    def grid(self, xs, ys):
        self.canvas.grid(xs, [self.height - y for y in ys])

    def fill(self, left, top, right, bottom, grey):
        self.canvas.saveState()
        self.canvas.setFillGray(grey)
        self.canvas.rect(left, self.height - bottom, right - left, bottom - top, stroke=0, fill=1)
        self.canvas.restoreState()

    def picture(self, image, left, top, right, bottom):
        self.canvas.drawImage(ImageReader(image), left, self.height - bottom, right - left, bottom - top)

    def next_page(self):
        self.canvas.showPage()

    def content(self):
        if not self._file.getvalue():
            self.canvas.save()
        return self._file.getvalue()

    def read(self):
        return read_pdf(self.content(), "sheet", "sheet.pdf")

    def blocks(self):
        return blocks(self.read())


def blocks(document):
    """A paragraph as its text, a table as a list of rows."""
    return [
        rows(document, block) if isinstance(block, Table) else document.text[block.start : block.end]
        for block in document.blocks
    ]


def rows(document, table):
    found = {}
    for cell in table.cells:
        found.setdefault(cell.row, []).append(document.text[cell.start : cell.end])
    return list(found.values())


def cell(document, text):
    cells = (cell for block in document.blocks if isinstance(block, Table) for cell in block.cells)
    return next(cell for cell in cells if document.text[cell.start : cell.end] == text)


def evidence(document, text):
    start = document.text.index(text)
    return document.evidence(start, start + len(text))
