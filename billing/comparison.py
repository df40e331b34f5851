"""Ranks a catalogue's tariffs for one household."""

from dataclasses import replace
from datetime import date
from fractions import Fraction

from ..law import Law
from ..schema import Catalogue, Tariff
from ..schema.base import Model
from ..schema.lookup import product_id
from .customer import Consumption, Customer, GasVolume
from .engine import bill, check_period
from .kinds import GRID
from .model import Bill
from .profiles import years_of_use
from .remarks import CannotBill, Missing
from .series import Prices
from .timeline import in_order, version_on


class Unpriced(Model):
    """A tariff that has no place in the ranking."""

    tariff: str
    """Its id."""
    name: str
    """Its name."""
    missing: list[Missing]
    """Why."""


class Comparison(Model):
    """All tariffs of one commodity."""

    bills: list[Bill]
    """Cheapest first."""
    unpriced: list[Unpriced]
    """Those that could not be priced, or are not offered to this customer."""


def compare(
    catalogue: Catalogue,
    first: date,
    last: date,
    consumption: Consumption,
    customer: Customer | None = None,
    *,
    prices: Prices | None = None,
    law: Law | None = None,
    usage: str | None = None,
    business: bool = False,
) -> Comparison:
    """`usage` admits the tariffs for that device, and `business` those for businesses in place of households.

    An amount that the customer sets only fills in where a tariff charges that kind on top, so that no grid fee
    is added to a price that includes it.
    """
    check_period(first, last)
    customer = customer or Customer()
    commodity = customer.commodity or ("gas" if isinstance(consumption, GasVolume) else "electricity")
    products: dict[str, list[Tariff]] = {}
    for tariff in in_order(catalogue.tariffs):
        if tariff.commodity in (None, commodity):
            products.setdefault(product_id(tariff), []).append(tariff)
    bills, unpriced = [], []
    for tariffs in products.values():
        tariff = version_on(tariffs, last)
        missing = _not_offered(tariff, customer, usage, business)
        if not missing:
            try:
                found = bill(
                    tariffs,
                    first,
                    last,
                    consumption,
                    _as_far_as_offered(customer, tariff, customer.meter_for(consumption)),
                    prices=prices,
                    law=law,
                )
            except CannotBill as error:
                missing = error.missing
            else:
                annual = customer.annual_kwh or Fraction(found.kwh) / years_of_use(commodity, first, last)
                if not tariff.max_annual_kwh or annual <= tariff.max_annual_kwh:
                    bills.append(found if tariff.valid_from else _as_undated(found))
                    continue
                missing = _because(f"it is offered only up to {tariff.max_annual_kwh} kWh a year")
        unpriced.append(Unpriced(tariff=tariff.id, name=tariff.name, missing=missing))
    bills.sort(key=lambda one: (one.gross, one.tariff))
    return Comparison(bills=bills, unpriced=sorted(unpriced, key=lambda one: one.tariff))


def _as_undated(found: Bill) -> Bill:
    """Old prices would lead the ranking, and nothing else would show it."""
    warning = "The tariff does not say from when its prices hold, so they may be out of date."
    return found.model_copy(update={"warnings": [*found.warnings, warning]})


def _because(problem: str, flag: str | None = None) -> list[Missing]:
    return [Missing(field="tariff", problem=problem, flag=flag)]


def _not_offered(tariff: Tariff, customer: Customer, usage: str | None, business: bool) -> list[Missing]:
    if not tariff.commodity:
        return _because("it does not say what it supplies")
    if tariff.usage not in (None, usage):
        return _because(f"it is only for {(tariff.usage or '').replace('_', ' ')} use", f"--usage {tariff.usage}")
    if tariff.modules and not (tariff.usage or customer.module or customer.controllable_device):
        return _because("it is only for a device under § 14a EnWG", "--controllable-device")
    if tariff.contract == "substitute":
        return _because("it is substitute supply, which cannot be ordered")
    if tariff.customer == ("household" if business else "business"):
        return _because("it is for households") if business else _because("it is for businesses", "--business")
    return []


def _as_far_as_offered(customer: Customer, tariff: Tariff, meter: str) -> Customer:
    charged = [one for one in tariff.components if one.role == "charged"]
    is_itemised = any(one.kind in GRID for one in charged)
    for_this_meter = [one for one in charged if is_itemised or not one.when.meters or meter in one.when.meters]
    kinds = {one.kind for one in for_this_meter if not one.when.option}
    return replace(
        customer,
        amounts={key: amount for key, amount in customer.amounts.items() if key.partition(".")[0] in kinds},
        options=[option for option in customer.options if any(one.when.option == option for one in charged)],
    )
