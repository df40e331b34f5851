import json
from datetime import date, datetime
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from ...support import TarifwerkError
from ..options import RateFiles
from ..terminal import console, say, table

if TYPE_CHECKING:
    from ...law import Law, Rate


class Format(StrEnum):
    text = "text"
    json = "json"


def rates(
    item: Annotated[str | None, typer.Argument(metavar="[ITEM]", help="Show one item, with its history.")] = None,
    on: Annotated[
        datetime | None,
        typer.Option(formats=["%Y-%m-%d", "%d.%m.%Y"], metavar="DAY", help="The day; by default, today."),
    ] = None,
    files: RateFiles = None,
    form: Annotated[Format, typer.Option("--format", help="A table, or JSON.")] = Format.text,
) -> None:
    """Show the statutory taxes, levies, ceilings and limits of a day.

    Example: tarifwerk rates --on 2026-01-01
    """
    from ...law import Law

    law = Law.load(files or ())
    items = list(dict.fromkeys(rate.item for rate in Law.load().rates))
    if item and item not in items:
        raise TarifwerkError(f'there is no item "{item}"; the items are {", ".join(sorted(items))}')
    day = on.date() if on else None if item else date.today()
    found = {name: _holding(law, name, day) for name in ([item] if item else items)}
    unknown = [name for name, values in found.items() if not _has_ordinary_rate(values)]
    shown = [rate for values in found.values() for rate in values]
    if form == Format.json:
        data = {"on": day, "rates": [vars(rate) for rate in shown], "unknown": unknown}
        print(json.dumps(data, default=str, ensure_ascii=False, indent=2))
        return
    if shown:
        headers = ["Item", "For", "Value", "From", "To", "Basis"]
        console().print(table(headers, [_row(rate) for rate in shown]))
    if unknown:
        say(f"No rate is known on {day} for: {', '.join(unknown)}. --rates adds one from a file.")


def _holding(law: "Law", item: str, day: date | None) -> list["Rate"]:
    values = [rate for rate in law.history(item) if not day or rate.valid_from <= day <= rate.valid_to]
    order = list(dict.fromkeys((rate.commodity, rate.band) for rate in law.rates if rate.item == item))
    return sorted(values, key=lambda rate: (bool(rate.band), order.index((rate.commodity, rate.band))))


def _has_ordinary_rate(values: list["Rate"]) -> bool:
    """An exemption or a bill before parliament does not make the rate known."""
    return any(not rate.band.startswith(("heat_pump", "pending", "superseded")) for rate in values)


def _row(rate: "Rate") -> list[str]:
    scope = " ".join(filter(None, [rate.commodity, rate.band]))
    return [rate.item, scope, f"{rate.value} {rate.unit}", str(rate.valid_from), str(rate.valid_to), rate.basis]
