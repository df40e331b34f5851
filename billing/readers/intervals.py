"""Gives the rows of a file their intervals: in order, each once, with a start and a length."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ..clock import DAY_SECONDS, HOUR_SECONDS, Flags, Integers
from ..series import SeriesFault, moment_of
from .instants import from_german_time, german_offsets, instants
from .layout import Unclear
from .times import Times

_SHORTEST_RUN = 24
"""So many equal steps in a row are another resolution, and not gaps."""


@dataclass(frozen=True)
class Intervals:
    rows: Integers
    """The row of each interval."""
    starts: Integers
    seconds: Integers
    side: str


def in_order(times: Times, values: Integers, matters: Flags, zone: str | None) -> tuple[Integers, Integers]:
    """The rows by time, and their Unix times. A row that repeats another is left out."""
    rows = np.arange(len(values))
    if (np.diff(times.wall) < 0).sum() > len(rows) / 2:
        rows = rows[::-1]
    moments, exists = instants(times.take(rows), matters[rows], zone)
    order = np.argsort(moments[exists], kind="stable")
    rows, moments = rows[exists][order], moments[exists][order]
    if not len(rows):
        raise SeriesFault("it holds no values")
    repeats = np.diff(moments) == 0
    differs = repeats & (np.diff(values[rows]) != 0)
    if differs.any():
        raise SeriesFault(f"it has two different values for {moment_of(moments[1:][differs][0])}")
    return rows[np.r_[True, ~repeats]], moments[np.r_[True, ~repeats]]


def usual(lengths: Integers) -> int:
    found, counts = np.unique(lengths, return_counts=True)
    return int(found[counts.argmax()])


def intervals(
    times: Times, values: Integers, matters: Flags, side: str | None = None, zone: str | None = None
) -> Intervals:
    if _is_daily(times):
        return _whole_days(times, values, matters, side, zone)
    side = "start" if times.ends is not None else side or times.side or side_by_midnight(times, zone)
    if not side:
        raise Unclear(
            "it does not say whether a time is the start or the end of its interval", "stamps", ["start", "end"]
        )
    if side == "end":
        return _from_ends(times, values, matters, zone)
    rows, starts = in_order(times, values, matters, zone)
    if times.ends is None:
        return Intervals(rows, starts, steps(starts), side)
    return Intervals(rows, starts, _stated_lengths(starts, (times.ends - times.wall)[rows] % DAY_SECONDS), side)


def _is_daily(times: Times) -> bool:
    ends_at_midnight = times.ends is None or not (times.ends % DAY_SECONDS).any()
    is_lone_moment = len(times.wall) == 1 and times.has_time_of_day and times.ends is None
    return not (times.wall % DAY_SECONDS).any() and ends_at_midnight and not is_lone_moment


def side_by_midnight(times: Times, zone: str | None) -> str | None:
    """An export of whole days begins at midnight if it stamps starts, and ends at midnight if it stamps ends."""
    distinct = np.unique(times.wall)
    step = usual(np.diff(distinct)) if len(distinct) > 1 else 1
    edges = times.take(np.array([times.wall.argmin(), times.wall.argmax()]))
    moments = instants(edges, np.zeros(2, bool), zone)[0]
    # Its days are those of its own clock, or else German days that are written in another zone.
    for first, last in (edges.wall, moments + german_offsets(moments)):
        for side, start, end in (("start", first, last + step), ("end", first - step, last)):
            if start % DAY_SECONDS == 0 and end % DAY_SECONDS == 0:
                return side
    return None


def _from_ends(times: Times, values: Integers, matters: Flags, zone: str | None) -> Intervals:
    distinct = np.unique(times.wall)
    if len(distinct) > 1:
        # Some portals write an end as its start plus the step, so that 02:00 occurs in spring.
        step = usual(np.diff(distinct))
        with suppress(SeriesFault):
            rows, starts = in_order(replace(times, wall=times.wall - step), values, matters, zone)
            if len(rows) == len(values) and (np.diff(starts) == step).all():
                return Intervals(rows, starts, np.full(len(rows), step), "end")
    rows, ends = in_order(times, values, matters, zone)
    seconds = steps(-ends[::-1])[::-1]
    return Intervals(rows, ends - seconds, seconds, "end")


def steps(starts: Integers) -> Integers:
    """The length of each interval where only starts are known. A longer distance to the next is a gap."""
    distances = np.diff(starts)
    if not len(distances):
        raise SeriesFault("a single row does not show how long its interval is")
    run_starts = np.flatnonzero(np.r_[True, np.diff(distances) != 0])
    run_lengths = np.diff(np.r_[run_starts, len(distances)])
    is_regular = np.repeat(run_lengths >= _SHORTEST_RUN, run_lengths) & (distances <= HOUR_SECONDS)
    lengths = _carried(distances, is_regular) if is_regular.any() else np.full(len(distances), usual(distances))
    lengths = np.minimum(lengths, distances)
    return np.append(lengths, lengths[-1])


def _carried(lengths: Integers, is_sound: Flags) -> Integers:
    """Each length that is not sound is replaced by the last one that is."""
    source = np.maximum.accumulate(np.where(is_sound, np.arange(len(lengths)), is_sound.argmax()))
    return lengths[source]


def _stated_lengths(starts: Integers, lengths: Integers) -> Integers:
    # Ends are written as 00:14:59 or 00:14 too.
    lengths = lengths + (lengths % 60 == 59) + 60 * np.isin(lengths, (14 * 60, 59 * 60))
    # Across a clock change, the wall clock gives no length.
    is_sound = (lengths > 0) & (german_offsets(starts) == german_offsets(starts + lengths))
    return _carried(lengths, is_sound) if is_sound.any() else steps(starts)


def _whole_days(times: Times, values: Integers, matters: Flags, side: str | None, zone: str | None) -> Intervals:
    rows, _ = in_order(times, values, matters, zone)
    wall = times.wall[rows]
    side = side or times.side or "start"
    if times.ends is not None:
        ends = times.ends[rows]
        names_last_day = not (ends[:-1] == wall[1:]).any() and (len(rows) > 1 or not times.has_time_of_day)
        starts, ends, side = wall, ends + DAY_SECONDS * names_last_day, "start"
    else:
        days = wall.astype("datetime64[s]")
        months = days.astype("datetime64[M]")
        is_monthly = len(rows) > 1 and (months == days).all()
        if len(rows) > 1 and not is_monthly and np.diff(wall).min() != DAY_SECONDS:
            raise SeriesFault("its rows are neither daily nor monthly, and it has no column for their end")
        other = (months if is_monthly else days.astype("datetime64[D]")) + (1 if side == "start" else -1)
        starts, ends = np.sort([wall, other.astype("datetime64[s]").astype(np.int64)], axis=0)
    starts, ends = from_german_time(starts)[0], from_german_time(ends)[0]
    if (ends <= starts).any():
        raise SeriesFault(f"the interval from {moment_of(starts[ends <= starts][0])} ends before it begins")
    return Intervals(rows, starts, ends - starts, side)


def resolution_in_words(seconds: Integers) -> str:
    if seconds.min() > DAY_SECONDS + HOUR_SECONDS:
        return "several days"
    if seconds.min() >= DAY_SECONDS - HOUR_SECONDS:
        return "whole days"
    shortest, longest = f"{seconds.min() / 60:.4g}", f"{seconds.max() / 60:.4g}"
    return f"{shortest} minutes" if shortest == longest else f"{shortest} to {longest} minutes"
