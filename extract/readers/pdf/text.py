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
from ..layout.phrases import TOUCHING, raised
from . import native
from .fonts import Font
from .geometry import Matrix, View

_SPACES = np.array([0, 9, 10, 13, 32, 0xA0, *range(0x2000, 0x200B), 0x2028, 0x2029, 0x202F, 0x205F, 0x3000, 0xF020])
SLANTED = 4
"""The direction of text that runs along no edge of the page. The others are 0 to 3 quarter turns against the clock."""

Floats = NDArray[np.float64]
Indexes = NDArray[np.intp]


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
        self._matrix = native.Slots(ctypes.c_float, 6)
        self._doubles = native.Slots(ctypes.c_double, 4)

    def read(self) -> TextLayer:
        codes = self._codes()
        printed = np.flatnonzero(~np.isin(codes, _SPACES))
        objects = np.array(
            [address or 0 for address in map(native.char_object, repeat(self._handle), printed.tolist())]
        )
        printed, objects = printed[objects != 0], objects[objects != 0]
        if not len(printed):
            return TextLayer([], [])
        starts_object = np.diff(objects, prepend=0) != 0
        styles = list(map(self._style, printed[starts_object].tolist(), objects[starts_object].tolist()))
        style_of = np.cumsum(starts_object) - 1
        size, base, direction = np.array([(s.size, s.base, s.direction) for s in styles])[style_of].T
        raw = self._boxes(printed)
        shown = _transformed(raw, self._views[0].matrix)
        left, right = shown[:, 0].copy(), shown[:, 2].copy()
        for quarters in {style.direction for style in styles} - {0, SLANTED}:
            upright = _transformed(raw[direction == quarters], self._views[quarters].matrix)
            left[direction == quarters], right[direction == quarters] = upright[:, 0], upright[:, 2]

        spaced = self._spaced(printed)
        gap = (left - np.roll(right, 1)) / size
        jumps = (np.abs(base - np.roll(base, 1)) > 0.08 * size) | (np.abs(size - np.roll(size, 1)) > 0.08 * size)
        backwards = (left < np.roll(left, 1) - 0.25 * size) | (starts_object & (gap < -0.3))
        pictures = np.array([style.font.signs is not None for style in styles])[style_of]
        apart = jumps | backwards | (direction != np.roll(direction, 1)) | pictures | np.roll(pictures, 1)
        breaks = apart | _word_gaps(gap, spaced, apart, codes[printed])
        breaks = np.where(direction == SLANTED, spaced | starts_object, breaks)
        breaks[0] = True
        self._raise_superior_digits(codes, printed, breaks, size, base, direction)

        starts = np.flatnonzero(breaks)
        text = codes[printed].astype("<u4").tobytes().decode("utf-32-le", "surrogatepass")
        words = zip(
            starts.tolist(),
            [*starts[1:].tolist(), len(printed)],
            style_of[starts].tolist(),
            left[starts].tolist(),
            np.maximum.reduceat(right, starts).tolist(),
            np.hstack([np.minimum.reduceat(shown[:, :2], starts), np.maximum.reduceat(shown[:, 2:], starts)]).tolist(),
            (spaced | (gap > TOUCHING))[starts].tolist(),
            strict=True,
        )
        layer = TextLayer([], [])
        width, height = self._views[0][:2]
        for start, stop, index, x0, x1, box, after_space in words:
            style = styles[index]
            plain = style.font.plain(text[start:stop])
            if plain and box[2] > 0 and box[3] > 0 and box[0] < width and box[1] < height:
                after_space = after_space and bool(spaced[start])
                word = Word(
                    plain, x0, x1, style.base, style.size, style.bold, self._number, tuple(box), False, after_space
                )
                layer.words.append(word)
                layer.styles.append(style)
        return layer

    def _codes(self) -> NDArray[np.uint32]:
        count = max(self._text_page.count_chars(), 0)
        codes = np.fromiter(map(native.char_code, repeat(self._handle), range(count)), np.uint32, count)
        codes[codes > 0x10FFFF] = 0xFFFD
        return codes

    def _boxes(self, indexes: Indexes) -> Floats:
        boxes = np.zeros((len(indexes), 4), np.float32)
        slots = range(boxes.ctypes.data, boxes.ctypes.data + boxes.nbytes, boxes.strides[0])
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

    def _raise_superior_digits(
        self, codes: NDArray[np.uint32], printed: Indexes, breaks: NDArray[np.bool_], *measures: Floats
    ) -> None:
        """Typesetters' fonts have raised digits of their own, which only their ink tells from ordinary ones."""
        size, base, direction = measures
        signs = codes[printed]
        is_mark = ((signs >= ord("0")) & (signs <= ord("9"))) | (signs == ord(")"))
        at_edge = np.roll(breaks, -1) | np.roll(~is_mark | (signs == ord(")")), -1)
        for position in np.flatnonzero(is_mark & at_edge).tolist():
            while is_mark[position] and position >= 0:
                if self._lift(int(printed[position]), base[position], int(direction[position])) < 0.2 * size[position]:
                    break
                codes[printed[position]] = ord(raised(chr(signs[position])))
                position -= 1

    def _lift(self, index: int, base: float, direction: int) -> float:
        native.char_ink(self._handle, index, *self._doubles.at)
        left, right, bottom, top = self._doubles.values
        return 0 if direction == SLANTED else base - self._views[direction].matrix.box((left, bottom, right, top))[3]


def _transformed(boxes: Floats, matrix: Matrix) -> Floats:
    xs = matrix.a * boxes[:, ::2] + matrix.c * boxes[:, 1::2] + matrix.e
    ys = matrix.b * boxes[:, ::2] + matrix.d * boxes[:, 1::2] + matrix.f
    return np.column_stack([xs.min(axis=1), ys.min(axis=1), xs.max(axis=1), ys.max(axis=1)])


def _word_gaps(
    gap: Floats, spaced: NDArray[np.bool_], apart: NDArray[np.bool_], codes: NDArray[np.uint32]
) -> NDArray[np.bool_]:
    """Whether a word ends before each character. In letter-spaced text that takes more than the usual gap."""
    ends = spaced | (gap > TOUCHING)
    loose = (gap > 0.6 * TOUCHING) & (gap < 1.4) & ~apart
    edges = np.flatnonzero(np.diff(loose, prepend=False, append=False)).reshape(-1, 2)
    for start, stop in edges[edges[:, 1] - edges[:, 0] >= 4].tolist():
        signs = "".join(map(chr, codes[max(start - 1, 0) : stop]))
        letters = sum(map(str.isalpha, signs)) / len(signs)
        usual = float(np.median(gap[start:stop]))
        typed = spaced[start:stop].all()
        if usual < 0.7 and (letters > 0.75 or (usual < 0.3 and not typed and not set(signs) & set("+=·§&|–"))):
            ends[start:stop] = (gap[start:stop] > usual + 0.14) | (spaced[start:stop] & ~typed)
    return ends
