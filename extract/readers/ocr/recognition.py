"""From the picture of a page to its words and rules."""

from collections import Counter
from contextlib import closing
from statistics import median
from typing import NamedTuple

from PIL import Image

from ..layout import Page, Rule, Word
from .amounts import check_amount, join_numbers
from .cleaning import Cleaned, clean
from .engine import Engine, Patch, Reading, find_patches
from .lookalikes import mend_lookalikes
from .straightening import Turned, turn

_SURE = 75
_LEGIBLE = 45
_SAMPLE = 8
_BOLD_STROKE = 1.27


class Recognised(NamedTuple):
    page: Page
    illegible: float
    """The share of the print that could not be read."""


def recognise(image: Image.Image, scale: float, number: int, quarters: int | None = None) -> Recognised:
    """Read a grey image of about 300 dpi, which has `scale` pixels to the point.

    With `quarters` it is turned that often against the clock and no further. Without, it is taken for a scan that may
    lie askew or on its side.
    """
    with closing(Engine()) as engine:
        turned, cleaned, patches = _upright(image, engine, quarters)
        lines = [line for patch in patches for line in _read(patch, engine)]
    legible = [line for line in lines if _is_legible(line)]
    _settle_sizes(legible)
    words = _words(legible, turned, scale, number)
    rules = [
        [Rule(*(value / scale for value in rule)) for rule in rules]
        for rules in (cleaned.horizontals, cleaned.verticals)
    ]
    page = Page(number, turned.image.width / scale, turned.image.height / scale, words, rules[0], rules[1])
    return Recognised(page, 1 - _letters(legible) / _letters(lines) if lines else float(bool(patches)))


def _read(patch: Patch, engine: Engine) -> list[list[Reading]]:
    lines = [join_numbers(line) for line in engine.read(patch)]
    for line in lines:
        mend_lookalikes(line)
        for word in line:
            check_amount(word, patch, engine)
    return lines


def _upright(image: Image.Image, engine: Engine, quarters: int | None) -> tuple[Turned, Cleaned, list[Patch]]:
    """The first way round in which a sample of the print reads well, or else the best."""
    best = None
    for attempt in (0, 3, 1, 2) if quarters is None else (quarters,):
        turned = turn(image, attempt, level=quarters is None)
        cleaned = clean(turned.image)
        patches = find_patches(cleaned.grey)
        score = _legibility(patches, engine) if quarters is None and patches else 100
        if best is None or score > best[0]:
            best = score, (turned, cleaned, patches)
        if score > _SURE:
            break
    assert best is not None
    return best[1]


def _legibility(patches: list[Patch], engine: Engine) -> float:
    wide = [patch for patch in patches if patch.grey.shape[1] > 1.8 * patch.grey.shape[0] or patch.grey.shape[0] > 300]
    sample = [Patch(patch.grey[:260, :700].copy(), 0, 0) for patch in wide[:: len(wide) // _SAMPLE + 1]]
    words = [word for patch in sample for line in engine.read(patch) for word in line]
    return _confidence(words) * min(_letters([words]) / 20, 1) if words else 0


def _letters(lines: list[list[Reading]]) -> int:
    return sum(len(word.text) for line in lines for word in line)


def _confidence(words: list[Reading]) -> float:
    return sum(word.confidence * len(word.text) for word in words) / _letters([words])


def _is_legible(line: list[Reading]) -> bool:
    text = "".join(word.text for word in line)
    if len(text) < 4 and not text.isdigit():
        return _confidence(line) > _SURE and (any(map(str.isalnum, text)) or text[0] in "€%*§")
    # An unsure number is kept: what OCR reads is doubted later anyway, while a dropped one would be missed by nobody.
    return _confidence(line) > _LEGIBLE or (sum(map(str.isdigit, text)) > 2 and "," in text)


def _settle_sizes(lines: list[list[Reading]]) -> None:
    """Measured sizes scatter. Each is replaced by the commonest size near it."""
    letters: Counter[int] = Counter()
    for line in lines:
        letters[round(line[0].size)] += _letters([line])
    usual: list[int] = []
    for size, _ in letters.most_common():
        if all(abs(size - other) > 0.14 * other for other in usual):
            usual.append(size)
    for line in lines:
        size = next(other for other in usual if abs(round(line[0].size) - other) <= 0.14 * other)
        for word in line:
            word.size = size


def _words(lines: list[list[Reading]], turned: Turned, scale: float, number: int) -> list[Word]:
    if not lines:
        return []
    usual_stroke = median(word.stroke / word.size for line in lines for word in line)
    words = []
    for line in lines:
        bold = median(word.stroke / word.size for word in line) > _BOLD_STROKE * usual_stroke
        for word in line:
            left, top, right, bottom = turned.original_box((word.left, word.top, word.right, word.bottom))
            box = (left / scale, top / scale, right / scale, bottom / scale)
            measures = (word.left / scale, word.right / scale, word.base / scale, word.size / scale)
            words.append(Word(word.text, *measures, bold, number, box, ocr=True, spaced=True))
    return words
