"""The charges of one segment: each component's rate from the customer, the law or the document."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction

from ..law import Law, Rate
from ..law.rounding import slack
from ..schema import Component, SpotRule, Tariff
from .bonuses import credit_days
from .charge import Charge, source
from .clock import by_month
from .customer import Customer
from .kinds import GRID, KINDS
from .remarks import Remarks
from .selection import is_open
from .timeline import Segment

_LOCAL_KINDS = (*GRID, "metering", "concession_fee")
_HEAT_PUMP_BAND = "heat_pump_own_meter"
_RELIEVED = ("chp_levy", "offshore_levy")
_LIMITS = {"floor": "Minimum average price", "cap": "Maximum average price"}


def net_of_gross(gross: Decimal, tariff: Tariff, commodity: str, day: date, law: Law) -> tuple[Fraction, str]:
    """Divided by the document's VAT rate, which is the law's at its date where it states none."""
    vat = tariff.vat_rate
    if vat is None:
        rate = law.rate("vat", tariff.valid_from or day, commodity=commodity) or law.rate(
            "vat", day, commodity=commodity
        )
        vat = rate.value if rate else Decimal(0)  # Without a VAT rate for the day, the bill is refused anyway.
    divisor = 1 + abs(vat) / 100
    return Fraction(gross) / Fraction(divisor), f"{gross} gross / {divisor}"


@dataclass(frozen=True)
class Rates:
    segment: Segment
    commodity: str
    customer: Customer
    law: Law
    remarks: Remarks

    def charges(self, components: list[Component]) -> list[Charge]:
        found = [charge for component in components for charge in self._of_component(component)]
        found += self._given()
        named = {one.kind for one in components} | {charge.kind for charge in found}
        for kind in sorted({kind for one in components for kind in one.net_excludes} - named):
            found += self._of_component(Component(kind=kind, role="charged"))
        self._remark_on_relief(named)
        return found

    def included(self, components: list[Component], charged: set[str]) -> list[Charge]:
        """Every tax and levy that is not charged on top is inside the price, whether the document lists it or not."""
        found: list[Charge] = []
        for kind, known in KINDS.items():
            if known.law and known.commodity == self.commodity and kind not in charged:
                stretches = self._stretches(kind, "bill_disclosure" if kind == "co2_price" else None)
                found += [self._by_law(kind, first, last, rate) for first, last, rate in stretches if rate]
        by_law = {charge.kind for charge in found}
        for component in components:
            if component.kind not in by_law and not is_open(component) and component.unit != "EUR":
                found += self._printed(component)
        return [charge for charge in found if charge.rate]

    def _charge(
        self, kind: str, rate: Decimal | Fraction, unit: str, basis: str, register: str | None = None
    ) -> Charge:
        label = f"{KINDS[kind].label} {register.upper()}" if register else KINDS[kind].label
        segment = self.segment
        charge = Charge(kind, label, segment.first, segment.last, segment.vat, rate, unit, basis, register=register)
        if kind == "bonus":
            charge.rate = -rate if rate > 0 else rate
        if "/kW/" in unit:
            charge.kilowatts = self.customer.peak_kw
            if charge.kilowatts is None:
                self.remarks.lack("peak_kw", f"{kind}: it is priced per kW", "--peak-kw N")
        return charge

    def _given(self) -> Iterator[Charge]:
        for key, amount in self.customer.amounts.items():
            kind, _, register = key.partition(".")
            if any(one.kind == kind and one.role == "included" for one in self.segment.tariff.components):
                self.remarks.warnings.append(f"The tariff's prices include {kind}, which --set now charges on top.")
            yield self._charge(kind, amount, KINDS[kind].unit, f"--set {key}", register or None)

    def _of_component(self, component: Component) -> list[Charge]:
        kind = component.kind
        if kind == "spot_price":
            return self._spot(component)
        if KINDS[kind].law and (component.passed_on or is_open(component)):
            return self._statutory(component)
        if kind == "bonus" and component.bonus and component.bonus.percent is not None and is_open(component):
            charge = self._charge(
                kind, component.bonus.percent, "%", source(component.evidence, self.segment.tariff.id)
            )
            return credit_days(charge, component, self.customer, self.remarks)
        if is_open(component):
            problem = (
                "it is priced per m³/h of the meter" if component.per_meter_size else "the documents give no amount"
            )
            self.remarks.lack_amount(kind, problem, component.when.register)
            return []
        if KINDS[kind].law:
            self._hold_against_law(component)
        if kind in _LOCAL_KINDS:
            since = self.segment.tariff.valid_from
            dated = f"for {since}" if since else "without a date"
            self.remarks.notes.append(f"Grid, metering and concession amounts are those printed {dated}; see --set.")
        charges = self._printed(component)
        if kind == "bonus" or component.unit == "EUR":
            return credit_days(charges[0], component, self.customer, self.remarks)
        return charges

    def _printed(self, component: Component) -> list[Charge]:
        tariff, when, origin = self.segment.tariff, component.when, ""
        rate: Decimal | Fraction | None = component.net
        if rate is None:
            rate, origin = net_of_gross(
                component.gross or Decimal(0), tariff, self.commodity, self.segment.first, self.law
            )
            for kind in component.net_excludes:
                rate, origin = rate - Fraction(self._printed_levy(component, kind)), f"{origin} - {kind}"
        charge = self._charge(
            component.kind, rate, component.unit or "", source(component.evidence, tariff.id), when.register
        )
        charge.origin = origin
        if component.limit:
            charge.label = _LIMITS[component.limit]
        elif component.kind == "energy_price" and tariff.banding and tariff.banding.method == "zones":
            ends = {one.when.kwh_max for one in tariff.components if one.kind == "energy_price"}
            above = when.kwh_min or 0
            charge.zone = (above if above in ends else max(above - 1, 0), when.kwh_max)
        if when.kwh_max is not None and not component.limit:
            charge.basis += f", band up to {when.kwh_max} kWh"
        elif when.kwh_min is not None:
            charge.basis += f", band from {when.kwh_min} kWh"
        if when.option:
            charge.label += f" ({when.option.replace('_', ' ')})"
        if self.customer.heat_pump_meter and component.kind in _RELIEVED and component.role == "charged":
            stretches = self.law.stretches(component.kind, charge.first, charge.last, band=_HEAT_PUMP_BAND)
            return [
                self._by_law(component.kind, first, last, relief) if relief else replace(charge, first=first, last=last)
                for first, last, relief in stretches
            ]
        return [charge]

    def _printed_levy(self, holder: Component, kind: str) -> Decimal:
        """What a gross price holds of a levy that is charged beside its net price."""
        tariff = self.segment.tariff
        printed = next((one.net for one in tariff.components if one.kind == kind and one.net is not None), None)
        if printed is None:
            self.remarks.lack_amount(holder.kind, f"only a gross amount is printed, and it holds an unknown {kind}")
        return printed or Decimal(0)

    def _stretches(self, kind: str, preferred_band: str | None) -> list[tuple[date, date, Rate | None]]:
        item, first, last = KINDS[kind].law or kind, self.segment.first, self.segment.last
        if not preferred_band:
            return self.law.stretches(item, first, last, commodity=self.commodity)
        found: list[tuple[date, date, Rate | None]] = []
        for start, end, rate in self.law.stretches(item, first, last, commodity=self.commodity, band=preferred_band):
            found += [(start, end, rate)] if rate else self.law.stretches(item, start, end, commodity=self.commodity)
        return found

    def _by_law(self, kind: str, first: date, last: date, rate: Rate, register: str | None = None) -> Charge:
        charge = self._charge(kind, rate.value, rate.unit, rate.basis, register)
        charge.first, charge.last = first, last
        return charge

    def _statutory(self, component: Component) -> list[Charge]:
        kind, found = component.kind, []
        if KINDS[kind].commodity != self.commodity:
            self.remarks.notes.append(f"The tariff names {kind}, which is not levied on {self.commodity}.")
            return []
        for first, last, rate in self._stretches(kind, _HEAT_PUMP_BAND if self.customer.heat_pump_meter else None):
            if rate:
                found.append(self._by_law(kind, first, last, rate, component.when.register))
            elif not self._is_before_its_start(kind, last):
                self.remarks.lack_amount(kind, f"no statutory rate is known from {first} to {last} (--rates adds one)")
        return found

    def _hold_against_law(self, levy: Component) -> None:
        """A levy that is listed on top is seldom meant to be fixed, even where the document does not say so."""
        lawful = (rate for _, _, rate in self._stretches(levy.kind, None) if rate and rate.unit == levy.unit)
        for rate in lawful:
            if levy.net is not None and abs(rate.value - levy.net) > slack(levy.net):
                self.remarks.warnings.append(
                    f"{KINDS[levy.kind].label}: the printed {levy.net} {levy.unit} is charged, since the tariff does "
                    f"not pass on changes. From {rate.valid_from} the law's rate is {rate.value}; see --set."
                )

    def _is_before_its_start(self, kind: str, day: date) -> bool:
        """A levy whose first rate is later than the start of the law's data did not exist before."""
        history = self.law.history(KINDS[kind].law or kind)
        return self.law.history("vat")[0].valid_from <= day < history[0].valid_from

    def _spot(self, component: Component) -> list[Charge]:
        rule = self.segment.tariff.spot or SpotRule()
        charge = self._charge(
            "spot_price", Decimal(0), "ct/kWh", source(rule.evidence or component.evidence, self.segment.tariff.id)
        )
        return [
            Charge(
                charge.kind, charge.label, first, last, charge.vat, charge.rate, charge.unit, charge.basis, spot=rule
            )
            for first, last in by_month(charge.first, charge.last)
        ]

    def _remark_on_relief(self, charged: set[str]) -> None:
        is_itemised = not charged.isdisjoint(_RELIEVED)
        if self.customer.heat_pump_meter and not is_itemised:
            self.remarks.warnings.append("The heat-pump levy relief is not applied: the levies are inside the price.")
        elif is_itemised and self.segment.tariff.usage == "heat_pump" and not self.customer.heat_pump_meter:
            self.remarks.notes.append("A heat pump with its own meter can claim levy relief; see --heat-pump-meter.")
