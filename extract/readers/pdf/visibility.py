"""Text that is in the file but not to be seen: white on white, painted over, or not painted at all."""

import numpy as np
import pypdfium2

from ...document import Box
from . import native
from .geometry import centre, contains
from .graphics import Fill, Graphics
from .text import Style, TextLayer

_PAPER = (255, 255, 255, 255)
_LEAST_CONTRAST = 24
_SMALLEST_TYPE = 1.5
_LONGEST_SIDE = 1200


def hidden_words(page: pypdfium2.PdfPage, layer: TextLayer, graphics: Graphics) -> set[int]:
    """Their indexes. Geometry names the suspects, and a rendering with and without them decides."""
    hidden = {i for i, style in enumerate(layer.styles) if not style.painted or style.size < _SMALLEST_TYPE}
    spans: dict[int, list[int]] = {}
    for index, style in enumerate(layer.styles):
        if index not in hidden:
            spans.setdefault(style.address, []).append(index)
    fills = [fill for fill in graphics.fills if fill.box[3] - fill.box[1] > 3]
    edges = np.array([fill.box for fill in fills]).reshape(-1, 4)
    suspects = {}
    for address, indexes in spans.items():
        style, (_, top, _, bottom) = layer.styles[indexes[0]], layer.words[indexes[0]].box
        level = np.flatnonzero((edges[:, 1] < (top + bottom) / 2) & (edges[:, 3] > (top + bottom) / 2))
        near = [fills[index] for index in level]
        height = graphics.text_layers.get(address, 0)
        if any(fill.layer > height or _blends(style.colour, fill.colour) for fill in near) or _blends(
            style.colour, _PAPER
        ):
            found = [index for index in indexes if _may_be_hidden(layer.words[index].box, style, height, near)]
            if found:
                suspects[address] = found
    if suspects:
        hidden |= _without_effect(page, suspects, layer)
    return hidden


def _blends(colour: native.Colour, ground: native.Colour | None) -> bool:
    return ground is not None and max(abs(a - b) for a, b in zip(colour[:3], ground, strict=False)) < _LEAST_CONTRAST


def _may_be_hidden(box: Box, style: Style, height: int, fills: list[Fill]) -> bool:
    x, y = centre(box)
    there = [fill for fill in fills if contains(fill.box, x, y)]
    if any(fill.layer > height and fill.solid for fill in there):
        return True
    below = [fill for fill in there if fill.layer < height]
    return _blends(style.colour, below[-1].colour if below else _PAPER)


def _without_effect(page: pypdfium2.PdfPage, suspects: dict[int, list[int]], layer: TextLayer) -> set[int]:
    scale = min(1.2, _LONGEST_SIDE / max(page.get_size()))

    def picture() -> np.ndarray:
        return np.array(page.render(scale, may_draw_forms=False, draw_annots=False).to_numpy())

    with_them = picture()
    for address in suspects:
        native.set_active(address, False)
    without_them = picture()
    for address in suspects:
        native.set_active(address, True)
    hidden = set()
    for index in (index for indexes in suspects.values() for index in indexes):
        left, top, right, bottom = (max(edge * scale, 0) for edge in layer.words[index].box)
        inset = 0.2 * (bottom - top)
        window = np.s_[int(top + inset) : int(bottom - 0.5 * inset) + 1, int(left + 0.5) : int(right - 0.5) + 1]
        change = np.abs(with_them[window].astype(int) - without_them[window])
        if change.size and change.max() < _LEAST_CONTRAST / 2:
            hidden.add(index)
    return hidden
