"""Leaves dark print on white ground: no shading, no white on dark, no rules. Lengths are pixels at 300 dpi."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageFilter
from scipy import ndimage

from ..layout import Rule
from .morphology import closed, highest, lowest, opened

Grey = NDArray[np.uint8]
Mask = NDArray[np.bool_]

_TONES = ((0, 125), (125, 212))
"""Dark and middle tones, on which print may be white."""
_OVER_PRINT = (31, 31)
"""A window that fits into no stroke of a letter."""
_SHORTEST_HORIZONTAL = 110
_SHORTEST_VERTICAL = 95
_LOWEST_CELL = 34
_THICKEST_RULE = 13
_FAINTEST_RULE = 222


@dataclass(frozen=True)
class Cleaned:
    grey: Grey
    horizontals: list[Rule]
    verticals: list[Rule]


def clean(image: Image.Image) -> Cleaned:
    grey = np.asarray(image)
    paper = max(float(np.percentile(grey[::6, ::6], 90)), 120)
    grey = np.minimum(grey * np.float32(255 / paper), 255).astype(np.uint8)
    grey, panels = _invert_light_print(grey)
    ground = _ground(grey)
    flat = np.minimum(grey * np.float32(255) / np.maximum(ground, 40), 255).astype(np.uint8)
    flat[ground < 40] = 255
    marks = flat < _FAINTEST_RULE
    across = _thin_runs(marks, _SHORTEST_HORIZONTAL, axis=1)
    down = _verticals(marks, across)
    _erase(flat, across, down)
    ground[panels] = 0
    horizontals = _rules(across | _edges(ground, axis=0), axis=1)
    return Cleaned(flat, horizontals, _rules(down | _edges(ground, axis=1), axis=0))


def _invert_light_print(grey: Grey) -> tuple[Grey, Mask]:
    """Find the panels of one tone whose holes are lighter than they are, and make them white with dark print."""
    result, panels = grey.copy(), np.zeros(grey.shape, bool)
    half = np.asarray(Image.fromarray(grey).reduce(2))
    for low, high in _TONES:
        labels, _ = ndimage.label(opened((half >= low) & (half < high), (5, 5)))
        for label, (rows, columns) in enumerate(ndimage.find_objects(labels), start=1):
            if rows.stop - rows.start < 16 or columns.stop - columns.start < 45:
                continue
            body = labels[rows, columns] == label
            panel = closed(np.pad(body, 20), _OVER_PRINT)[20:-20, 20:-20]
            if body.sum() < 0.6 * panel.sum() or not opened(body, (3, 41)).any() or panel.mean() < 0.25:
                continue
            window = np.s_[2 * rows.start : 2 * rows.stop, 2 * columns.start : 2 * columns.stop]
            part = grey[window]
            inside = panel.repeat(2, axis=0).repeat(2, axis=1)[: part.shape[0], : part.shape[1]]
            tone = float(np.median(half[rows, columns][body]))
            core = lowest(np.pad(inside, 1), (7, 7))[1:-1, 1:-1]
            dark_print = (part[core] < tone / 2 - 10).sum() if tone > 90 else 0
            if (part[core] > (tone + 255) / 2).sum() > 1.5 * dark_print + 30:
                inverted = np.clip((255.0 - part) * 255 / (255 - tone) * 1.1, 0, 255).astype(np.uint8)
                result[window][inside] = np.where(core, inverted, 255)[inside]
                panels[window] |= inside
    rim = highest(panels, (7, 7)) & ~panels if panels.any() else panels
    result[rim] = 255
    return result, panels


def _ground(grey: Grey) -> Grey:
    """The tone of the paper or shading behind the print."""
    ground: Grey = closed(np.asarray(Image.fromarray(grey).filter(ImageFilter.BoxBlur(1))), _OVER_PRINT)
    return ground


def _thin_runs(marks: Mask, length: int, axis: int) -> Mask:
    along = (1, length | 1) if axis else (length | 1, 1)
    across = (_THICKEST_RULE, 1) if axis else (1, _THICKEST_RULE)
    runs = opened(marks, along)
    return runs & ~opened(runs, across)


def _verticals(marks: Mask, across: Mask) -> Mask:
    """A short upright stroke is a rule only if it joins two level ones; else it is a letter's."""
    strokes = _thin_runs(marks, _LOWEST_CELL, axis=0)
    labels, _ = ndimage.label(strokes)
    for label, (rows, columns) in enumerate(ndimage.find_objects(labels), start=1):
        joins = all(across[max(end - 6, 0) : end + 6, columns].any() for end in (rows.start, rows.stop))
        if rows.stop - rows.start < _SHORTEST_VERTICAL and not joins:
            strokes[rows, columns] &= labels[rows, columns] != label
    return strokes


def _erase(flat: Grey, across: Mask, down: Mask) -> None:
    """Strokes that pass through a level rule are kept, since a comma without its tail is a point."""
    flat[highest(down, (3, 5))] = 255
    rules = highest(across, (3, 3))
    print_only = (flat < 128) & ~rules
    flat[rules & ~closed(print_only, (9, 1))] = 255


def _edges(ground: Grey, axis: int) -> Mask:
    step = np.abs(np.roll(ground, 2, axis).astype(np.int16) - np.roll(ground, -2, axis)) > 11
    return opened(step, (1, _SHORTEST_HORIZONTAL + 1) if axis == 0 else (_LOWEST_CELL + 11, 1))


def _rules(mask: Mask, axis: int) -> list[Rule]:
    """The rules that run along the axis."""
    boxes = ndimage.find_objects(ndimage.label(mask)[0])
    return [Rule((box[1 - axis].start + box[1 - axis].stop) / 2, box[axis].start, box[axis].stop) for box in boxes]
