"""The meters of a chunk, each with its consumption."""

from decimal import Decimal
from typing import Any

import numpy as np

from ..clock import Flags, Integers
from ..customer import Consumption
from ..readers.layout import LoadLayout, factor_of
from ..readers.load_values import curve_of, with_header
from ..readers.words import WORDS
from ..series import PER_KWH, SeriesFault
from . import cells
from .chunks import Chunk


def rows_by_meter(chunk: Chunk, table: Any) -> dict[str, Integers]:
    """In the order in which the meters first occur."""
    found: dict[str, Integers] = {}
    if len(table):
        names, codes = cells.distinct_texts(table[str(chunk.columns.meter)])
        order = np.argsort(codes, kind="stable")
        groups = np.split(order, np.flatnonzero(np.diff(codes[order])) + 1)
        for rows in sorted(groups, key=lambda rows: rows[0]):
            name = names[codes[rows[0]]]
            found[name] = np.sort(np.r_[found[name], rows]) if name in found else rows
    # Files that were joined repeat their header, and a spreadsheet ends in a sum.
    no_meters = {chunk.columns.names[chunk.columns.meter].strip().lower(), *WORDS["sums"]}
    found = {name: rows for name, rows in found.items() if name.lower() not in no_meters}
    if "" in found and not any(
        str(cell or "").strip() for row in table.take(found[""]).to_pylist() for cell in row.values()
    ):
        del found[""]
    return found


class ChunkMeters:
    def __init__(self, chunk: Chunk, layout: LoadLayout) -> None:
        table, self._broken = chunk.parse()
        self._columns, self._layout = chunk.columns, layout
        self.rows = rows_by_meter(chunk, table)
        if not len(table):
            return
        columns = chunk.columns
        # A total of "3.500" may well be thousands, whatever the separator suggests for a quarter-hour's energy.
        separator = "" if columns.time is None else chunk.separator
        self._numbers: dict[int, tuple[Integers, Flags, cells.Faults]] = {
            index: cells.numbers(table[str(index)], columns.unit(index, layout), separator, layout.decimal)
            for index in columns.values.values()
        }
        if columns.annual is not None:
            self._numbers[columns.annual] = cells.numbers(table[str(columns.annual)], "kWh", "", layout.decimal)
        if columns.time is not None:
            self._times = cells.times(table[str(columns.time)], columns.names[columns.time])

    def consumption(self, meter: str) -> Consumption:
        columns, rows = self._columns, self.rows[meter]
        if meter in self._broken:
            raise SeriesFault(f"a row has more than the header's {len(columns.names)} cells")
        if not meter:
            raise SeriesFault("some rows name no meter")
        if columns.time is not None:
            index = columns.values[None]
            (values, is_known, faults), (times, time_faults) = self._numbers[index], self._times
            faults.check(rows)
            time_faults.check(rows)
            layout = with_header(self._layout, columns.names[index], columns.unit(index, self._layout))
            return curve_of(times.take(rows), values[rows], is_known[rows], layout, f"meter {meter}")
        if len(rows) > 1:
            raise SeriesFault("it has several rows, and the file has no column of times")
        totals: Any = {
            name: kwh * factor_of(self._layout)
            for name, index in columns.values.items()
            if (kwh := self._kwh(index, rows)) is not None
        }
        if not totals:
            raise SeriesFault("its consumption is missing")
        consumption: Consumption = totals.get(None, totals)
        return consumption

    def annual_kwh(self, meter: str) -> Decimal | None:
        return None if self._columns.annual is None else self._kwh(self._columns.annual, self.rows[meter][:1])

    def _kwh(self, index: int, rows: Integers) -> Decimal | None:
        values, is_known, faults = self._numbers[index]
        faults.check(rows)
        return Decimal(int(values[rows[0]])) / PER_KWH if is_known[rows[0]] else None
