"""XLSX: each visible sheet as it is shown, cut into tables at its empty rows."""

import io
import re
import warnings
from datetime import date, time
from decimal import ROUND_HALF_UP, Decimal
from itertools import groupby
from typing import Any

import openpyxl
from openpyxl.worksheet.cell_range import CellRange

from ...document import Document
from .. import limits
from ..builder import CellDraft, DocumentBuilder, Run
from ..spelling import tidy

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|([#0?][#0?,]*(?:\.[#0?]+)?)|(.)')
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_MOST_DECIMALS = 6


def read_xlsx(content: bytes, document_id: str, file: str) -> Document:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # openpyxl warns of each feature that it would not write back.
        shown, written = (
            openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=cached) for cached in (True, False)
        )
        builder = DocumentBuilder()
        unread = []
        count = 0
        for sheet in (sheet for sheet in shown.worksheets if sheet.sheet_state == "visible"):
            cells = []
            for row, formulas in zip(_rows(sheet), _rows(written[sheet.title]), strict=False):
                count += max(1, len(row))
                limits.check(count, 10 * limits.CELLS, "cells, the empty ones counted", file)
                cells += [cell for cell in row if cell.value is not None]
                limits.check(len(cells), limits.CELLS, "table cells", file)
                lost = [
                    other
                    for cell, other in zip(row, formulas, strict=False)
                    if cell.value is None and other.data_type == "f" and cell.data_type == "n"
                ]
                unread += [f"the formula in {sheet.title}!{cell.coordinate} has no stored result" for cell in lost]
            _write_sheet(builder, sheet, cells)
    return builder.build(document_id, "xlsx", unread=unread[:5])


def _rows(sheet: Any) -> Any:
    sheet.reset_dimensions()
    return sheet.iter_rows()


def _write_sheet(builder: DocumentBuilder, sheet: Any, cells: list[Any]) -> None:
    # A workbook that is opened for streaming does not tell its merged cells.
    with sheet._get_source() as source:
        ranges = [CellRange(found.decode()) for found in _MERGED.findall(source.read())]
    spans = {
        (one.min_row, one.min_col): (min(one.size["rows"], limits.SPAN), min(one.size["columns"], limits.SPAN))
        for one in ranges
    }
    first_column = min((cell.column for cell in cells), default=1)
    builder.paragraph([Run(tidy(sheet.title))] if cells else [], heading=1)
    table: list[CellDraft] = []
    for row, in_row in groupby(cells, key=lambda cell: cell.row):
        drafts = [
            CellDraft(
                [Run(tidy(_shown(cell)), cell=f"{sheet.title}!{cell.coordinate}")],
                row,
                cell.column - first_column,
                *spans.get((row, cell.column), (1, 1)),
                bool(cell.font and cell.font.b),
            )
            for cell in in_row
        ]
        is_note = len(drafts) == 1 and drafts[0].column == 0 and (not table or drafts[0].runs[0].text.endswith("."))
        after_gap = bool(table) and row > max(draft.row + draft.row_span for draft in table[-50:])
        has_number = any(draft.runs[0].text[:1].isdigit() for draft in drafts[1:])
        if (
            is_note
            or (after_gap and not has_number and len(drafts) > 1)
            or (after_gap and len(drafts[0].runs[0].text) > 70)
        ):
            builder.table(table)
            table = []
        if len(drafts) == 1 and drafts[0].column == 0 and not table:
            builder.paragraph(drafts[0].runs, heading=6 if drafts[0].bold else 0)
        else:
            table += drafts
    builder.table(table)


def _shown(cell: Any) -> str:
    value = cell.value
    if isinstance(value, date):
        return value.strftime("%d.%m.%Y")
    if isinstance(value, time):
        return value.strftime("%H:%M")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    return _formatted(Decimal(repr(value)), (cell.number_format or "General").split(";")[0])


def _formatted(value: Decimal, pattern: str) -> str:
    """With the digits and the unit that the number format shows, in German notation."""
    value = value * 100 if "%" in re.sub(r'"[^"]*"', "", pattern) else value
    text, has_number = "", False
    for quoted, escaped, currency, digits, other in _LITERAL.findall(
        pattern.replace("General", "0.######").replace("@", "0.######")
    ):
        if digits and not has_number:
            text, has_number = text + _number(value, digits), True
        else:
            text += quoted or escaped or currency or other
    return text if has_number else _number(value, "0.######")


def _number(value: Decimal, digits: str) -> str:
    whole, _, decimals = digits.partition(".")
    places = min(len(decimals), _MOST_DECIMALS)
    rounded = value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP) if abs(value) < 10**15 else value
    text = f"{rounded:,f}" if "," in whole else f"{rounded:f}"
    for _ in range(places - decimals.count("0")):
        text = text.removesuffix("0") if "." in text else text
    return text.removesuffix(".").translate(str.maketrans(",.", ".,"))
