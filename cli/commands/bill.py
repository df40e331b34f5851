from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Literal

from .. import billing_options as shared
from .. import typed
from ..billing_options import FirstDay, LastDay, option, with_groups
from ..options import CataloguePath, RateFiles, TariffQuery
from ..terminal import console

if TYPE_CHECKING:
    from ...billing import Consumption, Customer, LoadLayout, Prices


@with_groups(
    consumption=shared.consumption_options,
    prices=shared.price_options,
    customer=shared.customer_options,
    layout=shared.layout_options,
)
def bill(
    catalogue: CataloguePath,
    *,
    tariff: TariffQuery = None,
    first: FirstDay,
    last: LastDay,
    consumption: "Callable[[LoadLayout], Consumption]",
    prices: "Prices | None",
    format: Annotated[Literal["text", "json", "csv", "html"], option(help="By default text.")] = "text",
    paid: Annotated[str | None, option(metavar="EUR", help="The instalments paid, with VAT.")] = None,
    fees: Annotated[list[str] | None, option("--fee", metavar="KIND", help="Charge a fee of the tariff once.")] = None,
    customer: "Customer",
    rates: RateFiles = None,
    layout: "LoadLayout",
) -> None:
    """Bill one meter for one period.

    Example: tarifwerk bill corpus/catalogue.json --tariff lindenstrom-fix --from 1.1.2026 --to 31.12.2026 --kwh 3500
    """
    from ... import billing
    from ...law import Law
    from ...schema import load_catalogue
    from ..bill_views import bill_view

    result = billing.bill(
        billing.versions(load_catalogue(catalogue), tariff),
        typed.day("--from", first),
        typed.day("--to", last),
        consumption(layout),
        replace(customer, fees=fees or (), paid=typed.number("--paid", paid) if paid else None),
        prices=prices,
        law=Law.load(rates or ()),
    )
    if format == "text":
        console().print(bill_view(result))
    else:
        print({"json": billing.bill_json, "csv": billing.bill_csv, "html": billing.bill_html}[format](result), end="")
