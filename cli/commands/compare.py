from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated, Literal

from ...support import TarifwerkError
from .. import billing_options as shared
from .. import typed
from ..billing_options import FirstDay, LastDay, option, with_groups
from ..options import CataloguePath, RateFiles
from ..terminal import console

if TYPE_CHECKING:
    from ...billing import Consumption, Customer, LoadLayout, Prices


@with_groups(
    consumption=shared.consumption_options,
    prices=shared.price_options,
    customer=shared.customer_options,
    layout=shared.layout_options,
)
def compare(
    catalogue: CataloguePath,
    *,
    first: FirstDay,
    last: LastDay,
    consumption: "Callable[[LoadLayout], Consumption]",
    prices: "Prices | None",
    format: Annotated[Literal["text", "json", "csv"], option(help="By default text.")] = "text",
    usage: Annotated[
        Literal["heat_pump", "storage_heating", "heating", "vehicle"] | None,
        option(help="Admit the tariffs for this device."),
    ] = None,
    business: Annotated[bool, option("--business", help="Compare for a business, not a household.")] = False,
    customer: "Customer",
    rates: RateFiles = None,
    layout: "LoadLayout",
) -> None:
    """Rank the catalogue's tariffs for one household.

    Electricity tariffs are compared, unless --commodity gas or --m3 is given.

    Example: tarifwerk compare corpus/catalogue.json --from 1.1.2026 --to 31.12.2026 --kwh 3500
    """
    from ... import billing
    from ...billing.formats import comparison_csv
    from ...law import Law
    from ...schema import load_catalogue
    from ..bill_views import comparison_view

    result = billing.compare(
        load_catalogue(catalogue),
        typed.day("--from", first),
        typed.day("--to", last),
        consumption(layout),
        customer,
        prices=prices,
        law=Law.load(rates or ()),
        usage=usage,
        business=business,
    )
    if format == "text":
        console().print(comparison_view(result))
    else:
        print(comparison_csv(result) if format == "csv" else result.model_dump_json(indent=2) + "\n", end="")
    if not result.bills:
        other = "the catalogue holds no tariff for this commodity; see --commodity"
        raise TarifwerkError("no tariff could be priced" if result.unpriced else other)
