"""Gathers all that a page shows, from its text layer, its form fields and, where those fall short, by OCR."""

from contextlib import closing
from dataclasses import replace

import pypdfium2
from PIL import Image

from ...document import Box
from ..layout import Page, Word
from ..ocr import read_scan
from ..ocr.images import MOST_OCR_PAGES, working_scale
from . import legibility, native
from .forms import drawn_tick_boxes, read_fields, with_fields
from .geometry import Matrix, View, area
from .graphics import Graphics, read_graphics
from .spacing import SLANTED
from .text import Style, TextLayer, read_text
from .visibility import hidden_words

_WORDS_OF_A_STAMP = 8

Styled = list[tuple[Word, Style]]


class PageReader:
    def __init__(self, pdf: pypdfium2.PdfDocument) -> None:
        self.unread: list[str] = []
        self._pdf = pdf
        self._ocr_pages = 0

    def read(self, number: int) -> Page:
        with closing(self._pdf[number - 1]) as sheet:
            return self._read(sheet, number)

    def _read(self, sheet: pypdfium2.PdfPage, number: int) -> Page:
        view = View.of(sheet)
        graphics = read_graphics(sheet, view)
        scanned = legibility.is_scan(graphics, view.width * view.height)
        trusted, garbled, has_ocr_layer = _trusted_words(sheet, read_text(sheet, number, view), graphics, scanned)
        words = [word for word, _ in trusted]
        page, direction = _text_page(number, view, trusted, graphics)
        fields = list(read_fields(self._pdf, sheet, view))
        fields += drawn_tick_boxes(graphics, words, fields)
        pictured = any(area(box) > 0.1 * view.width * view.height for box in graphics.pictures)
        outlined = legibility.has_outlined_text(graphics, words)
        if (scanned and len(words) < _WORDS_OF_A_STAMP) or (not words and (garbled or outlined or pictured)):
            page = self._ocr(sheet, number, view) or page
        elif garbled or outlined:
            page = self._completed(page, sheet, view, trusted, direction, [])
        elif not has_ocr_layer and (pictures := legibility.pictures_of_text(sheet, graphics, words)):
            page = self._completed(page, sheet, view, trusted, direction, pictures)
        page.words = with_fields(page.words, fields, number)
        return page

    def _completed(
        self, page: Page, sheet: pypdfium2.PdfPage, view: View, known: Styled, direction: int, only: list[Box]
    ) -> Page:
        """Add what OCR finds on the page, or in some pictures on it, once the known text is taken away."""
        for _, style in known:
            native.set_active(style.address, False)
        found = self._ocr(sheet, page.number, view, -direction % 4, only)
        if found is None:
            return page
        return replace(
            page,
            words=page.words + found.words,
            horizontals=page.horizontals + found.horizontals if only else page.horizontals,
            verticals=page.verticals + found.verticals if only else page.verticals,
        )

    def _ocr(
        self,
        sheet: pypdfium2.PdfPage,
        number: int,
        view: View,
        quarters: int | None = None,
        only: list[Box] | None = None,
    ) -> Page | None:
        self._ocr_pages += 1
        if self._ocr_pages > MOST_OCR_PAGES:
            self.unread.append(f"page {number} needs OCR, which is limited to {MOST_OCR_PAGES} pages of a document")
            return None
        scale = working_scale(view.width, view.height)
        image = sheet.render(scale, grayscale=True, may_draw_forms=False, draw_annots=False).to_pil().convert("L")
        if only:
            whole, image = image, Image.new("L", image.size, "white")
            for left, top, right, bottom in only:
                window = (int(left * scale), int(top * scale), int(right * scale), int(bottom * scale))
                image.paste(whole.crop(window), window)
        return read_scan(image, scale, number, self.unread, quarters)


def _trusted_words(
    sheet: pypdfium2.PdfPage, layer: TextLayer, graphics: Graphics, scanned: bool
) -> tuple[Styled, bool, bool]:
    """The words to be used, whether others were garbled, and whether they include a scanner's hidden layer."""
    hidden = hidden_words(sheet, layer, graphics)
    garbled = legibility.garbled_fonts(layer)
    styled = list(enumerate(zip(layer.words, layer.styles, strict=True)))
    readable = [(index, pair) for index, pair in styled if pair[1].font not in garbled] if garbled else styled
    unseen = [pair[0] for index, pair in readable if index in hidden]
    if scanned and legibility.is_text_page(unseen) and 2 * len(unseen) > len(readable):
        for word in unseen:
            word.ocr = True
        return [pair for _, pair in readable], False, True
    shows_garbled = bool(garbled) and any(style.font in garbled and i not in hidden for i, (_, style) in styled)
    return [pair for index, pair in readable if index not in hidden], shows_garbled, False


def _text_page(number: int, view: View, words: Styled, graphics: Graphics) -> tuple[Page, int]:
    """The page turned so that most of its text is upright, and the direction of that text."""
    by_direction: dict[int, list[Word]] = {}
    for word, style in words:
        by_direction.setdefault(style.direction, []).append(word)
    main = max(sorted(by_direction.keys() - {SLANTED}), key=lambda direction: len(by_direction[direction]), default=0)
    upright = View(view.width, view.height, Matrix()).turned(main)
    page = Page(number, upright.width, upright.height, by_direction.pop(main, []), *graphics.rules(upright.matrix))
    page.asides = list(by_direction.values())
    return page, main
