import sys
from datetime import datetime
from typing import Annotated, Literal

from ...support import TarifwerkError
from .. import typed
from ..billing_options import State, option
from ..options import CataloguePath, TariffQuery
from ..terminal import console


def deadlines(
    catalogue: CataloguePath,
    *,
    tariff: TariffQuery = None,
    start: Annotated[str, option(metavar="DAY", help="The first day of delivery.")],
    concluded: Annotated[str | None, option(metavar="DAY", help="The day of the contract; by default --start.")] = None,
    today: Annotated[str | None, option(metavar="DAY", help="Count from this day instead of today.")] = None,
    state: State = None,
    format: Annotated[Literal["text", "json", "ics"], option(help="By default text.")] = "text",
) -> None:
    """Work out the earliest end, the last day for notice and the end of the withdrawal period.

    Example: tarifwerk deadlines corpus/catalogue.json --tariff lindenstrom-fix --start 1.3.2026
    """
    from ... import billing
    from ...billing.clock import BERLIN
    from ...billing.timeline import version_on
    from ...schema import load_catalogue
    from ...schema.lookup import find_versions
    from ..bill_views import deadlines_view

    first = typed.day("--start", start)
    dates = billing.deadlines(
        version_on(find_versions(load_catalogue(catalogue), tariff), first),
        first,
        typed.day("--today", today) if today else datetime.now(BERLIN).date(),
        concluded=typed.day("--concluded", concluded) if concluded else None,
        state=state and state.upper(),
    )
    if format == "text":
        console().print(deadlines_view(dates))
    elif format == "json":
        print(dates.model_dump_json(indent=2))
    else:
        sys.stdout.buffer.write(billing.deadlines_ics(dates).encode("utf-8"))  # Its line ends must stay CRLF.
    if not dates.earliest_end:
        raise TarifwerkError("the documents do not settle the earliest end")
