"""Reading order: cuts a page into zones that are each read from top to bottom.

A strip of white that runs down the page is either the gutter between two columns or a gap in a table. It is a gutter
if what stands on each side makes sense without the other.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, takewhile
from statistics import median

from . import wording
from .model import Line, Phrase
from .phrases import find_cells, find_lines
from .ruling import Ruling

_NARROWEST_GUTTER = 5
_DEEPEST_NESTING = 12
_WIDEST_PAGE = 20_000


class _Band:
    """Phrases that share a stretch of the page's height, with a bit for each point of the width that they cover."""

    def __init__(self, phrases: list[Phrase]) -> None:
        self.phrases = phrases
        self.top = min(phrase.top for phrase in phrases)
        self.bottom = max(phrase.bottom for phrase in phrases)
        self.ink = 0
        for phrase in phrases:
            self.ink |= _bits(phrase.left + 0.5, phrase.right)

    def left_of(self, x: float) -> list[Phrase]:
        return [phrase for phrase in self.phrases if phrase.centre < x]

    def right_of(self, x: float) -> list[Phrase]:
        return [phrase for phrase in self.phrases if phrase.centre >= x]


@dataclass(frozen=True)
class _Gutter:
    x: float
    start: int
    stop: int
    weight: float


def find_zones(phrases: list[Phrase], ruling: Ruling, depth: int = 0) -> list[list[Phrase]]:
    if not phrases:
        return []
    bands = _bands(phrases)
    gutter = max(_gutters(bands, ruling), key=lambda gutter: gutter.weight, default=None)
    if gutter is None or depth > _DEEPEST_NESTING:
        return [phrases]
    beside = bands[gutter.start : gutter.stop]
    parts = (
        [phrase for band in bands[: gutter.start] for phrase in band.phrases],
        [phrase for band in beside for phrase in band.left_of(gutter.x)],
        [phrase for band in beside for phrase in band.right_of(gutter.x)],
        [phrase for band in bands[gutter.stop :] for phrase in band.phrases],
    )
    return [zone for part in parts for zone in find_zones(part, ruling, depth + 1)]


def _bits(left: float, right: float) -> int:
    start, stop = (min(max(int(edge), 0), _WIDEST_PAGE) for edge in (left, right))
    return ((1 << max(stop - start, 1)) - 1) << start


def _bands(phrases: list[Phrase]) -> list[_Band]:
    return [_Band(line) for line in find_lines(phrases)]


def _gutters(bands: list[_Band], ruling: Ruling) -> Iterator[_Gutter]:
    seen = set()
    for edge in sorted({*_column_starts(bands), *_box_starts(bands, ruling)}):
        strip = _bits(edge - _NARROWEST_GUTTER, edge)
        x = edge - _NARROWEST_GUTTER / 2
        for start, stop in _clear_stretches(bands, strip, x, ruling):
            key = (start, stop, sum(len(band.left_of(x)) for band in bands[start:stop]))
            if key in seen:
                continue
            seen.add(key)
            for first, last in _independent_stretches(bands, start, stop, x):
                if weight := _weigh(bands[first:last], x, ruling):
                    yield _Gutter(x, first, last, weight)


def _column_starts(bands: list[_Band]) -> list[int]:
    """Where a column may begin: at the left edge of a phrase that is clear of the page's left edge."""
    margin = min(band.phrases[0].left for band in bands)
    edges = {
        int(phrase.left)
        for band in bands
        for phrase in band.phrases
        if phrase.left > margin + 7 * phrase.size and not wording.is_amount(phrase.text)
    }
    counts = {
        edge: sum(int(phrase.left) - edge in (0, 1) for band in bands for phrase in band.phrases) for edge in edges
    }
    return sorted(edge for edge, count in counts.items() if count > 1 or len(edges) < 25)


def _box_starts(bands: list[_Band], ruling: Ruling) -> Iterator[int]:
    """The left sides of tall boxes that have another box beside them."""
    tall = [
        rule for rule in ruling.verticals.all if min(rule.end, bands[-1].bottom) - max(rule.start, bands[0].top) > 35
    ]
    return (int(right.at) + 1 for left, right in pairwise(tall) if 4 < right.at - left.at < 45)


def _clear_stretches(bands: list[_Band], strip: int, x: float, ruling: Ruling) -> Iterator[tuple[int, int]]:
    """The stretches of at least two bands in which neither text nor a rule crosses the strip."""
    start = 0
    for index, band in enumerate([*bands, None]):
        blocked = band is None or bool(band.ink & strip)
        if blocked or (band and index > start and _ruled_off(bands[index - 1], band, x, ruling)):
            if index - start > 1:
                yield start, index
            start = index + blocked


def _ruled_off(upper: _Band, lower: _Band, x: float, ruling: Ruling) -> bool:
    rules = ruling.horizontals.crossing(upper.phrases[0].base, lower.phrases[0].base - 2, x)
    return any(rule.start < x - 25 and rule.end > x + 25 for rule in rules)


def _independent_stretches(bands: list[_Band], start: int, stop: int, x: float) -> Iterator[tuple[int, int]]:
    """What is left of a clear stretch without the table rows and the headings that belong to the full width."""
    rows = [index for index in range(start, stop) if _is_one_row(bands, index, x)]
    for before, after in pairwise([start - 1, *rows, stop]):
        first, last = before + 1, after
        while (
            before >= 0
            and _is_one_row(bands, before, x)
            and first < last
            and _may_be_tabular(bands[first], bands[first - 1])
        ):
            first += 1
        while (
            after < len(bands)
            and _is_one_row(bands, after, x)
            and first < last
            and _may_be_tabular(bands[last - 1], bands[last])
        ):
            last -= 1
        cuts = [index for index in range(first + 1, last - 1) if _heads_both_columns(bands, index, first, last, x)]
        for top, bottom in pairwise([first, *cuts, last]):
            if bottom - top > 1:
                yield _trimmed(bands, top, bottom, x)


def _is_one_row(bands: list[_Band], index: int, x: float) -> bool:
    """Figures on the right that have no label but the one on the left."""
    band = bands[index]
    left, right = band.left_of(x), band.right_of(x)
    if not left or not any(wording.is_amount(phrase.text) for phrase in right) or wording.is_label(right[0].text):
        return False
    if all(wording.is_figure(phrase.text) for phrase in left):
        return False
    if _is_prose(left[-1]) and right[0].left - left[-1].right < 3 * left[-1].size and right[0].text.endswith("."):
        return False
    nearby = [
        other for other in bands[max(index - 4, 0) : index + 5] if abs(other.top - band.top) < 1.1 * right[0].size
    ]
    if any(p.right < right[0].left and wording.is_label(p.text) for other in nearby for p in other.right_of(x)):
        return False
    return sum(len(wording.label_words(phrase.text)) for phrase in right if not wording.is_figure(phrase.text)) < 3


def _may_be_tabular(band: _Band, neighbour: _Band) -> bool:
    first = band.phrases[0]
    gap = max(band.top - neighbour.bottom, neighbour.top - band.bottom)
    if first.size > 1.1 * neighbour.phrases[0].size or wording.starts_item(first.text) or first.text.endswith("."):
        return False
    return gap < 1.5 * first.size and sum(map(_is_prose, band.phrases)) < min(2, len(band.phrases))


def _heads_both_columns(bands: list[_Band], index: int, first: int, last: int, x: float) -> bool:
    """A heading on the left, below which both columns start anew."""
    band = bands[index]
    heading = band.phrases[0]
    if len(band.phrases) > 1 or heading.centre > x or band.top - bands[index - 1].bottom < 0.9 * heading.size:
        return False
    following = bands[index + 1 : min(index + 3, last)]
    resumed = next((other for other in following if other.right_of(x)), None)
    ended = next((other for other in reversed(bands[first:index]) if other.right_of(x)), None)
    if resumed is None or ended is None or resumed.top - ended.bottom < 3.2 * heading.size:
        return False
    text_size = max(other.phrases[0].size for other in following)
    return heading.size > 1.12 * text_size or (heading.bold and resumed.top - ended.bottom > 5 * heading.size)


def _trimmed(bands: list[_Band], start: int, stop: int, x: float) -> tuple[int, int]:
    """Leave out a letterhead above the columns, and the first lines of what follows below them."""
    gaps = {index: bands[index].top - bands[index - 1].bottom for index in range(start + 1, min(stop + 1, len(bands)))}
    size = min(band.phrases[0].size for band in bands[start:stop])
    if stop < len(bands):
        tail = list(takewhile(lambda index: _may_lead_on(bands[index], x), range(stop - 1, max(start, stop - 8), -1)))
        cut = max(tail, key=gaps.__getitem__, default=stop)
        if gaps[cut] > max(gaps[stop], 0.6 * size):
            stop = cut
        while stop > start and _is_heading(bands[stop - 1], size) and not bands[stop - 1].right_of(x):
            stop -= 1
    on_right = [index for index in range(start, stop) if bands[index].right_of(x)]
    if not on_right:
        return start, start
    edge = median(bands[index].right_of(x)[0].left for index in on_right)
    for index in range(min(start + 6, stop - 2), start, -1):
        above = [band.right_of(x) for band in bands[start:index]]
        off_column = all(abs(phrases[0].left - edge) > 3 * size for phrases in above if phrases)
        heads_table = any(wording.is_amount(p.text) for band in bands[index : index + 2] for p in band.phrases)
        if gaps[index] > size and off_column and not heads_table and not _are_twins(bands[index - 1], x):
            return index, stop
    return start, stop


def _may_lead_on(band: _Band, x: float) -> bool:
    """A heading, an introduction or a table's header, rather than the end of both columns."""
    right = band.right_of(x)
    ends_column = bool(right) and (_is_prose(right[0]) or right[-1].text.endswith("."))
    return not ends_column and not any(wording.is_amount(phrase.text) for phrase in band.phrases)


def _is_heading(band: _Band, text_size: float) -> bool:
    first = band.phrases[0]
    return len(band.phrases) == 1 and (first.bold or first.size > 1.12 * text_size) and not first.text.endswith(".")


def _are_twins(band: _Band, x: float) -> bool:
    left, right = band.left_of(x), band.right_of(x)
    return bool(left and right) and abs(left[0].size - right[0].size) < 0.2 and left[0].bold == right[0].bold


def _is_prose(phrase: Phrase) -> bool:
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
        prose = [len(line) == 1 and _is_prose(line[0]) for line in lines]
        flowing = sum(
            is_prose and len(below) == 1 and _flows(line[0], below[0])
            for is_prose, (line, below) in zip(prose, pairwise(lines), strict=False)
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


def _weigh(bands: list[_Band], x: float, ruling: Ruling) -> float:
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
    if not independent:
        return 0
    width = min(line[0].left for line in right.lines) - max(line[-1].right for line in left.lines)
    return min(len(left.lines), len(right.lines)) + left.prose + right.prose + min(width, 30) / 30


def _is_beside_text(lefts: list[Line], on_right: list[int]) -> bool:
    return sum(bool(line) and len(line[-1].words) > 2 for line in lefts[on_right[0] : on_right[-1] + 1]) > 1


def _are_paired(lefts: list[Line], rights: list[Line], leading: list[Line]) -> bool:
    """Whether the entries of one side stand level with the starts of the other's, as terms and their explanations do."""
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


def _ruled_apart(bands: list[_Band], x: float, ruling: Ruling) -> bool:
    """Whether there are rules, and all of them keep to one side."""
    rules = ruling.horizontals.between(bands[0].top, bands[-1].bottom)
    return len(rules) > 1 and not any(rule.start < x < rule.end for rule in rules)


def _are_titled(left: _Side, right: _Side) -> bool:
    """Two blocks that each start with a title of their own, and repeat each other's labels."""
    return left.labels == right.labels and len(left.lines[0]) == len(right.lines[0]) == 1


def _boxed(bands: list[_Band], x: float, ruling: Ruling) -> bool:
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
