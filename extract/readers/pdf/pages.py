"""Gathers all that one page shows."""

import pypdfium2

from ..layout import Page, Word
from .forms import read_fields, with_fields
from .geometry import Matrix, View
from .graphics import read_graphics
from .text import read_text
from .visibility import hidden_words


def read_page(pdf: pypdfium2.PdfDocument, page: pypdfium2.PdfPage, number: int, unread: list[str]) -> Page:
    view = View.of(page)
    layer = read_text(page, number, view)
    graphics = read_graphics(page, view)
    hidden = hidden_words(page, layer, graphics)
    by_direction: dict[int, list[Word]] = {}
    for index, (word, style) in enumerate(zip(layer.words, layer.styles, strict=True)):
        if index not in hidden:
            by_direction.setdefault(style.direction, []).append(word)
    main = max((d for d in by_direction if d < 4), key=lambda d: len(by_direction[d]), default=0)
    upright = View(view.width, view.height, Matrix()).turned(main)
    words = with_fields(by_direction.pop(main, []), list(read_fields(pdf, page, view)), number)
    return Page(
        number, upright.width, upright.height, words, *graphics.rules(upright.matrix), list(by_direction.values())
    )
