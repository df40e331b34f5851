"""Tables in text: parted by tabs, pipes or semicolons, or aligned with spaces."""

import csv
import re
from collections.abc import Callable

from .. import limits
from ..builder import CellDraft, DocumentBuilder, Run
from ..layout import wording
from .aligned import aligned_cells, segments
from .markup import Line, is_bold, without_markup, write_html

_BORDER = re.compile(r"[\s|+:=_│┌┐└┘├┤┬┴┼─═-]{3,}")
_NESTED = re.compile(r"(?:<p>([^<>]{1,120})</p>\s*)?<table\b.{0,20000}?</table>", re.IGNORECASE)
_PIPES = re.compile(r"(?<!\\)[|│]")
_LONGEST_SUBHEADING = 170
_LOOK_AHEAD = 4


def _tabbed(text: str) -> list[str] | None:
    cells = text.split("\t")
    is_indented_prose = len(cells) == 2 and len(cells[1]) > 100 and len(cells[0]) < 9
    return cells if len(cells) > 1 and not is_indented_prose else None


def _piped(text: str) -> list[str] | None:
    stripped = text.strip()
    is_framed = stripped[:1] in ("|", "│") and len(stripped) > 1
    if not is_framed and (text.count(" | ") < 2 or not wording.has_amount(text) or len(text) > 200):
        return None
    cells = _PIPES.split(stripped)
    return cells[1 : -1 if not cells[-1] else None] if is_framed else cells


def _semicolons(text: str) -> list[str] | None:
    if ";" not in text or text.count(";") == text.count("; ") or len(text) > 2000 or ("&" in text and "#" in text):
        return None
    return next(csv.reader([text], delimiter=";"))


def _spaced(text: str) -> list[str] | None:
    parts = [segment.text for segment in segments(text)]
    is_justified = (
        len(parts) > 2 and all(len(part) > 1 and part[0].islower() for part in parts[1:]) and not text.startswith("  ")
    )
    return parts if len(parts) > 1 and not (is_justified and len(text) > 60 and not wording.has_amount(text)) else None


_STYLES: tuple[Callable[[str], list[str] | None], ...] = (_tabbed, _piped, _semicolons, _spaced)


def _style_of(text: str) -> Callable[[str], list[str] | None] | None:
    return next((style for style in _STYLES if style(text)), None) if text.strip() else None


def table_length(lines: list[Line], start: int) -> int:
    """How many lines from `start` on are one table. Headings and borders between its rows belong to it."""
    style = _style_of(lines[start].text) or (_spaced if _is_floating_header(lines, start) else None)
    if style is None:
        return 0
    end = index = start + 1
    while index < len(lines) and index - end < _LOOK_AHEAD:
        text = lines[index].text
        if not text.strip() and (style is _piped or not lines[index - 1].text.strip()):
            break
        if style(text) or (_BORDER.fullmatch(text) and index == end and text.strip()):
            after_gap = any(not line.text.strip() for line in lines[end:index])
            if after_gap and not any(wording.is_amount(part) for part in style(text) or ()):
                break
            end = index + 1
        elif (
            len(text.strip()) > _LONGEST_SUBHEADING
            or text.lstrip().startswith(("#", "<table"))
            or (text.endswith(".") and len(text) > 50)
        ):
            break
        index += 1
    if (
        style in (_spaced, _semicolons)
        and end - start < 2
        and not any(map(wording.is_amount, style(lines[start].text) or ()))
    ):
        return 0
    return end - start


def _is_floating_header(lines: list[Line], start: int) -> bool:
    """A lone word far to the right, over a table of aligned columns."""
    return lines[start].text.startswith(" " * 20) and any(_spaced(line.text) for line in lines[start + 1 : start + 2])


def read_table(builder: DocumentBuilder, lines: list[Line], file: str) -> None:
    style = _style_of(lines[0].text) or _spaced
    lines = [
        line
        for line in lines
        if line.text.strip() and not (_BORDER.fullmatch(line.text) and any(sign in line.text for sign in "-=─═"))
    ]
    if style is _spaced:
        limits.check(len(lines), limits.CELLS, "table cells", file)
        builder.table(aligned_cells(lines))
        return
    drafts: list[CellDraft] = []
    nested = []
    for row, line in enumerate(lines):
        cells = style(line.text) or [line.text]
        limits.check(len(drafts) + len(cells), limits.CELLS, "table cells", file)
        for column, cell in enumerate(cells):
            if "<table" in cell:
                nested += [(found[0], line.number) for found in _NESTED.finditer(cell)]
                cell = _NESTED.sub("", cell)
            if cell.strip():
                drafts.append(CellDraft([Run(without_markup(cell), line=line.number)], row, column, bold=is_bold(cell)))
    inner = {without_markup(cell) for markup, _ in nested for cell in re.findall(r"<t[dh][^<>]*>([^<>]*)<", markup)}
    # Converters repeat the cells of an inner table in the outer one, without their order or caption.
    builder.table(draft for draft in drafts if draft.runs[0].text not in inner)
    for markup, number in nested:
        write_html(builder, markup, number, file)
