"""A second look at each amount, since a misread digit or a footnote's mark taken for one is a wrong price."""

import re
from collections import Counter

import numpy as np
from PIL import Image, ImageOps
from scipy import ndimage

from ..layout.words import raised
from .cleaning import Grey
from .engine import BORDER, INK, Engine, Patch, Reading

_AMOUNT = re.compile(r"\d[,.]\d\d")
_LOW_QUOTE = re.compile(r",?‚,?(?=\d)")
_SPLIT_NUMBER = re.compile(r"\d [,.]\d|1 \d{1,3},\d")
_MARK = re.compile(r"(\d\)?){1,3}|\*{1,3}")
_RENDITIONS = ((1.35, 1, 1), (1.8, 1.5, 2), (1.15, 1, 0.6))
"""Stretch in width, stretch in height, and weight of the ink."""
_HOLES = {"0": 1, "4": 1, "6": 1, "8": 2, "9": 1}


def join_numbers(line: list[Reading]) -> list[Reading]:
    """The white beside a 1 or a comma is often taken for a space."""
    words: list[Reading] = []
    for word in line:
        word.text = _LOW_QUOTE.sub(",", word.text)
        before = words[-1] if words else None
        seam = f"{before.text[-1]} {word.text}" if before else ""
        if before and _SPLIT_NUMBER.match(seam) and word.left - before.right < 0.36 * word.size:
            before.text += word.text
            before.top, before.right, before.bottom = (
                min(before.top, word.top),
                word.right,
                max(before.bottom, word.bottom),
            )
        else:
            words.append(word)
    return words


def check_amount(word: Reading, patch: Patch, engine: Engine) -> None:
    """Small digits are misread in one rendition and not in the next, so the word is put to the vote."""
    if not _AMOUNT.search(word.text):
        return
    top, left = max(word.top - patch.top - 2, 0), max(word.left - patch.left - 2, 0)
    grey = patch.grey[top : word.bottom - patch.top + 2, left : word.right - patch.left + 2]
    end = _end_of_number(grey, word.base - patch.top - top, word.size)
    number, is_marked = grey[:, :end], end < grey.shape[1]
    votes: Counter[str] = Counter() if is_marked else Counter({word.text: round(word.confidence)})
    for rendition in _RENDITIONS:
        text, confidence = _read(number, engine, *rendition)
        if _AMOUNT.search(text) and (is_marked or len(text) == len(word.text)):
            votes[text] += confidence
    if votes:
        holes = _count_holes(number)
        word.text = max(votes, key=lambda text: (sum(_HOLES.get(sign, 0) for sign in text) == holes, votes[text]))
        mark = _read(grey[: round(0.75 * len(grey)), end:], engine, 2, 2, 1)[0] if is_marked else ""
        word.text += raised(mark) if _MARK.fullmatch(mark) else ""


def _end_of_number(grey: Grey, base: float, size: float) -> int:
    """The column at which signs begin that stand well above the baseline, if the word ends in such."""
    shapes = sorted(ndimage.find_objects(ndimage.label(grey < INK)[0]), key=lambda shape: shape[1].start)
    end = grey.shape[1]
    for rows, columns in reversed(shapes[3:]):
        if rows.stop > base - 0.14 * size or rows.start > base - 0.55 * size:
            break
        end = columns.start
    return int(end)


def _count_holes(grey: Grey) -> int:
    labels, _ = ndimage.label(np.pad(grey >= INK - 20, 1, constant_values=True))
    return int(np.count_nonzero(np.bincount(labels.ravel())[2:] > 4))


def _read(grey: Grey, engine: Engine, width: float, height: float, weight: float) -> tuple[str, int]:
    image = ImageOps.expand(Image.fromarray(grey), BORDER, 255)
    stretched = np.asarray(image.resize((round(image.width * width), round(image.height * height))))
    readings = engine.read_line((255 * (stretched / 255) ** weight).astype(np.uint8))
    return "".join(word.text for word in readings), round(min((word.confidence for word in readings), default=0))
