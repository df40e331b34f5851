"""Whether what stands left and right of a strip of white makes sense without the other side."""

from dataclasses import dataclass
from itertools import pairwise

from . import wording
from .bands import Band
from .drawing import rows_across
from .lines import find_cells
from .model import Line, Phrase
from .ruling import Ruling


def is_prose(phrase: Phrase) -> bool:
    return len(phrase.words) >= 3 and len(phrase.text) >= 26 and not wording.is_figure(phrase.text)


@dataclass(frozen=True)
class _Side:
    lines: list[Line]
    prose: int
    """Lines of running text next to the gutter."""
    flowing: int
    """Those of them that plainly go on in the next line."""
    labels: list[str]
    """Of the lines that have both a label and an amount."""
    orphans: int
    """Lines with an amount and no label."""

    @classmethod
    def of(cls, lines: list[Line], ruling: Ruling) -> "_Side":
        lines = [find_cells(line, ruling) for line in lines if line]
        prose = [len(line) == 1 and is_prose(line[0]) for line in lines]
        flowing = sum(
            prosaic and len(below) == 1 and _flows(line[0], below[0])
            for prosaic, (line, below) in zip(prose, pairwise(lines), strict=False)
        )
        priced = [index for index, line in enumerate(lines) if any(wording.is_amount(cell.text) for cell in line)]
        labels = [label for index in priced if (label := _label_of(lines, index))]
        return cls(lines, sum(prose), flowing, labels, len(priced) - len(labels))

    @property
    def is_text(self) -> bool:
        return self.flowing >= 2 or (self.flowing == 1 and self.prose >= 2)


def _label_of(lines: list[Line], index: int) -> str:
    """It stands on the amount's line, or half a line above if it is wrapped."""
    amount = next(cell for cell in lines[index] if wording.is_amount(cell.text))
    for line in reversed(lines[max(index - 1, 0) : index + 1]):
        text = line[0]
        if text.right < amount.left and amount.base - text.base < text.size and wording.is_label(text.text):
            return text.text if len(text.text) > 3 else ""
    return ""


def _flows(line: Phrase, below: Phrase) -> bool:
    close = below.base - line.base < 1.75 * line.size
    last = line.words[-1].text
    unfinished = (
        last[-1] in ",-\xad" or (last.islower() and last.isalpha()) or (len(line.words) > 5 and last[-1] not in ".:")
    )
    return close and (below.text[0].islower() or unfinished)


def weigh_gutter(bands: list[Band], x: float, ruling: Ruling) -> float:
    """How much speaks for a gutter at `x`; 0 if the two sides are to be read together."""
    lefts, rights = [band.left_of(x) for band in bands], [band.right_of(x) for band in bands]
    on_left, on_right = ([index for index, line in enumerate(side) if line] for side in (lefts, rights))
    if len(on_left) < 2 or len(on_right) < 2 or on_left[-1] < on_right[0] or on_right[-1] < on_left[0]:
        return 0
    left, right = _Side.of(lefts, ruling), _Side.of(rights, ruling)
    if all(len(line) == 1 and len(line[0].text) < 7 for line in left.lines):
        return 0
    if right.orphans > len(right.labels) + right.prose and not _boxed(bands, x, ruling):
        return 0
    independent = (
        (left.is_text and (right.is_text or bool(right.labels)))
        or (left.flowing > 1 and _is_beside_text(lefts, on_right) and not _are_paired(lefts, rights, leading=rights))
        or (right.flowing > 1 and not _are_paired(lefts, rights, leading=lefts))
        or (right.is_text and len(left.labels) > 1 and _are_offset(lefts, rights))
        or (len(set(left.labels)) > 1 and len(set(right.labels)) > 1)
        or (
            bool(left.labels and right.labels)
            and (_are_titled(left, right) or _are_offset(lefts, rights) or _ruled_apart(bands, x, ruling))
        )
        or _boxed(bands, x, ruling)
    )
    if not independent or (rows_across(lefts, rights) > 1 and not (left.is_text and right.is_text)):
        return 0
    width = min(line[0].left for line in right.lines) - max(line[-1].right for line in left.lines)
    return min(len(left.lines), len(right.lines)) + left.prose + right.prose + min(width, 30) / 30


def _is_beside_text(lefts: list[Line], on_right: list[int]) -> bool:
    return sum(bool(line) and len(line[-1].words) > 2 for line in lefts[on_right[0] : on_right[-1] + 1]) > 1


def _are_paired(lefts: list[Line], rights: list[Line], leading: list[Line]) -> bool:
    """Whether one side's entries stand level with the starts of the other's, as terms and explanations do."""
    other = rights if leading is lefts else lefts
    entries = level = 0
    previous: Phrase | None = None
    for index, line in enumerate(leading):
        if not line:
            continue
        if previous is None or line[0].base - previous.base > 1.6 * previous.size:
            entries += 1
            above = next((found for found in reversed(other[max(index - 2, 0) : index]) if found), None)
            starts = bool(other[index]) and not (above and _flows(above[0], other[index][0]))
            level += starts and abs(other[index][0].base - line[0].base) < 0.3 * line[0].size
        previous = line[0]
    return level >= max(0.75 * entries, 2)


def _are_offset(lefts: list[Line], rights: list[Line]) -> bool:
    """Whether the two sides keep to baselines of their own."""
    level = sum(
        bool(left and right) and abs(left[0].base - right[0].base) < 0.7
        for left, right in zip(lefts, rights, strict=True)
    )
    return level < 0.6 * min(sum(map(bool, lefts)), sum(map(bool, rights)))


def _ruled_apart(bands: list[Band], x: float, ruling: Ruling) -> bool:
    """Whether there are rules, and all of them keep to one side."""
    rules = ruling.horizontals.between(bands[0].top, bands[-1].bottom)
    return len(rules) > 1 and not any(rule.start < x < rule.end for rule in rules)


def _are_titled(left: _Side, right: _Side) -> bool:
    """Two blocks that each start with a title of their own, and repeat each other's labels."""
    return left.labels == right.labels and len(left.lines[0]) == len(right.lines[0]) == 1


def _boxed(bands: list[Band], x: float, ruling: Ruling) -> bool:
    """Whether the gutter is the space between two boxes that each have words of their own."""
    left = max(phrase.right for band in bands for phrase in band.left_of(x))
    right = min(phrase.left for band in bands for phrase in band.right_of(x))
    height = bands[-1].bottom - bands[0].top
    walls = [
        rule
        for rule in ruling.verticals.between(left, right)
        if min(rule.end, bands[-1].bottom) - max(rule.start, bands[0].top) > 0.6 * height
    ]
    if len(bands) < 3 or len(walls) < 2 or walls[-1].at - walls[0].at < 4:
        return False
    sides = ([band.left_of(x) for band in bands], [band.right_of(x) for band in bands])
    return all(
        any(wording.has_amount(phrase.text) for line in side for phrase in line)
        and 3 * sum(bool(line) and wording.is_label(line[0].text) for line in side) > sum(map(bool, side))
        for side in sides
    )
