"""Gives the spot charges their prices: one for each interval, or a mean for the month."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction

import numpy as np

from ..schema import SpotRule
from .charge import Charge
from .clock import QUARTER_HOUR_AUCTION, Integers, day_start, days, quarters, whole_month
from .profiles import Profile, day_shape, dynamisation
from .remarks import Remarks
from .series import PER_EUR_MWH, PER_KWH, Prices

_PER_CT_KWH = PER_EUR_MWH * 10
_INT64 = 2**63
_MEANS = {
    "mean": "mean",
    "mean_of_daily_means": "mean of the daily means",
    "h0_weighted": "H0-weighted mean",
    "h25_weighted": "H25-weighted mean",
}
_PROFILES: dict[str, Profile] = {"h0_weighted": "h0", "h25_weighted": "h25"}


@dataclass(frozen=True)
class Metering:
    """What is known of when the energy was drawn."""

    is_smart: bool
    has_curve: bool
    has_quarter_hours: bool


@dataclass(slots=True)
class IntervalPrices:
    values: Integers
    highest: int
    rule: SpotRule

    def cost(self, load: Integers, total: int) -> tuple[int, int]:
        """In cents, as a ratio. `total` is the sum of `load`, none of which is negative."""
        cost, scale = self._dot(load, self.values, total), PER_KWH * _PER_CT_KWH
        if not self.rule.surcharge_percent:
            return cost, scale
        base = self._dot(load, np.abs(self.values), total) if self.rule.surcharge_on == "absolute_price" else cost
        return ((cost + base * Fraction(self.rule.surcharge_percent) / 100) / scale).as_integer_ratio()

    def _dot(self, load: Integers, prices: Integers, total: int) -> int:
        if total * self.highest < _INT64:
            return int(load.dot(prices))
        return sum(energy * price for energy, price in zip(load.tolist(), prices.tolist(), strict=True))


def monthly_mean(prices: Prices, day: date, method: str) -> Fraction:
    """In ct/kWh, for the month of `day`."""
    total, weights = Fraction(0), 0
    for one in days(*whole_month(day)):
        values = prices.cut(prices.values, *quarters(one, one))
        if method in _PROFILES:
            shape, factor = day_shape(_PROFILES[method], one), dynamisation(one)
            total, weights = total + int(values.dot(shape)) * factor, weights + int(shape.sum()) * factor
        elif method == "mean":
            total, weights = total + int(values.sum()), weights + len(values)
        else:
            total, weights = total + Fraction(int(values.sum()), len(values)), weights + 1
    return total / weights / _PER_CT_KWH


def price_spot(charges: list[Charge], prices: Prices | None, metering: Metering, remarks: Remarks) -> None:
    """`charges` are those of the spot price, each within one month."""
    rules = [charge.spot for charge in charges if charge.spot]
    methods = [_method(rule, metering, remarks) for rule in rules]
    if not prices:
        remarks.lack("prices", "spot_price: it follows the day-ahead prices", "--prices FILE")
        return
    first = whole_month(charges[0].first)[0] if methods[0] else charges[0].first
    last = whole_month(charges[-1].last)[1] if methods[-1] else charges[-1].last
    if gaps := prices.gaps(*quarters(first, last)):
        why = " (a monthly mean needs the whole month)" if any(methods) else ""
        remarks.lack("prices", f"there are no spot prices {gaps}{why}", "--prices FILE")
        return
    remarks.notes.append(f"Prices: {prices.description}.")
    if day_start(first) < QUARTER_HOUR_AUCTION and prices.varies_too_early:
        remarks.warnings.append("Prices vary within hours before 2025-10-01, so they may be another auction's.")
    for charge, rule, method in zip(charges, rules, methods, strict=True):
        if method:
            _by_month(charge, rule, method, prices, remarks)
        else:
            _by_interval(charge, rule, prices, metering, remarks)
        if rule.surcharge_percent:
            charge.origin += f" + {rule.surcharge_percent} %"
            is_negative = charge.prices.values.min() < 0 if charge.prices else charge.rate < 0
            if is_negative and not rule.surcharge_on:
                remarks.lack(
                    "tariff", "spot.surcharge_on: the tariff must say how its surcharge treats negative prices"
                )


def _method(rule: SpotRule, metering: Metering, remarks: Remarks) -> str | None:
    """The monthly mean that applies, or None where each interval has its own price."""
    if rule.market != "day_ahead":
        remarks.lack("tariff", "spot_price: it follows the intraday market, and only day-ahead prices can be read")
    if rule.interval == "month" and rule.weighting != "load_weighted":
        if not rule.weighting:
            remarks.lack_amount("spot_price", "the tariff does not say how the monthly price is formed")
        return rule.weighting or "mean"
    if rule.transition and not metering.is_smart:
        return rule.transition
    if not metering.has_curve:
        other = ", or --meter modern for the transition price" if rule.transition else ""
        remarks.lack("load", "spot_price: it needs the consumption of each interval", f"--load FILE{other}")
    return None


def _by_month(charge: Charge, rule: SpotRule, method: str, prices: Prices, remarks: Remarks) -> None:
    mean = monthly_mean(prices, charge.first, method)
    base = abs(mean) if rule.surcharge_on == "absolute_price" else mean
    charge.rate = mean + base * Fraction(rule.surcharge_percent or 0) / 100
    charge.origin = f"{_MEANS[method]} of the month's spot prices"
    if method in _PROFILES and _lacks_quarter_hours(prices, *quarters(*whole_month(charge.first))):
        remarks.warnings.append("The monthly mean weights hourly prices, although the auction has quarter-hours.")


def _by_interval(charge: Charge, rule: SpotRule, prices: Prices, metering: Metering, remarks: Remarks) -> None:
    start, end = quarters(charge.first, charge.last)
    is_hourly = rule.interval == "hour" or (
        rule.interval != "quarter_hour" and day_start(charge.first) < QUARTER_HOUR_AUCTION
    )
    if not rule.interval:
        remarks.notes.append("The tariff names no interval, so the spot price follows the auction's.")
    if not is_hourly and metering.has_quarter_hours and _lacks_quarter_hours(prices, start, end):
        problem = "from 2025-10-01 the tariff follows quarter-hour prices, and the file has only hourly means"
        remarks.lack("prices", problem, "--prices FILE")
    values = prices.cut(prices.hourly_means if is_hourly else prices.values, start, end)
    charge.prices = IntervalPrices(values, prices.highest, rule)
    charge.origin = f"each {'hour' if is_hourly else 'quarter-hour'} at its spot price"


def _lacks_quarter_hours(prices: Prices, start: int, end: int) -> bool:
    return start >= QUARTER_HOUR_AUCTION and prices.has_hours and bool(prices.cut(prices.by_hour, start, end).any())
