"""From a PDF's coordinates to those of the page as displayed, and to those in which its text is upright."""

from typing import NamedTuple

import pypdfium2

from ...document import Box


class Matrix(NamedTuple):
    a: float = 1
    b: float = 0
    c: float = 0
    d: float = 1
    e: float = 0
    f: float = 0

    def then(self, other: "Matrix") -> "Matrix":
        return Matrix(*other.vector(self.a, self.b), *other.vector(self.c, self.d), *other.point(self.e, self.f))

    def vector(self, x: float, y: float) -> tuple[float, float]:
        return self.a * x + self.c * y, self.b * x + self.d * y

    def point(self, x: float, y: float) -> tuple[float, float]:
        return self.a * x + self.c * y + self.e, self.b * x + self.d * y + self.f

    def box(self, box: Box) -> Box:
        (x0, y0), (x1, y1) = self.point(box[0], box[1]), self.point(box[2], box[3])
        return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)


class View(NamedTuple):
    """A page with its origin at the top left corner."""

    width: float
    height: float
    matrix: Matrix
    """From the PDF's coordinates."""

    @classmethod
    def of(cls, page: pypdfium2.PdfPage) -> "View":
        """The page as displayed: cropped and rotated."""
        left, bottom, right, top = page.get_bbox()
        return cls(right - left, top - bottom, Matrix(1, 0, 0, -1, -left, top)).turned(page.get_rotation() // 90)

    def turned(self, quarters: int) -> "View":
        """Turned clockwise."""
        view = self
        for _ in range(quarters % 4):
            view = View(view.height, view.width, view.matrix.then(Matrix(0, 1, -1, 0, view.height, 0)))
        return view


def contains(box: Box, x: float, y: float) -> bool:
    return box[0] <= x <= box[2] and box[1] <= y <= box[3]


def centre(box: Box) -> tuple[float, float]:
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])
