from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, groupby, pairwise

from ...schema import Component, Tariff, TimeWindow
from ..cases import TariffCase
from ..rule import Answers, Fault, Skip, tariff_rule
from ..wording import band_of, name_of

_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_DAY = 24 * 60
_WEEK = 7 * _DAY
_LONGEST_GAP = 3 * 60
"""More minutes than this in no window are the "übrige Zeit" of some register."""


@tariff_rule
def bands(case: TariffCase) -> Answers:
    """A gap or an overlap in consumption bands or in time windows.

    Two bands may name the same boundary. Windows of different registers must not share a minute, unless one is an
    exception for certain days or months. Where every register has its windows, none may leave a gap. All are warnings.

    Example: One band ends at 4.000 kWh and the next begins at 4.501 kWh.

    Basis: § 307(1) S. 2 BGB; § 41(1) EnWG
    """
    ladders = _ladders(case)
    if not ladders and not case.tariff.time_windows:
        yield Skip("there are no consumption bands or time windows")
    for ladder in ladders:
        yield from _check_ladder(ladder)
    yield from _overlapping_windows(case.tariff.time_windows)
    yield from _gaps_in_windows(case.tariff)


def _ladders(case: TariffCase) -> list[list[Component]]:
    ladders: dict[tuple[object, ...], list[Component]] = defaultdict(list)
    for one in case.priced:
        if band_of(one) and one.role == "charged" and not one.limit and one.kind != "bonus":
            ladders[one.kind, one.when.model_dump_json(exclude={"kwh_min", "kwh_max"})].append(one)
    return [sorted(ladder, key=_position) for ladder in ladders.values()]


def _position(component: Component) -> tuple[int, bool, int]:
    when = component.when
    return when.kwh_min or 0, when.kwh_max is None, when.kwh_max or 0


def _check_ladder(ladder: list[Component]) -> Iterator[Fault]:
    def fault(problem: str, *steps: Component) -> Fault:
        stated = " and ".join(band_of(step) for step in steps)
        evidence = [place for step in steps for place in step.evidence[:1]]
        message = f"The bands of the {name_of(steps[0].kind)} {problem}: {stated}."
        return Fault("warning", "bands", message, stated, None, None, [step.id for step in steps], evidence)

    for step in ladder:
        if step.when.kwh_max is not None and (step.when.kwh_min or 0) > step.when.kwh_max:
            yield fault("hold one that ends before it begins", step)
    for lower, upper in pairwise(ladder):
        end, start = lower.when.kwh_max, upper.when.kwh_min
        # Bands with upper ends only, or with lower ends only, each begin where their neighbour stops.
        if lower.when == upper.when or start is None or end is None:
            continue
        if start > end + 1:
            yield fault(f"leave out {end + 1} to {start - 1} kWh", lower, upper)
        elif start < end:
            yield fault(f"overlap from {start} to {min(end, upper.when.kwh_max or end)} kWh", lower, upper)


def _minutes(window: TimeWindow) -> set[int]:
    """The minutes of the week that it covers, counted from Monday."""
    start, end = (int(time[:2]) * 60 + int(time[3:]) for time in (window.start, window.end))
    length = end - start if end > start else end - start + _DAY
    days = [index for index, day in enumerate(_WEEKDAYS) if day in window.days or not window.days]
    return {(day * _DAY + start + minute) % _WEEK for day in days for minute in range(length)}


def _stretches(minutes: set[int]) -> list[list[int]]:
    runs = [[minute for _, minute in run] for _, run in groupby(enumerate(sorted(minutes)), lambda at: at[1] - at[0])]
    if len(runs) > 1 and runs[0][0] == 0 and runs[-1][-1] == _WEEK - 1:
        return [*runs[1:-1], runs[-1] + runs[0]]
    return runs


def _clock(stretch: list[int]) -> str:
    return " to ".join(f"{minute % _DAY // 60:02}:{minute % 60:02}" for minute in (stretch[0], stretch[-1] + 1))


def _window(window: TimeWindow) -> str:
    return f"{window.register.upper()} {window.start} to {window.end}"


def _overlapping_windows(windows: list[TimeWindow]) -> Iterator[Fault]:
    for one, other in combinations(windows, 2):
        is_exception = bool(one.days) != bool(other.days) or bool(one.months) != bool(other.months)
        is_same_season = not one.months or set(one.months) & set(other.months)
        if one.register == other.register or is_exception or not is_same_season:
            continue
        if shared := _stretches(_minutes(one) & _minutes(other)):
            stated = f"{_window(one)} and {_window(other)}"
            message = f"The time windows overlap from {_clock(shared[0])}: {stated}."
            yield Fault("warning", "windows", message, stated, evidence=[*one.evidence, *other.evidence])


def _gaps_in_windows(tariff: Tariff) -> Answers:
    windows = tariff.time_windows
    registers = {window.register for window in windows}
    if len(registers) < 2 or {one.when.register for one in tariff.components} - registers - {None}:
        return
    seasons = {tuple(month in one.months or not one.months for one in windows) for month in range(1, 13)}
    for season in sorted(seasons):
        current = [window for window, applies in zip(windows, season, strict=True) if applies]
        gaps = _stretches(set(range(_WEEK)).difference(*map(_minutes, current)))
        if any(len(gap) > _LONGEST_GAP for gap in gaps):
            yield Skip("some hours are in no window, and are taken to be the remaining time of a register")
            continue
        evidence = [place for window in current for place in window.evidence]
        for hours in dict.fromkeys(map(_clock, gaps)):
            yield Fault("warning", "windows", f"No time window covers {hours}.", hours, evidence=evidence)
