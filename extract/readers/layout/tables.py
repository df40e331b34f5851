"""The lines of a table become its cells, one row for each thing that it lists."""

from collections.abc import Iterator
from dataclasses import replace

from ..builder import CellDraft, Run
from .drawing import DrawnCells
from .entries import Entry
from .grid import find_entries
from .model import Line, overlap
from .paragraphs import runs_of
from .ruling import Ruling
from .wrapped_cells import CellJoiner

Stretch = tuple[float, float]


def find_table_cells(lines: list[Line], ruling: Ruling) -> list[CellDraft]:
    entries = find_entries(lines, ruling)
    drawn = DrawnCells(entries)
    joiner = CellJoiner(entries, ruling, drawn)
    cells = joiner.cells()
    heights = {cell: _ruled_height(cell, cells, ruling, joiner.ruled_by_rows) for cell in cells}
    _lift(heights, [(joiner.cell_of[left], joiner.cell_of[right]) for left, right in drawn.lifts])
    _assign_rows(cells, heights)
    return list(_drafts(_stack_figures(cells, ruling)))


def continued(cells: list[CellDraft], more: list[CellDraft]) -> list[CellDraft]:
    offset = max(cell.row + cell.row_span for cell in cells)
    return cells + [replace(cell, row=cell.row + offset) for cell in more]


def _own_height(cell: Entry) -> Stretch:
    return cell.head.top, (cell.stacked or [cell])[-1].phrases[-1].base


def _ruled_height(cell: Entry, cells: list[Entry], ruling: Ruling, ruled_by_rows: bool) -> Stretch:
    """A text that is alone between two rules fills the height between them."""
    text = cell.head
    box = ruling.floor_and_ceiling(text, 20 * text.size)
    if box is None:
        return _own_height(cell)
    floor, ceiling = box
    inside = [other for other in cells if other is not cell and ceiling < other.head.base - 1 < floor]
    if not inside or any(
        other.columns.start in cell.columns or cell.columns.start in other.columns for other in inside
    ):
        return _own_height(cell)
    if any(other.is_figure for other in inside) and _holds_a_header(inside):
        return _own_height(cell)
    merged = any(ruling.horizontals.crossing(ceiling + 3, floor - 3, other.head.centre) for other in inside)
    low = floor - ceiling < 7 * text.size and (ruled_by_rows or cell.columns.start == 0)
    if merged or (low and not cell.is_figure and (cell.columns.start == 0 or ruling.sides(text))):
        return ceiling + 1, floor - 1
    return _own_height(cell)


def _holds_a_header(cells: list[Entry]) -> bool:
    first = next(cell for cell in cells if cell.is_figure)
    return any(not cell.is_figure and cell.line < first.line and first.columns.start in cell.columns for cell in cells)


def _lift(heights: dict[Entry, Stretch], lifts: list[tuple[Entry, Entry]]) -> None:
    """A cell reaches up to the top of the row with which it was drawn, unless another is in the way."""
    for cell, higher in lifts:
        top, (own_top, bottom) = heights[higher][0], heights[cell]
        above = [other for other in heights if other.columns.start in cell.columns and other.line < cell.line]
        if top < own_top and all(heights[other][1] < top + 1 for other in above):
            heights[cell] = top, bottom


def _assign_rows(cells: list[Entry], heights: dict[Entry, Stretch]) -> None:
    """The fewest rows such that every cell is in one; a tall cell spans all that it reaches."""
    rows: list[Stretch] = []
    taken: set[int] = set()
    for cell in sorted(cells, key=lambda cell: heights[cell][1]):
        top, bottom = heights[cell]
        if rows and top < rows[-1][1] - 0.1 and taken.isdisjoint(cell.columns):
            rows[-1] = (max(top, rows[-1][0]), rows[-1][1])
        else:
            rows.append((max(top, rows[-1][1]) if rows else top, bottom))
            taken = set()
        taken.update(cell.columns)
        cell.rows = range(len(rows) - 1, len(rows))
    occupied = {(cell.rows.start, column) for cell in cells for column in cell.columns}
    for cell in cells:
        for step in (-1, 1):
            row = cell.rows.start - 1 if step < 0 else cell.rows.stop
            while 0 <= row < len(rows) and _reaches(cell, heights[cell], rows[row]):
                slots = {(row, column) for column in cell.columns}
                if slots & occupied:
                    break
                occupied |= slots
                cell.rows = range(min(row, cell.rows.start), max(row + 1, cell.rows.stop))
                row += step


def _reaches(cell: Entry, height: Stretch, row: Stretch) -> bool:
    if cell.is_figure and height == _own_height(cell):
        return False
    return overlap(*height, *row) > 0.02 * cell.head.size


def _stack_figures(cells: list[Entry], ruling: Ruling) -> list[Entry]:
    """Figures beneath figures, with no label and no rule of their own, stand in the same cells."""
    starting: dict[int, list[Entry]] = {}
    for cell in cells:
        starting.setdefault(cell.rows.start, []).append(cell)
    labelled = {row for cell in cells if not cell.is_figure and cell.columns.start == 0 for row in cell.rows}
    latest: dict[range, Entry] = {}
    kept: list[Entry] = []
    for row, members in sorted(starting.items()):
        uppers = [latest.get(cell.columns) for cell in members]
        pairs = [
            (upper, cell) for upper, cell in zip(uppers, members, strict=True) if upper and _stacks(upper, cell, ruling)
        ]
        if len(pairs) == len(members) and (row in labelled or all(cell.head.text[0] == "(" for cell in members)):
            for upper, cell in pairs:
                upper.stacked.append(cell)
        else:
            kept += members
            latest.update({cell.columns: cell for cell in members})
    return kept


def _stacks(upper: Entry, cell: Entry, ruling: Ruling) -> bool:
    last = (upper.stacked or [upper])[-1]
    above = last.phrases[-1]
    return (
        upper.is_figure
        and cell.is_figure
        and last.rows.stop == cell.rows.start
        and cell.head.base - above.base < 2 * above.size
        and not ruling.parts_lines(above, cell.head)
    )


def _drafts(cells: list[Entry]) -> Iterator[CellDraft]:
    numbers = {row: number for number, row in enumerate(sorted({cell.rows.start for cell in cells}))}
    for cell in cells:
        runs = runs_of(cell.phrases)
        for below in cell.stacked:
            runs += [Run("\n"), *runs_of(below.phrases)]
        phrases = [phrase for part in (cell, *cell.stacked) for phrase in part.phrases]
        yield CellDraft(
            runs,
            row=numbers[cell.rows.start],
            column=cell.columns.start,
            row_span=sum(row in numbers for row in cell.rows),
            column_span=len(cell.columns),
            bold=cell.head.bold,
            extent=(round(min(p.left for p in phrases), 1), round(max(p.right for p in phrases), 1)),
        )
