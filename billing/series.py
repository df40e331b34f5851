"""Load curves and prices, as scaled integers on the grid of quarter-hours."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import TypeVar

import numpy as np

from ..support import TarifwerkError
from .clock import DAY, HOUR_SECONDS, QUARTER_HOUR_AUCTION, QUARTER_SECONDS, Flags, Integers, day_start, local_time
from .exact import shown

# Both scales hold a factor of four, so that a quarter of an hour's energy and the mean of four prices are whole.
PER_KWH = 4 * 10**6
PER_EUR_MWH = 4 * 10**4
MOST_KWH = 10**6
"""In one interval. With `MOST_YEARS`, this keeps every sum of a load curve inside 64 bits."""
MOST_EUR_MWH = 10**5
MOST_YEARS = 20

_GAPS_NAMED = 3
_Value = TypeVar("_Value", bound=np.generic)


class SeriesFault(TarifwerkError):
    """What is wrong with a series. The reader adds the file's name."""


@dataclass(frozen=True, eq=False)
class Series:
    start: int
    """The quarter of the first value."""
    values: Integers
    known: Flags
    description: str
    """How it was read."""

    @property
    def first_day(self) -> date:
        """The first day that the series reaches from its beginning."""
        return local_time(self.start - 1).date() + DAY

    @property
    def last_day(self) -> date:
        """The last day that the series reaches to its end."""
        return local_time(self.start + len(self.values)).date() - DAY

    def cut(self, array: np.typing.NDArray[_Value], start: int, end: int) -> np.typing.NDArray[_Value]:
        """One of the series' arrays for these quarters, with zeros where the series does not reach."""
        low, high = start - self.start, end - self.start
        if low >= 0 and high <= len(array):
            return array[low:high]
        padded = np.zeros(end - start, array.dtype)
        inside = array[max(low, 0) : max(high, 0)]
        padded[max(-low, 0) : max(-low, 0) + len(inside)] = inside
        return padded

    def gaps(self, start: int, end: int) -> str | None:
        """The stretches without a value, in words."""
        known = self.cut(self.known, start, end)
        if np.count_nonzero(known) == len(known):
            return None
        edges = (np.flatnonzero(np.diff(np.r_[True, known, True])) + start).reshape(-1, 2).tolist()
        named = [f"from {_moment(low)} to {_moment(high)}" for low, high in edges[:_GAPS_NAMED]]
        more = [f"and in {len(edges) - _GAPS_NAMED} more gaps"] if len(edges) > _GAPS_NAMED else []
        return ", ".join(named + more)


@dataclass(frozen=True, eq=False)
class LoadCurve(Series):
    """Energy drawn in each quarter-hour."""

    shortest: int = QUARTER_SECONDS
    """Seconds of the shortest interval that was metered."""
    longest: int = QUARTER_SECONDS

    @property
    def kwh(self) -> Decimal:
        return shown(Fraction(int(self.values.sum()), PER_KWH), 6)

    @staticmethod
    def from_kwh(start: datetime, minutes: int, kwh: Iterable[Decimal | int]) -> "LoadCurve":
        """From consecutive intervals of one length. `start` needs a time zone."""
        energy = np.array([scaled(value, PER_KWH, MOST_KWH) for value in kwh], dtype=np.int64)
        return load_curve(*_regular(start, minutes, len(energy)), energy, f"intervals of {minutes} minutes")


@dataclass(frozen=True, eq=False)
class Prices(Series):
    """The day-ahead price of each quarter-hour. The arrays cover whole hours."""

    by_hour: Flags
    """Where the source gave only one price for the hour."""

    @cached_property
    def hourly_means(self) -> Integers:
        means: Integers = np.repeat(self.values.reshape(-1, 4).sum(axis=1) // 4, 4)
        return means

    @cached_property
    def varies_too_early(self) -> bool:
        """Whether quarters of an hour differ at a time when the coupled auction had one price for it."""
        hours = max(QUARTER_HOUR_AUCTION - self.start, 0) // 4
        is_whole = self.known.reshape(-1, 4)[:hours].all(axis=1)
        return bool(np.ptp(self.values.reshape(-1, 4)[:hours][is_whole], axis=1).any())

    @cached_property
    def has_hours(self) -> bool:
        return bool(self.by_hour.any())

    @cached_property
    def highest(self) -> int:
        return int(np.abs(self.values).max())

    @staticmethod
    def from_eur_per_mwh(start: datetime, minutes: int, prices: Iterable[Decimal | int]) -> "Prices":
        """From consecutive intervals of one length. `start` needs a time zone."""
        values = np.array([scaled(price, PER_EUR_MWH, MOST_EUR_MWH) for price in prices], dtype=np.int64)
        return price_series(*_regular(start, minutes, len(values)), values, f"intervals of {minutes} minutes")


def scaled(value: Decimal | int, scale: int | Decimal, most: int) -> int:
    """A multiple of four in the series' scale."""
    if not Decimal(value).is_finite() or not -most <= value <= most:
        raise SeriesFault(f"the value {value} is beyond the limit of {most:,}")
    return 4 * round(Decimal(value) * scale / 4)


def load_curve(starts: Integers, seconds: Integers, energy: Integers, description: str) -> LoadCurve:
    """From intervals in order, whose starts are Unix times. Energy is spread evenly over its interval."""
    first, end = _extent(starts, seconds)
    if (energy < 0).any():
        raise SeriesFault(f"the consumption at {moment_of(starts[energy < 0][0])} is negative")
    if len(starts) == end - first and (seconds == QUARTER_SECONDS).all():
        return LoadCurve(first, energy, np.ones(len(energy), bool), description)
    edges = np.arange(first, end + 1) * QUARTER_SECONDS
    interval = np.maximum(np.searchsorted(starts, edges, side="right") - 1, 0)
    length = seconds[interval]
    elapsed = np.clip(edges - starts[interval], 0, length)
    per_second, remainder = np.divmod(energy[interval], length)
    energy_so_far = (energy.cumsum() - energy)[interval] + per_second * elapsed + remainder * elapsed // length
    seconds_so_far = (seconds.cumsum() - seconds)[interval] + elapsed
    known = np.diff(seconds_so_far) == QUARTER_SECONDS
    return LoadCurve(first, np.diff(energy_so_far), known, description, int(seconds.min()), int(seconds.max()))


def price_series(starts: Integers, seconds: Integers, prices: Integers, description: str) -> Prices:
    """From intervals in order, whose starts are Unix times."""
    first, end = _extent(starts, seconds)
    if seconds.max() > HOUR_SECONDS:
        raise SeriesFault("its prices are daily or coarser means; a bill needs those of each hour or quarter-hour")
    if (seconds % QUARTER_SECONDS).any() or (starts % seconds).any():
        raise SeriesFault("its intervals are not whole hours or quarter-hours")
    first, end = first - first % 4, end + -end % 4
    edges = np.arange(first, end) * QUARTER_SECONDS
    interval = np.maximum(np.searchsorted(starts, edges, side="right") - 1, 0)
    known = np.logical_and(edges >= starts[interval], edges < (starts + seconds)[interval])
    by_hour = np.logical_and(known, seconds[interval] > QUARTER_SECONDS)
    return Prices(first, np.where(known, prices[interval], 0), known, description, by_hour)


def merge_prices(parts: Sequence[Prices]) -> Prices:
    """One series from several. Quarter-hours prevail over their hourly mean; any other disagreement is an error."""
    if not parts:
        raise SeriesFault("no prices were given")
    start, end = min(part.start for part in parts), max(part.start + len(part.values) for part in parts)
    _check_span(start, end)
    values, known, by_hour = np.zeros(end - start, np.int64), np.zeros(end - start, bool), np.zeros(end - start, bool)
    for part in parts:
        theirs = part.cut(part.values, start, end)
        covered, coarse = part.cut(part.known, start, end), part.cut(part.by_hour, start, end)
        differs = known & covered & (by_hour == coarse) & (values != theirs)
        if differs.any():
            moment = _moment(start + int(differs.argmax()))
            raise SeriesFault(f"{part.description}: its price for {moment} differs from that of an earlier file")
        taken = covered & (~known | by_hour)
        values[taken], by_hour[taken], known[taken] = theirs[taken], coarse[taken], True
    return Prices(start, values, known, "; ".join(part.description for part in parts), by_hour)


def moment_of(unix_time: int | np.int64) -> str:
    return _moment(int(unix_time) // QUARTER_SECONDS)


def _moment(quarter: int) -> str:
    time = local_time(quarter)
    day = time.date()
    is_clock_change = day_start(day + DAY) - day_start(day) != 96 and quarter != day_start(day)
    return f"{time:%Y-%m-%d %H:%M %Z}" if is_clock_change else f"{time:%Y-%m-%d %H:%M}"


def _regular(start: datetime, minutes: int, count: int) -> tuple[Integers, Integers]:
    if start.tzinfo is None or minutes <= 0:
        raise SeriesFault("a series needs a start with a time zone, and intervals of a positive length")
    return int(start.timestamp()) + np.arange(count) * minutes * 60, np.full(count, minutes * 60)


def _extent(starts: Integers, seconds: Integers) -> tuple[int, int]:
    if not len(starts):
        raise SeriesFault("it holds no values")
    overlaps = (starts + seconds)[:-1] > starts[1:]
    if overlaps.any():
        raise SeriesFault(f"two intervals overlap at {moment_of(starts[1:][overlaps][0])}")
    first, end = int(starts[0]) // QUARTER_SECONDS, -(-int(starts[-1] + seconds[-1]) // QUARTER_SECONDS)
    _check_span(first, end)
    return first, end


def _check_span(start: int, end: int) -> None:
    if end - start > MOST_YEARS * 366 * 96:
        raise SeriesFault(f"the series spans more than the limit of {MOST_YEARS} years")
