"""The columns of a table, and which of them each piece of text stands in."""

from dataclasses import dataclass, field
from itertools import pairwise

from . import wording
from .model import Line, Phrase, overlap
from .regions import has_figures
from .ruling import Ruling


@dataclass(eq=False)
class Column:
    left: float
    right: float
    members: list["Entry"] = field(default_factory=list)

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    def add(self, entry: "Entry") -> None:
        self.members.append(entry)
        self.left = min(self.left, entry.head.left)
        self.right = max(self.right, entry.head.right)


@dataclass(eq=False)
class Entry:
    """A cell in the making: at first one phrase, later all the lines that belong to it."""

    phrases: list[Phrase]
    line: int
    is_figure: bool
    columns: range = range(0)
    rows: range = range(0)
    stacked: list["Entry"] = field(default_factory=list)
    """Further figures in the same cell."""

    @property
    def head(self) -> Phrase:
        return self.phrases[0]


def find_entries(lines: list[Line], ruling: Ruling) -> list[list[Entry]]:
    """The entries of each line, each with its columns."""
    entries = [[Entry([cell], index, _is_figure(cell, line)) for cell in line] for index, line in enumerate(lines)]
    body = [row for row, line in zip(entries, lines, strict=True) if has_figures(line)]
    if any(wording.is_amount(entry.head.text) for row in body for entry in row):
        while not any(wording.is_amount(entry.head.text) for entry in body[0]):
            body.pop(0)
    body = body or [row for row in entries if len(row) > 1] or entries
    in_body = {row[0].line for row in body}
    others = [row for row in entries if row[0].line not in in_body]
    columns = _columns(body, ruling)
    _add_missing_columns(columns, others, ruling)
    for index, column in enumerate(columns):
        for entry in column.members:
            entry.columns = range(index, index + 1)
    for row in body:
        _place(row, columns)
    below: list[list[Entry]] = []
    for row in reversed(entries):
        if row[0].line in in_body:
            below = []
        else:
            _place(row, columns)
            _span_headers(row, below, columns, ruling)
            below.insert(0, row)
    for upper, lower in pairwise(entries):
        if upper[0].line not in in_body and lower[0].line not in in_body:
            _keep_under(upper, lower)
    return entries


def _keep_under(upper: list[Entry], lower: list[Entry]) -> None:
    """The second line of one column's header is no wider than the first, though the rules would allow it."""
    for entry in lower:
        text = entry.head
        over = [other for other in upper if other.columns.start in entry.columns and other.columns[-1] in entry.columns]
        above = [other for other in over if overlap(text.left, text.right, other.head.left, other.head.right) > 0]
        if len(over) > 1 and len(above) == 1 and entry.columns.start > 0:
            entry.columns = above[0].columns


def _is_figure(cell: Phrase, line: Line) -> bool:
    return wording.is_amount(cell.text) or (cell is not line[0] and wording.is_figure(cell.text))


def _touched(phrase: Phrase, columns: list[Column]) -> list[int]:
    return [
        index
        for index, column in enumerate(columns)
        if overlap(phrase.left, phrase.right, column.left, column.right) > 0
    ]


def _columns(rows: list[list[Entry]], ruling: Ruling) -> list[Column]:
    """The fullest rows set the columns; what reaches over two of them later is a merged cell."""
    columns: list[Column] = []
    order = [(-len(row), entry.head.width, entry) for row in rows for entry in row]
    for *_, entry in sorted(order, key=lambda item: item[:2]):
        touched = _touched(entry.head, columns)
        if not touched:
            columns.append(Column(entry.head.left, entry.head.right, [entry]))
        elif len(touched) == 1 and all(member.line != entry.line for member in columns[touched[0]].members[-60:]):
            columns[touched[0]].add(entry)
    columns.sort(key=lambda column: column.left)
    merged = columns[:1]
    for column in columns[1:]:
        if _are_one_column(merged[-1], column, ruling, is_first=len(merged) == 1):
            for entry in column.members:
                merged[-1].add(entry)
        else:
            merged.append(column)
    return merged


def _are_one_column(left: Column, right: Column, ruling: Ruling, is_first: bool) -> bool:
    """Texts that never share a line and are aligned differently within one ruled column."""
    if {entry.line for entry in left.members} & {entry.line for entry in right.members}:
        return False
    if all(entry.is_figure for entry in left.members) and all(entry.is_figure for entry in right.members):
        return False
    sides = [ruling.sides(column.members[0].head) for column in (left, right)]
    close = right.left - left.right < left.members[0].head.size
    return close or (not is_first and sides[0] is not None and sides[0] == sides[1] and _is_narrow(sides[0]))


def _is_narrow(sides: tuple[float, float]) -> bool:
    return sides[1] - sides[0] < 130


def _add_missing_columns(columns: list[Column], rows: list[list[Entry]], ruling: Ruling) -> None:
    """Columns that have no text on the lines of the figures: centred labels, and columns left empty."""
    for row in sorted(rows, key=len, reverse=True):
        for entry in row:
            text = entry.head
            if _touched(text, columns) or not _needs_column(entry, row, columns, ruling):
                continue
            columns.append(Column(text.left, text.right, [entry]))
            columns.sort(key=lambda column: column.left)


def _needs_column(entry: Entry, row: list[Entry], columns: list[Column], ruling: Ruling) -> bool:
    text = entry.head
    sides = ruling.sides(text)
    if sides:
        inside = [column for column in columns if sides[0] < column.centre < sides[1]]
        if not inside:
            return True
    first = columns[0]
    if text.right < first.left:
        holds_values = any(member.is_figure or wording.is_unit(member.head.text) for member in first.members)
        if holds_values and first.left - text.right > 1.5 * text.size:
            return True
    claimed = {index for other in row for index in _touched(other.head, columns)}
    before = sum(column.centre < text.centre for column in columns)
    return all(index in claimed or not 0 <= index < len(columns) for index in (before - 1, before))


def _place(row: list[Entry], columns: list[Column]) -> None:
    """Give each entry the columns that it touches, or else the nearest, keeping the order of the line."""
    if len(row) == len(columns):
        for index, entry in enumerate(row):
            entry.columns = range(index, index + 1)
        return
    for entry in row:
        if not entry.columns and (touched := _touched(entry.head, columns)):
            entry.columns = range(touched[0], touched[-1] + 1)
    for entry in row:
        if not entry.columns:
            text = entry.head
            free = set(range(len(columns))).difference(*(other.columns for other in row)) or range(len(columns))
            nearest = max(free, key=lambda i: overlap(text.left, text.right, columns[i].left, columns[i].right))
            entry.columns = range(nearest, nearest + 1)
    for before, entry in pairwise(row):
        if entry.columns.start < before.columns.stop:
            if entry.columns.start > before.columns.start:
                before.columns = range(before.columns.start, entry.columns.start)
            else:
                entry.columns = range(before.columns.stop, max(entry.columns.stop, before.columns.stop + 1))


def _span_headers(row: list[Entry], below: list[list[Entry]], columns: list[Column], ruling: Ruling) -> None:
    """Widen the entries of a line without figures to all the columns that they head."""
    has_labels = not any(member.is_figure for member in columns[0].members)
    headers = [entry for entry in row if entry.columns.start >= has_labels or entry.head.left > columns[0].right]
    if len(row) == len(columns) or not headers:
        return
    groups = _repeated_groups(below)
    for entry in headers:
        position = row.index(entry)
        low = row[position - 1].columns.stop if position else int(has_labels)
        high = row[position + 1].columns.start if position + 1 < len(row) else len(columns)
        if position + 1 < len(row) and not _touched(row[position + 1].head, columns):
            high = min(sum(column.centre < row[position + 1].head.centre for column in columns), len(columns))
        free = range(low, min(high, len(columns)))
        span = (
            _ruled_span(entry, row, free, columns, ruling)
            or _group_span(entry, headers, groups, free, columns)
            or _centred_span(entry, free, columns, below)
        )
        if span and (position + 1 == len(row) or span.stop <= row[position + 1].columns.stop):
            entry.columns = span
    for before, entry in pairwise(row):
        if entry.columns.start < before.columns.stop:
            entry.columns = range(before.columns.stop, max(entry.columns.stop, before.columns.stop + 1))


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


def _repeated_groups(below: list[list[Entry]]) -> list[range]:
    """Where a lower header line reads "net gross net gross", the columns of each repetition."""
    for row in below:
        texts = ["".join(filter(str.isalpha, entry.head.text.lower()))[:5] for entry in row]
        opener = next((text for text in texts if text and texts.count(text) > 1), None)
        starts = [index for index, text in enumerate(texts) if text == opener]
        if not starts or starts[1] - starts[0] < 2:
            continue
        ends = [*starts[1:], min(starts[-1] + starts[-1] - starts[-2], len(row))]
        return [
            range(row[start].columns.start, row[end - 1].columns.stop) for start, end in zip(starts, ends, strict=True)
        ]
    return []


def _group_span(entry: Entry, headers: list[Entry], groups: list[range], free: range, columns: list[Column]) -> range:
    groups = [group for group in groups if group.stop <= len(columns)]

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
    return group if alone and inside and len(over_groups) >= len(groups) and group.start >= free.start else range(0)


def _centred_span(entry: Entry, free: range, columns: list[Column], below: list[list[Entry]]) -> range:
    """The run of columns over which the text is centred or with which it is flush."""
    text = entry.head
    lower = [other for row in below for other in row]
    if not lower and len(_touched(text, columns)) == 1:
        return range(0)
    edges = [[column.left, column.right] for column in columns]
    for other in lower:
        if len(other.columns) == 1 and other.columns.start < len(columns):
            edge = edges[other.columns.start]
            edge[:] = min(edge[0], other.head.left), max(edge[1], other.head.right)
    touched = [index for index in free if overlap(text.left, text.right, *edges[index]) > 0.3 * text.size]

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
