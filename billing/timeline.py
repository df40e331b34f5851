"""Cuts a period into segments in which the tariff's version, its conditions and the VAT rate stay the same."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from ..law import Law
from ..law.periods import Period
from ..schema import Catalogue, Component, Tariff
from ..schema.lookup import find_versions, product_id
from .clock import DAY, by_month
from .customer import Customer
from .remarks import Remarks

_TEN_YEARS = {"D": 3660, "W": 520, "M": 120, "Y": 10}


@dataclass(frozen=True)
class Segment:
    first: date
    last: date
    tariff: Tariff
    vat: Decimal


def versions(catalogue: Catalogue, query: str | None = None) -> list[Tariff]:
    """All versions of the product that `query` means, so that each can take over on its day."""
    product = product_id(find_versions(catalogue, query)[0])
    return in_order([tariff for tariff in catalogue.tariffs if product_id(tariff) == product])


def in_order(tariffs: Sequence[Tariff]) -> list[Tariff]:
    return sorted(tariffs, key=lambda tariff: tariff.valid_from or date.min)


def version_on(tariffs: Sequence[Tariff], day: date) -> Tariff:
    """The last one that has begun by `day`, or else the first."""
    begun = [tariff for tariff in tariffs if (tariff.valid_from or date.min) <= day]
    return begun[-1] if begun else tariffs[0]


def after_months(start: date, months: int) -> date:
    """The first day after so many months of delivery."""
    return Period(min(months, 1200), "M").from_start_of(start) + DAY


def usable_period(text: str | None) -> Period | None:
    """None for anything but a duration of up to ten years."""
    period = Period.parse(text or "")
    return period if period and period.count <= _TEN_YEARS[period.unit] else None


def bonus_wait(component: Component) -> Period | None:
    return usable_period(component.bonus.due_after) if component.bonus else None


def segments(
    tariffs: Sequence[Tariff], first: date, last: date, commodity: str, customer: Customer, law: Law, remarks: Remarks
) -> list[Segment]:
    vat_stretches = law.stretches("vat", first, last, commodity=commodity)
    cuts = {start for start, _, _ in vat_stretches} | {date(year, 1, 1) for year in range(first.year, last.year + 1)}
    for tariff in tariffs:
        cuts.update(_changes(tariff, first, last, customer.delivery_start))
    starts = sorted(day for day in cuts if first <= day <= last)
    for start, end, rate in vat_stretches:
        if not rate:
            remarks.lack("law", f"the VAT rate from {start} to {end} is not known", "--rates FILE")
    found, outside = [], list[tuple[date, date]]()
    for start, following in zip(starts, [*starts[1:], last + DAY], strict=True):
        tariff, end = version_on(tariffs, start), following - DAY
        vat = next(rate for _, until, rate in vat_stretches if start <= until)
        found.append(Segment(start, end, tariff, vat.value if vat else Decimal(0)))
        if not (tariff.valid_from or start) <= start <= (tariff.valid_to or start):
            outside.append((outside.pop()[0] if outside and outside[-1][1] + DAY == start else start, end))
    for start, end in outside:
        problem = f"the tariff's prices are not valid from {start} to {end}"
        if customer.ignore_validity:
            remarks.warnings.append(f"Although {problem}, they are used.")
        else:
            remarks.lack("ignore_validity", problem, "--ignore-validity to use them all the same")
    return found


def _changes(tariff: Tariff, first: date, last: date, delivery_start: date | None) -> Iterator[date]:
    """Days on which something of this version may begin."""
    spans = {(one.when.valid_from, one.when.valid_to) for one in tariff.components}
    for begins, ends in (*spans, (tariff.valid_from, tariff.valid_to)):
        if begins:
            yield begins
        if ends and ends < last:
            yield ends + DAY
    if any(component.when.months for component in tariff.components):
        yield from (start for start, _ in by_month(first, last))
    if not delivery_start:
        return
    yield after_months(delivery_start, 12)
    for component in tariff.components:
        if component.when.first_contract_month:
            yield after_months(delivery_start, component.when.first_contract_month - 1)
        if component.when.last_contract_month:
            yield after_months(delivery_start, component.when.last_contract_month)
        if wait := bonus_wait(component):
            yield wait.from_start_of(delivery_start) + DAY
