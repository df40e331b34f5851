"""Whether a text layer can be believed, and whether a page shows text that is not in it."""

import re
from collections import defaultdict

import numpy as np
import pypdfium2

from ...document import Box
from ..layout import Word, wording
from ..ocr.morphology import opened
from .fonts import Font
from .geometry import area, contains
from .graphics import Graphics
from .text import TextLayer

_COMMON_PAIRS = re.compile("e[nrils]|ch|[it]e|re|st|in|un|ge|de|an|ar|to")
_SMALLEST_PICTURE = 150 * 40
_WORDS_OF_A_TEXT_PAGE = 25
_LETTERS_OF_A_LOGO = 120


def garbled_fonts(layer: TextLayer) -> set[Font]:
    """Fonts whose codes are not mapped to the signs that they show."""
    texts: dict[Font, set[str]] = defaultdict(set)
    for word, style in zip(layer.words, layer.styles, strict=True):
        texts[style.font].add(word.text)
    return {font for font, words in texts.items() if font.signs is None and _is_gibberish(words)}


def _is_gibberish(words: set[str]) -> bool:
    text = " ".join(words).lower()
    unknown = text.count("\ufffd")
    if unknown > 2 and unknown > 0.12 * len(text):
        return True
    letters = sum(map(str.isalpha, text[:3000]))
    strange = len(text[:3000]) - letters - sum(map(text[:3000].count, "0123456789 ,._-/€%()"))
    return letters + strange > 90 and len(_COMMON_PAIRS.findall(text[:3000])) < 0.035 * (letters + strange)


def is_text_page(words: list[Word]) -> bool:
    return len(words) >= _WORDS_OF_A_TEXT_PAGE


def is_scan(graphics: Graphics, page_area: float) -> bool:
    return sum(map(area, graphics.pictures)) > 0.5 * page_area


def outlined_letters(graphics: Graphics) -> int:
    """About how many letters are drawn as shapes. A path may hold one of them, or a whole line."""
    return sum(max(1, min(count // 25, int((box[2] - box[0]) / 3))) for box, count in graphics.outlines)


def has_outlined_text(graphics: Graphics, words: list[Word]) -> bool:
    letters = outlined_letters(graphics)
    if not words:
        return letters > 5
    return letters > _LETTERS_OF_A_LOGO and (letters > 3 * _LETTERS_OF_A_LOGO or not _has_amounts(words))


def pictures_of_text(page: pypdfium2.PdfPage, graphics: Graphics, words: list[Word]) -> list[Box]:
    """The large pictures that have no text layer over them and look like lines of print."""
    width, height = page.get_size()
    found = []
    for box in _joined(graphics.pictures):
        box = (max(box[0], 0), max(box[1], 0), min(box[2], width), min(box[3], height))
        is_letterhead = box[3] < 0.16 * height or box[1] > 0.88 * height
        if box[2] - box[0] < 150 or area(box) < _SMALLEST_PICTURE or is_letterhead:
            continue
        covered = sum(area(word.box) for word in words if contains(box, word.box[0], word.box[3]))
        if covered < 0.02 * area(box) and _looks_like_print(page, box, _has_amounts(words)):
            found.append(box)
    return found


def _has_amounts(words: list[Word]) -> bool:
    return sum("," in word.text and wording.is_amount(word.text) for word in words) >= 2


def _joined(pictures: list[Box]) -> list[Box]:
    """Printer drivers cut a picture into strips."""
    joined: list[Box] = []
    for box in pictures:
        last = joined[-1] if joined else None
        if last and abs(last[0] - box[0]) + abs(last[2] - box[2]) < 2 and box[1] < last[3] + 1 and last[1] < box[3] + 1:
            joined[-1] = (last[0], min(last[1], box[1]), last[2], max(last[3], box[3]))
        else:
            joined.append(box)
    return joined


def _looks_like_print(page: pypdfium2.PdfPage, box: Box, beside_prices: bool) -> bool:
    """Print has many sharp edges in some rows of pixels and none in the rows between; a photograph has not.

    Beside prices in the text, a chart is passed over too: unlike a table's, its coloured areas change from row to row.
    """
    width, height = page.get_size()
    crop = (box[0], height - box[3], width - box[2], box[1])
    scale = min(1.5, 1200 / max(box[2] - box[0], box[3] - box[1]))
    grey = page.render(scale, crop=crop, grayscale=True, may_draw_forms=False).to_numpy().astype(np.int16)
    grey = grey.reshape(grey.shape[:2])
    areas = opened(grey < 235, (13, 13))
    if beside_prices and (areas[1:] != areas[:-1]).any(axis=1).mean() > 0.25:
        return False
    steps = np.abs(np.diff(grey, axis=1))
    busy = (steps > 40).sum(axis=1) > 24
    lines = np.count_nonzero(np.diff(busy, prepend=False)) // 2
    return bool(lines >= 2 and 0.14 < busy.mean() < 0.85 and (steps < 8).mean() > 0.6)
