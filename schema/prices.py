"""Price components and fees, with the conditions under which they apply."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field

from .base import Amount, Evidence, Model

ComponentKind = Literal[
    "base_price", "energy_price", "spot_price", "capacity_price",
    "grid_base_price", "grid_energy_price", "metering", "concession_fee",
    "electricity_tax", "energy_tax", "eeg_levy", "chp_levy", "offshore_levy", "interruptible_loads_levy",
    "special_grid_use_levy", "co2_price", "gas_storage_levy", "balancing_levy",
    "bonus", "total", "supplier_share", "other",
]  # fmt: skip
FeeKind = Literal[
    "dunning", "collection", "disconnection_notice", "disconnection", "reconnection", "instalment_plan",
    "extra_bill", "bill_correction", "bill_copy", "returned_debit", "cash_payment", "smart_meter_installation",
    "other",
]  # fmt: skip
Role = Literal["charged", "included", "informative"]
Unit = Literal["ct/kWh", "EUR/year", "EUR/month", "EUR/day", "EUR/kW/year", "EUR/kW/month", "EUR"]
Register = Literal["ht", "nt", "st"]
Meter = Literal["conventional", "modern", "smart"]
Month = Annotated[int, Field(ge=1, le=12)]


class Conditions(Model):
    """When a component applies. All conditions that are given must hold."""

    register: Register | None = None
    """High rate, low rate, or the standard level of § 14a module 3."""
    kwh_min: int | None = None
    """Lowest whole yearly consumption of the band: "über 10.000" is 10001, "ab 10.000" is 10000."""
    kwh_max: int | None = None
    """Highest yearly consumption of the band, included. Where two bands name one boundary, the lower has it."""
    meters: list[Meter] = []
    """The meter types to which it applies; empty for all."""
    inhabitants_min: int | None = None
    """Smallest size of the town."""
    inhabitants_max: int | None = None
    """Largest size of the town. Of several that hold, the one with the smallest applies."""
    concession_class: Literal["special_contract", "cooking", "heating"] | None = None
    """The class of § 2 KAV, where it is not the ordinary one: gas for cooking and hot water only, and so on."""
    controllable_device: bool | None = None
    """Only with (or without) a controllable device under § 14a EnWG."""
    module: Literal[1, 2, 3] | None = None
    """Only under this module of § 14a EnWG."""
    option: str | None = None
    """A circumstance or add-on that applies only on request, such as `current_transformer` or `without_metering`."""
    months: list[Month] = []
    """The season, as calendar months; empty for the whole year."""
    first_contract_month: int | None = Field(default=None, ge=1)
    """Applies from this month of delivery on, counted from 1."""
    last_contract_month: int | None = Field(default=None, ge=1)
    """Applies up to and including this month of delivery."""
    valid_from: date | None = None
    """First day on which it applies, where that differs from the tariff's."""
    valid_to: date | None = None
    """Last day on which it applies, where that differs from the tariff's."""


class Bonus(Model):
    """How a bonus is earned and paid."""

    type: Literal["instant", "new_customer", "loyalty", "grid_reduction", "other"] = "other"
    """`grid_reduction` is the yearly reduction of § 14a module 1."""
    new_customers_only: bool = False
    """Not for present or recent customers."""
    due_after: str | None = None
    """Time from the start of delivery until it is credited, as an ISO 8601 duration."""
    percent: Amount | None = None
    """A share of the cost, where it is no fixed amount."""


class Sum(Model):
    """What a printed figure claims to be the sum or remainder of, by the layout of the document."""

    plus: list[str]
    """Ids of the components that are added."""
    minus: list[str] = []
    """Ids of the components that are taken off."""


class Component(Model):
    """One part of the price, as printed."""

    id: str = ""
    """Unique within the tariff."""
    kind: ComponentKind
    """What is paid for. A bonus has a positive amount and is credited."""
    role: Role
    """`charged`: paid on top of the others. `included`: already inside another price. `informative`: never paid."""
    net: Amount | None = None
    """The amount without VAT, with its printed digits; null where none is printed."""
    gross: Amount | None = None
    """The amount with VAT, with its printed digits; null where none is printed."""
    unit: Unit | None = None
    """The unit of both amounts; null where there is no amount. `EUR` is paid once."""
    per_meter_size: bool = False
    """The amounts are for each m³/h of the gas meter's size."""
    when: Conditions = Conditions()
    """The conditions under which it applies."""
    passed_on: bool = False
    """It is owed in its current amount ("in der jeweils geltenden Höhe"), so a printed amount is a snapshot."""
    net_excludes: list[ComponentKind] = []
    """Taxes and levies that the gross amount holds and the net amount does not. They are charged components."""
    replaces: bool = False
    """Where it applies, it takes the place of the other charged components of its kind."""
    limit: Literal["floor", "cap"] | None = None
    """An energy price that is not added, but bounds the average of energy and base price per kWh."""
    restates: str | None = None
    """Id of the component that this one repeats in another unit, such as a yearly price per month."""
    sum_of: Sum | None = None
    """What this figure is printed as the sum of."""
    bonus: Bonus | None = None
    """The conditions of a bonus."""
    evidence: list[Evidence] = []
    """Where it was read: net before gross, or the component's name where it has no amount."""


class Fee(Model):
    """A charge for a single event or service. A single printed amount stands in `gross` unless it is called net."""

    id: str = ""
    """Unique within the tariff."""
    kind: FeeKind
    """What is paid for."""
    net: Amount | None = None
    """Euros without VAT; null where none is printed."""
    gross: Amount | None = None
    """Euros as the customer pays them; null where none is printed."""
    variant: str | None = None
    """Which of several fees of one kind, such as `first`, `further`, `out_of_hours` or `attempt`."""
    vat_free: bool | None = None
    """Whether the document says that it carries no VAT; null where it is silent."""
    at_cost: bool = False
    """The actual cost is charged: on top of the amount where there is one."""
    evidence: list[Evidence] = []
    """Where it was read."""
