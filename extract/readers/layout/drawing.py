"""What the order of drawing tells of a table.

Most programs draw a table cell by cell. Where they step back up to the top of the next cell, the lines that they pass
are one row, however the cells are aligned. A page that is drawn line by line, or read by OCR, has no such step.
"""

from itertools import pairwise

from . import wording
from .entries import Entry
from .lines import has_figures
from .model import Line, Phrase, overlap

# In multiples of the font size.
_LEAST_STEP = 0.3
_HIGHEST_STEP = 9
_WIDEST_PITCH = 1.9
_MOST_FIGURE_LINES = 3
_LONGEST_CELL = 3
"""In lines, of one that holds a figure."""

Run = list[Entry]
"""Entries that were drawn in turn, each beneath the one before."""


def tied_lines(lines: list[Line]) -> set[int]:
    """The lines that are in one row with the line above them."""
    drawn = sorted(((cell, index) for index, line in enumerate(lines) for cell in line), key=lambda one: one[0].order)
    return {
        index
        for (left, lower), (right, upper) in pairwise(drawn)
        if _steps_up(left, right) and sum(map(has_figures, lines[upper : lower + 1])) <= _MOST_FIGURE_LINES
        for index in range(upper + 1, lower + 1)
    }


def rows_across(lefts: list[Line], rights: list[Line]) -> int:
    """How often the drawing steps up from the left side to the right. Between columns of text it does so once."""
    drawn = [(phrase, side is lefts) for side in (lefts, rights) for line in side for phrase in line]
    drawn.sort(key=lambda one: one[0].order)
    return sum(on_left > next_left and _steps_up(one, other) for (one, on_left), (other, next_left) in pairwise(drawn))


class DrawnCells:
    def __init__(self, lines: list[list[Entry]]) -> None:
        entries = sorted((entry for line in lines for entry in line), key=lambda entry: entry.head.order)
        self.before = {entry: before for before, entry in pairwise(entries)}
        self.wrapped: set[Entry] = set()
        """The entries that go on with the cell of the one drawn before."""
        self.lifts: list[tuple[Entry, Entry]] = []
        """An entry, and the highest of its row."""
        sweeps = _sweeps(entries)
        figure_lines = {entry.line for entry in entries if entry.is_figure}
        rows = [sweep for sweep in sweeps if _is_one_row(sweep, figure_lines)]
        for sweep in rows:
            self._read(sweep)
        self.is_by_cells = bool(self.wrapped) and len(rows) == len(sweeps)

    def _read(self, sweep: list[Run]) -> None:
        firsts = [sweep[0][-1], *(run[0] for run in sweep[1:])]
        if any(_steps_up(left[-1].head, right[0].head) for left, right in pairwise(sweep)):
            highest = min(firsts, key=lambda entry: entry.line)
            self.lifts += [(entry, highest) for entry in firsts if entry.line > highest.line]
        for index, run in enumerate(sweep):
            lowest_before = max((other[-1].head.base for other in sweep[:index]), default=0)
            highest_after = min((other[0].head.base for other in sweep[index + 1 :]), default=float("inf"))
            for upper, lower in pairwise(run):
                step = _LEAST_STEP * lower.head.size
                is_passed = highest_after < lower.head.base - step or lowest_before > upper.head.base + step
                if is_passed and lower.head.base - upper.head.base < _WIDEST_PITCH * upper.head.size:
                    self.wrapped.add(lower)


def _steps_up(left: Phrase, right: Phrase) -> bool:
    if left.words[0].ocr or right.words[0].ocr:
        return False
    return right.left > left.right - 1 and _LEAST_STEP < (left.base - right.base) / right.size < _HIGHEST_STEP


def _sweeps(entries: list[Entry]) -> list[list[Run]]:
    """The runs from left to right, until the drawing returns to the left."""
    sweeps: list[list[Run]] = []
    for before, entry, after in zip([None, *entries], entries, [*entries[1:], None], strict=False):
        if before and _is_beneath(entry, before) and not (after and _share_a_header(entry, after, before)):
            sweeps[-1][-1].append(entry)
        elif before and before.columns.start < entry.columns.start and _is_near(before.head, entry.head):
            sweeps[-1].append([entry])
        else:
            sweeps.append([[entry]])
    return sweeps


def _share_a_header(entry: Entry, following: Entry, header: Entry) -> bool:
    return following.line == entry.line and following.columns.start in header.columns and header.columns.start > 0


def _is_beneath(entry: Entry, upper: Entry) -> bool:
    shared = overlap(entry.head.left, entry.head.right, upper.head.left, upper.head.right)
    return entry.line > upper.line and entry.columns.start == upper.columns.start and shared > 0


def _is_near(one: Phrase, other: Phrase) -> bool:
    return abs(one.base - other.base) < _HIGHEST_STEP * other.size


def _is_one_row(sweep: list[Run], figure_lines: set[int]) -> bool:
    """Not so where whole columns are drawn in turn, or where a cell lists several prices."""
    has_figure = any(entry.is_figure for run in sweep for entry in run)
    for run in sweep:
        if len(figure_lines.intersection(entry.line for entry in run)) > (_MOST_FIGURE_LINES if has_figure else 1):
            return False
        if len(run) > _LONGEST_CELL and any(entry.is_figure for entry in run):
            return False
        amounts = [entry.head.text for entry in run if wording.has_amount(entry.head.text)]
        if any(entry.is_figure for entry in run) and len(amounts) > 1 and not _is_one_price(amounts):
            return False
    return True


def _is_one_price(amounts: list[str]) -> bool:
    return len(amounts) == 2 and any(text[0] == "(" or wording.names_a_basis(text) for text in amounts)
