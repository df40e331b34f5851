"""What is drawn on a page besides its text: rules, shaded areas, pictures, and letters turned into outlines."""

import ctypes
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import pypdfium2
import pypdfium2.raw as pdfium

from ...document import Box
from ..layout import Rule
from . import native
from .geometry import Matrix, View

_THICKEST_RULE = 3.2
_SHORTEST_RULE = 4
_LARGEST_TICK_BOX = 17
_DEEPEST_FORM = 16
_LONGEST_PATH = 2000

Point = tuple[float, float]


class Fill(NamedTuple):
    box: Box
    colour: native.Colour | None
    """None for a picture or a gradient."""
    layer: int
    """Objects of a higher layer are painted over those of a lower one."""
    solid: bool = False
    """It covers all of its box."""


@dataclass
class Graphics:
    """In the coordinates of the page as displayed."""

    strokes: list[tuple[Point, Point]] = field(default_factory=list)
    fills: list[Fill] = field(default_factory=list)
    pictures: list[Box] = field(default_factory=list)
    squares: list[Box] = field(default_factory=list)
    """Empty, and of the size of a tick box."""
    specks: list[Box] = field(default_factory=list)
    """Other paths that are as small, such as the strokes of a tick."""
    outlines: list[tuple[Box, int]] = field(default_factory=list)
    """Curved shapes as low as a line of text, each with the number of its segments."""
    text_layers: dict[int, int] = field(default_factory=dict)
    """By the address of the text object."""

    def rules(self, turn: Matrix) -> tuple[list[Rule], list[Rule]]:
        """The horizontal and the vertical ones, after the page has been turned."""
        horizontals, verticals = [], []
        for start, end in self.strokes:
            left, top, right, bottom = turn.box((*start, *end))
            if right - left > bottom - top:
                horizontals.append(Rule(top, left, right))
            else:
                verticals.append(Rule(left, top, bottom))
        return horizontals, verticals


def read_graphics(page: pypdfium2.PdfPage, view: View) -> Graphics:
    return _Reader(view).read(page)


class _Reader:
    def __init__(self, view: View) -> None:
        self._view = view
        self._graphics = Graphics()
        self._floats = native.Slots(ctypes.c_float, 6)
        self._ints = native.Slots(ctypes.c_int, 2)
        self._shades: dict[native.Colour, list[Box]] = {}

    def read(self, page: pypdfium2.PdfPage) -> Graphics:
        handle = native.address(page.raw)
        objects = [native.page_object(handle, index) for index in range(pdfium.FPDFPage_CountObjects(page.raw))]
        for layer, (address, kind, matrix) in enumerate(self._walk(objects, self._view.matrix, 0)):
            if kind == pdfium.FPDF_PAGEOBJ_TEXT:
                self._graphics.text_layers[address] = layer
            elif kind == pdfium.FPDF_PAGEOBJ_PATH:
                self._add_path(address, matrix, layer)
            else:
                box = self._bounds(address, matrix)
                self._graphics.fills.append(Fill(box, None, layer, solid=kind == pdfium.FPDF_PAGEOBJ_IMAGE))
                if kind == pdfium.FPDF_PAGEOBJ_IMAGE:
                    self._graphics.pictures.append(box)
        for boxes in self._shades.values():
            self._add_edges(boxes)
        return self._graphics

    def _walk(self, objects: list[int], matrix: Matrix, depth: int) -> Iterator[tuple[int, int, Matrix]]:
        for address in objects:
            kind = native.object_type(address)
            if kind != pdfium.FPDF_PAGEOBJ_FORM:
                yield address, kind, matrix
            elif depth < _DEEPEST_FORM:
                inner = [native.form_object(address, index) for index in range(native.form_size(address))]
                yield from self._walk(inner, self._matrix(address).then(matrix), depth + 1)

    def _matrix(self, address: int) -> Matrix:
        return Matrix(*self._floats.values) if native.object_matrix(address, self._floats.at[0]) else Matrix()

    def _bounds(self, address: int, matrix: Matrix) -> Box:
        native.object_bounds(address, *self._floats.at[:4])
        return matrix.box(self._floats.values[:4])

    def _add_path(self, address: int, matrix: Matrix, layer: int) -> None:
        native.path_mode(address, *self._ints.at)
        filled, stroked = self._ints.values
        box = self._bounds(address, matrix)
        width, height = box[2] - box[0], box[3] - box[1]
        count = native.path_size(address)
        colour = native.fill_colour(address)
        filled = filled and colour[3] > 0
        if 2 < min(width, height) <= max(width, height) < _LARGEST_TICK_BOX:
            self._add_small(
                address, count, matrix, box, is_empty=bool(stroked) and not (filled and min(colour[:3]) < 240)
            )
        if min(width, height) <= _THICKEST_RULE and count <= 6:
            if stroked or filled:
                self._add_thin(box)
        elif count > 6 and height < 30 and filled and not stroked and (width < 30 or count > 60):
            self._graphics.outlines.append((box, count))
            self._graphics.fills.append(Fill(box, colour, layer))
        elif count > _LONGEST_PATH:
            self._graphics.fills.append(Fill(box, colour, layer))
        elif max(width, height) >= _LARGEST_TICK_BOX:
            self._add_shapes(address, count, matrix, Fill(box, colour, layer) if filled else None, bool(stroked))

    def _add_small(self, address: int, count: int, matrix: Matrix, box: Box, is_empty: bool) -> None:
        width, height = box[2] - box[0], box[3] - box[1]
        shapes = list(self._shapes(address, count, self._matrix(address).then(matrix))) if count < 6 else []
        is_square = len(shapes) == 1 and len(shapes[0][1]) >= 3 and abs(width - height) < 1.5
        if not is_square:
            self._graphics.specks.append(box)
        elif is_empty:
            self._graphics.squares.append(box)

    def _add_shapes(self, address: int, count: int, matrix: Matrix, fill: Fill | None, stroked: bool) -> None:
        shapes = list(self._shapes(address, count, self._matrix(address).then(matrix)))
        for points, sides in shapes:
            xs, ys = zip(*points, strict=True)
            box = (min(xs), min(ys), max(xs), max(ys))
            if stroked:
                self._graphics.strokes += sides
            if fill is None or fill.colour is None:
                continue
            if min(box[2] - box[0], box[3] - box[1]) <= _THICKEST_RULE:
                self._add_thin(box)
                continue
            boxy = len(sides) >= 3 and len(points) < 24
            self._graphics.fills.append(fill._replace(box=box, solid=boxy and len(shapes) == 1))
            if boxy and min(fill.colour[:3]) < 253:
                self._shades.setdefault(fill.colour, []).append(box)

    def _shapes(
        self, address: int, count: int, matrix: Matrix
    ) -> Iterator[tuple[list[Point], list[tuple[Point, Point]]]]:
        """Each connected part of a path: its points, and those of its straight sides that are level or upright."""
        points: list[Point] = []
        sides: list[tuple[Point, Point]] = []
        for index in range(count):
            segment = native.path_segment(address, index)
            native.segment_point(segment, *self._floats.at[:2])
            point, kind = matrix.point(*self._floats.values[:2]), native.segment_type(segment)
            if kind == pdfium.FPDF_SEGMENT_MOVETO and points:
                yield points, sides
                points, sides = [], []
            elif kind == pdfium.FPDF_SEGMENT_LINETO and points:
                across, along = sorted((abs(point[0] - points[-1][0]), abs(point[1] - points[-1][1])))
                if across < 1 and along > _SHORTEST_RULE:
                    sides.append((points[-1], point))
            points.append(point)
        if points:
            yield points, sides

    def _add_thin(self, box: Box) -> None:
        left, top, right, bottom = box
        x, y = (left + right) / 2, (top + bottom) / 2
        if right - left > _SHORTEST_RULE:
            self._graphics.strokes.append(((left, y), (right, y)))
        elif bottom - top > _SHORTEST_RULE:
            self._graphics.strokes.append(((x, top), (x, bottom)))

    def _add_edges(self, boxes: list[Box]) -> None:
        """The outline of an area of one colour. Word processors paint it in pieces, one for each line of text."""
        for box in boxes:
            left, top, right, bottom = box
            x, y = (left + right) / 2, (top + bottom) / 2
            corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]
            outside = [(x, top - 0.3), (right + 0.3, y), (x, bottom + 0.3), (left - 0.3, y)]
            near = [b for b in boxes if b[1] <= bottom + 1 and b[3] >= top - 1] if len(boxes) < 1500 else []
            for side, (px, py) in zip(pairwise(corners), outside, strict=True):
                if not any(b[0] <= px <= b[2] and b[1] <= py <= b[3] for b in near):
                    self._graphics.strokes.append(side)
