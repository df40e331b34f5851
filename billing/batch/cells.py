"""Reads a column of a chunk by the rules of a single meter's file, parsing each distinct text once."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import pyarrow as pa

from ..clock import DAY_SECONDS, YEARS, Flags, Integers
from ..readers.layout import Unclear
from ..readers.load_values import SCALES, most
from ..readers.numbers import decimal_mark, read_number
from ..readers.stamps import Stamp, read_counted_time, read_stamps
from ..readers.times import NO_OFFSET, Times, names_utc, side_of, times_of
from ..readers.words import quoted
from ..series import SeriesFault, scaled

_UNIX_TIMES = (YEARS[0] - 1970) * 365 * DAY_SECONDS, (YEARS[-1] - 1970) * 365 * DAY_SECONDS


@dataclass(frozen=True)
class Faults:
    """What is wrong with each row."""

    codes: Integers
    """Per row; 0 for none."""
    causes: list[str]

    @staticmethod
    def of_texts(causes: list[str], codes: Integers) -> "Faults":
        numbers = np.array([index + 1 if cause else 0 for index, cause in enumerate(causes)], np.int64)
        return Faults(numbers[codes], ["", *causes])

    def check(self, rows: Any) -> None:
        if code := self.codes[rows].max():
            raise SeriesFault(self.causes[code])


def distinct_texts(column: Any) -> tuple[list[str], Integers]:
    """The texts, and for each row the position of its own."""
    encoded = column.chunk(0).dictionary_encode()
    texts = [(text or "").strip() for text in encoded.dictionary.cast(pa.string()).to_pylist()]
    return [*texts, ""], encoded.indices.fill_null(len(texts)).to_numpy()


def numbers(column: Any, unit: str, separator: str, decimal: str | None) -> tuple[Integers, Flags, Faults]:
    """The scaled values, and where there is one."""
    scale, largest = SCALES[unit], most(unit)
    if pa.types.is_floating(column.type) or pa.types.is_integer(column.type) or pa.types.is_decimal(column.type):
        floats = column.cast(pa.float64(), safe=False).to_numpy()
        is_known, is_huge = ~np.isnan(floats), np.abs(floats) > largest
        values = 4 * np.rint(np.where(is_known & ~is_huge, floats, 0) * (scale // 4)).astype(np.int64)
        return values, is_known, Faults(is_huge.astype(np.int64), ["", f"a value is beyond the limit of {largest:,}"])
    texts, codes = distinct_texts(column)
    mark = _common_mark(texts, separator, decimal)
    values, is_known, causes = np.zeros(len(texts), np.int64), np.zeros(len(texts), bool), [""] * len(texts)
    for index, text in enumerate(texts):
        try:
            number = read_number(text, mark or decimal_mark([text], separator, None))
            values[index], is_known[index] = scaled(number or 0, scale, largest), number is not None
        except SeriesFault as fault:
            causes[index] = fault.with_flag if isinstance(fault, Unclear) else str(fault)
    return values[codes], is_known[codes], Faults.of_texts(causes, codes)


def _common_mark(texts: Iterable[str], separator: str, decimal: str | None) -> str | None:
    """None where each cell must speak for itself, so that one doubtful cell costs one meter."""
    try:
        return decimal_mark(texts, separator, decimal)
    except Unclear:
        return None


@lru_cache(maxsize=2**16)
def _stamp(text: str) -> Stamp | None:
    stamps = read_stamps(text) or read_counted_time(text)
    return stamps[0] if len(stamps) == 1 and stamps[0].has_day else None


def times(column: Any, header: str) -> tuple[Times, Faults]:
    if pa.types.is_timestamp(column.type):
        seconds = column.cast(pa.timestamp("s", column.type.tz), safe=False).cast(pa.int64()).fill_null(0).to_numpy()
        offsets = np.broadcast_to(np.int64(0 if column.type.tz or names_utc(header) else NO_OFFSET), seconds.shape)
        is_impossible = (seconds < _UNIX_TIMES[0]) | (seconds > _UNIX_TIMES[1])
        faults = Faults(is_impossible.astype(np.int64), ["", "a time is missing or impossible"])
        return Times(seconds, offsets, side_of(header), True), faults
    texts, codes = distinct_texts(column)
    stamps = [_stamp(text) for text in texts]
    causes = [
        "" if stamp else f"{quoted(text)} is not a date and time" for text, stamp in zip(texts, stamps, strict=True)
    ]
    stand_in = next(filter(None, stamps), Stamp(0, 0))
    return times_of([stamp or stand_in for stamp in stamps], header).take(codes), Faults.of_texts(causes, codes)
