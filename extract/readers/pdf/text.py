"""The words of a page's text layer."""

import ctypes
import math
from dataclasses import dataclass
from itertools import repeat
from typing import NamedTuple

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

from ..layout import Word
from ..layout.words import raised
from . import native
from .fonts import Font
from .geometry import Matrix, View
from .spacing import SLANTED, Characters, Flags, Floats, Indexes, detached_words, word_starts

_SPACES = np.array([0, 9, 10, 13, 32, 0xA0, *range(0x2000, 0x200B), 0x2028, 0x2029, 0x202F, 0x205F, 0x3000, 0xF020])


class Style(NamedTuple):
    """What all characters of one text object share."""

    address: int
    font: Font
    size: float
    base: float
    direction: int
    bold: bool
    colour: native.Colour
    painted: bool


@dataclass
class TextLayer:
    words: list[Word]
    styles: list[Style]
    """One for each word."""


def read_text(page: pypdfium2.PdfPage, number: int, view: View) -> TextLayer:
    text_page = page.get_textpage()
    try:
        return _Reader(text_page, number, view).read()
    finally:
        text_page.close()


class _Reader:
    """Fetches each character's box, and leaves all arithmetic on characters to numpy."""

    def __init__(self, text_page: pypdfium2.PdfTextPage, number: int, view: View) -> None:
        self._handle = native.address(text_page.raw)
        self._text_page = text_page
        self._number = number
        self._views = [view.turned(quarters) for quarters in (0, 1, 2, 3, 0)]
        self._fonts: dict[int, Font] = {}
        self._styles: list[Style] = []
        self._matrix = native.Slots(ctypes.c_float, 6)
        self._doubles = native.Slots(ctypes.c_double, 4)

    def read(self) -> TextLayer:
        codes = self._codes()
        printed = np.flatnonzero(~np.isin(codes, _SPACES))
        objects = np.array([found or 0 for found in map(native.char_object, repeat(self._handle), printed.tolist())])
        printed, objects = printed[objects != 0], objects[objects != 0]
        if not len(printed):
            return TextLayer([], [])
        chars = self._measure(printed, codes[printed], objects)
        starts, spaced = word_starts(chars)
        self._raise_superior_digits(chars, starts)
        return self._words(chars, np.flatnonzero(starts), spaced)

    def _measure(self, indexes: Indexes, codes: NDArray[np.uint32], objects: Indexes) -> Characters:
        starts_object = np.diff(objects, prepend=0) != 0
        self._styles = list(map(self._style, indexes[starts_object].tolist(), objects[starts_object].tolist()))
        style = np.cumsum(starts_object) - 1
        measures = [(s.size, s.base, s.direction, s.font.signs is not None) for s in self._styles]
        size, base, direction, pictorial = np.array(measures)[style].T
        raw = self._boxes(indexes)
        shown = _transformed(raw, self._views[0].matrix)
        upright = shown.copy()
        for quarters in {style.direction for style in self._styles} - {0, SLANTED}:
            upright[direction == quarters] = _transformed(raw[direction == quarters], self._views[quarters].matrix)
        left, right = upright[:, 0], upright[:, 2]
        return Characters(
            indexes, codes, style, shown, left, right, base, size, direction, pictorial > 0, self._spaced(indexes)
        )

    def _words(self, chars: Characters, starts: Indexes, spaced: Flags) -> TextLayer:
        text = chars.code.astype("<u4").tobytes().decode("utf-32-le", "surrogatepass")
        corners = np.minimum.reduceat(chars.box[:, :2], starts), np.maximum.reduceat(chars.box[:, 2:], starts)
        found = zip(
            starts.tolist(),
            [*starts[1:].tolist(), len(text)],
            map(self._styles.__getitem__, chars.style[starts].tolist()),
            chars.left[starts].tolist(),
            np.maximum.reduceat(chars.right, starts).tolist(),
            map(tuple, np.hstack(corners).tolist()),
            spaced[starts].tolist(),
            detached_words(chars, starts).tolist(),
            strict=True,
        )
        layer = TextLayer([], [])
        width, height, _ = self._views[0]
        for start, stop, style, left, right, box, after_space, detached in found:
            plain = style.font.plain(text[start:stop])
            if plain and box[2] > 0 and box[3] > 0 and box[0] < width and box[1] < height:
                measures = left, right, style.base, style.size
                layer.words.append(Word(plain, *measures, style.bold, self._number, box, False, after_space, detached))
                layer.styles.append(style)
        return layer

    def _codes(self) -> NDArray[np.uint32]:
        count = max(self._text_page.count_chars(), 0)
        codes = np.fromiter(map(native.char_code, repeat(self._handle), range(count)), np.uint32, count)
        codes[codes > 0x10FFFF] = 0xFFFD
        return codes

    def _boxes(self, indexes: Indexes) -> Floats:
        boxes = np.zeros((len(indexes), 4), np.float32)
        slots = range(boxes.ctypes.data, boxes.ctypes.data + boxes.nbytes, 4 * boxes.itemsize)
        list(map(native.char_box, repeat(self._handle), indexes.tolist(), slots))
        return np.nan_to_num(boxes.astype(np.float64), posinf=0, neginf=0)

    def _spaced(self, printed: Indexes) -> NDArray[np.bool_]:
        """Whether a space that is in the file stands before each character. Those that pdfium guesses have no width."""
        spaced = np.diff(printed, prepend=printed[0] - 1) > 1
        boxes = self._boxes(printed[spaced] - 1)
        spaced[spaced] = (boxes[:, 0] != boxes[:, 2]) | (boxes[:, 1] != boxes[:, 3])
        return spaced

    def _style(self, index: int, address: int) -> Style:
        native.char_matrix(self._handle, index, self._matrix.at[0])
        a, b, c, d, _, _ = self._matrix.values
        size = native.font_size(self._handle, index)
        x, y = self._views[0].matrix.vector(a * size, b * size)
        turn = math.atan2(-y, x) / (math.pi / 2) if x or y else 0
        direction = round(turn) % 4 if abs(turn - round(turn)) < 0.15 else SLANTED
        native.char_origin(self._handle, index, *self._doubles.at[:2])
        _, base = self._views[direction].matrix.point(*self._doubles.values[:2])
        font_address = native.text_font(address)
        font = self._fonts.get(font_address) or self._fonts.setdefault(font_address, Font.at(font_address))
        mode, colour = native.text_mode(address), native.fill_colour(address)
        height = abs(size * (a * d - b * c)) / (math.hypot(a, b) or 1)
        if height < 1.5:
            height = self._measured_size(index, height)
        painted = mode != pdfium.FPDF_TEXTRENDERMODE_INVISIBLE and (
            colour[3] > 0 or mode == pdfium.FPDF_TEXTRENDERMODE_STROKE
        )
        bold = font.bold or mode == pdfium.FPDF_TEXTRENDERMODE_FILL_STROKE
        return Style(address, font, height, base, direction, bold, colour, painted)

    def _measured_size(self, index: int, stated: float) -> float:
        """Bitmap fonts bring a scale of their own."""
        left, top, right, bottom = self._boxes(np.array([index]))[0].tolist()
        return float(max(stated, 0.1, abs(top - bottom), abs(right - left)))

    def _raise_superior_digits(self, chars: Characters, starts: Flags) -> None:
        """Typesetters' fonts have raised digits of their own, which only their ink tells from ordinary ones."""
        closes = chars.code == ord(")")
        is_mark = ((chars.code >= ord("0")) & (chars.code <= ord("9"))) | closes
        for position in np.flatnonzero(is_mark & np.roll(starts | ~is_mark | closes, -1)).tolist():
            while position >= 0 and is_mark[position] and self._lift(chars, position) > 0.2 * chars.size[position]:
                chars.code[position] = ord(raised(chr(chars.code[position])))
                position -= 1

    def _lift(self, chars: Characters, position: int) -> float:
        """How far the character's ink is above its baseline."""
        style = self._styles[int(chars.style[position])]
        native.char_ink(self._handle, int(chars.number[position]), *self._doubles.at)
        left, right, bottom, top = map(float, self._doubles.values)
        if style.direction == SLANTED or top == bottom:
            return 0
        return style.base - self._views[style.direction].matrix.box((left, bottom, right, top))[3]


def _transformed(boxes: Floats, matrix: Matrix) -> Floats:
    xs = matrix.a * boxes[:, ::2] + matrix.c * boxes[:, 1::2] + matrix.e
    ys = matrix.b * boxes[:, ::2] + matrix.d * boxes[:, 1::2] + matrix.f
    return np.column_stack([xs.min(axis=1), ys.min(axis=1), xs.max(axis=1), ys.max(axis=1)])
