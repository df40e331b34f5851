"""Fits a consumption to the registers that a tariff prices."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from ..schema import Tariff
from ..support import TarifwerkError
from .charge import Charge
from .clock import HOUR_SECONDS, Integers, quarters
from .customer import REGISTERS, Consumption, Customer, GasVolume, check_quantity
from .kinds import KINDS
from .remarks import Remarks
from .selection import modules
from .series import LoadCurve
from .timeline import Segment
from .usage import MeteredUsage, SeasonalUsage, Usage
from .windows import register_codes

_SPLITTING = ("energy_price", "grid_energy_price")
"""Only these make a tariff one with registers. A sheet may list an off-peak concession fee for others' use."""


def priced_registers(tariff: Tariff, customer: Customer) -> tuple[str, ...]:
    """Empty for a single-rate tariff."""
    chosen = modules(tariff, customer)
    prices = {
        (one.kind, one.when.register)
        for one in tariff.components
        if one.kind in _SPLITTING
        and one.role == "charged"
        and one.kind not in customer.amounts
        and one.when.option in (None, *customer.options)
        and one.when.module in (None, *chosen)
    }
    given = (key.partition(".") for key in customer.amounts)
    found = {register for _, register in prices} | {register for _, _, register in given}
    registers = [register for register in REGISTERS if register in found]
    if len(registers) == 1 and (("energy_price", None) in prices or "energy_price" in customer.amounts):
        return ("ht", "nt") if registers != ["st"] else ("st",)
    return tuple(registers)


def on_registers(charges: list[Charge], registers: Sequence[str], remarks: Remarks) -> list[Charge]:
    """The charges of one segment, such that each kind prices every kWh, and a concession fee only once."""
    for kind in dict.fromkeys(one.kind for one in charges if one.register and one.unit == "ct/kWh"):
        own = [one for one in charges if one.kind == kind]
        general = [one for one in own if not one.register]
        named = {one.register for one in own}
        if not registers:
            own = general or [
                replace(one, register=None) for one in own if one.register == ("st" if "st" in named else "ht")
            ]
        elif general and (kind == "concession_fee" or KINDS[kind].law):
            rest = [register for register in registers if register not in named]
            own = [one for one in own if one.register]
            own += [
                replace(one, register=name, label=f"{one.label} {name.upper()}") for one in general for name in rest
            ]
        elif not general and kind != "bonus":
            for register in registers:
                if register not in named:
                    remarks.lack_amount(kind, "it is priced for the other registers only", register)
        charges = [one for one in charges if one.kind != kind] + own
    return charges


@dataclass
class Meters:
    """Turns consumptions into usages for one tariff and period."""

    segments: list[Segment]
    commodity: str
    customer: Customer

    @cached_property
    def registers(self) -> tuple[str, ...]:
        found = {name for segment in self.segments for name in priced_registers(segment.tariff, self.customer)}
        return tuple(register for register in REGISTERS if register in found)

    def usage(self, consumption: Consumption, remarks: Remarks) -> Usage:
        first, last = self.segments[0].first, self.segments[-1].last
        if isinstance(consumption, LoadCurve):
            return self._metered(consumption, first, last, remarks)
        if isinstance(consumption, GasVolume):
            if self.commodity != "gas":
                raise TarifwerkError("a volume in m³ is for gas, and this is an electricity tariff")
            remarks.notes.append(
                f"{consumption.m3} m³ × Zustandszahl {consumption.state_number} × Brennwert "
                f"{consumption.calorific_value} kWh/m³ = {consumption.kwh.normalize():f} kWh."
            )
            consumption = consumption.kwh
        return SeasonalUsage(first, last, self._totals(consumption, remarks), self.commodity)

    def _totals(
        self, given: Decimal | int | Mapping[Any, Decimal | int], remarks: Remarks
    ) -> dict[str | None, Fraction]:
        only = self.registers[0] if len(self.registers) == 1 else None
        totals: dict[str | None, Decimal | int] = {**given} if isinstance(given, Mapping) else {only: given}
        if not totals or not totals.keys() <= {None, *REGISTERS}:
            raise TarifwerkError("the registers of a consumption are ht, nt and st")
        for register, kwh in totals.items():
            check_quantity("the consumption", kwh)
            if register and kwh and self.registers and register not in self.registers:
                remarks.lack("tariff", f"energy_price: the tariff has none for the register {register}")
        for register in self.registers:
            if register not in totals:
                problem = f"the tariff prices the register {register} on its own"
                remarks.lack("consumption", problem, f"--kwh {register}=N", register)
        return {register: Fraction(kwh) for register, kwh in totals.items()}

    def _metered(self, curve: LoadCurve, first: date, last: date, remarks: Remarks) -> Usage:
        start, end = quarters(first, last)
        if gaps := curve.gaps(start, end):
            remarks.lack("load", f"there are no meter readings {gaps}", "--load FILE that covers the period")
        remarks.notes.append(f"Consumption: {curve.description}.")
        codes = None
        if len(self.registers) > 1:
            codes, found = self._codes
            remarks.missing += found.missing
            remarks.notes += found.notes
            if curve.longest > HOUR_SECONDS:
                remarks.lack("load", "readings more than an hour apart cannot be split by time window", "--kwh ht=N")
        return MeteredUsage(first, last, curve.cut(curve.values, start, end), codes)

    @cached_property
    def _codes(self) -> tuple[Integers, Remarks]:
        remarks, parts = Remarks(), []
        for segment in self.segments:
            registers = priced_registers(segment.tariff, self.customer)
            if len(registers) < 2:
                start, end = quarters(segment.first, segment.last)
                parts.append(np.full(end - start, REGISTERS.index(registers[0]) if registers else 0))
                continue
            windows = self.customer.windows or segment.tariff.time_windows
            for window in windows:
                if window.register not in registers:
                    remarks.lack_amount("energy_price", "it has a time window but no price", window.register)
            parts.append(register_codes(windows, registers, segment.first, segment.last, self.customer.state, remarks))
        return np.concatenate(parts).astype(np.int8), remarks
