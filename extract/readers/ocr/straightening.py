"""Turns a scan so that its lines are level, and remembers the way back."""

import math
from dataclasses import dataclass

import numpy as np
from PIL import Image

from ...document import Box

_LARGEST_SKEW = 6
_SMALLEST_SKEW = 0.06


@dataclass(frozen=True)
class Turned:
    image: Image.Image
    degrees: float
    """Against the clock."""
    original_size: tuple[int, int]

    def original_box(self, box: Box) -> Box:
        sine, cosine = math.sin(math.radians(self.degrees)), math.cos(math.radians(self.degrees))
        corners = [(x - self.image.width / 2, y - self.image.height / 2) for x in box[::2] for y in box[1::2]]
        xs = [x * cosine - y * sine + self.original_size[0] / 2 for x, y in corners]
        ys = [x * sine + y * cosine + self.original_size[1] / 2 for x, y in corners]
        return min(xs), min(ys), max(xs), max(ys)


def turn(image: Image.Image, quarters: int, level: bool) -> Turned:
    """By quarter turns against the clock, and then by the little more that levels the lines."""
    turned = image.rotate(90 * quarters, expand=True)
    skew = _skew(turned) if level else 0
    if skew:
        paper = int(np.percentile(np.asarray(turned)[::8, ::8], 70))
        turned = turned.rotate(skew, Image.Resampling.BICUBIC, expand=True, fillcolor=paper)
    return Turned(turned, 90 * quarters + skew, image.size)


def _skew(image: Image.Image) -> float:
    """The angle at which the edges of the print gather in the fewest rows."""
    grey = np.asarray(image.reduce(3), np.int16)
    ys, xs = np.nonzero(np.abs(np.diff(grey, axis=0)) > 50)
    if len(ys) < 200:
        return 0
    step = len(ys) // 60_000 + 1
    ys, xs = ys[::step], xs[::step]

    def sharpness(degrees: float) -> float:
        rows = np.rint(ys - xs * math.tan(math.radians(degrees))).astype(int)
        return float(np.square(np.bincount(rows - rows.min())).sum())

    rough = max(np.arange(-_LARGEST_SKEW, _LARGEST_SKEW + 0.1, 0.25).tolist(), key=sharpness)
    fine = float(max((rough + np.arange(-0.2, 0.21, 0.025)).tolist(), key=sharpness))
    return fine if abs(fine) > _SMALLEST_SKEW and sharpness(fine) > 1.02 * sharpness(0) else 0
