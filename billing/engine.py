"""Bills consumptions under one tariff for one period."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from math import ceil

from ..law import Law
from ..schema import Tariff
from ..schema.catalogue import Commodity
from ..support import TarifwerkError
from .clock import HOUR_SECONDS, YEARS
from .costs import Costing
from .customer import Consumption, Customer, check_quantity
from .kinds import TIERED
from .model import Bill
from .plan import Plan
from .profiles import years_of_use
from .registers import Meters
from .remarks import Missing, Remarks
from .selection import Case
from .series import MOST_YEARS, LoadCurve, Prices
from .spot import Metering
from .statement import Totals, statement, totals
from .timeline import in_order, segments, version_on
from .usage import Usage


def bill(
    tariff: Tariff | Sequence[Tariff],
    first: date,
    last: date,
    consumption: Consumption,
    customer: Customer | None = None,
    *,
    prices: Prices | None = None,
    law: Law | None = None,
) -> Bill:
    """The bill for the days from `first` to `last`, both included. Several tariffs are versions of one product.

    Raises `CannotBill`, which lists all that is missing.
    """
    return Biller(tariff, first, last, customer or Customer(), prices, law or Law.load()).bill(consumption)


def check_period(first: date, last: date) -> None:
    if last < first:
        raise TarifwerkError(f"the period ends on {last}, before it begins on {first}")
    if first.year not in YEARS or last.year not in YEARS or last.year - first.year >= MOST_YEARS:
        raise TarifwerkError(f"a period lies between {YEARS[0]} and {YEARS[-1]} and is at most {MOST_YEARS} years long")


class Biller:
    """Keeps what does not depend on the consumption, so that a further meter costs little."""

    def __init__(
        self,
        tariff: Tariff | Sequence[Tariff],
        first: date,
        last: date,
        customer: Customer,
        prices: Prices | None,
        law: Law,
    ) -> None:
        check_period(first, last)
        tariffs = in_order([tariff] if isinstance(tariff, Tariff) else tariff)
        if not tariffs:
            raise TarifwerkError("no tariff was given")
        self.customer, self._prices, self._law = customer, prices, law
        self._remarks = Remarks()
        self.tariff = version_on(tariffs, last)
        self.commodity: Commodity = self.tariff.commodity or customer.commodity or "electricity"
        self._segments = segments(tariffs, first, last, self.commodity, customer, law, self._remarks)
        self._meters = Meters(self._segments, self.commodity, customer)
        self._years = years_of_use(self.commodity, first, last)
        used = {segment.tariff.id: segment.tariff for segment in self._segments}.values()
        charged = [one for tariff in used for one in tariff.components if one.role == "charged"]
        self._tiers = sorted(
            {
                one.when.kwh_max or (one.when.kwh_min or 0) + 1
                for one in charged
                if one.kind in TIERED and (one.when.kwh_min or one.when.kwh_max)
            }
        )
        self._bounds = sorted(
            {
                bound
                for tariff in used
                for one in tariff.components
                for bound in (one.when.kwh_min, one.when.kwh_max)
                if bound
            }
        )
        self._limits = sorted({one.limit for one in charged if one.limit})
        self._plans: dict[object, Plan] = {}
        self._check_request({one.when.option for one in charged if one.when.option})
        self._by_meter = {one.kind for one in charged if one.when.meters}

    def _check_request(self, options: set[str]) -> None:
        customer = self.customer
        if not self.tariff.commodity and not customer.commodity:
            self._remarks.lack("commodity", "the tariff does not say what it supplies", "--commodity electricity|gas")
        if customer.commodity not in (None, self.commodity):
            self._remarks.lack("tariff", f"it supplies {self.commodity}, not {customer.commodity}")
        for option in sorted(set(customer.options) - options):
            self._remarks.lack("options", f"it has no option {option}; it has: {', '.join(sorted(options)) or 'none'}")
        if others := sorted(options - set(customer.options)):
            self._remarks.notes.append(f"Options that are not applied: {', '.join(others)}; see --option.")
        if customer.delivery_start and customer.delivery_start > self._segments[0].first:
            self._remarks.lack(
                "delivery_start", f"the period begins before delivery does, on {customer.delivery_start}"
            )

    def bill(self, consumption: Consumption, annual_kwh: Decimal | None = None) -> Bill:
        costing, remarks = self.costing(consumption, annual_kwh)
        annual = self.customer.annual_kwh if annual_kwh is None else annual_kwh
        if self._bounds and annual is None and self._years != 1:
            scaled = ceil(costing.usage.total() / self._years)
            remarks.notes.append(
                f"Bands follow {scaled} kWh a year, scaled from the period by season; see --annual-kwh."
            )
        return statement(costing, remarks, consumption)

    def totals(self, consumption: Consumption, annual_kwh: Decimal | None = None) -> Totals:
        return totals(*self.costing(consumption, annual_kwh), consumption)

    def check(self) -> None:
        """Raises `CannotBill` for what is lacking whatever the consumption."""
        self._remarks.refuse_if_lacking(self.tariff.id)

    def costing(self, consumption: Consumption, annual_kwh: Decimal | None = None) -> tuple[Costing, Remarks]:
        """The plan that applies to this consumption. Raises `CannotBill`."""
        check_quantity("annual_kwh", annual_kwh)
        remarks = Remarks()
        usage = self._meters.usage(consumption, remarks)
        is_curve = isinstance(consumption, LoadCurve)
        meter = self.customer.meter_for(consumption)
        is_fine = isinstance(consumption, LoadCurve) and consumption.shortest < HOUR_SECONDS
        metering = Metering(meter == "smart", is_curve, is_fine)
        case = Case(meter, *self._band_kwh(usage, self.customer.annual_kwh if annual_kwh is None else annual_kwh))
        costing = Costing(self._plan(case, metering), usage, self._years)
        if not (remarks.missing or self._remarks.missing or costing.plan.remarks.missing):
            costing = self._within_limits(self._cheapest(costing, remarks))
            _check_zones(costing, remarks)
        remarks = self._remarks + costing.plan.remarks + remarks
        if not self.customer.meter:
            remarks.missing = [self._with_assumed(meter, one) for one in remarks.missing]
        remarks.refuse_if_lacking(self.tariff.id)
        return costing, remarks

    def _with_assumed(self, meter: str, missing: Missing) -> Missing:
        if missing.key not in self._by_meter:
            return missing
        return missing.model_copy(update={"flag": f"{missing.flag}, or --meter if it is not a {meter} one"})

    def _band_kwh(self, usage: Usage, given: Decimal | int | None) -> tuple[int, int]:
        """The yearly consumption, and the part of it that chooses the tier. Bands begin at 0 or at 1."""
        if not self._bounds:
            return 1, 1
        annual = usage.total() / self._years if given is None else Fraction(given)
        tier, banding = annual, self.tariff.banding
        if banding and banding.keyed_on and usage.total():
            tier = annual * usage.total(banding.keyed_on) / usage.total()
        return max(ceil(annual), 1), max(ceil(tier), 1)

    def _plan(self, case: Case, metering: Metering) -> Plan:
        bands = [
            (bisect_left(self._bounds, kwh), bisect_right(self._bounds, kwh))
            for kwh in (case.annual_kwh, case.tier_kwh)
        ]
        key = (*bands, case.limit, metering)
        plan = self._plans.get(key)
        # A refusal or a warning names the meter's own consumption, so such a plan is not shared.
        if plan is None or (plan.case != case and (plan.remarks.missing or plan.remarks.warnings)):
            plan = Plan(self._segments, self.commodity, self.customer, self._law, self._prices, case, metering)
            self._plans[key] = plan
        return plan

    def _instead(self, costing: Costing, case: Case) -> Costing:
        return replace(costing, plan=self._plan(case, costing.plan.metering))

    def _cheapest(self, own: Costing, remarks: Remarks) -> Costing:
        if not self.tariff.banding or self.tariff.banding.method != "best":
            return own
        remarks.notes.append("The cheapest band prices the whole consumption (Bestabrechnung).")
        others = [self._instead(own, replace(own.plan.case, tier_kwh=kwh)) for kwh in self._tiers]
        return min([own, *(one for one in others if not one.plan.remarks.missing)], key=Costing.tier_cost)

    def _within_limits(self, costing: Costing) -> Costing:
        for limit in self._limits:
            at_limit = self._instead(costing, replace(costing.plan.case, limit=limit))
            if at_limit.plan.remarks.missing:
                return at_limit
            costing = (max if limit == "floor" else min)(costing, at_limit, key=Costing.tier_cost)
        return costing


def _check_zones(costing: Costing, remarks: Remarks) -> None:
    """The zones of a register must reach from the first kWh to the last."""
    reach: dict[tuple[str | None, date], Fraction] = {}
    zoned = [(charge.zone, charge) for charge in costing.plan.charges if charge.zone]
    for day in {charge.first for _, charge in zoned}:
        current = [(zone, charge) for zone, charge in zoned if charge.first <= day <= charge.last]
        for (above, up_to), charge in sorted(current, key=lambda pair: pair[0][0]):
            reached = reach.setdefault((charge.register, day), Fraction(0))
            if above <= reached:
                reach[charge.register, day] = max(
                    reached, costing.zoned_kwh(charge) if up_to is None else Fraction(up_to)
                )
        for _, charge in current:
            if reach[charge.register, day] < costing.zoned_kwh(charge):
                remarks.lack_amount("energy_price", f"no zone holds the kWh above {reach[charge.register, day]} a year")
