import tomllib
from collections.abc import Iterator
from decimal import Decimal
from functools import cache
from importlib.resources import files
from typing import Any

from ...schema import Component, Fee
from ...schema.terms import TermKind
from ..cases import TariffCase
from ..kinds import LEVIES
from ..rule import Answers, Fault, Skip, tariff_rule
from ..wording import name_of, subject_of, title_of

_PER_KWH = ("energy_price", "grid_energy_price", "concession_fee", *LEVIES)
_PER_TIME = ("base_price", "grid_base_price", "metering")
_ENDING: tuple[TermKind, ...] = ("initial_term", "price_guarantee")


@tariff_rule
def plausibility(case: TariffCase) -> Answers:
    """An amount, a unit or a date that is unlikely to be meant.

    It finds prices far outside the usual range, as when euros stand for cents or a year for a month; a unit that does
    not suit the price; a low rate above the high rate; and a term or guarantee that ends before the prices begin. The
    ranges come from experience, so all are warnings.

    Example: An energy price of 0,32 ct/kWh, where 0,32 EUR/kWh was meant.

    Basis: § 14 PAngV
    """
    fees = [fee for fee in case.tariff.fees if _amount(fee)]
    if not case.priced and not fees:
        yield Skip("no price or fee is printed with its amount")
    for component in case.priced:
        yield from _check_component(case, component)
    for fee in fees:
        yield from _check_range(fee, "EUR", *map(Decimal, _usual()["fee"].get(fee.kind, _usual()["fee"]["other"])))
    yield from _swapped_registers(case)
    yield from _past_dates(case)


@cache
def _usual() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("plausibility.toml").read_text(encoding="utf-8"))


def _amount(item: Component | Fee) -> Decimal:
    return item.net if item.net is not None else item.gross or Decimal(0)


def _fault(item: Component | Fee, message: str, stated: str, expected: str) -> Fault:
    return Fault("warning", subject_of(item), message, stated, expected, None, [item.id], item.evidence)


def _check_component(case: TariffCase, component: Component) -> Iterator[Fault]:
    kind, unit, when = component.kind, component.unit or "", component.when
    if unit and (kind in _PER_KWH) != (unit == "ct/kWh") and kind in (*_PER_KWH, *_PER_TIME):
        expected = "ct/kWh" if kind in _PER_KWH else "EUR/year or EUR/month"
        message = f"The {title_of(component)} is given in {unit}, where {expected} is usual."
        yield _fault(component, message, f"{_amount(component)} {unit}", expected)
        return
    charged = [one for one in case.tariff.components if one.role == "charged"]
    rivals = [one for one in charged if one.kind == kind and one is not component and _amount(one) > _amount(component)]
    is_extra = bool(when.option or when.meters or when.module) or any(one.when == when for one in rivals)
    is_partial = is_extra or any(one.kind in ("spot_price", "grid_energy_price") for one in charged)
    market = "partial" if is_partial else case.tariff.commodity or "partial"
    bounds = _usual()["component"].get(f"{kind} {market if kind == 'energy_price' else unit}")
    if bounds and _amount(component):
        low, high = map(Decimal, bounds)
        large = _usual()["large"]
        if kind in _PER_TIME and (case.is_business or when.option or (when.kwh_min or 0) >= large["kwh"]):
            high *= large["factor"]
        may_be_small = is_extra or (kind == "base_price" and (rivals or case.tariff.usage))
        yield from _check_range(component, unit, Decimal(0) if may_be_small else low, high)


def _check_range(item: Component | Fee, unit: str, low: Decimal, high: Decimal) -> Iterator[Fault]:
    amount = _amount(item)
    if low <= amount <= high:
        return
    slips = {"ct/kWh": (100, "EUR/kWh") if amount < low else (Decimal("0.1"), "EUR/MWh")}
    slips |= {"EUR/year": (12, "EUR/month"), "EUR/month": (1 / Decimal(12), "EUR/year")}
    scale, meant = slips.get(unit, (1, unit))
    message = f"The {title_of(item)} is {amount} {unit}, where {low} to {high} is usual."
    hint = f" Is it meant in {meant}?" if low <= amount * scale <= high else ""
    yield _fault(item, message + hint, f"{amount} {unit}", f"{low} to {high} {unit}")


def _swapped_registers(case: TariffCase) -> Iterator[Fault]:
    prices = [one for one in case.priced if one.kind == "energy_price" and one.role == "charged"]
    for low in (one for one in prices if one.when.register == "nt"):
        highs = [one for one in prices if one.when == low.when.model_copy(update={"register": "ht"})]
        if len(highs) == 1 and (low.net is None) == (highs[0].net is None) and _amount(low) > _amount(highs[0]):
            message = f"The low rate, {_amount(low)} ct/kWh, is above the high rate of {_amount(highs[0])} ct/kWh."
            yield _fault(low, message, f"{_amount(low)} ct/kWh", f"at most {_amount(highs[0])} ct/kWh")


def _past_dates(case: TariffCase) -> Iterator[Fault]:
    tariff = case.tariff
    if not tariff.valid_from:
        return
    ends = [("validity", str(tariff.valid_to), tariff.evidence.get("valid_to", []))] if tariff.valid_to else []
    if not case.versions:
        terms = [(kind, tariff.terms[kind]) for kind in _ENDING if kind in tariff.terms]
        ends += [(kind, term.value, term.evidence) for kind, term in terms if term.value[:1].isdigit()]
    for kind, end, evidence in ends:
        if end < tariff.valid_from.isoformat():
            message = f"The {name_of(kind)} ends on {end}, before the prices begin on {tariff.valid_from}."
            yield Fault("warning", kind, message, end, f"after {tariff.valid_from}", None, [kind], evidence)
