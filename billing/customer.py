"""What a bill needs to know beside the tariff."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Literal, get_args

from ..schema import TimeWindow
from ..schema.catalogue import Commodity
from ..schema.prices import Meter, Register
from ..support import TarifwerkError
from .kinds import KINDS, SUMS
from .series import LoadCurve

REGISTERS: tuple[Register, ...] = get_args(Register)
STATES = ("BB", "BE", "BW", "BY", "HB", "HE", "HH", "MV", "NI", "NW", "RP", "SH", "SL", "SN", "ST", "TH")
_LARGEST = 10**12
_CALORIFIC_VALUES = (Decimal(7), Decimal(14))
_STATE_NUMBERS = (Decimal("0.7"), Decimal(6))


def check_quantity(name: str, value: Decimal | int | None) -> None:
    if value is not None and not (Decimal(value).is_finite() and 0 <= value <= _LARGEST):
        raise TarifwerkError(f"{name} must be between 0 and {_LARGEST:,}, not {value}")


def check_state(state: str | None) -> None:
    if state and state not in STATES:
        raise TarifwerkError(f'"{state}" is not a federal state; they are {", ".join(STATES)}')


@dataclass(frozen=True)
class GasVolume:
    m3: Decimal
    calorific_value: Decimal
    """Brennwert, in kWh/m³."""
    state_number: Decimal
    """Zustandszahl."""

    def __post_init__(self) -> None:
        check_quantity("the volume", self.m3)
        checks = (
            ("Brennwert", self.calorific_value, _CALORIFIC_VALUES),
            ("Zustandszahl", self.state_number, _STATE_NUMBERS),
        )
        for name, value, (low, high) in checks:
            if not low <= value <= high:
                raise TarifwerkError(f"the {name} of natural gas lies between {low} and {high}, not at {value}")

    @property
    def kwh(self) -> Decimal:
        return self.m3 * self.calorific_value * self.state_number


Consumption = Decimal | int | Mapping[Register, Decimal | int] | GasVolume | LoadCurve
"""Plain numbers are kWh."""


@dataclass(frozen=True, kw_only=True)
class Customer:
    meter: Meter | None = None
    """By default smart for a load curve, and conventional otherwise."""
    annual_kwh: Decimal | int | None = None
    """Chooses the bands. By default the consumption, scaled to a year."""
    inhabitants: int | None = None
    amounts: Mapping[str, Decimal] = field(default_factory=dict)
    """Net amounts that are charged in place of the tariff's, by `kind` or `kind.register`."""
    options: Collection[str] = ()
    module: Literal[1, 2, 3] | None = None
    """The module of § 14a EnWG."""
    controllable_device: bool = False
    heat_pump_meter: bool = False
    """Claims the levy relief of § 22 EnFG for a heat pump with its own metering point."""
    concession_class: Literal["special_contract", "cooking", "heating"] | None = None
    commodity: Commodity | None = None
    """For a tariff that does not say."""
    state: str | None = None
    """The federal state whose holidays count in time windows, such as `BY`."""
    windows: Sequence[TimeWindow] = ()
    """The hours of the registers, in place of the tariff's."""
    peak_kw: Decimal | None = None
    delivery_start: date | None = None
    returning: bool = False
    """Not a new customer, as bonuses see it."""
    fees: Sequence[str] = ()
    """One `kind` or `kind.variant` for each fee that is due."""
    paid: Decimal | None = None
    """The instalments paid, with VAT."""
    ignore_validity: bool = False
    """Use the tariff's prices on days before or after their validity too."""

    def meter_for(self, consumption: Consumption) -> Meter:
        return self.meter or ("smart" if isinstance(consumption, LoadCurve) else "conventional")

    def __post_init__(self) -> None:
        for name in ("annual_kwh", "inhabitants", "peak_kw", "paid"):
            check_quantity(name, getattr(self, name))
        check_state(self.state)
        if self.meter not in (None, *get_args(Meter)):
            raise TarifwerkError(f'"{self.meter}" is not a meter type; they are {", ".join(get_args(Meter))}')
        for key, amount in self.amounts.items():
            kind, _, register = key.partition(".")
            if kind not in KINDS or kind in SUMS:
                kinds = ", ".join(name for name in KINDS if name not in SUMS)
                raise TarifwerkError(f'"{kind}" is not a kind that can be set; they are {kinds}')
            if register and (register not in REGISTERS or KINDS[kind].unit != "ct/kWh"):
                raise TarifwerkError(f'"{key}": only a price per kWh has a register, and that is ht, nt or st')
            if register and kind in self.amounts:
                raise TarifwerkError(f"{kind} is set both as a whole and by register")
            check_quantity(key, abs(amount))
