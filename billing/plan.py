"""All charges of a period for one case. A plan holds no consumption, so many meters share it."""

from dataclasses import dataclass
from functools import cached_property

from ..law import Law
from ..schema import Component, Tariff
from .charge import Charge, merged
from .customer import Customer
from .fees import fee_charges
from .grid_modules import with_module
from .kinds import SUMS
from .rates import Rates
from .registers import on_registers, priced_registers
from .remarks import Remarks
from .selection import Case, Selection
from .series import Prices
from .spot import Metering, price_spot
from .timeline import Segment


@dataclass
class Plan:
    segments: list[Segment]
    commodity: str
    customer: Customer
    law: Law
    prices: Prices | None
    case: Case
    metering: Metering

    def __post_init__(self) -> None:
        self.remarks = Remarks()
        self.charges = merged([charge for segment in self.segments for charge in self._charged(segment)])
        spot = [charge for charge in self.charges if charge.spot]
        if spot and self.commodity == "gas":
            self.remarks.lack("tariff", "spot_price: a gas index is not supported, only the day-ahead price of power")
        elif spot:
            price_spot(spot, self.prices, self.metering, self.remarks)
        self.charges += fee_charges(self.segments[-1], self.customer, self.law, self.remarks)

    @cached_property
    def included(self) -> list[Charge]:
        """They are only shown, so whatever is lacking among them stops no bill."""
        found, unheard = [], Remarks()
        charged = {charge.kind for charge in self.charges}
        for segment in self.segments:
            components = Selection(segment.tariff, segment.first, self.customer, self.case, unheard).components(
                "included"
            )
            components = [one for one in components if one.kind not in SUMS]
            charges = Rates(segment, self.commodity, self.customer, self.law, unheard).included(components, charged)
            found += on_registers(charges, priced_registers(segment.tariff, self.customer), unheard)
        return merged([charge for charge in found if "/kW/" not in charge.unit or charge.kilowatts])

    def _pays_for_two_meters(self, tariff: Tariff, charged: list[Component]) -> bool:
        is_inside = any(one.kind == "metering" and one.role == "included" for one in tariff.components)
        return is_inside and any(one.kind == "metering" and one.when.meters and not one.when.option for one in charged)

    def _charged(self, segment: Segment) -> list[Charge]:
        tariff, customer, remarks = segment.tariff, self.customer, self.remarks
        components = Selection(tariff, segment.first, customer, self.case, remarks).components("charged")
        charges = Rates(segment, self.commodity, customer, self.law, remarks).charges(components)
        charges = on_registers(charges, priced_registers(tariff, customer), remarks)
        kinds = {charge.kind for charge in charges} | {(one.key or "").partition(".")[0] for one in remarks.missing}
        if "energy_price" not in kinds:
            remarks.lack_amount("energy_price", "the documents give none")
        has_base_price = "base_price" in kinds or any(one.kind == "base_price" for one in tariff.components)
        if not has_base_price and any(doubt.kind == "missing_price" for doubt in tariff.doubts):
            remarks.lack_amount("base_price", "the documents give none (set 0 if there is none)")
        if self._pays_for_two_meters(tariff, components):
            remarks.notes.append("Metering is charged on top, and the metering inside the price is not taken off.")
        return with_module(charges, segment, customer, remarks)
