"""The table in an XLSX file."""

import io
import warnings
import zipfile
from dataclasses import replace
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from ...support.decoding import plain
from ..series import SeriesFault
from . import limits
from .table import Row, Table, find_table, trimmed
from .words import says


def workbook_table(content: bytes) -> Table:
    """That of the longest sheet which has one, continued by the sheets with the same headers."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            limits.check(sum(one.file_size for one in archive.infolist()), limits.UNPACKED_BYTES, "bytes when unpacked")
            if "xl/workbook.xml" not in archive.namelist():
                raise SeriesFault("an archive that is not an XLSX workbook; unpack it, or save it as XLSX or CSV")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles, which do not matter here.
            sheets = _sheets(openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True))
    except SeriesFault:
        raise
    except Exception as error:  # openpyxl passes on whatever a damaged part makes its parsers raise.
        raise SeriesFault(f"a damaged workbook ({type(error).__name__})") from None
    tables = [table for rows in sheets if (table := find_table(rows, ""))]
    if not tables:
        raise SeriesFault("no sheet holds a table with a date and a value in each row, unless it is one of feed-in")
    longest = max(tables, key=lambda table: len(table.rows))
    return replace(longest, rows=[row for table in tables if table.headers == longest.headers for row in table.rows])


def _sheets(workbook: Any) -> list[list[Row]]:
    """The rows of each, but not those of a sheet that is named for feed-in."""
    sheets: list[list[Row]] = []
    row_count = cell_count = 0
    for sheet in workbook.worksheets:
        if says(sheet.title, "feed_in") and not says(sheet.title, "consumption"):
            continue
        sheet.reset_dimensions()
        sheets.append([])
        for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
            row_count, cell_count = row_count + 1, cell_count + len(values)
            limits.check(row_count, limits.ROWS, "rows")
            limits.check(cell_count, limits.CELLS, "cells")
            if cells := trimmed(map(_text, values)):
                sheets[-1].append((number, cells))
    return sheets


def _text(value: object) -> str:
    if isinstance(value, float):
        # With an exponent, no later step can take the point for a thousands mark.
        return str(int(value)) if value.is_integer() else f"{Decimal(f'{value:.12g}'):f}e0"
    if isinstance(value, datetime):
        return f"{value + timedelta(seconds=0.5):%Y-%m-%d %H:%M:%S}"
    if value == timedelta(days=1):
        return "24:00"
    return "" if value is None else plain(str(value))
