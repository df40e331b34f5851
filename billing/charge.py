"""A charge: one future line of a bill, with its rate but without a consumption."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

from ..schema import Evidence, SpotRule
from ..schema.wording import place
from .clock import DAY, by_month, day_count, days_in_year, whole_month
from .kinds import KINDS

if TYPE_CHECKING:
    from .spot import IntervalPrices

Zone = tuple[int, int | None]
"""Above so many kWh a year, and up to so many."""


@dataclass(slots=True)
class Charge:
    kind: str
    label: str
    first: date
    last: date
    vat: Decimal
    rate: Decimal | Fraction
    """Net, and negative for a credit. A Decimal keeps its printed digits."""
    unit: str
    basis: str
    origin: str = ""
    """How the rate was derived, where it is not printed."""
    register: str | None = None
    zone: Zone | None = None
    kilowatts: Decimal | None = None
    within_grid_fee: bool = False
    """A credit that cannot exceed the grid fee."""
    spot: SpotRule | None = None
    prices: "IntervalPrices | None" = None

    def periods(self, first: date, last: date) -> tuple[int, int]:
        """How many of the unit's years, months or days lie in this part of the stretch, as a ratio."""
        if self.unit.endswith("/year"):
            return day_count(first, last), days_in_year(first)
        if self.unit.endswith("/month"):
            shares = (Fraction(day_count(*part), day_count(*whole_month(part[0]))) for part in by_month(first, last))
            return sum(shares, Fraction(0)).as_integer_ratio()
        return (day_count(first, last) if self.unit == "EUR/day" else 1), 1


def merged(charges: list[Charge]) -> list[Charge]:
    """Joins stretches that follow one another at one rate in one year, and sorts them as a bill shows them."""
    result: list[Charge] = []
    ending: dict[tuple[str, date], list[Charge]] = {}
    for charge in charges:
        if charge.spot and charge.first.day == 1 and charge.last == whole_month(charge.last)[1]:
            result.append(charge)  # A whole month of spot prices is a line of its own.
            continue
        earlier = ending.get((charge.label, charge.first - DAY), [])
        continued = next((one for one in earlier if _continues(one, charge)), None) if earlier else None
        if continued:
            earlier[:] = [one for one in earlier if one is not continued]
            continued.last = charge.last
        else:
            result.append(charge)
        ending.setdefault((charge.label, charge.last), []).append(continued or charge)
    return sorted(result, key=lambda one: (KINDS[one.kind].position, one.first))


def _continues(earlier: Charge, later: Charge) -> bool:
    if later.unit == "EUR" or earlier.first.year != later.first.year or (later.spot and later.first.day == 1):
        return False
    return all(getattr(earlier, name) == getattr(later, name) for name in ("rate", "unit", "vat", "zone", "spot"))


def source(evidence: list[Evidence], fallback: str) -> str:
    """The document and the place in it at which a value is printed."""
    if not evidence:
        return fallback
    first = evidence[0]
    is_placed = first.page or first.line or first.cell or first.clause
    return f"{first.document}, {place(evidence)}" if is_placed else first.document
