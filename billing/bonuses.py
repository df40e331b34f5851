"""When bonuses and one-off charges fall due."""

from dataclasses import replace

from ..law.periods import Period
from ..schema import Bonus, Component
from .charge import Charge
from .customer import Customer
from .remarks import Remarks
from .timeline import after_months, bonus_wait

REDUCTION_LABEL = "Grid fee reduction (§ 14a module 1)"
_FIRST_YEAR = Period(1, "Y")
_FOR_SIGNING = ("instant", "new_customer")


def credit_days(charge: Charge, component: Component, customer: Customer, remarks: Remarks) -> list[Charge]:
    """The charge as far as it is due in its stretch, which may be not at all."""
    bonus, wait, start = component.bonus or Bonus(), bonus_wait(component), customer.delivery_start
    if bonus.type == "grid_reduction" and component.kind == "bonus":
        charge.label, charge.within_grid_fee = REDUCTION_LABEL, True
    if bonus.due_after and not wait:
        remarks.lack("tariff", f"bonus.due_after: {bonus.due_after} is not a duration such as P60D")
    if customer.returning and (bonus.new_customers_only or bonus.type == "new_customer"):
        return []
    is_first_year_share = charge.unit == "%" and bonus.type in _FOR_SIGNING
    if charge.unit != "EUR" and not is_first_year_share:
        if wait and not start:
            remarks.warnings.append(f"The bonus begins after {wait}, taken to be over; see --delivery-start.")
        return [] if wait and start and charge.first <= wait.from_start_of(start) else [charge]
    if not start:
        remarks.notes.append(f"{charge.label} in the first year of delivery is left out; see --delivery-start.")
        return []
    if is_first_year_share:
        return [charge] if charge.first < after_months(start, 12) else []
    if not wait and component.kind == "bonus" and bonus.type != "instant":
        wait = _FIRST_YEAR
    due = max(start, wait.from_start_of(start)) if wait else start
    return [replace(charge, first=due, last=due)] if charge.first <= due <= charge.last else []
