"""The unit of a price, put together from what its number and its labels print."""

import re

from ..context import Site
from ..quantities.units import PrintedUnit
from .price import LEVIES, Price

_PER_KWH = LEVIES | {"energy_price", "spot_price", "grid_energy_price"}
_PERIODIC = ("base_price", "metering", "grid_base_price", "capacity_price")
_PER_QUANTITY = frozenset({"kWh", "MWh"})
_KILOWATT = re.compile(r"(?<![a-z])(?:kw|kilowatt|kva)(?![a-z])")
_SCALES = {("ct", "kWh"): 0, ("EUR", "kWh"): 2, ("EUR", "MWh"): -1}


def printed_unit(site: Site, wanted: str | None = None) -> PrintedUnit:
    """The nearest currency, and the nearest "per" that goes with it. `wanted` decides where a label has two."""
    currency, per = site.figure.unit
    for label in site.labels:
        if currency and per - {"meter"}:
            break
        if label.source == "note" or (label.source == "heading" and not site.in_table and not label.kinds):
            continue
        units = [unit for unit in label.units if unit.currency in (None, currency or unit.currency)]
        if len({unit.currency for unit in units} - {None}) > 1:
            units = [unit for unit in units if unit.currency == wanted]
        if label.source in ("own", "sentence") and label.start < site.figure.start:
            units.reverse()
        for unit in units:
            currency = currency or unit.currency
            suits = (currency == "ct") == bool(unit.per & _PER_QUANTITY) or unit.currency or not currency
            if not per - {"meter"} and suits:
                per |= unit.per
    return PrintedUnit(currency, per)


def read_unit(price: Price) -> None:
    site = price.site
    if price.is_fee:
        price.unit = "EUR"
        return
    kind = price.totals or price.kind
    wanted = "ct" if kind in _PER_KWH else "EUR" if kind in _PERIODIC else None
    printed = printed_unit(site, wanted)
    currency = printed.currency or ("ct" if "kWh" in printed.per else wanted)
    if price.kind == "energy_price" and currency == "EUR" and printed.period and _is_close(site, "EUR"):
        if price.subject and "energiepreis" in price.subject.folded:
            price.kind, wanted = "base_price", "EUR"  # The supplier's part, in the column for fixed prices.
        else:
            price.problems["unit"] = "This energy price stands under a unit for fixed prices."
    elif price.kind == "base_price" and currency == "ct" and _is_close(site, "ct"):
        price.problems["unit"] = "This base price stands under a unit for energy prices."
    if (
        wanted
        and currency != wanted
        and not site.figure.unit.currency
        and not (wanted == "ct" and "other" not in printed.per and price.value < 1)
        and "MWh" not in printed.per
    ):
        currency, printed = wanted, PrintedUnit(wanted, printed.per if wanted == "ct" else printed.per - _PER_QUANTITY)
    quantity = "MWh" if "MWh" in printed.per else "kWh"
    if currency == "ct" and site.figure.unit.period:
        price.problems["unit"] = "This price is printed in cents per period, which the catalogue cannot hold."
    elif currency == "ct" or (currency == "EUR" and (wanted == "ct" or (not wanted and printed.per & _PER_QUANTITY))):
        price.unit, price.scale = "ct/kWh", _SCALES.get((currency, quantity), 0)
        if currency == "EUR" and not printed.per & _PER_QUANTITY:
            price.problems["unit"] = "This price is printed in euros. Is it per kWh?"
    elif currency == "EUR":
        _read_period(price, printed)
    if price.kind == "grid":
        price.kind = "grid_energy_price" if price.unit == "ct/kWh" else "grid_base_price"
    if price.kind == "capacity_price" and price.unit and "kW" not in price.unit:
        price.kind = "base_price"
    elif price.kind in ("base_price", "metering") and price.unit and "kW" in price.unit:
        price.kind = "capacity_price"


def _is_close(site: Site, currency: str) -> bool:
    return any(
        unit.currency == currency for label in site.labels if label.source in ("row", "column") for unit in label.units
    )


def _read_period(price: Price, printed: PrintedUnit) -> None:
    period = printed.period or _period_in_name(price)
    if price.kind == "bonus" and (price.says("once") or not _period_is_close(price)):
        period = "year" if price.says("bonus", "grid_reduction") or price.says("module", "1") else None
    if period and ("kW" in printed.per or _is_per_kilowatt(price)) and period != "day":
        price.unit = f"EUR/kW/{period}"
    elif period:
        price.unit = f"EUR/{period}"
    elif price.kind not in (*_PERIODIC, "grid"):
        price.unit = "EUR"


def _is_per_kilowatt(price: Price) -> bool:
    close = [label for label in price.labels if label.source in ("own", "row", "sentence")]
    return price.kind == "capacity_price" and any(_KILOWATT.search(label.folded) for label in close)


def _period_in_name(price: Price) -> str | None:
    """As in "Jahresgrundpreis", or a column headed "Monat"."""
    for label in price.labels:
        if label.source in ("own", "row", "column", "group"):
            names = [
                label.folded[hit.start - 7 : hit.end] if hit.start > 7 else label.folded[: hit.end]
                for hit in label.hits_of("component")
            ]
            for name in [*names, label.folded if len(label.text) < 14 else ""]:
                if "monat" in name or "jahr" in name:
                    return "month" if "monat" in name else "year"
    return None


def _period_is_close(price: Price) -> bool:
    close = (label for label in price.labels if label.source in ("own", "row", "column"))
    return bool(price.site.figure.unit.period) or any(unit.period for label in close for unit in label.units)
