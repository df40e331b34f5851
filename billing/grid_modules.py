"""The modules of § 14a EnWG, where the customer has one and the tariff does not price it."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from .bonuses import REDUCTION_LABEL
from .charge import Charge
from .customer import Customer
from .exact import shown
from .kinds import read_data
from .remarks import Remarks
from .selection import modules
from .timeline import Segment

_RULES = read_data("grid_modules")


def with_module(charges: list[Charge], segment: Segment, customer: Customer, remarks: Remarks) -> list[Charge]:
    tariff, module = segment.tariff, customer.module
    if not module:
        return charges
    if tariff.modules:
        if module not in modules(tariff, Customer()):
            remarks.lack("tariff", f"its prices stand under module {tariff.modules[0]} of § 14a EnWG, not {module}")
        return charges
    if segment.first < _RULES["from"]:
        remarks.lack("module", f"the modules of § 14a EnWG begin on {_RULES['from']}")
    if module == 3 and not any(charge.register for charge in charges):
        for register in ("ht", "st", "nt"):
            remarks.lack_amount("grid_energy_price", "module 3 needs its three levels", register)
    printed = {one.when.module for one in tariff.components if one.role == "charged"}
    has_reduction = "bonus" in customer.amounts or any(charge.within_grid_fee for charge in charges)
    if (2 in printed) if module == 2 else (1 in printed or has_reduction):
        return charges
    grid = [one for one in charges if one.kind == "grid_energy_price" and one.register in (None, "st")]
    if not grid:
        remarks.lack("module", f"the tariff neither prices module {module} of § 14a EnWG nor itemises the grid fee")
        return charges
    if module == 2:
        return [_reduced(one) if one.kind == "grid_energy_price" else one for one in charges]
    return [*charges, _yearly_reduction(grid[0])]


def _reduced(grid: Charge) -> Charge:
    percent = _RULES["reduction_percent"]
    return replace(
        grid,
        label=f"{grid.label} (§ 14a module 2)",
        rate=Fraction(grid.rate) * (100 - percent) / 100,
        origin=f"{shown(Fraction(grid.rate), 4)} less {percent} %",
        basis=f"{grid.basis}; {_RULES['basis']}",
    )


def _yearly_reduction(grid: Charge) -> Charge:
    flat, kwh, percent = Decimal(_RULES["flat_net_eur"]), _RULES["standard_kwh"], _RULES["standard_percent"]
    rate = Fraction(flat) + Fraction(grid.rate) / 100 * kwh * percent / 100
    origin = f"{flat} + {percent} % of {kwh} kWh × {shown(Fraction(grid.rate), 4)} ct/kWh"
    return Charge(
        "bonus", REDUCTION_LABEL, grid.first, grid.last, grid.vat, -rate, "EUR/year", _RULES["basis"], origin,
        within_grid_fee=True,
    )  # fmt: skip
