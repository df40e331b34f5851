"""Which of a tariff's components apply to a customer on a day, and which are lacking."""

from dataclasses import dataclass
from datetime import date

from ..schema import Component, Conditions, Tariff
from ..schema.prices import Meter
from .customer import Customer
from .kinds import GRID, KINDS, TIERED
from .remarks import Remarks
from .timeline import after_months

_OWED_BY_ALL = (*TIERED, *GRID, "spot_price", "capacity_price", "concession_fee")
"""A tariff that names one of these for some customers cannot mean that the others pay nothing."""


@dataclass(frozen=True)
class Case:
    """What decides between components, beside the customer and the day."""

    meter: Meter
    annual_kwh: int
    tier_kwh: int
    """The yearly consumption that chooses the band of energy and base price."""
    limit: str | None = None
    """`floor` or `cap`, to price at that limit."""


def modules(tariff: Tariff, customer: Customer) -> set[int]:
    chosen: set[int] = {customer.module} if customer.module else set(tariff.modules)
    return chosen | {1} if 3 in chosen else chosen


def is_open(component: Component) -> bool:
    """What is owed cannot be told from the documents."""
    return component.unit is None or component.per_meter_size or (component.net is None and component.gross is None)


@dataclass(frozen=True)
class Selection:
    tariff: Tariff
    day: date
    customer: Customer
    case: Case
    remarks: Remarks

    def components(self, role: str) -> list[Component]:
        by_kind: dict[str, list[Component]] = {}
        for one in self.tariff.components:
            if one.role == role and not one.restates and not one.limit and self._is_wanted(one):
                by_kind.setdefault(one.kind, []).append(one)
        for kind in {key.partition(".")[0] for key in self.customer.amounts} & by_kind.keys():
            by_kind[kind] = [one for one in by_kind[kind] if not self._is_set(one)]
        limit = self._limit(by_kind.get("energy_price", [])) if role == "charged" else []
        if limit:
            by_kind = {kind: group for kind, group in by_kind.items() if kind not in TIERED}
        return limit + [one for kind, group in by_kind.items() if group for one in self._of_kind(kind, group)]

    def _is_set(self, component: Component) -> bool:
        """An add-on with a price of its own stays beside an amount that is set."""
        when, amounts = component.when, self.customer.amounts
        if when.option and not component.replaces and not is_open(component):
            return False
        return not when.register or component.kind in amounts or f"{component.kind}.{when.register}" in amounts

    def _is_wanted(self, component: Component) -> bool:
        """The conditions whose failure simply means that nothing is owed."""
        when = component.when
        if when.option and when.option not in self.customer.options:
            return False
        if when.months and self.day.month not in when.months:
            return False
        if not when.first_contract_month and not when.last_contract_month:
            return True
        start = self.customer.delivery_start
        if not start and component.kind == "bonus":
            self.remarks.notes.append("A bonus for certain months of delivery is left out; see --delivery-start.")
            return False
        if not start:
            self.remarks.warnings.append(
                "Prices differ in the first months of delivery, which are taken to be over; see --delivery-start."
            )
            return not when.last_contract_month
        has_begun = self.day >= after_months(start, (when.first_contract_month or 1) - 1)
        return has_begun and not (
            when.last_contract_month and self.day >= after_months(start, when.last_contract_month)
        )

    def _limit(self, energy_prices: list[Component]) -> list[Component]:
        """A limit is the price where it is asked for, and in a band that has no other."""
        limits = [one for one in self.tariff.components if one.limit and one.role == "charged"]
        if not limits or "energy_price" in self.customer.amounts:
            return []
        limits = [one for one in limits if self._is_wanted(one) and self._is_valid(one.when)]
        limits = _in_band(self._for_meter(limits), self.case.annual_kwh)
        if _in_band(energy_prices, self.case.tier_kwh):
            return [one for one in limits if one.limit == self.case.limit]
        return limits[:1]

    def _of_kind(self, kind: str, group: list[Component]) -> list[Component]:
        if len(group) == 1 and not group[0].when.model_fields_set:
            return group
        # Add-ons stand apart, so that one cannot hide the lack of an ordinary price.
        add_ons = self._narrowed(kind, [one for one in group if one.when.option])
        if any(one.replaces and not one.when.register for one in add_ons):
            return _after_replacing(add_ons)
        return _after_replacing(self._narrowed(kind, [one for one in group if not one.when.option]) + add_ons)

    def _narrowed(self, kind: str, group: list[Component]) -> list[Component]:
        steps = self._for_day, self._for_device, self._for_class, self._for_meter_type, self._for_band, self._for_town
        for narrow in steps:
            group = group and narrow(kind, group)
        return group

    def _is_valid(self, when: Conditions) -> bool:
        return (when.valid_from or self.day) <= self.day <= (when.valid_to or self.day)

    def _for_day(self, kind: str, group: list[Component]) -> list[Component]:
        found = [one for one in group if self._is_valid(one.when)]
        if not found and KINDS[kind].law:
            # The date belongs to the printed amount, and the law supplies the others.
            return [one for one in group if one.passed_on][:1]
        if not found and kind in (*_OWED_BY_ALL, "metering"):
            self.remarks.lack_amount(kind, f"no amount is valid on {self.day}")
        return found

    def _for_device(self, kind: str, group: list[Component]) -> list[Component]:
        chosen = modules(self.tariff, self.customer)
        has_device = self.customer.controllable_device or bool(chosen)
        found = [one for one in group if one.when.module in (None, *chosen)]
        if len(found) < len(group) and not chosen:
            self.remarks.notes.append("The prices under § 14a EnWG are not applied; see --module.")
        found = [one for one in found if one.when.controllable_device in (None, has_device)]
        if not found and kind in _OWED_BY_ALL:
            self.remarks.lack("module", f"{kind}: it is priced only for other cases of § 14a EnWG", "--module N")
        return found

    def _for_class(self, kind: str, group: list[Component]) -> list[Component]:
        # § 2(7) KAV keeps households out of the special-contract class, but for electricity only.
        usual = (None, "heating", "special_contract") if self.tariff.commodity == "gas" else (None,)
        asked = self.customer.concession_class
        for wanted in (asked, None) if asked else usual:
            if found := [one for one in group if one.when.concession_class == wanted]:
                return found
        self.remarks.lack_amount(kind, "it is priced only for another class of § 2 KAV")
        return []

    def _for_meter(self, group: list[Component]) -> list[Component]:
        return [one for one in group if not one.when.meters or self.case.meter in one.when.meters]

    def _for_meter_type(self, kind: str, group: list[Component]) -> list[Component]:
        found = self._for_meter(group)
        # Where even the ordinary meter is paid on top, the price holds none, and a surcharge alone pays for none.
        is_on_top = kind == "metering" and any(
            "conventional" in one.when.meters and not one.when.option for one in group
        )
        if kind == "bonus" or any(one.when.meters or not is_on_top for one in found):
            return found
        named = " and ".join(sorted({meter for one in group for meter in one.when.meters}))
        problem = f"it is priced for {named} meters, and not for a {self.case.meter} one"
        itemises_grid = any(one.kind in GRID and one.role == "charged" for one in self.tariff.components)
        if kind in _OWED_BY_ALL or itemises_grid or is_on_top:
            self.remarks.lack_amount(kind, problem)
        else:
            self.remarks.notes.append(f"{KINDS[kind].label}: {problem}, so none is added; see --set {kind}.")
        return []

    def _for_band(self, kind: str, group: list[Component]) -> list[Component]:
        if kind == "energy_price" and self.tariff.banding and self.tariff.banding.method == "zones":
            return group
        kwh = self.case.tier_kwh if kind in TIERED else self.case.annual_kwh
        found = _in_band(group, kwh)
        if kind in ("bonus", "other") or any(_is_banded(one) or one.replaces for one in found):
            return found
        problem = f"no band holds {kwh} kWh a year"
        if not found:
            self.remarks.lack_amount(kind, problem)
        elif len(found) < len(group):
            self.remarks.warnings.append(f"{KINDS[kind].label}: {problem}, so only the part without bands is charged.")
        return found

    def _for_town(self, kind: str, group: list[Component]) -> list[Component]:
        sized = [one for one in group if one.when.inhabitants_min or one.when.inhabitants_max]
        others, size = (
            [one for one in group if not one.when.inhabitants_min and not one.when.inhabitants_max],
            self.customer.inhabitants,
        )
        if size is None:
            if len({(one.when.inhabitants_min, one.when.inhabitants_max) for one in sized}) <= 1:
                return group
            self.remarks.lack("inhabitants", f"{kind}: it depends on the size of the town", "--inhabitants N")
            return others
        holding = [
            one for one in sized if (one.when.inhabitants_min or 0) <= size <= (one.when.inhabitants_max or size)
        ]
        if sized and not holding and all(one.when.register for one in others):
            self.remarks.lack_amount(kind, f"no amount is given for a town of {size} inhabitants")
        tightest = min(map(_town_bounds, holding), default=None)
        return others + [one for one in holding if _town_bounds(one) == tightest]


def _town_bounds(component: Component) -> tuple[bool, int, int]:
    when = component.when
    return when.inhabitants_max is None, when.inhabitants_max or 0, -(when.inhabitants_min or 0)


def _is_banded(component: Component) -> bool:
    return component.when.kwh_min is not None or component.when.kwh_max is not None


def _in_band(group: list[Component], kwh: int) -> list[Component]:
    found = [one for one in group if (one.when.kwh_min or 0) <= kwh <= (one.when.kwh_max or kwh)]
    # Where two bands name one boundary, the lower has it.
    ending_here = {one.when.register for one in found if one.when.kwh_max == kwh and one.when.kwh_min != kwh}
    return [one for one in found if not (one.when.kwh_min == kwh and one.when.register in ending_here)]


def _after_replacing(group: list[Component]) -> list[Component]:
    replacing = [one for one in group if one.replaces]
    registers = {one.when.register for one in replacing}
    if None in registers:
        return replacing
    return replacing + [one for one in group if one.when.register not in registers]
