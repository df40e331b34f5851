"""A load curve from an EDIFACT MSCONS message."""

import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..series import LoadCurve, SeriesFault, scaled
from .intervals import Intervals, in_order, usual
from .layout import LoadLayout, Unclear
from .load_values import SCALES, curve_in, most
from .numbers import read_number
from .stamps import Stamp, read_stamps
from .times import NO_OFFSET, Times, times_of
from .words import quoted

_NOT_CONSUMPTION = {"13022": "energy lost to redispatch"}
_BILLABLE = ("220", "67", "Z18", "79")
"""True, substitute and provisional values, and sums. Any other leaves a gap."""
_PROVISIONAL = "Z18"
_UNITS = {"": "kWh", "KWH": "kWh", "KWT": "kW", "MWH": "MWh"}
_STAMP = re.compile(r"([0-9]{4})([0-9]{2})([0-9]{2})([0-9]{2})([0-9]{2})(?:[0-9]{2})?([+-][0-9]{2})?")
_OTHER_THAN_DRAWN = re.compile(r"1-[0-9]+:(?!1\.)")
"""An OBIS code of electricity whose quantity is not active energy drawn."""


@dataclass
class _Quantity:
    status: str
    amount: str
    unit: str
    times: dict[str, str] = field(default_factory=dict)


def load_from_mscons(text: str, layout: LoadLayout, name: str) -> LoadCurve:
    series = _series(text)
    if layout.column:
        fitting = [key for key in series if layout.column in " ".join(key)]
    else:
        fitting = [key for key in series if not _OTHER_THAN_DRAWN.match(key[1])]
    if len(fitting) != 1:
        choices = [" ".join(key) for key in fitting or series]
        raise Unclear("it does not hold exactly one series of energy drawn", "column", choices)
    quantities = [one for one in series[fitting[0]] if one.status in _BILLABLE]
    units = {_UNITS.get(one.unit) for one in quantities}
    unit: Any = layout.unit or (units.pop() if len(units) == 1 else None)
    if not quantities:
        raise SeriesFault("it holds no values that can be billed")
    if not unit:
        raise Unclear("its unit is not one of energy or power", "unit", list(SCALES))
    amounts = [read_number(one.amount.replace(",", "."), ".") for one in quantities]
    values = np.array([scaled(amount or 0, SCALES[unit], most(unit)) for amount in amounts], np.int64)
    is_known = np.array([amount is not None for amount in amounts])
    source = f"{name}, MSCONS series {' '.join(fitting[0])}"
    if provisional := sum(one.status == _PROVISIONAL for one in quantities):
        source += f" with {provisional} provisional values"
    starts, ends = (times_of([_stamp(one, code) for one in quantities], "") for code in ("163", "164"))
    if found := _in_sequence(starts, ends):
        source += ", placed in sequence since the meter's clock was set back"
    else:
        rows, moments = in_order(starts, values, is_known, layout.zone)
        found = Intervals(rows, moments, (ends.wall - ends.offsets - starts.wall + starts.offsets)[rows], "start")
    if (found.seconds <= 0).any():
        raise SeriesFault("an interval ends before it begins")
    return curve_in(found, values, is_known, replace(layout, unit=unit), source)


def _in_sequence(starts: Times, ends: Times) -> Intervals | None:
    """Where a clock ran ahead and was set back, the values still follow one another and fill the period exactly."""
    begin, end = starts.wall - starts.offsets, ends.wall - ends.offsets
    if (end > begin).all() or (end[:-1] != begin[1:]).any() or (starts.offsets == NO_OFFSET).any():
        return None
    rows, step = np.arange(len(begin)), usual(end - begin)
    is_filled = end[-1] - begin[0] == step * len(rows)
    return Intervals(rows, begin[0] + rows * step, np.full(len(rows), step), "start") if is_filled else None


def _segments(text: str) -> Iterator[tuple[str, list[list[str]]]]:
    from pydifact.parser import Parser

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # It has no definitions to check these segments by, and says so.
            segments = list(Parser().parse(text.replace("\n", "")))
    except Exception as error:  # pydifact raises several kinds on a damaged message.
        raise SeriesFault(f"damaged EDIFACT ({quoted(str(error))})") from None
    for segment in segments:
        elements: list[Any] = [*segment.elements, "", ""]
        yield segment.tag, [[*(one if isinstance(one, list) else [one]), "", ""] for one in elements]


def _series(text: str) -> dict[tuple[str, str], list[_Quantity]]:
    """The quantities by location and OBIS code."""
    series: dict[tuple[str, str], list[_Quantity]] = {}
    location = code = ""
    current, is_open = None, False
    for tag, (first, second, *_) in _segments(text):
        if tag == "UNH" and second[0] != "MSCONS":
            raise SeriesFault(f"an EDIFACT message of type {quoted(second[0])}, not MSCONS")
        if tag == "RFF" and first[0] == "Z13" and first[1] in _NOT_CONSUMPTION:
            raise SeriesFault(f"use case {first[1]} is {_NOT_CONSUMPTION[first[1]]}, not consumption")
        if tag in ("UNH", "UNT"):
            is_open, current = tag == "UNH", None
        elif tag == "LOC":
            location, code, current = second[0], "", None
        elif tag == "PIA":
            code, current = second[0], None
        elif tag == "QTY":
            current = _Quantity(first[0], first[1], first[2])
            series.setdefault((location, code), []).append(current)
        elif tag == "DTM" and current:
            current.times[first[0]] = first[1]
    if is_open or not series:
        raise SeriesFault("the message is cut off" if is_open else "the message holds no quantities")
    return series


def _stamp(quantity: _Quantity, code: str) -> Stamp:
    found = _STAMP.fullmatch(quantity.times.get(code, ""))
    stamps = read_stamps("{}-{}-{}T{}:{}{}".format(*found.groups(""))) if found else []
    if not stamps:
        raise SeriesFault(
            f"the quantity {quoted(quantity.amount)} has no valid DTM+{code}; only load profiles are read"
        )
    return stamps[0]
