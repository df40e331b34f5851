import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from ...support import InputError
from .. import billing_options as shared
from .. import typed
from ..billing_options import FirstDay, LastDay, option, with_groups
from ..options import CataloguePath, Jobs, RateFiles, Scheduler, TariffQuery
from ..terminal import harmless, say

if TYPE_CHECKING:
    from ...billing import Customer, LoadLayout, Prices

_MOST_MESSAGES = 10


@with_groups(prices=shared.price_options, customer=shared.customer_options, layout=shared.layout_options)
def batch(
    catalogue: CataloguePath,
    meters: Annotated[
        Path, typer.Argument(metavar="METERS", help="CSV or Parquet: meter,start,kwh or meter,kwh.", show_default=False)
    ],
    *,
    tariff: TariffQuery = None,
    first: FirstDay,
    last: LastDay,
    prices: "Prices | None",
    format: Annotated[Literal["csv", "jsonl"], option(help="Totals as CSV, the default, or whole bills.")] = "csv",
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    customer: "Customer",
    rates: RateFiles = None,
    layout: "LoadLayout",
) -> None:
    """Bill many meters under one tariff.

    A meter that cannot be billed gets a row with its error, and makes the exit status 2.

    Example: tarifwerk batch corpus/catalogue.json corpus/samples/meters.csv --tariff lindenstrom-fix --from 1.1.2026
    --to 31.12.2026
    """
    from ... import billing
    from ...billing.batch.output import HEADER, csv_row, json_line
    from ...law import Law
    from ...schema import load_catalogue

    results = billing.bill_batch(
        billing.versions(load_catalogue(catalogue), tariff),
        typed.day("--from", first),
        typed.day("--to", last),
        meters,
        customer,
        prices=prices,
        law=Law.load(rates or ()),
        layout=layout,
        full=format == "jsonl",
        jobs=jobs,
        scheduler=scheduler,
    )
    count, failed, warned = 0, 0, set[str]()
    for count, result in enumerate(results, 1):
        text = json_line(result) if format == "jsonl" else HEADER * (count == 1) + csv_row(result)
        sys.stdout.write(harmless(text) if sys.stdout.isatty() else text)
        failed += bool(result.error)
        if result.error and failed <= _MOST_MESSAGES:
            say(f"error: meter {result.meter}: {result.error}")
        for warning in result.warnings:
            if warning not in warned and len(warned) < _MOST_MESSAGES:
                warned.add(warning)
                say(f"warning: {warning}")
    if not count:
        raise InputError(meters, "it holds no meters")
    say(f"{count - failed} of {count} meters billed.")
    raise typer.Exit(2 if failed else 0)
