"""Which columns a header stands over."""

from collections.abc import Iterator
from itertools import pairwise

from . import wording
from .entries import Column, Entry, touched_columns
from .model import Phrase, overlap
from .ruling import Ruling

Stacks = dict[Entry, list[Entry]]
"""The lines of each header, under the widest of them, which stands for them all."""


def stack_headers(lines: list[list[Entry]], ruling: Ruling) -> Stacks:
    stacks: list[list[Entry]] = []
    for line in lines:
        for entry in line:
            stack = next((stack for stack in stacks[-40:] if _goes_under(stack[-1], entry, lines, ruling)), None)
            if stack:
                stack.append(entry)
            else:
                stacks.append([entry])
    return {max(stack, key=lambda entry: entry.head.width): stack for stack in stacks}


def _goes_under(above: Entry, entry: Entry, lines: list[list[Entry]], ruling: Ruling) -> bool:
    upper, lower = above.head, entry.head
    close = 0.8 * lower.size < lower.base - upper.base < 1.6 * upper.size
    if not close or not _are_flush(upper, lower) or ruling.parts_lines(upper, lower):
        return False
    upper_line, lower_line = (lines[other.line - lines[0][0].line] for other in (above, entry))
    if len(lower_line) <= len(upper_line) or lower.text[0] == "(":
        return True
    is_basis = wording.is_unit(lower.text) and not wording.is_money_unit(lower.text)
    return not is_basis and not _repetitions(lower_line)


def find_levels(stacks: Stacks) -> list[list[Entry]]:
    """The headers that stand side by side, from the lowest level up."""
    levels: list[list[Entry]] = []
    ceiling = 0.0
    for entry, stack in sorted(stacks.items(), key=lambda item: -item[1][-1].head.base):
        text = entry.head
        clashes = levels and any(overlap(text.left, text.right, e.head.left, e.head.right) > 0 for e in levels[-1])
        if levels and stack[-1].head.base > ceiling and not clashes:
            levels[-1].append(entry)
            ceiling = max(ceiling, stack[0].head.top)
        else:
            levels.append([entry])
            ceiling = stack[0].head.top
    return [sorted(level, key=lambda entry: entry.head.left) for level in levels]


def span_headers(row: list[Entry], below: list[list[Entry]], columns: list[Column], ruling: Ruling) -> None:
    """Widen the entries of one level to all the columns that they head."""
    first = int(not columns[0].holds_figures)
    headers = [entry for entry in row if entry.columns.start >= first or entry.head.left > columns[0].right]
    if len(row) == len(columns):
        return
    groups = [group for group in next(filter(None, map(_repeated_groups, below)), []) if group.stop <= len(columns)]
    for before, entry, after in zip([None, *row], row, [*row[1:], None], strict=False):
        if entry not in headers:
            continue
        stop = after.columns.start if after else len(columns)
        if after and not touched_columns(after.head, columns):
            stop = sum(column.centre < after.head.centre for column in columns)
        free = range(before.columns.stop if before else first, min(stop, len(columns)))
        span = (
            _ruled_span(entry, row, free, columns, ruling)
            or _group_span(entry, headers, groups, free, columns)
            or (_whole_span(entry, free, columns, below) if len(headers) == 1 else None)
            or _centred_span(entry, free, columns, below)
        )
        if span and (after is None or span.stop <= after.columns.stop):
            entry.columns = span
    for before, entry in pairwise(row):
        if entry.columns.start < before.columns.stop:
            entry.columns = range(before.columns.stop, max(entry.columns.stop, before.columns.stop + 1))


def keep_under(upper: list[Entry], lower: list[Entry]) -> None:
    """The second line of one column's header is no wider than the first, though the rules would allow it."""
    for entry in lower:
        text = entry.head
        over = [other for other in upper if other.columns.start in entry.columns and other.columns[-1] in entry.columns]
        above = [other for other in over if overlap(text.left, text.right, other.head.left, other.head.right) > 0]
        if len(over) > 1 and len(above) == 1 and entry.columns.start > 0:
            entry.columns = above[0].columns


def _within(left: float, right: float, columns: list[Column]) -> range:
    inside = [index for index, column in enumerate(columns) if left < column.centre < right]
    return range(inside[0], inside[-1] + 1) if inside else range(0)


def _ruled_span(entry: Entry, row: list[Entry], free: range, columns: list[Column], ruling: Ruling) -> range:
    """The columns between the rules at its sides, or above a short rule beneath it."""
    text = entry.head
    beneath = ruling.horizontals.crossing(text.base, text.base + 1.1 * text.size, text.centre)
    for bounds in (ruling.sides(text), *((rule.start, rule.end) for rule in beneath)):
        if bounds and sum(bounds[0] < other.head.centre < bounds[1] for other in row) == 1:
            span = _within(*bounds, columns)
            if span and span.start >= free.start and span.stop <= free.stop + 1:
                return span
    return range(0)


def _repetitions(row: list[Entry]) -> list[range]:
    """Where a line reads "net gross net gross", the positions of each repetition."""
    texts = ["".join(filter(str.isalpha, entry.head.text.lower()))[:5] for entry in row]
    opener = next((text for text in texts if text and texts.count(text) > 1), None)
    starts = [index for index, text in enumerate(texts) if text == opener]
    if not starts or starts[1] - starts[0] < 2:
        return []
    return [range(*ends) for ends in pairwise([*starts, min(2 * starts[-1] - starts[-2], len(row))])]


def _repeated_groups(row: list[Entry]) -> list[range]:
    groups = (range(row[part[0]].columns.start, row[part[-1]].columns.stop) for part in _repetitions(row))
    return [group for group in groups if group]


def _group_span(entry: Entry, headers: list[Entry], groups: list[range], free: range, columns: list[Column]) -> range:
    def nearest(text: Phrase) -> range:
        return max(groups, key=lambda g: overlap(text.left, text.right, columns[g.start].left, columns[g[-1]].right))

    if not groups:
        return range(0)
    text = entry.head
    group = nearest(text)
    left, right = columns[group.start].left, columns[group[-1]].right
    over_groups = [other for other in headers if other.columns.stop > groups[0].start]
    alone = sum(nearest(other.head) == group for other in over_groups) == 1
    inside = left - 4 * text.size < text.centre < right + text.size and entry in over_groups
    if not (alone and inside and len(over_groups) >= len(groups) and group.start >= free.start):
        return range(0)
    start = group.start
    while group == groups[0] and start > free.start and columns[start - 1].holds_figures:
        start -= 1  # "Without tax, net, gross" beside "net, gross".
    return range(start, group.stop)


def _are_flush(text: Phrase, other: Phrase) -> bool:
    return min(abs(text.left - other.left), abs(text.right - other.right), abs(text.centre - other.centre)) < 1.8


def _edges(columns: list[Column], below: list[list[Entry]]) -> Iterator[tuple[float, float]]:
    """Of each column with its own headers, which are often wider than its figures."""
    for index, column in enumerate(columns):
        texts = [entry.head for row in below for entry in row if entry.columns == range(index, index + 1)]
        yield min([column.left, *(text.left for text in texts)]), max([column.right, *(text.right for text in texts)])


def _whole_span(entry: Entry, free: range, columns: list[Column], below: list[list[Entry]]) -> range:
    """The only header of its level heads all the figures, if it is near their middle."""
    text = entry.head
    figures = [index for index in free if columns[index].holds_figures]
    under = [other for row in below[:1] for other in row if other.columns.start in figures]
    if len(under) < 2:
        return range(0)
    edges = list(_edges(columns, below))
    left, right = edges[figures[0]][0], edges[figures[-1]][1]
    central = abs(text.centre - (left + right) / 2) < 0.12 * (right - left) + 2 * text.size
    return range(figures[0], figures[-1] + 1) if central else range(0)


def _centred_span(entry: Entry, free: range, columns: list[Column], below: list[list[Entry]]) -> range:
    """The run of columns over which the text is centred or with which it is flush."""
    text = entry.head
    edges = list(_edges(columns, below))
    touched = [index for index in free if overlap(text.left, text.right, *edges[index]) > 0.3 * text.size]
    if not below and (len(touched) == 1 or (wording.is_unit(text.text) and not wording.is_money_unit(text.text))):
        return range(0)

    def misfit(span: range) -> float:
        left, right = edges[span.start][0], edges[span[-1]][1]
        off_centre = abs(text.centre - (left + right) / 2)
        flush = min(abs(text.left - left), abs(text.right - right))
        return min(off_centre, 4 * flush) + 0.6 * text.size * len(span)

    spans = [
        range(start, stop)
        for start in free
        for stop in range(start + 1, min(free.stop, start + 8) + 1)
        if not touched or (start <= touched[0] and touched[-1] < stop)
    ]
    return min(spans, key=misfit, default=range(0))
