"""What the bill page asks for, and what it works out from the answers."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import Any

from ..billing import Bill, Comparison, Consumption, Customer, LoadCurve, Prices, bill, compare, versions
from ..billing.clock import QUARTER_SECONDS, day_start, local_time
from ..billing.customer import REGISTERS
from ..billing.registers import priced_registers
from ..billing.series import PER_EUR_MWH, PER_KWH
from ..schema import Catalogue, Tariff
from ..schema.exporting.formats import subset
from ..schema.prices import Register
from ..schema.window_text import parse_window
from ..support import TarifwerkError
from ..support.german import parse_day, parse_number
from . import typed

_CURVE_STEPS = [Decimal(quarters) / 4 for quarters in range(1, 9)]
_MOST_DAYS_IN_DETAIL = 31


@dataclass(frozen=True)
class Request:
    first: date
    last: date
    consumption: Consumption
    customer: Customer
    prices: Prices | None = None

    def bill(self, catalogue: Catalogue, tariff: Tariff) -> Bill:
        tariffs = versions(catalogue, tariff.id)
        return bill(tariffs, self.first, self.last, self.consumption, self.customer, prices=self.prices)

    def compare(self, catalogue: Catalogue, like: Tariff) -> Comparison:
        """Among the tariffs that a customer of `like` could order."""
        customer = replace(self.customer, commodity=like.commodity or self.customer.commodity)
        offer: dict[str, Any] = {"usage": like.usage, "business": like.customer == "business"}
        return compare(catalogue, self.first, self.last, self.consumption, customer, prices=self.prices, **offer)


def registers_of(tariff: Tariff) -> list[Register]:
    return [register for register in REGISTERS if register in priced_registers(tariff, Customer())]


def options_of(tariff: Tariff) -> list[str]:
    return sorted({one.when.option for one in tariff.components if one.role == "charged" and one.when.option})


def usual_period(tariff: Tariff) -> tuple[date, date]:
    """The rest of the calendar year in which the prices begin."""
    first = tariff.valid_from or date((tariff.valid_to or date.today()).year, 1, 1)
    return first, max(first, min(date(first.year, 12, 31), tariff.valid_to or date.max))


def typed_consumption(texts: Mapping[Any, str]) -> Consumption:
    """By register; None stands for a meter with only one."""
    if None in texts:
        return typed.quantity(texts[None])
    return {register: typed.quantity(text) for register, text in texts.items()}


def typed_customer(texts: Mapping[str, str], amounts: Mapping[str, tuple[str, str]], **choices: Any) -> Customer:
    """`texts` are by the fields of Customer, and `amounts` has a text and its unit by kind. Empty ones are left out."""
    readers: dict[str, Any] = {
        "annual_kwh": typed.quantity,
        "inhabitants": typed.whole_number,
        "peak_kw": parse_number,
        "delivery_start": parse_day,
        "windows": lambda text: [parse_window(part) for part in text.split(";")],
    }
    fields = {name: readers[name](text) for name, text in texts.items() if text.strip()}
    given = {key: parse_number(text, small=unit == "ct/kWh") for key, (text, unit) in amounts.items() if text.strip()}
    return Customer(amounts=given, **fields, **choices)


def make_up(result: Bill) -> list[dict[str, Any]]:
    """The parts of the cost, in euros for a chart. What is inside the prices is not among them."""
    sums: dict[str, Decimal] = defaultdict(Decimal)
    for line in result.lines:
        sums[line.label] += line.amount
    return [{"part": part, "euros": float(amount)} for part, amount in (sums | {"VAT": result.vat}).items()]


def cost_curves(request: Request, catalogue: Catalogue, like: Tariff, bills: Sequence[Bill]) -> list[dict[str, Any]]:
    """The cost of a whole calendar year against consumption, for the tariffs of these bills."""
    if not bills:
        return []
    year = request.last.year
    few = subset(catalogue, [one for result in bills for one in versions(catalogue, result.tariff)])
    labels = {result.tariff: f"{rank}. {result.name}" for rank, result in enumerate(bills, start=1)}
    a_year = bills[0].kwh * 365 / ((request.last - request.first).days + 1)
    customer = replace(request.customer, ignore_validity=True, annual_kwh=None)
    points = []
    for step in _CURVE_STEPS:
        consumption = _scaled(request.consumption, round(a_year * step))
        scaled = Request(date(year, 1, 1), date(year, 12, 31), consumption, customer, request.prices)
        try:
            priced = scaled.compare(few, like).bills
        except TarifwerkError:
            continue
        points += [
            {"tariff": labels.get(one.tariff, one.name), "kwh": float(one.kwh), "euros": float(one.gross)}
            for one in priced
        ]
    return points


def _scaled(consumption: Consumption, kwh: int) -> Consumption:
    if not isinstance(consumption, Mapping) or not (total := sum(consumption.values())):
        return kwh
    return {register: round(Decimal(part) * kwh / total, 3) for register, part in consumption.items()}


def load_and_price(load: LoadCurve, prices: Prices | None, first: date, last: date) -> list[dict[str, Any]]:
    """Consumption and mean spot price for a chart: by the hour for up to a month, and else by the day."""
    days = [date.fromordinal(ordinal) for ordinal in range(first.toordinal(), last.toordinal() + 2)]
    edges = [day_start(day) for day in days]
    if len(days) <= _MOST_DAYS_IN_DETAIL + 1:
        edges = list(range(edges[0], edges[-1] + 1, 3600 // QUARTER_SECONDS))
    points = []
    for start, end in pairwise(edges):
        point = {
            "time": f"{local_time(start):%Y-%m-%dT%H:%M}",
            "kwh": load.cut(load.values, start, end).sum() / PER_KWH,
        }
        if prices and not prices.gaps(start, end):
            point["ct"] = round(prices.cut(prices.values, start, end).mean() / PER_EUR_MWH / 10, 2)
        points.append(point)
    return points
