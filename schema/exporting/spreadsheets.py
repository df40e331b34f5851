"""Tables as CSV and XLSX for a German Excel. Text stays text: it never becomes a formula."""

import io
from datetime import date
from decimal import Decimal
from typing import Any

from ...support.spreadsheet import Cell, german_csv
from ..catalogue import Catalogue
from .tables import doubt_table, tariff_table, value_table

_WIDEST = 50


def as_csv(catalogue: Catalogue) -> bytes:
    return german_csv(value_table(catalogue)).encode()


def as_xlsx(catalogue: Catalogue) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font

    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    for name, build in (("Values", value_table), ("Tariffs", tariff_table), ("Doubts", doubt_table)):
        sheet, rows = workbook.create_sheet(name), build(catalogue)
        for row_number, row in enumerate(rows, start=1):
            for column, content in enumerate(row, start=1):
                _fill(sheet.cell(row_number, column), content)
        for header, contents in zip(sheet[1], zip(*rows, strict=True), strict=True):
            header.font = Font(bold=True)
            longest = max(len(str(content or "")) for content in contents)
            sheet.column_dimensions[header.column_letter].width = min(longest + 4, _WIDEST)
        sheet.freeze_panes, sheet.auto_filter.ref = "A2", sheet.dimensions
    buffer = io.BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()


def _fill(cell: Any, content: Cell) -> None:
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    if isinstance(content, str):
        cell.value = ILLEGAL_CHARACTERS_RE.sub("\ufffd", content)
        # Also as a format, so that it is still text after somebody has edited the cell.
        cell.data_type, cell.number_format = "s", "@"
        return
    cell.value = content
    if isinstance(content, date):
        cell.number_format = "DD.MM.YYYY"
    elif isinstance(content, Decimal):
        printed_decimals = f"{content:f}".partition(".")[2]
        cell.number_format = f"0.{'0' * len(printed_decimals)}".rstrip(".")
