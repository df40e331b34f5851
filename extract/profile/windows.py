"""The hours of the high, low and standard rates."""

import re
from collections.abc import Iterator
from typing import Any

from ...schema import TimeWindow
from ..context import Label
from ..document import Document, Table
from ..lexicon import Hit
from ..structure import Structure
from .passages import Found, lexicon, sentences_with, values

_WEEK = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_CLOCK = r"(?<![\d,.:])([012]?\d)(?:[:.]([0-5]\d))?(?!\d|[.,]\d)"
_SPAN = re.compile(
    rf"{_CLOCK}( ?uhr)?(?: durchg[a-z]+)? ?(?:-|bis(?: zum)?|und) ?(?:([a-z]{{2,12}})\.?,? )?{_CLOCK}( ?uhr| ?h\b)?"
)
_CUE = re.compile(r"uhr|\d:\d\d|ganzta")
_CLOCK_CUE = re.compile(r"sommerzeit|winterzeit|mez|mitteleurop")
_NEXT_DAY = re.compile(r" (?:des|am) (?:folge|nachsten|darauf)")
_TO = re.compile(r"\.? ?(?:-|bis) ?")
_MONTHS = (
    "januar",
    "februar",
    "marz",
    "april",
    "mai",
    "juni",
    "juli",
    "august",
    "september",
    "oktober",
    "november",
    "dezember",
)
_SEASON = re.compile(
    rf"({'|'.join(_MONTHS)}) ?(?:-|bis) ?(?:3\d\. )?({'|'.join(_MONTHS)})|01\.(\d\d)\. ?(?:-|bis) ?\d\d\.(\d\d)\."
)


def find_time_windows(document: Document, structure: Structure) -> list[Found[TimeWindow]]:
    windows: dict[tuple[Any, ...], Found[TimeWindow]] = {}
    clock = {"standard_time": _stays_on_standard_time(document, structure)}
    for start, end in sentences_with(_CUE, structure):
        row, column = _labels_of_cell(document, structure, start)
        for fields, first, last in _windows_in(document.text[start:end], row, column):
            evidence = [structure.evidence(start + first, start + last)]
            window = TimeWindow.model_validate(fields | clock | {"evidence": evidence})
            key = (
                window.register,
                window.start,
                window.end,
                *window.days,
                *window.months,
                structure.block_at(start).start,
            )
            windows.setdefault(key, Found(window, start + first, start + last))
    return list(windows.values())


def _stays_on_standard_time(document: Document, structure: Structure) -> bool:
    sentences = (document.text[start:end] for start, end in sentences_with(_CLOCK_CUE, structure))
    said = {value for text in sentences for value in values(lexicon("windows").find(text), "clock")}
    return said == {"standard"}


def _labels_of_cell(document: Document, structure: Structure, offset: int) -> tuple[str, str]:
    """The text to the left of a cell and above it; for prose, the start of its paragraph and its heading."""
    block, cell = structure.block_at(offset), structure.cell_at(offset)
    if not isinstance(block, Table) or not cell:
        line_before = document.text[max(0, block.start - 60) : max(0, block.start - 1)].rpartition("\n")[2]
        opens_with_hours = document.text[block.start].isdigit() and offset == block.start and len(line_before) < 55
        return line_before if opens_with_hours else document.text[
            max(block.start, offset - 200) : offset
        ], structure.heading_at(offset)
    top_row = block.cells[0].row
    left = [one for one in block.cells if one.column < cell.column and 0 <= cell.row - one.row < one.row_span]
    if not left:  # The hours stand under their register's name.
        return next(
            (
                document.text[one.start : one.end]
                for one in block.cells
                if (one.row, one.column) == (cell.row - 1, cell.column)
            ),
            "",
        ), ""
    above = [
        one for one in block.cells if one.row == top_row < cell.row and 0 <= cell.column - one.column < one.column_span
    ]
    row, column = (" ".join(document.text[one.start : one.end] for one in cells[:2]) for cells in (left, above))
    return row, column


def _windows_in(text: str, row: str, column: str) -> Iterator[tuple[dict[str, Any], int, int]]:
    label = Label(text, 0, "sentence")
    hits = lexicon("windows").find(text)
    outer = lexicon("windows").find(f"{row}; {column}")
    if values(hits, "decoy") or values(hits, "frame"):
        return
    registers = label.hits_of("register")
    outer_register = Label(row, 0, "row").one("register") or Label(column, 0, "row").one("register")
    if not registers and (not outer_register or values(outer, "decoy")):
        return
    months = _months(label.folded, hits) or _months(Label(f"{row}; {column}", 0, "row").folded, outer)
    position, days = 0, _days(f"{row}; {column}".lower(), outer) if len(row) < 60 else []
    for first, last, start, end, end_day in _spans(label.folded, hits):
        earlier = [hit for hit in registers if hit.start < first]
        register = earlier[-1].value if earlier else outer_register or registers[0].value
        named = [hit for hit in hits if position <= hit.start < first]
        days = _days(label.folded, named) if values(named, "day") else days
        position = last
        if days and days[0] in _WEEK and start < end and _NEXT_DAY.match(label.folded, last):
            yield (
                {"register": register, "start": "00:00", "end": end, "days": _days_after(days), "months": months},
                first,
                last,
            )
            end = "24:00"
        for on, opens, closes in _per_day(days, start, end, end_day):
            yield {"register": register, "start": opens, "end": closes, "days": on, "months": months}, first, last


def _spans(folded: str, hits: list[Hit]) -> list[tuple[int, int, str, str, str | None]]:
    spans: list[tuple[int, int, str, str, str | None]] = []
    for found in _SPAN.finditer(folded):
        hour, minute, word, _, end_hour, end_minute, end_word = found.groups()
        start, end = f"{int(hour):02}:{minute or '00'}", f"{int(end_hour):02}:{end_minute or '00'}"
        end_day = next((hit.value for hit in hits if hit.facet == "day" and hit.start == found.start(4)), None)
        if (word or end_word or (minute and end_minute)) and start <= "24:00" and end <= "24:00":
            end = "24:00" if end in ("23:59", "00:00") else end
            spans.append((*found.span(), "00:00" if start == "24:00" else start, end, end_day))
    for hit in hits:
        if hit.facet == "whole_day" and not any(first - 15 <= hit.start < last for first, last, *_ in spans):
            spans.append((hit.start, hit.end, "00:00", "24:00", None))
    return sorted(spans)


def _per_day(days: list[str], start: str, end: str, end_day: str | None) -> list[tuple[list[str], str, str]]:
    """ "Samstag 13 Uhr bis Montag 6 Uhr" is a window on each of its days."""
    if end_day not in _WEEK or not days or days[0] not in _WEEK:
        return [(days, start, end)]
    between = _from_to(days[0], end_day or "")[1:-1]
    return [
        (days[:1], start, "24:00"),
        *([(between, "00:00", "24:00")] if between else []),
        ([end_day or ""], "00:00", end),
    ]


def _days_after(days: list[str]) -> list[str]:
    return [_WEEK[(_WEEK.index(day) + 1) % 7] for day in days if day in _WEEK]


def _from_to(first: str, last: str) -> list[str]:
    begin = _WEEK.index(first)
    return [_WEEK[(begin + step) % 7] for step in range((_WEEK.index(last) - begin) % 7 + 1)]


def _days(folded: str, hits: list[Hit]) -> list[str]:
    days: list[str] = []
    named = [hit for hit in hits if hit.facet == "day"]
    for previous, hit in zip([None, *named], named, strict=False):
        if (
            previous
            and {previous.value, hit.value} <= set(_WEEK)
            and _TO.fullmatch(folded.replace("–", "-"), previous.end, hit.start)
        ):
            days += _from_to(previous.value, hit.value)
        else:
            days += {"weekend": _WEEK[5:], "weekdays": _WEEK[:5], "daily": ()}.get(hit.value, (hit.value,))
    return list(dict.fromkeys(days))


def _months(folded: str, hits: list[Hit]) -> list[int]:
    months = [3 * int(quarter) - offset for quarter in values(hits, "quarter") for offset in (2, 1, 0)]
    for found in _SEASON.finditer(folded):
        first, last = (_MONTHS.index(found[at]) + 1 if found[1] else int(found[at + 2]) for at in (1, 2))
        months += [(first - 1 + step) % 12 + 1 for step in range((last - first) % 12 + 1)]
    return sorted(set(months)) if len(set(months)) < 12 else []
