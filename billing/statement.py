"""Writes a costing out as a bill: lines with their formulas, totals, and what the reader should know."""

from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from .clock import HOUR_SECONDS, by_month, day_count, days_in_year
from .costs import Cost, Costing, vat_by_rate
from .customer import Consumption
from .exact import euros, round_half_up, rounded, shown, shown_ratio
from .model import Bill
from .profiles import NAMES
from .remarks import Remarks
from .series import LoadCurve

_KWH_PLACES = 3
_RATE_PLACES = 5
_PERIODS_A_YEAR = {"year": 1, "month": 12, "day": 365}


class Totals(NamedTuple):
    kwh: Decimal
    net: Decimal
    vat: Decimal
    gross: Decimal
    warnings: tuple[str, ...]


def totals(costing: Costing, remarks: Remarks, consumption: Consumption) -> Totals:
    """What a batch wants of a bill."""
    costs = costing.costs()
    _remark(costing, costs, consumption, remarks)
    return _totals(costing, vat_by_rate(costs), remarks)


def _totals(costing: Costing, shares: dict[Decimal, tuple[int, int]], remarks: Remarks) -> Totals:
    net, vat = sum(net for net, _ in shares.values()), sum(vat for _, vat in shares.values())
    kwh = shown(costing.usage.total(), _KWH_PLACES)
    return Totals(kwh, euros(net), euros(vat), euros(net + vat), tuple(dict.fromkeys(remarks.warnings)))


def statement(costing: Costing, remarks: Remarks, consumption: Consumption) -> Bill:
    plan, usage = costing.plan, costing.usage
    tariff = plan.segments[-1].tariff
    paid = None if plan.customer.paid is None else euros(rounded(Fraction(plan.customer.paid) * 100))
    costs = [cost for cost in costing.costs() if cost.quantity or not cost.charge.zone or not cost.charge.zone[0]]
    shares = vat_by_rate(costs)
    _remark(costing, costs, consumption, remarks)
    sums = _totals(costing, shares, remarks)
    # One call checks the whole bill, which is faster than building each line on its own.
    return Bill.model_validate(
        {
            "tariff": tariff.id,
            "name": tariff.name,
            "supplier": tariff.supplier.name,
            "commodity": plan.commodity,
            "first_day": usage.first,
            "last_day": usage.last,
            "meter": plan.case.meter,
            **sums._asdict(),
            "paid": paid,
            "balance": sums.gross - (paid or 0),
            "next_instalment": euros(_next_instalment(costing, costs)),
            "lines": [_line(cost) for cost in costs],
            "included": [_line(costing.cost(charge, charge.first, charge.last)) for charge in plan.included],
            "vat_rates": [{"rate": rate, "net": euros(net), "vat": euros(vat)} for rate, (net, vat) in shares.items()],
            "months": [
                {"month": first.isoformat()[:7], "kwh": shown(usage.kwh(first, last), _KWH_PLACES)}
                for first, last in by_month(usage.first, usage.last)
            ],
            "notes": list(dict.fromkeys(remarks.notes)),
        }
    )


def _line(cost: Cost) -> dict[str, Any]:
    charge = cost.charge
    if charge.prices and cost.quantity:
        kwh, parts = cost.quantity.as_integer_ratio()
        rate = shown_ratio(cost.numerator * parts, cost.denominator * kwh, _RATE_PLACES)
    else:
        rate = charge.rate if isinstance(charge.rate, Decimal) else shown(charge.rate, _RATE_PLACES)
    quantity, unit, factor = _quantity(cost)
    formula = f"{factor} × {rate:f} {charge.unit}"
    if charge.origin:
        formula += f" ({charge.origin})"
    if cost.is_capped:
        formula += ", limited to the grid fee"
    return {
        "kind": charge.kind,
        "label": charge.label,
        "first_day": charge.first,
        "last_day": charge.last,
        "quantity": quantity,
        "quantity_unit": unit,
        "rate": rate,
        "rate_unit": charge.unit,
        "amount": euros(cost.cents),
        "vat_rate": charge.vat,
        "formula": formula,
        "basis": charge.basis,
    }


def _quantity(cost: Cost) -> tuple[Decimal, str, str]:
    """The quantity, its unit, and the factor by which the rate is multiplied."""
    charge = cost.charge
    if cost.quantity is not None:
        if charge.unit == "%":
            base = euros(rounded(cost.quantity))
            return base, "EUR", f"{base} EUR"
        kwh = shown(cost.quantity, _KWH_PLACES)
        return kwh, "kWh", f"{kwh} kWh"
    power = "" if charge.kilowatts is None else f"{charge.kilowatts} kW × "
    days = day_count(charge.first, charge.last)
    if charge.unit.endswith("/year"):
        return Decimal(days), "days", f"{power}{days}/{days_in_year(charge.first)} year"
    if charge.unit.endswith("/month"):
        months = shown(Fraction(*charge.periods(charge.first, charge.last)), _RATE_PLACES)
        return months, "months", f"{power}{months} months"
    return (Decimal(1), "times", "1") if charge.unit == "EUR" else (Decimal(days), "days", f"{days} days")


def _next_instalment(costing: Costing, costs: list[Cost]) -> int:
    """A year of this consumption at the last day's rates, and at the spot prices that were paid, over twelve."""
    usage, last_segment = costing.usage, costing.plan.segments[-1]
    is_seasonal = any(one.when.months for one in last_segment.tariff.components)
    for_energy = for_time = 0
    for cost in costs:
        charge = cost.charge
        if charge.unit == "%" or charge.spot or (is_seasonal and charge.unit == "ct/kWh"):
            for_energy += cost.cents
        elif charge.last != usage.last or charge.unit == "EUR":
            continue
        elif charge.unit == "ct/kWh":
            for_energy += (cost if charge.first == usage.first else costing.cost(charge, usage.first, usage.last)).cents
        else:
            count, per = charge.periods(charge.first, charge.last)
            for_time += (
                cost.numerator * per * _PERIODS_A_YEAR[charge.unit.rpartition("/")[2]] // (cost.denominator * count)
            )
    (years, parts), (percent, per) = costing.years.as_integer_ratio(), (100 + last_segment.vat).as_integer_ratio()
    whole_euros = round_half_up((for_energy * parts + for_time * years) * percent, years * per * 100 * 12 * 100)
    return 100 * max(0, whole_euros)


def _remark(costing: Costing, costs: list[Cost], consumption: Consumption, remarks: Remarks) -> None:
    plan, usage = costing.plan, costing.usage
    tariffs = {segment.tariff.id: segment.tariff for segment in plan.segments}
    for tariff in tariffs.values():
        state = tariff.review.state if tariff.review else "open"
        if tariff.doubts and state != "approved":
            more = f" (and {len(tariff.doubts) - 1} more)" if len(tariff.doubts) > 1 else ""
            doubt = tariff.doubts[0]
            first = f'{doubt.question} ("{doubt.evidence[0].text}")' if doubt.evidence else doubt.question
            remarks.warnings.append(f"The tariff has unreviewed doubts, so this bill may be wrong: {first}{more}")
        if state == "stale":
            remarks.warnings.append("The document has changed since its review, and some corrections no longer apply.")
        if tariff.max_annual_kwh and usage.total() / costing.years > tariff.max_annual_kwh:
            remarks.warnings.append(f"The tariff is offered only up to {tariff.max_annual_kwh} kWh a year.")
    if len(tariffs) > 1:
        remarks.notes.append(f"Versions of the tariff, each from its day on: {', '.join(tariffs)}.")
    if not plan.customer.meter:
        remarks.notes.insert(0, f"A {plan.case.meter} meter is assumed; see --meter.")
    if not isinstance(consumption, LoadCurve):
        if any(cost.charge.unit == "ct/kWh" and cost.charge.first != usage.first for cost in costs):
            remarks.notes.append(f"The consumption is split over time by {NAMES[plan.commodity]}.")
    elif consumption.longest > HOUR_SECONDS and any(cost.charge.prices for cost in costs):
        remarks.warnings.append("The readings are more than an hour apart, and are spread evenly over the spot prices.")
