from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from ...law import Rate
from ...law.rounding import factor, last_digit, slack
from ...schema import Component
from ..cases import TariffCase
from ..certainty import lowered
from ..co2_per_tonne import check_price_per_tonne
from ..kinds import LEVIES, ORDINARY_BANDS, lawful_rates
from ..rule import Answers, Fault, Skip, tariff_rule
from ..wording import days_of, name_of, subject_of

_CO2_FACTOR_SPREAD = Decimal("0.01")
"""The price per kWh is computed, and suppliers' emission factors differ by less than this share."""
_KWH_AT_FULL_RATE = 1_000_000


@tariff_rule
def statutory_rate(case: TariffCase) -> Answers:
    """A tax, levy or CO₂ price that is not the law's for the date.

    The finding says for which time the amount was right. The law's rate may be rounded to the printed decimals. Former
    prices and examples are left alone. From 2025 a heat pump may have no KWKG and offshore levy. From 2026 the CO₂
    price is held against its corridor. A price per tonne is held against the year that its sentence names, if any.

    It is a warning where the amount may have a reason: a CO₂ price from another emission factor or outside the
    corridor, a net amount that is the rate with VAT, or a reduced rate on a business tariff.

    Example: A KWKG levy of 0,277 ct/kWh, that of 2025, in a price sheet for 2026.

    Basis: StromStG, EnergieStG, EnFG, § 19(2) StromNEV, § 35e EnWG, § 10 BEHG
    """
    levies = [one for one in case.priced if one.kind in LEVIES]
    yield from check_price_per_tonne(case)
    if not levies and not case.mentions("co2_per_tonne"):
        yield Skip("no tax or levy is printed with its amount")
    for levy in levies:
        days = case.days.of_component(levy.when)
        if levy.unit != "ct/kWh":
            yield Skip(f"the {name_of(levy.kind)} is not given per kWh")
        elif (levy.when.kwh_min or 0) >= _KWH_AT_FULL_RATE:
            yield Skip(f"the {name_of(levy.kind)} above a million kWh is not on file")
        elif days:
            yield from _check(_Stated(case, levy), days)


@dataclass(frozen=True)
class _Stated:
    case: TariffCase
    levy: Component

    @property
    def amount(self) -> Decimal:
        return self.levy.net if self.levy.net is not None else self.levy.gross or Decimal(0)

    @property
    def with_vat(self) -> Decimal:
        return factor(self.case.vat or Decimal(0))

    @property
    def factors(self) -> list[Decimal]:
        """A lone amount among gross prices is often the net rate all the same."""
        return [Decimal(1)] if self.levy.net is not None else [self.with_vat, Decimal(1)]

    def fits(self, value: Decimal) -> bool:
        # The CO₂ price per kWh is computed and has no fixed decimals, so it may be cut off instead of rounded.
        is_computed = self.levy.kind == "co2_price"
        tolerance = max(last_digit(self.amount), last_digit(value)) if is_computed else slack(self.amount)
        return any(abs(value * one - self.amount) <= tolerance for one in self.factors)

    def lies_between(self, low: Rate, high: Rate) -> bool:
        margin = low.value * _CO2_FACTOR_SPREAD
        return any(low.value - margin <= self.amount / one <= high.value + margin for one in self.factors)

    def rate(self, day: date, band: str) -> Rate | None:
        return self.case.rate(LEVIES[self.levy.kind], day, band)

    def other_time(self, day: date) -> Rate | None:
        """The time nearest to `day` for which the amount is right."""
        history = self.case.law.history(LEVIES[self.levy.kind], commodity=self.case.tariff.commodity)
        fitting = [rate for rate in history if rate.band in ORDINARY_BANDS and self.fits(rate.value)]
        return min(fitting, key=lambda rate: min(abs(day - rate.valid_to), abs(day - rate.valid_from)), default=None)

    def fault(self, day: date, expected: str, basis: str) -> Fault:
        levy = self.levy
        stated = f"{self.amount} ct/kWh{' gross' if levy.net is None else ''}"
        expected += " ct/kWh net" if levy.net is None else " ct/kWh"
        message = f"The {name_of(levy.kind)} is given as {stated}; on {day} it is {expected}."
        superseded = self.rate(day, "superseded")
        if other := self.other_time(day):
            message += f" The amount is that of {days_of(other)}."
        elif superseded and self.fits(superseded.value):
            message += f" The amount was first set for {day.year}, and then replaced."
        return Fault("error", subject_of(levy), message, stated, expected, basis, [levy.id], levy.evidence, day)


def _check(stated: _Stated, days: tuple[date, ...]) -> Answers:
    case, levy = stated.case, stated.levy
    lawful = {day: lawful_rates(case, levy.kind, day) for day in days}
    if any(stated.fits(rate.value) for rates in lawful.values() for rate in rates) or _is_in_corridor(stated, days):
        return
    exemptions = [rate for day in days if (rate := stated.rate(day, "heat_pump_own_meter"))]
    is_exempt = any(stated.fits(rate.value) for rate in exemptions)
    if is_exempt and case.tariff.usage == "heat_pump":
        return
    known = [day for day in days if lawful[day] or stated.rate(day, "corridor_min")]
    other = stated.other_time(days[0])
    if not known or (known[-1] != days[-1] and not other):
        unknown = next(day for day in days if day not in known)
        hint = f" ({stated.amount} is the amount of {days_of(other)})" if other else ""
        yield Skip(f"the {name_of(levy.kind)} on {case.tariff.commodity or 'energy'} for {unknown} is not known{hint}")
    elif not lawful[known[0]]:
        yield from _outside_corridor(stated, known[0])
    else:
        rates = lawful[known[0]]
        fault = stated.fault(known[0], " or ".join(dict.fromkeys(f"{rate.value}" for rate in rates)), rates[0].basis)
        excuse = _excuse(stated, rates[0], is_exempt, other)
        yield lowered(fault, excuse) if excuse else fault


def _excuse(stated: _Stated, lawful: Rate, is_exempt: bool, other_time: Rate | None) -> str | None:
    tariff = stated.case.tariff
    if stated.levy.kind == "co2_price" and stated.lies_between(lawful, lawful):
        return "Another emission factor explains the difference."
    if is_exempt and (tariff.usage or tariff.modules or stated.levy.when.controllable_device):
        return "That is right only for a heat pump with a meter of its own."
    if other_time:
        return None
    if stated.levy.gross is None and stated.fits(lawful.value * stated.with_vat):
        return "The amount is the rate with VAT."
    if stated.case.is_business and stated.amount < lawful.value:
        return "A business may have a reduced rate."
    return None


def _is_in_corridor(stated: _Stated, days: tuple[date, ...]) -> bool:
    corridors = [(stated.rate(day, "corridor_min"), stated.rate(day, "corridor_max")) for day in days]
    return any(low and high and stated.lies_between(low, high) for low, high in corridors)


def _outside_corridor(stated: _Stated, day: date) -> Answers:
    low, high, dearest = (stated.rate(day, band) for band in ("corridor_min", "corridor_max", "late_purchase"))
    if not low or not high:
        yield Skip(f"the corridor of the CO₂ price for {day} is not known")
        return
    fault = stated.fault(day, f"{low.value} to {high.value}", low.basis)
    if dearest and stated.lies_between(low, dearest):
        message = f"{fault.message} Certificates that are bought outside the auctions can cost that much."
        yield replace(fault, severity="note", message=message)
    else:
        yield fault if stated.other_time(day) else lowered(fault, "There is no single price, so ask for its basis.")
