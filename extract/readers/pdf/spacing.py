"""Where the words begin among a page's characters, which often have no spaces between them."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..layout.words import TOUCHING

SLANTED = 4
"""The direction of text that runs along no edge of the page. The others are 0 to 3 quarter turns against the clock."""

Flags = NDArray[np.bool_]
Floats = NDArray[np.float64]
Indexes = NDArray[np.intp]

_WIDEST_PLAIN_SPACE = 0.42
_STANDS_ALONE = frozenset("+=·§&|–")


class Characters(NamedTuple):
    """All but the spaces, in the order of drawing: one array for each property."""

    number: Indexes
    """As pdfium counts, which includes the spaces that it guesses."""
    code: NDArray[np.uint32]
    style: Indexes
    box: Floats
    left: Floats
    right: Floats
    base: Floats
    size: Floats
    direction: Floats
    pictorial: Flags
    spaced: Flags
    """The file has a space before it."""


def word_starts(chars: Characters) -> tuple[Flags, Flags]:
    """Which characters start a word or a piece of one, and which of them follow a space for certain."""

    def change(values: Floats) -> Floats:
        return np.diff(values, prepend=values[0])

    gap = (chars.left - np.roll(chars.right, 1)) / chars.size
    new_object = np.diff(chars.style, prepend=-1) > 0
    jumps = np.maximum(np.abs(change(chars.base)), np.abs(change(chars.size))) > 0.08 * chars.size
    backwards = (change(chars.left) < -0.25 * chars.size) | (new_object & (gap < -0.3))
    apart = jumps | backwards | (change(chars.direction) != 0) | chars.pictorial | np.roll(chars.pictorial, 1)
    # A glyph that overhangs narrows the gap between the boxes, but not that by which pdfium guesses a space.
    guessed = (np.diff(chars.number, prepend=0) == 2) & (gap > 0.03) & ~apart
    guessed |= (np.roll(chars.code, 1) == ord("€")) & (chars.code >= ord("A")) & (chars.code <= ord("z"))
    starts = chars.spaced | guessed | (gap > TOUCHING)
    _undo_letter_spacing(starts, gap, apart, chars)
    starts = np.where(chars.direction == SLANTED, chars.spaced | new_object, starts | apart)
    starts[0] = True
    return starts, chars.spaced | guessed


def detached_words(chars: Characters, starts: Indexes) -> Flags:
    """The words that open another text: no space is written before them, and the gap is too wide for one."""
    gap = (chars.left[starts] - chars.right[starts - 1]) / chars.size[starts]
    is_level = np.abs(chars.base[starts] - chars.base[starts - 1]) < 0.1
    typed = chars.spaced[starts]
    is_a_space = is_level & (gap > 0.18) & (gap < _WIDEST_PLAIN_SPACE)
    writes_spaces = (typed & is_a_space).sum() > 0.95 * is_a_space.sum() > 10
    # In a justified line, the spaces beside it would be stretched too.
    stands_out = (np.roll(is_a_space, 1) | np.roll(is_a_space, -1)) & (gap > 1.6 * _WIDEST_PLAIN_SPACE)
    opens_object = chars.style[starts] != chars.style[starts - 1]
    detached: Flags = (writes_spaces | stands_out) & ~typed & opens_object & (gap > _WIDEST_PLAIN_SPACE)
    return detached


def _undo_letter_spacing(starts: Flags, gap: Floats, apart: Flags, chars: Characters) -> None:
    """Where five signs in a row stand apart, it takes more than their usual gap to start a word."""
    loose = (gap > 0.6 * TOUCHING) & (gap < 1.4) & ~apart
    edges = np.flatnonzero(np.diff(loose, prepend=False, append=False)).reshape(-1, 2)
    for start, stop in edges[edges[:, 1] - edges[:, 0] >= 4].tolist():
        signs = "".join(map(chr, chars.code[max(start - 1, 0) : stop]))
        usual = float(np.median(gap[start:stop]))
        typed = chars.spaced[start:stop].all()
        is_word = sum(map(str.isalpha, signs)) > 0.75 * len(signs)
        if usual < 0.7 and (is_word or (usual < 0.3 and not typed and _STANDS_ALONE.isdisjoint(signs))):
            starts[start:stop] = (gap[start:stop] > usual + 0.14) | (chars.spaced[start:stop] & ~typed)
