"""Day-ahead prices from an API's answer: ENTSO-E's A44 XML, and the JSON of energy-charts and aWATTar."""

import json
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from typing import Any

import numpy as np

from ..clock import YEARS
from ..series import MOST_EUR_MWH, PER_EUR_MWH, Prices, SeriesFault, price_series, scaled
from . import limits
from .intervals import steps
from .price_table import EXAA, price_scale
from .words import quoted

_DE_LU = "10Y1001A1001A82H"
_RESOLUTIONS = {"PT15M": 900, "PT30M": 1800, "PT60M": 3600, "PT1H": 3600, "P1D": 86400}
_UNIX_TIMES = range((YEARS[0] - 1970) * 366 * 86400, (YEARS[-1] - 1970) * 365 * 86400)
_NONSENSE = (LookupError, ValueError, TypeError, AttributeError, ArithmeticError, RecursionError)

_Point = tuple[int, int, int]
"""Unix time, seconds, scaled price."""


def _series(points: list[_Point], description: str) -> Prices:
    if not points:
        raise SeriesFault("it holds no prices")
    if any(start not in _UNIX_TIMES or not 0 < seconds < 10**8 for start, seconds, _ in points):
        raise SeriesFault("one of its times is impossible")
    starts, seconds, values = np.array(sorted(set(points)), np.int64).T
    return price_series(starts, seconds, values, description)


def _price(amount: Any, unit: str) -> int:
    scale = price_scale(unit)
    if not scale:
        raise SeriesFault(f"its unit is {quoted(unit)}, not EUR/MWh")
    return scaled(Decimal(amount), scale, int(MOST_EUR_MWH * PER_EUR_MWH / scale))


def prices_from_json(text: str, name: str) -> Prices:
    try:
        data = json.loads(text, parse_float=Decimal)
        if "unix_seconds" in data:
            return _series(_energy_charts(data), f"{name}, energy-charts, taken to be for DE-LU")
        if "data" in data:
            return _series(_awattar(data), f"{name}, aWATTar")
    except json.JSONDecodeError as error:
        raise SeriesFault(f"invalid JSON in line {error.lineno} ({error.msg})") from None
    except _NONSENSE:
        pass
    raise SeriesFault("JSON, but not the prices of energy-charts or aWATTar")


def _whole(time: Any) -> int:
    """By way of a float, since `int` would write out all the digits of 1e999999999."""
    return int(float(time))


def _energy_charts(data: dict[str, Any]) -> list[_Point]:
    rows = sorted(dict(zip(map(_whole, data["unix_seconds"]), data["price"], strict=True)).items())
    if len(rows) != len(data["price"]):
        raise SeriesFault("it has two prices for one time")
    lengths = steps(np.array([start for start, _ in rows], np.int64)).tolist()
    return [
        (start, seconds, _price(price, data["unit"]))
        for (start, price), seconds in zip(rows, lengths, strict=True)
        if price is not None
    ]


def _awattar(data: dict[str, Any]) -> list[_Point]:
    if "/at/" in data.get("url", ""):
        raise SeriesFault("its prices are for Austria, not for the zone DE-LU")
    times = [(_whole(one["start_timestamp"]) // 1000, _whole(one["end_timestamp"]) // 1000) for one in data["data"]]
    return [
        (start, end - start, _price(one["marketprice"], one["unit"]))
        for (start, end), one in zip(times, data["data"], strict=True)
        if one["marketprice"] is not None
    ]


def prices_from_xml(text: str, name: str) -> Prices:
    from defusedxml import DefusedXmlException, ElementTree

    try:
        root = ElementTree.fromstring(text, forbid_dtd=True)
    except DefusedXmlException:
        raise SeriesFault("XML with a document type or entities, which are not read") from None
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise SeriesFault(f"damaged XML ({error})") from None
    if _text(root, "type") != "A44":
        raise SeriesFault("XML, but not ENTSO-E's document A44 of day-ahead prices")
    every = [one for one in root.findall("{*}TimeSeries") if _text(one, "contract_MarketAgreement.type") in ("A01", "")]
    german = [one for one in every if _text(one, "in_Domain.mRID") in (_DE_LU, "")]
    if every and not german:
        raise SeriesFault(f"its prices are for {quoted(_text(every[0], 'in_Domain.mRID'))}, not for the zone DE-LU")
    sequence = "classificationSequence_AttributeInstanceComponent.position"
    coupled = [one for one in german if _text(one, sequence) in ("1", "")]
    if german and not coupled:
        raise SeriesFault(EXAA)
    points: list[_Point] = []
    try:
        for series in coupled:
            for period in series.findall("{*}Period"):
                points += _points(series, period)
                limits.check(len(points), limits.ROWS, "prices")
    except _NONSENSE:
        raise SeriesFault("a Period lacks a valid interval, resolution, position or price") from None
    # Before sequences were numbered, a quarter-hour series beside the hourly one was EXAA's.
    hours = {start for start, seconds, _ in points if seconds == 3600}
    points = [point for point in points if point[1] == 3600 or point[0] - point[0] % 3600 not in hours]
    return _series(points, f"{name}, ENTSO-E A44, Sequence 1")


def _text(element: Any, *path: str) -> str:
    return str(element.findtext("/".join("{*}" + tag for tag in path), "")).strip()


def _points(series: Any, period: Any) -> Iterator[_Point]:
    start, end = (datetime.fromisoformat(_text(period, "timeInterval", edge)) for edge in ("start", "end"))
    if not start.tzinfo or not end.tzinfo:
        raise ValueError
    step = _RESOLUTIONS[_text(period, "resolution")]
    count = int((end - start).total_seconds()) // step
    limits.check(count, limits.ROWS, "prices")
    unit = f"{_text(series, 'currency_Unit.name') or 'EUR'}/{_text(series, 'price_Measure_Unit.name') or 'MWH'}"
    given = {
        int(_text(one, "position")): _price(_text(one, "price.amount"), unit) for one in period.findall("{*}Point")
    }
    # Curve type A03 leaves out a point whose price equals the one before.
    carries, price = _text(series, "curveType") == "A03", None
    for position in range(count):
        price = given.get(position + 1, price if carries else None)
        if price is not None:
            yield int(start.timestamp()) + position * step, step, price
