"""Turns timed values, be they energy, power or readings, into a load curve."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

import numpy as np

from ..clock import DAY_SECONDS, HOUR_SECONDS, QUARTER_SECONDS, Flags, Integers
from ..series import MOST_KWH, PER_KWH, LoadCurve, SeriesFault, load_curve, moment_of
from .instants import zone_in_words
from .intervals import Intervals, in_order, intervals, resolution_in_words, usual
from .layout import LoadLayout, Unclear, factor_of
from .times import Times
from .words import says

_PREFIXES = {"k": PER_KWH, "": PER_KWH // 1000, "M": PER_KWH * 1000}
SCALES = {prefix + unit: scale for unit in ("Wh", "W") for prefix, scale in _PREFIXES.items()}
POWER = ("kW", "W", "MW")
_MOST_READING_KWH = 10**11
_FEWEST_TO_SUSPECT = 8


def most(unit: str) -> int:
    """The largest value that a column in this unit may hold."""
    return int(Decimal(_MOST_READING_KWH) * PER_KWH / SCALES[unit])


def with_header(layout: LoadLayout, header: str, unit: Any) -> LoadLayout:
    return replace(layout, unit=unit, values=layout.values or ("register" if says(header, "register") else None))


def curve_of(times: Times, values: Integers, is_known: Flags, layout: LoadLayout, source: str) -> LoadCurve:
    """`layout` names the unit."""
    if layout.values == "register":
        return _from_readings(times, values, is_known, layout, source)
    known = values[is_known]
    if not layout.values and layout.unit not in POWER and _only_rises(known):
        raise Unclear("its values only rise, as a meter's readings do", "values", ["register", "interval"])
    found = intervals(times, values, is_known & (values != 0), layout.stamps, layout.zone)
    return curve_in(found, values, is_known, layout, f"{source}, {zone_in_words(times, layout.zone)}")


def _only_rises(values: Integers) -> bool:
    rises = np.diff(values) * (1 if values[:1].sum() <= values[-1:].sum() else -1)
    return len(values) >= _FEWEST_TO_SUSPECT and bool((rises >= 0).all() and (rises > 0).sum() > len(values) / 4)


def curve_in(found: Intervals, values: Integers, is_known: Flags, layout: LoadLayout, source: str) -> LoadCurve:
    kept = is_known[found.rows]
    energy, starts, seconds = values[found.rows][kept], found.starts[kept], found.seconds[kept]
    if not kept.any():
        raise SeriesFault("it holds no values")
    _check_size(energy, starts)
    if layout.unit in POWER:
        per_second, remainder = np.divmod(energy, HOUR_SECONDS)
        energy = per_second * seconds + remainder * seconds // HOUR_SECONDS
        _check_size(energy, starts)
    what = f"mean {layout.unit}" if layout.unit in POWER else layout.unit
    description = f"{source}, {what} over {resolution_in_words(seconds)}, stamped at the {found.side}"
    return _multiplied(starts, seconds, energy, description, layout)


def _from_readings(times: Times, values: Integers, is_known: Flags, layout: LoadLayout, source: str) -> LoadCurve:
    if layout.unit in POWER:
        raise SeriesFault(f"a meter's readings cannot be in {layout.unit}")
    if times.ends is not None:
        if not layout.stamps:
            raise Unclear(
                "it does not say whether a reading is that at the start or at the end", "stamps", ["start", "end"]
            )
        if layout.stamps == "end":
            found = intervals(times, values, is_known, zone=layout.zone)
            zeros = np.zeros(len(found.rows), np.int64)
            times = replace(times, wall=found.starts + found.seconds, offsets=zeros, ends=None)
            values, is_known = values[found.rows], is_known[found.rows]
    rows, moments = in_order(times, values, is_known, layout.zone)
    readings, moments = values[rows][is_known[rows]], moments[is_known[rows]]
    if len(readings) < 2:
        raise SeriesFault("it needs at least two readings")
    energy, seconds, starts = np.diff(readings), np.diff(moments), moments[:-1]
    if (energy < 0).any():
        raise SeriesFault(f"the reading falls after {moment_of(starts[energy < 0][0])}; was the meter exchanged?")
    _check_size(energy, starts)
    step = usual(seconds)
    # Between the readings of a logger, a long pause is a gap. Readings taken by hand have no rhythm.
    kept = (seconds <= max(step * 3 // 2, QUARTER_SECONDS)) | (step >= DAY_SECONDS - HOUR_SECONDS)
    description = (
        f"{source}, {zone_in_words(times, layout.zone)}, "
        f"differences of readings in {layout.unit} over {resolution_in_words(seconds[kept])}"
    )
    return _multiplied(starts[kept], seconds[kept], energy[kept], description, layout)


def _multiplied(starts: Integers, seconds: Integers, energy: Integers, source: str, layout: LoadLayout) -> LoadCurve:
    if (factor := factor_of(layout)) > 1:
        energy, source = energy * factor, f"{source}, times the transformer factor {factor}"
        _check_size(energy, starts)
    return load_curve(starts, seconds, energy, source)


def _check_size(energy: Integers, starts: Integers) -> None:
    is_huge = np.abs(energy) > MOST_KWH * PER_KWH
    if is_huge.any():
        raise SeriesFault(f"the value at {moment_of(starts[is_huge][0])} is beyond the limit of {MOST_KWH:,} kWh")
