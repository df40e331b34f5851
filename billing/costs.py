"""What the charges of a plan cost for one usage, in exact cents."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from .charge import Charge
from .exact import round_half_up
from .kinds import GRID, TIERED
from .plan import Plan
from .series import PER_KWH
from .usage import MeteredUsage, Usage


class Cost(NamedTuple):
    """A ratio is kept as two integers, since reducing it would take most of a batch's time."""

    charge: Charge
    quantity: Fraction | None
    """kWh, or the cents of which a percentage is taken. None where time is priced."""
    numerator: int
    denominator: int
    is_capped: bool = False

    @property
    def exact(self) -> Fraction:
        return Fraction(self.numerator, self.denominator)

    @property
    def cents(self) -> int:
        return round_half_up(self.numerator, self.denominator)


@dataclass(frozen=True)
class Costing:
    plan: Plan
    usage: Usage
    years: Fraction
    """How many yearly consumptions the period stands for."""

    def costs(self) -> list[Cost]:
        return [self.cost(charge, charge.first, charge.last) for charge in self.plan.charges]

    def tier_cost(self) -> Fraction:
        return self._sum(self.plan.charges, TIERED, self.usage.first, self.usage.last)

    def cost(self, charge: Charge, first: date, last: date) -> Cost:
        """Of the part of the charge's stretch from `first` to `last`."""
        numerator, denominator = charge.rate.as_integer_ratio()
        if charge.unit == "ct/kWh":
            kwh = self.usage.kwh(first, last, charge.register)
            if charge.prices and isinstance(self.usage, MeteredUsage):
                total = kwh.numerator * PER_KWH // kwh.denominator
                return Cost(charge, kwh, *charge.prices.cost(self.usage.load(first, last), total))
            if charge.zone:
                kwh *= self._share_in_zone(charge)
            return Cost(charge, kwh, kwh.numerator * numerator, kwh.denominator * denominator)
        if charge.unit == "%":
            base = self._sum(self.plan.charges, TIERED, first, last)
            return Cost(charge, base, base.numerator * numerator, base.denominator * denominator * 100)
        count, per = charge.periods(first, last)
        kilowatts, parts = (1, 1) if charge.kilowatts is None else charge.kilowatts.as_integer_ratio()
        cost = Cost(charge, None, 100 * numerator * count * kilowatts, denominator * per * parts)
        return self._within_grid_fee(cost, first, last) if charge.within_grid_fee else cost

    def _sum(self, charges: Iterable[Charge], kinds: Collection[str], first: date, last: date) -> Fraction:
        total = Fraction(0)
        for charge in charges:
            if charge.kind in kinds and charge.first <= last and first <= charge.last:
                total += self.cost(charge, max(first, charge.first), min(last, charge.last)).exact
        return total

    def zoned_kwh(self, charge: Charge) -> Fraction:
        """The yearly consumption that fills the zones: the register's own, if no other register has zones."""
        zoned = {one.register for one in self.plan.charges if one.zone and one.zone != (0, None)}
        return self.usage.total(charge.register if len(zoned) == 1 else None) / self.years

    def _share_in_zone(self, charge: Charge) -> Fraction:
        above, up_to = charge.zone or (0, None)
        annual = self.zoned_kwh(charge)
        if not annual:
            return Fraction(above == 0)
        return max(Fraction(0), (annual if up_to is None else min(annual, Fraction(up_to))) - above) / annual

    def _within_grid_fee(self, credit: Cost, first: date, last: date) -> Cost:
        grid = [one for one in (*self.plan.charges, *self.plan.included) if one.kind in GRID]
        if {one.kind for one in grid} != set(GRID):
            return credit
        fee = self._sum(grid, GRID, first, last)
        return Cost(credit.charge, None, -fee.numerator, fee.denominator, True) if -credit.exact > fee else credit


def vat_by_rate(costs: Iterable[Cost]) -> dict[Decimal, tuple[int, int]]:
    """Net and VAT in cents. Each line is rounded once, and VAT is taken on their sum."""
    nets: dict[Decimal, int] = {}
    for cost in costs:
        nets[cost.charge.vat] = nets.get(cost.charge.vat, 0) + cost.cents
    shares = {}
    for rate, net in sorted(nets.items()):
        numerator, denominator = rate.as_integer_ratio()
        shares[rate] = net, round_half_up(net * numerator, denominator * 100)
    return shares
