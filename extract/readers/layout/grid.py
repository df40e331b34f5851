"""The columns of a table, and which of them each piece of text stands in."""

from itertools import groupby, pairwise

from . import wording
from .drawing import tied_lines
from .entries import Column, Entry, touched_columns
from .headers import find_levels, keep_under, span_headers, stack_headers
from .lines import has_figures
from .model import Line, Phrase, overlap
from .ruling import Ruling


def find_entries(lines: list[Line], ruling: Ruling) -> list[list[Entry]]:
    """The entries of each line, each with its columns."""
    in_body = _body_lines(lines)
    entries = [
        [Entry([cell], index, index >= min(in_body) and _is_figure(cell, line)) for cell in line]
        for index, line in enumerate(lines)
    ]
    body = [row for row in entries if row[0].line in in_body]
    columns = _columns(body, ruling)
    for row in entries:
        row[:] = [part for entry in row for part in _parted(entry, columns)]
    blocks = [list(rows) for inside, rows in groupby(entries, key=lambda row: row[0].line in in_body) if not inside]
    stacks = [stack_headers(block, ruling) for block in blocks]
    levels = [find_levels(block) for block in stacks]
    loose = [level for block in levels for level in block if not _pair_with_figures(level, columns)]
    _add_missing_columns(columns, loose, ruling)
    for index, column in enumerate(columns):
        for entry in column.members:
            entry.columns = range(index, index + 1)
    for row in body:
        _place(row, columns)
    for block, headers in zip(levels, stacks, strict=True):
        for height, level in enumerate(block):
            _place(level, columns)
            if pairs := _pair_with_figures(level, columns):
                for entry, index in pairs:
                    entry.columns = range(index, index + 1)
            else:
                span_headers(level, block[:height][::-1], columns, ruling)
        for lower, upper in pairwise(block):
            keep_under(upper, lower)
        for widest, stack in headers.items():
            for entry in stack:
                entry.columns = widest.columns
    return entries


def _body_lines(lines: list[Line]) -> set[int]:
    """The lines that set the columns: those with figures, from the first amount on (a year may be a header)."""
    first = next((index for index, line in enumerate(lines) if any(wording.is_amount(cell.text) for cell in line)), 0)
    with_figures = {index for index in range(first, len(lines)) if has_figures(lines[index])}
    tied = tied_lines(lines)
    for index in sorted(tied) + sorted(tied, reverse=True):
        if with_figures & {index - 1, index}:
            with_figures |= {index - 1, index}
    return with_figures or {index for index, line in enumerate(lines) if len(line) > 1} or set(range(len(lines)))


def _is_figure(cell: Phrase, line: Line) -> bool:
    return wording.is_amount(cell.text) or (cell is not line[0] and wording.is_figure(cell.text))


def _parted(entry: Entry, columns: list[Column]) -> list[Entry]:
    """Texts of neighbouring narrow columns can stand as close as the words of one."""
    words, size = entry.head.words, entry.head.size
    if len(words) < 2 or len(touched_columns(entry.head, columns)) < 2:
        return [entry]
    gaps = [word.left - before.right for before, word in pairwise(words)]
    if len(words) > 6 and max(gaps) < 1.3 * min(gaps):
        return [entry]
    parts = [[words[0]]]
    for gap, (before, word) in zip(gaps, pairwise(words), strict=True):
        middle = (before.right + word.left) / 2
        units = len(words) <= len(columns) and all(wording.is_unit(other.text) for other in words)
        between = any(left.centre < middle < right.centre for left, right in pairwise(columns)) and not any(
            column.left + size < middle < column.right - size for column in columns
        )
        if between and (gap > 0.46 * size or (units and gap > 0.33 * size)) and not wording.is_marker(before.text):
            parts.append([])
        parts[-1].append(word)
    phrases = [Phrase(part) for part in parts]
    homes = [tuple(touched_columns(phrase, columns)) for phrase in phrases]
    if len(parts) == 1 or not all(homes) or len(set(homes)) < len(homes):
        return [entry]
    return [Entry([phrase], entry.line, wording.is_amount(phrase.text)) for phrase in phrases]


def _columns(rows: list[list[Entry]], ruling: Ruling) -> list[Column]:
    """The fullest rows set the columns; what reaches over two of them later is a merged cell."""
    columns: list[Column] = []
    order = [(-len(row), entry.head.width, entry) for row in rows for entry in row]
    for *_, entry in sorted(order, key=lambda item: item[:2]):
        touched = touched_columns(entry.head, columns)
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


def _pair_with_figures(level: list[Entry], columns: list[Column]) -> list[tuple[Entry, int]]:
    """As many headers as there are columns of figures go with them in order, however each is aligned."""
    figures = [index for index, column in enumerate(columns) if column.holds_figures]
    if not figures or figures[0] == 0 or len(figures) != len(columns) - figures[0]:
        return []
    labels = columns[figures[0] - 1]
    headers = [entry for entry in level if entry.head.left > labels.right]
    stubs = level[: len(level) - len(headers)]
    if len(headers) != len(figures) or len(headers) < 2 or not all(touched_columns(e.head, columns) for e in stubs):
        return []
    pairs = list(zip(headers, figures, strict=True))
    return pairs if all(touched_columns(entry.head, columns) in ([], [index]) for entry, index in pairs) else []


def _add_missing_columns(columns: list[Column], rows: list[list[Entry]], ruling: Ruling) -> None:
    """Columns that have no text on the lines of the figures: centred labels, and columns left empty."""
    for row in sorted(rows, key=len, reverse=True):
        for entry in row:
            text = entry.head
            if touched_columns(text, columns) or not _needs_column(entry, row, columns, ruling):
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
    claimed = {index for other in row for index in touched_columns(other.head, columns)}
    before = sum(column.centre < text.centre for column in columns)
    return all(index in claimed or not 0 <= index < len(columns) for index in (before - 1, before))


def _place(row: list[Entry], columns: list[Column]) -> None:
    """Give each entry the columns that it touches, or else the nearest, keeping the order of the line."""
    if len(row) == len(columns):
        for index, entry in enumerate(row):
            entry.columns = range(index, index + 1)
        return
    for entry in row:
        if not entry.columns and (touched := touched_columns(entry.head, columns)):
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
