"""The bill, whose JSON form is published in `bill.schema.json`."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Literal, get_args

from ..schema.base import Amount, Model
from ..schema.catalogue import Commodity
from ..schema.prices import ComponentKind, Meter

# Written as a catalogue's amounts are. Their check against floats is left out, since it takes a tenth of a bill's time.
Number = Annotated[Decimal, get_args(Amount)[-2], get_args(Amount)[-1]]


class Line(Model):
    """One component over a stretch of days in which its rate and the VAT rate are constant."""

    kind: ComponentKind | Literal["fee"]
    """What is paid for."""
    label: str
    """The same in words, with the register, zone or option."""
    first_day: date
    """The first day of the stretch."""
    last_day: date
    """The last day of the stretch, included."""
    quantity: Number
    """How much is priced, rounded for display. The amount comes from the exact quantity."""
    quantity_unit: str
    """`kWh`, `days`, `months`, `EUR` or `times`."""
    rate: Number
    """The net price, rounded for display; negative for a credit. For spot prices, the mean that was paid."""
    rate_unit: str
    """A unit of the catalogue, or `%`."""
    amount: Number
    """Euros without VAT, rounded half up to the cent."""
    vat_rate: Number
    """In per cent."""
    formula: str
    """The calculation in words and figures."""
    basis: str
    """The place in the document, the statute or the flag that the rate comes from."""


class VatShare(Model):
    """The VAT at one rate."""

    rate: Number
    """In per cent."""
    net: Number
    """The sum of the lines at this rate, in euros."""
    vat: Number
    """The VAT on that sum, in euros."""


class MonthlyUse(Model):
    """The consumption of one calendar month, as far as it is billed."""

    month: str
    """Such as `2025-03`."""
    kwh: Number
    """Metered where there is a load curve, and split by season otherwise."""


class Bill(Model):
    """What one meter owes under one tariff for one period."""

    schema_version: Literal[1] = 1
    """The version of this format."""
    tariff: str
    """The id of the tariff, in its last version that the period touches."""
    name: str
    """The name of the tariff."""
    supplier: str | None
    """The name of the supplier."""
    commodity: Commodity
    """What was supplied."""
    first_day: date
    """The first day, in Europe/Berlin."""
    last_day: date
    """The last day, included."""
    meter: Meter
    """The meter type that was given or assumed."""
    kwh: Number
    """The consumption."""
    net: Number
    """The sum of the lines, in euros."""
    vat: Number
    """The VAT at all rates, in euros."""
    gross: Number
    """Net plus VAT."""
    paid: Number | None
    """The instalments paid; null where none were given."""
    balance: Number
    """Gross less the instalments paid; negative for a credit."""
    next_instalment: Number
    """A twelfth of a year at the last prices billed, with VAT, in whole euros."""
    lines: list[Line]
    """What is charged or credited."""
    included: list[Line]
    """Taxes, levies and grid fees inside the prices (§ 40(3) EnWG). They are never added."""
    vat_rates: list[VatShare]
    """The VAT by rate."""
    months: list[MonthlyUse]
    """The consumption by month."""
    warnings: list[str]
    """Reasons why the bill may be wrong."""
    notes: list[str]
    """What was assumed, and how the files were read."""
