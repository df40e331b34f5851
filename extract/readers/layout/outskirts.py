"""The single lines above a table's first row and below its last that belong to it."""

from itertools import pairwise

from . import wording
from .lines import has_figures
from .model import Line, Phrase, overlap
from .ruling import Ruling
from .wrapping import reads_on


def is_walled_in(upper: Line, lower: Line, ruling: Ruling) -> bool:
    """Whether a rule runs down between the cells of both lines."""
    left, right = min(upper[0].right, lower[0].right), max(upper[-1].left, lower[-1].left)
    return any(
        rule.start < upper[0].base and rule.end > lower[0].top for rule in ruling.verticals.between(left - 1, right + 1)
    )


def grow_up(lines: list[Line], start: int, limit: int, rows: list[Line], ruling: Ruling) -> int:
    left = min(line[0].left for line in [*rows, *lines[start : start + 3]])
    figures = [cell for row in rows for cell in row if wording.is_amount(cell.text)] or [row[-1] for row in rows]
    figures_start = min(cell.left for cell in figures)
    right = max(row[-1].right for row in rows)
    first = start
    while start > limit and first - start < 7 and len(lines[start - 1]) == 1:
        text, below = lines[start - 1][0], lines[start]
        pitch = (below[0].base - text.base) / text.size
        left = min(left, below[0].left)
        over_figures = left + 4 * text.size < text.left < right and text.right > figures_start - 2 * text.size
        over_figures = over_figures and text.size < 1.25 * rows[0][-1].size
        is_title = _is_centred_title(text, left, right) and text.left < figures_start - 4 * text.size
        if (
            (over_figures and len(text.words) < 9 and pitch < 3 and not is_title)
            or _shares_box(text, rows[0], ruling)
            or (pitch < 1.7 and _opens_label(text, below, rows, ruling))
        ) or (pitch < 0.8 and text.right < below[0].left):
            start -= 1
        elif lifted := _header_above(lines, start, limit, rows[0]):
            start = lifted[0]
        else:
            break
    return start


def _header_above(lines: list[Line], start: int, limit: int, row: Line) -> list[int]:
    """A lone "netto" over the figures, with only sub-headings between it and the first row."""
    if not has_figures(row):
        return []
    for index in range(start - 2, max(start - 4, limit - 1), -1):
        if len(lines[index]) > 1 or lines[index + 1][0].right > row[-1].left:
            break
        text = lines[index][0]
        if (
            overlap(text.left, text.right, row[-1].left, row[-1].right) > 0
            and text.left > row[0].right
            and len(text.words) < 5
        ):
            return [index]
    return []


def _is_centred_title(text: Phrase, left: float, right: float) -> bool:
    return abs(text.centre - (left + right) / 2) < 2 * text.size and text.width > 0.3 * (right - left)


def _opens_label(text: Phrase, below: Line, rows: list[Line], ruling: Ruling) -> bool:
    row = rows[0]
    if text.right > row[-1].left or ruling.parts_lines(text, below[0], text.centre) or text.size > 1.15 * row[0].size:
        return False
    if below[0].left > text.right:
        return below[0].base - text.base < 0.95 * text.size
    return not wording.ends_sentence(text.text) and text.bold == below[0].bold and _wraps(text, below[0], rows)


def _wraps(upper: Phrase, lower: Phrase, rows: list[Line]) -> bool:
    """Whether a label's line goes on in the next: by its wording, or because it is full and set tighter than rows."""
    if reads_on(upper, lower):
        return True
    if abs(upper.left - lower.left) > 1 or upper.bold != lower.bold or abs(upper.size - lower.size) > 0.2:
        return False
    first = lower.words[0]
    edge = min((cell.left for row in rows for cell in row if cell.left > upper.right), default=upper.right)
    steps = [below[0].base - above[0].base for above, below in pairwise(rows) if has_figures(above)]
    pitch = lower.base - upper.base
    full = edge - upper.right < first.right - first.left + 7 * upper.size and len(upper.text) > 16
    return full and pitch < min([*steps, 1.5 * upper.size]) + 0.3 and not lower.text.endswith((".", ":"))


def grow_down(lines: list[Line], last: int, limit: int, rows: list[Line], ruling: Ruling) -> int:
    stop = last + 1
    row = rows[-1]
    while stop < limit and stop - last < 6 and len(lines[stop]) == 1:
        text = lines[stop][0]
        if not (_shares_box(text, row, ruling) or _closes_cell(text, lines[max(stop - 3, 0) : stop], rows, ruling)):
            break
        stop += 1
    return stop


def _closes_cell(text: Phrase, lines_above: list[Line], rows: list[Line], ruling: Ruling) -> bool:
    last, row = lines_above[-1], rows[-1]
    under = [cell for cell in row if overlap(cell.left, cell.right, text.left, text.right) > 0]
    if len(under) > 1 or wording.starts_item(text.text) or ruling.parts_lines(last[0], text):
        return False
    if text.base - last[0].base < 0.95 * text.size:
        return True
    column = [
        cell for line in lines_above for cell in line if overlap(cell.left, cell.right, text.left, text.right) > 0
    ]
    if not column or text.base - column[-1].base > 1.6 * column[-1].size:
        return False
    if text.left > row[0].right:
        return True
    above = column[-1]
    smaller = text.size < 0.9 * above.size and len(text.words) < 7 and not text.text.endswith(".")
    return smaller or _wraps(above, text, rows) or _is_centred_on(text, lines_above, row)


def _is_centred_on(text: Phrase, lines_above: list[Line], row: Line) -> bool:
    """The third line of a label whose figures stand beside the second."""
    if len(lines_above) < 2 or lines_above[-1] is not row or len(lines_above[-2]) > 1:
        return False
    first = lines_above[-2][0]
    return abs(first.base + text.base - 2 * row[0].base) < 1 and reads_on(first, row[0]) and first.bold == text.bold


def _shares_box(text: Phrase, row: Line, ruling: Ruling) -> bool:
    """Whether the line stands in a ruled cell that reaches to the height of the row, or in the same grid."""
    sides = ruling.sides(text)
    box = ruling.floor_and_ceiling(text, 7 * text.size)
    if box is None:
        return False
    floor, ceiling = box
    if sides and any(not sides[0] < cell.centre < sides[1] for cell in row):
        return is_walled_in([text], row, ruling) if text.base < row[0].base else is_walled_in(row, [text], ruling)
    beside = sum(overlap(cell.left, cell.right, text.left, text.right) > 0 for cell in row) < 2
    return beside and text.bold <= row[0].bold and ceiling < row[0].base < floor + 1 and floor - ceiling < 5 * text.size
