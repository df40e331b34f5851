import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

from ...law import Rate
from ...law.rounding import factor, slack
from ...schema import Component, Fee
from ..cases import TariffCase
from ..certainty import lowered
from ..kinds import TIMES_A_YEAR
from ..rule import Answers, Fault, Skip, tariff_rule
from ..wording import subject_of, title_of

_SMART_BAND = re.compile(r"(?P<legacy>legacy_)?imsys_(?:upto|(?P<low>\d+))_(?P<high>\d+)")
_TOWN_BAND = re.compile(r"(?P<use>[a-z]+)_(?:upto_(?P<high>\d+)|over_\d+)")
_ORDINARY_METERS = (None, "extra_meter")
_UNSETTLED = timedelta(days=55)
"""The ceilings of 2025-02-25 may or may not reach back to New Year."""


@tariff_rule
def statutory_cap(case: TariffCase) -> Answers:
    """A concession fee, a metering charge or a smart-meter installation above its ceiling.

    The ceiling on the concession fee depends on the town's size and on the use. Where the document gives no size, only
    the highest ceiling is certain. A household counts as Tarifkunde on a special electricity contract too.

    The ceilings on metering bind the default operator, and not a supplier's own price. So a charge above them is an
    error only where it is passed on from the operator, and else a warning. Of the cases that fit, the highest ceiling
    applies. The limit for an installation on request is only a presumption, and gives a warning.

    Example: 100 EUR a year for a smart meter at 6.001 to 10.000 kWh in 2024, where the ceiling is 20 EUR.

    Basis: § 2 KAV; §§ 30, 32, 35 MsbG
    """
    concessions = [one for one in case.priced if one.kind == "concession_fee" and one.unit == "ct/kWh"]
    meters = [one for one in case.priced if one.kind == "metering" and one.unit in TIMES_A_YEAR]
    installations = [fee for fee in case.tariff.fees if fee.kind == "smart_meter_installation"]
    if not (concessions or meters or installations):
        yield Skip("no concession fee, metering charge or smart-meter installation is printed with its amount")
    for component in concessions:
        yield from _check_concession(case, component)
    for component in meters:
        yield from _check_metering(case, component)
    for fee in installations:
        yield from _check_installation(case, fee)


def _lowest_reading(case: TariffCase, item: Component | Fee, side: str) -> Decimal:
    """The smallest amount, net or gross, that the printed one can stand for."""
    vat = factor(case.vat or Decimal(0))
    amount, other = (item.net, item.gross) if side == "net" else (item.gross, item.net)
    if amount is not None:
        return amount - slack(amount)
    return Decimal(0) if other is None else (other - slack(other)) * (1 / vat if side == "net" else vat)


def _above(item: Component | Fee, cap: Rate, side: str, day: date) -> Fault:
    printed = side if getattr(item, side) is not None else "net" if side == "gross" else "gross"
    stated = f"{getattr(item, printed)} {'EUR' if isinstance(item, Fee) else item.unit} {printed}"
    expected = f"at most {cap.value} {cap.unit} {side}"
    message = f"The {title_of(item)} is {stated}; on {day} the law allows {expected}."
    return Fault("error", subject_of(item), message, stated, expected, cap.basis, [item.id], item.evidence, day)


def _in_force(case: TariffCase, item: str, days: tuple[date, ...]) -> list[Rate]:
    history = case.law.history(item, commodity=case.tariff.commodity)
    return [rate for rate in history if any(rate.valid_from <= day <= rate.valid_to for day in days)]


def _check_concession(case: TariffCase, fee: Component) -> Answers:
    days = case.days.of_component(fee.when)
    rates = _in_force(case, "concession_fee_cap", days)
    caps = sorted(_concession_caps(fee, rates), key=lambda rate: rate.value)
    amount = _lowest_reading(case, fee, "net")
    off_peak = next((rate for rate in rates if rate.band == "off_peak" and fee.when.register == "nt"), None)
    if not caps:
        yield from [Skip(f"the ceiling on the concession fee for {days[0]} is not known")] if days else []
    elif amount > caps[-1].value:
        yield _above(fee, caps[-1], "net", days[0])
    elif off_peak and amount > off_peak.value:
        yield lowered(_above(fee, off_peak, "net", days[0]), "That holds if the low rate is a Schwachlast tariff.")
    elif amount > caps[0].value:
        yield Skip(
            "the concession fee is lawful for some towns and uses, and the document does not say which it is for"
        )


def _concession_caps(fee: Component, rates: list[Rate]) -> Iterator[Rate]:
    """The ceilings that may apply, going by what the document says of the town and the use."""
    when = fee.when
    if when.concession_class == "special_contract":
        yield from (rate for rate in rates if rate.band == "special_contract")
        return
    uses = {"cooking": ("cooking", "tariff"), "heating": ("other", "tariff")}.get(when.concession_class or "")
    reached: dict[str, int] = {}
    for rate in sorted(rates, key=lambda rate: rate.value):
        if (band := _TOWN_BAND.fullmatch(rate.band)) and (not uses or band["use"] in uses):
            low, high = reached.get(band["use"], 0), int(band["high"] or 10**9)
            reached[band["use"]] = high
            smallest = when.inhabitants_min or when.inhabitants_max or 0
            if low < (when.inhabitants_max or high) and smallest <= high:
                yield rate


def _check_metering(case: TariffCase, charge: Component) -> Answers:
    days = case.days.of_component(charge.when)
    caps = list(_metering_caps(case, charge, _in_force(case, "metering_cap", days)))
    if not caps:
        yield from [Skip(f"no ceiling is known for the {title_of(charge)}")] if days else []
        return
    yearly = _lowest_reading(case, charge, "gross") * TIMES_A_YEAR[charge.unit or ""]
    cap = max(caps, key=lambda rate: rate.value)
    is_unbanded = charge.when.kwh_min is None and charge.when.kwh_max is None and "smart" in charge.when.meters
    if yearly <= cap.value:
        if is_unbanded and not charge.when.controllable_device and yearly > min(rate.value for rate in caps):
            yield Skip(f"the ceiling for the {title_of(charge)} depends on a consumption that is not given")
        return
    fault = _above(charge, cap, "gross", days[0])
    coming = case.rate("metering_cap", min(days[0], date.max - _UNSETTLED) + _UNSETTLED, cap.band)
    extra = case.rate("smart_meter_installation_cap", days[0], "yearly_extra_optional_case")
    if coming and coming.valid_from.year == days[0].year and yearly <= coming.value:
        yield lowered(fault, f"From {coming.valid_from} the ceiling is {coming.value}.")
    elif extra and "smart" in charge.when.meters and yearly <= cap.value + extra.value and _may_be_optional(charge):
        yield lowered(fault, f"A smart meter that is fitted on request may cost {extra.value} EUR more.")
    elif not charge.passed_on or cap.band == "control_device":
        yield lowered(fault, "The ceiling binds the default operator, and not a supplier's own price.")
    else:
        yield fault


def _may_be_optional(charge: Component) -> bool:
    """Above 6000 kWh, a smart meter is compulsory."""
    return (charge.when.kwh_min or 0) < 6000 and not charge.when.controllable_device


def _metering_caps(case: TariffCase, charge: Component, rates: list[Rate]) -> Iterator[Rate]:
    when, tariff = charge.when, case.tariff
    if when.option == "control_unit":
        yield from (rate for rate in rates if rate.band == "control_device")
    if when.option not in _ORDINARY_METERS or "conventional" in when.meters:
        return
    if "modern" in when.meters:
        yield from (rate for rate in rates if rate.band == "mme")
    if "smart" not in when.meters:
        return
    if when.controllable_device or (when.controllable_device is None and (tariff.usage or tariff.modules)):
        yield from (rate for rate in rates if rate.band.endswith("imsys_14a"))
    if when.controllable_device and when.kwh_min is None and when.kwh_max is None:
        return
    for rate in rates:
        # "ab 100.000 kWh" shares only its boundary with the band below it.
        band = _SMART_BAND.fullmatch(rate.band)
        if band and (when.kwh_min or 0) < int(band["high"]) and int(band["low"] or 0) <= (when.kwh_max or 10**9):
            yield rate


def _check_installation(case: TariffCase, fee: Fee) -> Answers:
    days = case.days.delivery
    caps = [rate for rate in _in_force(case, "smart_meter_installation_cap", days) if rate.band == "one_off"]
    if not caps or (fee.net is None and fee.gross is None):
        yield Skip(f"the smart-meter installation has no amount, or no ceiling is known for {days[0]}")
    elif _lowest_reading(case, fee, "gross") > (cap := max(caps, key=lambda rate: rate.value)).value:
        fault = _above(fee, cap, "gross", days[0])
        yield replace(fault, severity="warning", message=f"{fault.message} More than that has to be justified.")
