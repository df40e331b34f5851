"""Which lines of a zone make up a table."""

from collections.abc import Iterator
from itertools import pairwise

from . import wording
from .drawing import tied_lines
from .lines import has_figures
from .model import Line, Phrase, overlap
from .outskirts import grow_down, grow_up, is_walled_in
from .ruling import Ruling
from .wrapping import reads_on

_MOST_LINES_BETWEEN_ROWS = 5


def find_tables(lines: list[Line], ruling: Ruling) -> list[range]:
    """The lines of each table. A table grows from its lines of several cells, and takes in the single ones it needs."""
    groups: list[list[int]] = []
    seeds = [index for index, line in enumerate(lines) if _is_seed(lines, index)]
    for position, seed in enumerate(seeds):
        upcoming = [lines[index] for index in seeds[position : position + 4]]
        if groups and _same_table(lines, groups[-1], seed, upcoming, ruling):
            groups[-1].append(seed)
        else:
            groups.append([seed])
    groups = [group for group in groups if _is_table([lines[index] for index in group])]
    tables: list[range] = []
    for group, following in zip(groups, [*groups[1:], [len(lines)]], strict=False):
        rows = [lines[index] for index in group]
        start = grow_up(lines, group[0], tables[-1].stop if tables else 0, rows, ruling)
        tables.append(range(start, grow_down(lines, group[-1], following[0], rows, ruling)))
    return _with_whole_rows(tables, tied_lines(lines)) if tables else []


def _with_whole_rows(tables: list[range], tied: set[int]) -> list[range]:
    """No table starts or ends in the middle of a row."""
    whole: list[range] = []
    for table in tables:
        start, stop = table.start, table.stop
        while start in tied:
            start -= 1
        while stop in tied:
            stop += 1
        while whole and start < whole[-1].stop:
            start = min(start, whole.pop().start)
        whole.append(range(start, stop))
    return whole


def _is_seed(lines: list[Line], index: int) -> bool:
    line = lines[index]
    if len(line) == 1:
        # An amount alone on its line is a row's if it stands clear of its neighbours, as beside a label of two lines.
        cell = line[0]
        neighbours = lines[max(index - 1, 0) : index] + lines[index + 1 : index + 2]
        return wording.is_amount(cell.text) and any(
            other[0].right < cell.left and abs(other[0].base - cell.base) < 2 * cell.size for other in neighbours
        )
    if has_figures(line):
        return not (index and _is_justified_text(lines, index) and _runs_into(lines[index - 1], line))
    return not (wording.starts_note(line[0].text) or _is_justified_text(lines, index) or _has_a_blank(lines, index))


def _runs_into(above: Line, line: Line) -> bool:
    text = above[0]
    flush = abs(text.left - line[0].left) < 1 and abs(text.right - line[-1].right) < 1
    return len(above) == 1 and flush and not wording.ends_sentence(text.text) and not wording.is_figure(line[-1].text)


def _has_a_blank(lines: list[Line], index: int) -> bool:
    """A line of running text with a gap to write in."""
    line = lines[index]
    neighbours = lines[max(index - 1, 0) : index] + lines[index + 1 : index + 2]
    return sum(len(cell.words) for cell in line) > 7 and any(
        len(other) == 1
        and len(other[0].words) > 5
        and abs(other[0].base - line[0].base) < 1.6 * line[0].size
        and other[0].left < line[0].right < other[0].right
        and (line[1].left < other[0].right or (len(line[-1].words) > 5 and other[0].text[0].islower()))
        for other in neighbours
    )


def _is_justified_text(lines: list[Line], index: int) -> bool:
    """A line of few words, stretched to the same edges as the text around it."""
    line = lines[index]
    gaps = [cell.left - before.right for before, cell in pairwise(line)]
    if max(gaps) > 1.3 * min(gaps) and max(gaps) > 2.5 * line[0].size:
        return False
    neighbours = lines[max(index - 2, 0) : index] + lines[index + 1 : index + 3]
    return any(
        len(other) == 1
        and len(other[0].words) > 2
        and abs(other[0].right - line[-1].right) < 1
        and other[0].left < line[0].right
        and abs(other[0].base - line[0].base) < 3 * line[0].size
        for other in neighbours
    )


def _is_table(rows: list[Line]) -> bool:
    if any(map(has_figures, rows)):
        return True
    if len(rows) == 1:
        return min(cell.left - before.right for before, cell in pairwise(rows[0])) > 2 * rows[0][0].size
    return True


def _same_table(lines: list[Line], group: list[int], seed: int, upcoming: list[Line], ruling: Ruling) -> bool:
    rows = [lines[index] for index in group[-12:]]
    line = lines[seed]
    between = [other[0] for other in lines[group[-1] + 1 : seed]]
    size = max(line[0].size, rows[-1][0].size)
    step = max(below[0].base - above[0].base for above, below in pairwise(lines[group[-1] : seed + 1])) / size
    walled = is_walled_in(rows[-1], line, ruling)
    if len(between) > _MOST_LINES_BETWEEN_ROWS + 3 * walled or step > 8:
        return False
    if not walled and any(_is_running_text(between, rows, line)):
        return len(between) < 4 and between[-1].text.endswith(":") and step < 3 and _has_same_edges(line, rows)
    after_figures = any(has_figures(lines[index]) for index in group)
    aligned = _is_aligned(line, rows)
    if has_figures(line):
        if after_figures and not walled and _holds_new_header(between, line):
            return False
        if step > 5 and not walled:
            return aligned and after_figures and len(line) == len(rows[-1])
        return aligned or (not between and step < 2.5) or (not after_figures and _is_header(rows, line))
    captioned = any(_is_caption(other, line) for other in between)
    if not after_figures:
        tight = step < 2 and len(between) < 3 and all(len(other.words) < 6 for other in between)
        return walled or tight or (step < 3.2 and (not between or (aligned and not (captioned and step > 2))))
    if any(map(has_figures, upcoming)) and _starts_header(line, rows, between):
        return (walled or not (captioned or step > 2.8)) and aligned and not _repeats_header(line, lines, group)
    return aligned and (walled or (step < 3.2 and len(between) < 3))


def _has_same_edges(line: Line, rows: list[Line]) -> bool:
    """Whether the line has figures, and each ends exactly where one of those above does."""
    edges = [cell.right for row in rows for cell in row if wording.is_amount(cell.text)]
    figures = [cell for cell in line if wording.is_amount(cell.text)]
    return bool(figures) and all(any(abs(cell.right - edge) < 0.6 for edge in edges) for cell in figures)


def _holds_new_header(between: list[Phrase], line: Line) -> bool:
    """A caption, and below it a "netto" or the like over the figures."""
    caption = next((index for index, text in enumerate(between) if _is_caption(text, line)), len(between))
    return any(wording.is_unit(text.text) and text.left > line[0].left for text in between[caption + 1 :])


def _is_caption(text: Phrase, line: Line) -> bool:
    return text.left < line[-1].left - 2 * text.size and not text.text[0].islower() and text.text[0] != "("


def _is_header(rows: list[Line], line: Line) -> bool:
    return len(rows) < 5 and any(cell.right > line[0].centre and len(cell.words) < 6 for cell in rows[-1])


def _starts_header(line: Line, rows: list[Line], between: list[Phrase]) -> bool:
    wraps = (
        not between
        and line[-1].text[0].islower()
        and not wording.is_unit(line[0].text)
        and reads_on(rows[-1][0], line[0])
    )
    return not wraps and not any(wording.is_placeholder(cell.text) for cell in line)


def _repeats_header(line: Line, lines: list[Line], group: list[int]) -> bool:
    return [cell.text for cell in line[-2:]] == [cell.text for cell in lines[group[0]][-2:]]


def _is_running_text(between: list[Phrase], rows: list[Line], line: Line) -> Iterator[bool]:
    """For each line between two rows: whether it is a sentence or a footnote, and neither label nor sub-heading."""
    figures_start = min(row[-1].left for row in [*rows, line])
    for text in between:
        crosses = text.left < figures_start - 8 * text.size and text.right > figures_start + text.size
        sentence = (
            len(text.words) > 4
            and (wording.ends_sentence(text.text) and (text.text[-1] != ":" or crosses))
            and not text.bold
        )
        yield wording.starts_note(text.text) or (crosses and not text.words[0].bold and len(text.words) > 7) or sentence


def _is_aligned(line: Line, rows: list[Line]) -> bool:
    """Whether the cells after the label stand in the columns of the rows above."""
    cells = line if len(line) == 1 or wording.is_amount(line[0].text) else line[1:]
    above = [cell for row in rows for cell in row if cell.left > line[0].right or len(line) == 1 or cell is not row[0]]
    fitting = sum(
        any(overlap(cell.left, cell.right, other.left, other.right) > -0.5 * cell.size for other in above)
        for cell in cells
    )
    return 2 * fitting >= len(cells)
