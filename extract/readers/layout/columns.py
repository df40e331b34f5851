"""Reading order: cuts a page into zones that are each read from top to bottom.

A strip of white that runs down the page is either the gutter between two columns or a gap in a table. It is a gutter
if what stands on each side makes sense without the other.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, takewhile
from statistics import median

from . import wording
from .bands import Band, bits
from .lines import find_lines
from .model import Phrase
from .ruling import Ruling
from .sides import is_prose, weigh_gutter

_NARROWEST_GUTTER = 5
_MOST_CANDIDATES = 25
_DEEPEST_NESTING = 12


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
    start = gutter.start + _letterhead_length(bands[gutter.start : gutter.stop], gutter.x)
    beside = bands[start : gutter.stop]
    parts = (
        [phrase for band in bands[:start] for phrase in band.phrases],
        [phrase for band in beside for phrase in band.left_of(gutter.x)],
        [phrase for band in beside for phrase in band.right_of(gutter.x)],
        [phrase for band in bands[gutter.stop :] for phrase in band.phrases],
    )
    return [zone for part in parts for zone in find_zones(part, ruling, depth + 1)]


def _letterhead_length(bands: list[Band], x: float) -> int:
    """The lines at the top of the right column that were drawn before the left one."""
    on_left = min(phrase.order for band in bands for phrase in band.left_of(x))
    head = list(takewhile(lambda band: not band.left_of(x) and band.phrases[0].order < on_left, bands))
    is_followed = any(phrase.order > on_left for band in bands for phrase in band.right_of(x))
    return len(head) if is_followed else 0


def _bands(phrases: list[Phrase]) -> list[Band]:
    return [Band(line) for line in find_lines(phrases)]


def _gutters(bands: list[Band], ruling: Ruling) -> Iterator[_Gutter]:
    seen = set()
    for edge in sorted({*_column_starts(bands), *_box_starts(bands, ruling)}):
        strip = bits(edge - _NARROWEST_GUTTER, edge)
        x = edge - _NARROWEST_GUTTER / 2
        for start, stop in _clear_stretches(bands, strip, x, ruling):
            key = (start, stop, sum(len(band.left_of(x)) for band in bands[start:stop]))
            if key in seen:
                continue
            seen.add(key)
            for first, last in _independent_stretches(bands, start, stop, x):
                if weight := weigh_gutter(bands[first:last], x, ruling):
                    yield _Gutter(x, first, last, weight)


def _column_starts(bands: list[Band]) -> list[int]:
    """Where a column may begin: at the commonest left edges of phrases that are clear of the page's left edge."""
    margin = min(band.phrases[0].left for band in bands)
    edges = Counter(
        int(phrase.left)
        for band in bands
        for phrase in band.phrases
        if phrase.left > margin + 7 * phrase.size and not wording.is_amount(phrase.text)
    )
    return sorted(edges, key=lambda edge: (-edges[edge] - edges[edge + 1], edge))[:_MOST_CANDIDATES]


def _box_starts(bands: list[Band], ruling: Ruling) -> Iterator[int]:
    """The left sides of tall boxes that have another box beside them."""
    tall = [
        rule for rule in ruling.verticals.all if min(rule.end, bands[-1].bottom) - max(rule.start, bands[0].top) > 35
    ]
    return (int(right.at) + 1 for left, right in pairwise(tall) if 4 < right.at - left.at < 45)


def _clear_stretches(bands: list[Band], strip: int, x: float, ruling: Ruling) -> Iterator[tuple[int, int]]:
    """The stretches of at least two bands in which neither text nor a rule crosses the strip."""
    start = 0
    for index, band in enumerate([*bands, None]):
        blocked = band is None or bool(band.ink & strip)
        if blocked or (band and index > start and _ruled_off(bands[index - 1], band, x, ruling)):
            if index - start > 1:
                yield start, index
            start = index + blocked


def _ruled_off(upper: Band, lower: Band, x: float, ruling: Ruling) -> bool:
    rules = ruling.horizontals.crossing(upper.phrases[0].base, lower.phrases[0].base - 2, x)
    return any(rule.start < x - 25 and rule.end > x + 25 for rule in rules)


def _independent_stretches(bands: list[Band], start: int, stop: int, x: float) -> Iterator[tuple[int, int]]:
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


def _is_one_row(bands: list[Band], index: int, x: float) -> bool:
    """Figures on the right that have no label but the one on the left."""
    band = bands[index]
    left, right = band.left_of(x), band.right_of(x)
    if not left or not any(wording.is_amount(phrase.text) for phrase in right) or wording.is_label(right[0].text):
        return False
    if all(wording.is_figure(phrase.text) for phrase in left):
        return False
    above = [phrase for other in bands[max(index - 2, 0) : index] for phrase in other.right_of(x)]
    if len(right) == 1 and any(is_prose(phrase) and abs(phrase.left - right[0].left) < 1 for phrase in above):
        return False
    nearby = [
        other for other in bands[max(index - 4, 0) : index + 5] if abs(other.top - band.top) < 1.1 * right[0].size
    ]
    if any(p.right < right[0].left and wording.is_label(p.text) for other in nearby for p in other.right_of(x)):
        return False
    return sum(len(wording.label_words(phrase.text)) for phrase in right if not wording.is_figure(phrase.text)) < 3


def _may_be_tabular(band: Band, neighbour: Band) -> bool:
    first = band.phrases[0]
    gap = max(band.top - neighbour.bottom, neighbour.top - band.bottom)
    if first.size > 1.1 * neighbour.phrases[0].size or wording.starts_item(first.text) or first.text.endswith("."):
        return False
    return gap < 1.5 * first.size and sum(map(is_prose, band.phrases)) < min(2, len(band.phrases))


def _heads_both_columns(bands: list[Band], index: int, first: int, last: int, x: float) -> bool:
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


def _trimmed(bands: list[Band], start: int, stop: int, x: float) -> tuple[int, int]:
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


def _may_lead_on(band: Band, x: float) -> bool:
    """A heading, an introduction or a table's header, rather than the end of both columns."""
    right = band.right_of(x)
    ends_column = bool(right) and (is_prose(right[0]) or right[-1].text.endswith("."))
    return not ends_column and not any(wording.is_amount(phrase.text) for phrase in band.phrases)


def _is_heading(band: Band, text_size: float) -> bool:
    first = band.phrases[0]
    return len(band.phrases) == 1 and (first.bold or first.size > 1.12 * text_size) and not first.text.endswith(".")


def _are_twins(band: Band, x: float) -> bool:
    left, right = band.left_of(x), band.right_of(x)
    return bool(left and right) and abs(left[0].size - right[0].size) < 0.2 and left[0].bold == right[0].bold
