"""A second reader for what pdfium rejects. pdfplumber finds pages even where the file's list of them is broken."""

import io
import logging
from typing import TYPE_CHECKING

from ..layout import Page, Rule, Word
from .fonts import is_bold_name, plain
from .opening import MOST_PAGES

if TYPE_CHECKING:
    import pdfplumber.page

# Its warnings about the damage would otherwise land on the terminal.
logging.getLogger("pdfminer").addHandler(logging.NullHandler())


def salvage_pages(content: bytes, numbers: list[int] | None = None) -> list[Page]:
    """Those of the pages that have a text layer and can be read; by default of all pages."""
    import pdfplumber

    pages = []
    try:
        with pdfplumber.open(io.BytesIO(content), pages=numbers) as pdf:
            for sheet in pdf.pages[:MOST_PAGES]:
                pages.append(_page(sheet))
                sheet.close()
    except Exception:  # A damaged file makes pdfminer raise errors of every kind.
        return []
    return [page for page in pages if page.words]


def _page(sheet: "pdfplumber.page.Page") -> Page:
    shown = sheet.filter(lambda item: item["object_type"] != "char" or not _is_white_on_paper(item, sheet))
    words = []
    for word in shown.extract_words(
        x_tolerance_ratio=0.11, y_tolerance=1, extra_attrs=["size", "fontname"], return_chars=True, use_text_flow=True
    ):
        box = (word["x0"], word["top"], word["x1"], word["bottom"])
        base = sheet.height - word["chars"][0]["matrix"][5]
        if (text := plain(word["text"])) and word["size"] > 1:
            bold = is_bold_name(str(word["fontname"]))
            words.append(Word(text, box[0], box[2], base, word["size"], bold, sheet.page_number, box))
    horizontals = [Rule(edge["top"], edge["x0"], edge["x1"]) for edge in sheet.horizontal_edges]
    verticals = [Rule(edge["x0"], edge["top"], edge["bottom"]) for edge in sheet.vertical_edges]
    return Page(sheet.page_number, sheet.width, sheet.height, words, horizontals, verticals)


def _is_white_on_paper(char: dict[str, object], sheet: "pdfplumber.page.Page") -> bool:
    if char["non_stroking_color"] not in ((1,), (1, 1, 1), (0, 0, 0, 0)):
        return False
    return not any(
        rect["fill"] and rect["x0"] <= char["x0"] <= rect["x1"] and rect["top"] <= char["bottom"] <= rect["bottom"] + 2
        for rect in sheet.rects
    )
