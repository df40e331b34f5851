"""Joins the lines of a table that are one wrapped cell."""

from itertools import pairwise

from . import wording
from .drawing import DrawnCells
from .entries import Entry
from .model import Phrase
from .ruling import Ruling
from .wrapping import must_read_on, reads_on

_WIDEST_PITCH = 1.7
_TALLEST_BOX = 7


class CellJoiner:
    def __init__(self, lines: list[list[Entry]], ruling: Ruling, drawn: DrawnCells) -> None:
        self._lines = lines
        self._drawn = drawn
        self._ruling = ruling
        self.cell_of: dict[Entry, Entry] = {}
        """For each entry, the cell that it went into."""
        self._figure_lines = [index for index, line in enumerate(lines) if any(entry.is_figure for entry in line)]
        self._has_figures = set(self._figure_lines)
        self._header_end = self._figure_lines[0] if self._figure_lines else 0
        rows = [lines[index] for index in self._figure_lines] or [line for line in lines if len(line) > 1]
        self._row_bases = [line[-1].head.base for line in rows]
        parted = [ruling.parts_lines(upper[-1].head, lower[-1].head) for upper, lower in pairwise(rows)]
        self.ruled_by_rows = 2 * sum(parted) >= len(parted) or (not self._figure_lines and sum(parted) > 1)
        self._label_edge = max(entry.head.right for line in lines for entry in line[:1])
        self._figure_edge = min((line[1].head.left for line in rows if len(line) > 1), default=self._label_edge)

    def cells(self) -> list[Entry]:
        cells: list[Entry] = []
        latest: dict[int, Entry] = {}
        last_line: dict[Entry, int] = {}
        for line in self._lines:
            new_label = False
            for entry in line:
                above = latest.get(entry.columns.start)
                drawn_as_one = self._drawn_as_one(above, entry)
                if above and drawn_as_one and entry.is_figure and wording.has_amount(above.phrases[-1].text):
                    above.stacked.append(entry)
                    cell = above
                elif above and (
                    self._joins(above, last_line[above], entry, new_label) if drawn_as_one is None else drawn_as_one
                ):
                    above.phrases.append(entry.head)
                    above.columns = max(above.columns, entry.columns, key=len)
                    cell = above
                else:
                    new_label |= entry.columns.start == 0 and above is not None
                    cells.append(entry)
                    cell = entry
                last_line[cell], self.cell_of[entry] = entry.line, cell
                latest.update(dict.fromkeys(entry.columns, cell))
        return cells

    def _drawn_as_one(self, above: Entry | None, entry: Entry) -> bool | None:
        """None where the order of drawing does not tell."""
        if above and self.cell_of.get(self._drawn.before.get(entry, entry)) is above:
            return entry in self._drawn.wrapped or None
        return False if self._drawn.is_by_cells else None

    def _joins(self, above: Entry, above_line: int, entry: Entry, new_label: bool) -> bool:
        upper, lower = above.phrases[-1], entry.head
        pitch = (lower.base - upper.base) / max(upper.size, lower.size)
        if entry.is_figure or above.columns.start != entry.columns.start or pitch > 2.2:
            return False
        if self._ruling.parts_lines(upper, lower):
            return False
        in_header = entry.line < self._header_end
        is_label = entry.columns.start == 0 and not above.is_figure
        if above.columns != entry.columns and not is_label:
            return False
        if above.is_figure and lower.bold and not upper.bold and wording.is_unit(lower.text):
            return False  # The header of the rows below.
        if not above.is_figure and self._is_merged_cell(upper, lower, entry):
            return True
        rows = sum(index in self._has_figures for index in range(above.line, entry.line + 1))
        if rows > 1 and entry.line in self._has_figures:
            return self._spans_rows(above, above_line, entry, pitch)
        if self._share_a_box(upper, lower, entry, in_header) and not (above.is_figure and entry.columns.start == 0):
            return True
        if pitch > _WIDEST_PITCH:
            return False
        if is_label:
            return self._label_goes_on(above, above_line, entry)
        if entry.line in self._has_figures and above_line < self._header_end:
            return False
        if above.is_figure and not (
            reads_on(upper, lower) or wording.is_unit(lower.text) or must_read_on(above.head, lower)
        ):
            return lower.size < 0.9 * above.head.size and not new_label
        if new_label or wording.is_placeholder(lower.text):
            return wording.ends_open(upper.text) and not in_header
        return True

    def _is_merged_cell(self, upper: Phrase, lower: Phrase, entry: Entry) -> bool:
        """The rules that part the rows beside it stop short of this cell."""
        is_the_rows_label = entry.line in self._has_figures and all(
            other.is_figure for other in self._lines[entry.line] if other is not entry
        )
        if is_the_rows_label and entry.line - 1 in self._has_figures and not reads_on(upper, lower):
            return False
        box = self._ruling.floor_and_ceiling(lower, 20 * lower.size)
        if box is None or box[1] > upper.top + 1 or entry.line < self._header_end:
            return False
        beside = {other.head.centre for line in self._lines for other in line if box[1] < other.head.base < box[0]}
        return any(self._ruling.horizontals.crossing(box[1] + 3, box[0] - 3, x) for x in beside) and bool(
            self._ruling.sides(lower)
        )

    def _spans_rows(self, above: Entry, above_line: int, entry: Entry, pitch: float) -> bool:
        """A text of several lines beside several rows of figures, each of which has a label of its own."""
        upper, lower = above.phrases[-1], entry.head
        labels = [other for other in self._lines[entry.line] if other is not entry and not other.is_figure]
        labelled = any(wording.label_words(other.head.text) or len(other.head.text) > 4 for other in labels)
        in_brackets = all(other.head.text[0] == "(" for other in self._lines[entry.line] if other.is_figure)
        if pitch > _WIDEST_PITCH or above.is_figure or wording.is_unit(lower.text):
            return False
        return (labelled or in_brackets) and (wording.ends_open(upper.text) or (in_brackets and reads_on(upper, lower)))

    def _share_a_box(self, upper: Phrase, lower: Phrase, entry: Entry, in_header: bool) -> bool:
        box = self._ruling.floor_and_ceiling(lower, _TALLEST_BOX * lower.size)
        if box is None or not self.ruled_by_rows:
            return False
        floor, ceiling = box
        inside = [index for index, line in enumerate(self._lines) if ceiling < line[0].head.base - 1 < floor]
        rows = [index for index in inside if index in self._has_figures]
        if not rows:
            labelled = sum(len(self._lines[i]) > 1 and self._lines[i][0].columns.start == 0 for i in inside)
            return self._ruling.sides(lower) is not None and (labelled < 2 or (in_header and len(inside) < 4))
        figure_columns = {column for other in self._lines[rows[0]] if other.is_figure for column in other.columns}
        headed = any(other.columns.start in figure_columns for i in inside if i < rows[0] for other in self._lines[i])
        sub_heading = upper.bold != lower.bold and (lower.bold or entry.line in rows) and not reads_on(upper, lower)
        return len(rows) == 1 and not headed and not sub_heading and not wording.starts_item(lower.text)

    def _label_goes_on(self, above: Entry, above_line: int, entry: Entry) -> bool:
        upper, lower = above.phrases[-1], entry.head
        if wording.starts_item(lower.text) and not wording.ends_in_reference(upper.text):
            return False
        if self._enclose_figures(above, entry):
            return True
        if len(self._lines[above_line]) > 1 and above_line < self._header_end <= entry.line:
            return False
        if self._heads_a_list(above, entry):
            return False
        if must_read_on(upper, lower) or (entry.line < self._header_end and wording.is_unit(lower.text)):
            return True
        above_is_row, is_row = (len(self._lines[index]) > 1 for index in (above_line, entry.line))
        if above_is_row and is_row:
            return reads_on(upper, lower) and entry.line not in self._has_figures and self._all_read_on(entry.line)
        if lower.size < 0.9 * upper.size and not is_row:
            return True
        if upper.bold != lower.bold and (lower.bold or is_row):
            return False
        spacing = self._spacing(above_line, entry.line, upper, lower)
        if spacing:
            return spacing < 0 and not upper.text.endswith(":")
        if reads_on(upper, lower):
            wrapped_before = upper.right + lower.words[0].right - lower.left > max(p.right for p in above.phrases)
            return not is_row or self._is_full(upper, lower) or (wrapped_before and not self._opens_rows(entry))
        wraps = self._is_full(upper, lower) and len(upper.text) > 22 and not upper.text.endswith(":")
        return wraps and (is_row or not self._heads_next_row(entry))

    def _opens_rows(self, entry: Entry) -> bool:
        """A label that other rows have too is a whole one."""
        return any(line[0].head.text == entry.head.text and line[0] is not entry for line in self._lines)

    def _heads_next_row(self, entry: Entry) -> bool:
        """Whether a line without figures may as well be a sub-heading, or the start of the next label."""
        if entry.line + 1 == len(self._lines):
            return False
        following = self._lines[entry.line + 1]
        return len(self._lines[entry.line - 1]) > 1 and (
            len(entry.head.words) > 2 or reads_on(entry.head, following[0].head)
        )

    def _enclose_figures(self, above: Entry, entry: Entry) -> bool:
        """Figures without a label on their own line stand at the middle of the label's lines."""
        middle = (above.head.base + entry.head.base) / 2
        return any(
            index in self._has_figures
            and self._lines[index][0].columns.start > 0
            and abs(self._lines[index][-1].head.base - middle) < 0.35 * entry.head.size
            for index in range(above.line + 1, entry.line)
        ) and not ({above.line, entry.line} & self._has_figures)

    def _heads_a_list(self, above: Entry, entry: Entry) -> bool:
        """The lower line is the first of several rows that each complete the upper one."""
        if entry.line not in self._has_figures or entry.line + 1 not in self._has_figures:
            return False
        lower, following = entry.head, self._lines[entry.line + 1][0].head
        indented = lower.left > above.head.left + 0.4 * lower.size and abs(following.left - lower.left) < 1
        in_lower_case = lower.text[0].islower() and following.text[0].islower() and not following.text.startswith("ct")
        return indented or (in_lower_case and not above.phrases[-1].text.endswith(("-", "\xad")))

    def _all_read_on(self, line: int) -> bool:
        return all(
            reads_on(up.head, low.head) for up, low in zip(self._lines[line - 1], self._lines[line], strict=False)
        )

    def _spacing(self, above_line: int, line: int, upper: Phrase, lower: Phrase) -> int:
        """-1 if the two lines are closer than the table's rows, 1 if they are further apart than wrapped lines."""
        pitch = lower.base - upper.base
        steps = [
            below[0].head.base - above[0].head.base
            for above, below in pairwise(self._lines[max(above_line - 6, 0) : line + 7])
            if above[0].columns.start == below[0].columns.start == 0
        ]
        tolerance = 0.14 * lower.size + 0.2 * lower.size * lower.words[0].ocr
        if steps and pitch > min(steps) + tolerance and min(steps) > lower.size:
            return 1
        row_steps = [below - above for above, below in pairwise(self._row_bases)]
        following = self._lines[line + 1][0].head.base - lower.base if line + 1 < len(self._lines) else 0
        preceding = upper.base - self._lines[above_line - 1][0].head.base if above_line else 0
        tight = pitch < max(following, preceding) - tolerance and pitch < 1.45 * lower.size
        return -1 if tight and all(pitch < step - tolerance for step in row_steps) else 0

    def _is_full(self, upper: Phrase, lower: Phrase) -> bool:
        first = lower.words[0]
        edge = min(self._label_edge, self._figure_edge)
        near_figures = self._figure_edge - upper.right < first.right - first.left + 7 * upper.size
        return upper.right + first.right - first.left > edge and near_figures
