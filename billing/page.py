"""A bill as one printable HTML page."""

from decimal import Decimal
from importlib.resources import files

from .formats import totals
from .model import Bill


def bill_html(bill: Bill) -> str:
    """It loads nothing and runs no script."""
    from jinja2 import Environment, StrictUndefined

    costs: dict[str, Decimal] = {}
    for line in bill.lines:
        costs[line.label] = costs.get(line.label, Decimal(0)) + line.amount
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    template = environment.from_string(files(__package__).joinpath("data", "bill.html").read_text(encoding="utf-8"))
    charts = {
        "Where the money goes (EUR)": _bars({**costs, "VAT": bill.vat}),
        "Consumption by month (kWh)": _bars({one.month: round(one.kwh, 0) for one in bill.months}),
    }
    return template.render(bill=bill, totals=totals(bill), charts=charts) + "\n"


def _bars(values: dict[str, Decimal]) -> list[tuple[str, Decimal, Decimal]]:
    """Label, value, and length in per cent of the longest."""
    longest = max(map(abs, values.values())) or 1
    return [(label, value, round(100 * abs(value) / longest, 1)) for label, value in values.items()]
