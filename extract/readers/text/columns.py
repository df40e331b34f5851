"""Fixed-width text in two columns is put into reading order."""

from collections import Counter
from collections.abc import Iterator

from ..layout import wording
from .aligned import segments
from .markup import Line

_NARROWEST_COLUMN = 28
_FEWEST_PROSE_LINES = 5
_WORDS_OF_PROSE = 5


def in_reading_order(lines: list[Line]) -> list[Line]:
    """Each stretch with a gutter gives its left column, then its right one."""
    edge = _right_column(lines)
    if edge is None:
        return lines
    ordered: list[Line] = []
    for stretch in _stretches(lines, edge):
        right = [line._replace(text=line.text[edge:]) for line in stretch]
        if _is_running_text(right):
            gap = [Line("", stretch[-1].number)] * 2
            left = [line._replace(text=line.text[:edge].rstrip()) for line in stretch]
            ordered += left + gap + in_reading_order(right) + gap
        else:
            ordered += stretch
    return ordered


def _right_column(lines: list[Line]) -> int | None:
    """The position at which lines of prose most often start after a gap."""
    starts = Counter(
        segment.left
        for line in lines
        if "   " in line.text and "\t" not in line.text
        for segment in segments(line.text)
        if segment.left >= _NARROWEST_COLUMN and segment.text.count(" ") >= _WORDS_OF_PROSE - 1
    )
    return next((edge for edge, count in starts.most_common(1) if count >= _FEWEST_PROSE_LINES), None)


def _stretches(lines: list[Line], edge: int) -> Iterator[list[Line]]:
    """Cut at the lines that run across the gutter."""
    stretch: list[Line] = []
    for line in lines:
        if line.text[edge - 2 : edge].strip():
            yield from (stretch, [line])
            stretch = []
        else:
            stretch.append(line)
    yield stretch


def _is_running_text(lines: list[Line]) -> bool:
    """A table's last column may hold sentences too, but they end in their row."""
    texts = [line.text for line in lines if line.text.strip()]
    prose = [text for text in texts if text.count(" ") >= _WORDS_OF_PROSE - 1 and not text.startswith(" ")]
    broken = [text for text in prose if not wording.ends_sentence(text)]
    ended = len(prose) - len(broken)
    return len(prose) >= _FEWEST_PROSE_LINES and len(broken) > 2 and ended > 1
