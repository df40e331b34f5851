"""The table in an XLSX file."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from ...support.decoding import plain
from ..series import SeriesFault
from . import limits
from .table import Row, Table, find_table, trimmed


def workbook_table(content: bytes) -> Table:
    """That of the first sheet which has one."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            limits.check(sum(one.file_size for one in archive.infolist()), limits.UNPACKED_BYTES, "bytes when unpacked")
            if "xl/workbook.xml" not in archive.namelist():
                raise SeriesFault("an archive that is not an XLSX workbook; unpack it, or save it as XLSX or CSV")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles, which do not matter here.
            for sheet in openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets:
                if table := find_table(list(_rows(sheet)), ""):
                    return table
    except SeriesFault:
        raise
    except Exception as error:  # openpyxl passes on whatever a damaged part makes its parsers raise.
        raise SeriesFault(f"a damaged workbook ({type(error).__name__})") from None
    raise SeriesFault("no sheet holds a table with a date and a value in each row")


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()
    cell_count = 0
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        cell_count += len(values)
        limits.check(number, limits.ROWS, "rows")
        limits.check(cell_count, limits.CELLS, "cells")
        if cells := trimmed(map(_text, values)):
            yield number, cells


def _text(value: object) -> str:
    if isinstance(value, float):
        # With an exponent, no later step can take the point for a thousands mark.
        return str(int(value)) if value.is_integer() else f"{Decimal(f'{value:.12g}'):f}e0"
    if isinstance(value, datetime):
        return f"{value + timedelta(seconds=0.5):%Y-%m-%d %H:%M:%S}"
    if value == timedelta(days=1):
        return "24:00"
    return "" if value is None else plain(str(value))
