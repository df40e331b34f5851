"""The unit of a price, put together from what its number and its labels print."""

import re
from decimal import Decimal

from ..context import Site
from ..quantities.units import PrintedUnit
from .price import LEVIES, MOST, Price

_PER_KWH = LEVIES | {"energy_price", "spot_price", "grid_energy_price"}
_PERIODIC = ("base_price", "metering", "grid_base_price", "capacity_price")
_PER_QUANTITY = frozenset({"kWh", "MWh"})
_PER_METER = frozenset({"meter", "capacity"})
_KILOWATT = re.compile(r"(?<![a-z])(?:kw|kilowatt|kva)(?![a-z])")
_SCALES = {("ct", "kWh"): 0, ("EUR", "kWh"): 2, ("EUR", "MWh"): -1}


def printed_unit(site: Site, wanted: str | None = None) -> PrintedUnit:
    """The nearest currency, and the nearest "per" that goes with it. `wanted` decides where a label has two."""
    currency, per = site.figure.unit
    for label in site.labels:
        if currency and per - _PER_METER:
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
            if not per - _PER_METER and suits:
                per |= unit.per
    return PrintedUnit(currency, per)


def is_per_meter_size(price: Price) -> bool:
    """As in "je m³/h", in the amount's own words, its row or its column."""
    units = [unit for site in price.sites for label in site.close for unit in label.units]
    return any("capacity" in unit.per for unit in (*units, *(site.figure.unit for site in price.sites)))


def read_unit(price: Price) -> None:
    if price.is_fee:
        price.unit = "EUR"
        return
    printed = printed_unit(price.site, _usual_currency(price))
    _check_against_column(price, printed)
    usual = _usual_currency(price)
    currency, per = printed = _with_currency(price, printed, usual)
    if currency == "ct" and price.site.figure.unit.period:
        price.problems["unit"] = "This price is printed in cents per period, which the catalogue cannot hold."
    elif currency == "ct" or (currency == "EUR" and (usual == "ct" or (not usual and per & _PER_QUANTITY))):
        price.unit, price.scale = "ct/kWh", _SCALES.get((currency, "MWh" if "MWh" in per else "kWh"), 0)
        if currency == "EUR" and not per & _PER_QUANTITY:
            price.problems["unit"] = "This price is printed in euros. Is it per kWh?"
    elif currency == "EUR":
        _read_period(price, printed)
    _settle_kind(price)


def _usual_currency(price: Price) -> str | None:
    kind = price.totals or price.kind
    return "ct" if kind in _PER_KWH else "EUR" if kind in _PERIODIC else None


def _check_against_column(price: Price, printed: PrintedUnit) -> None:
    currencies = {unit.currency for label in price.site.labels_from("row", "column") for unit in label.units}
    if printed.currency not in currencies:
        return
    if price.kind == "energy_price" and printed.currency == "EUR" and printed.period:
        if price.subject and "energiepreis" in price.subject.folded:
            price.kind = "base_price"  # The supplier's part, in the column for fixed prices.
        else:
            price.problems["unit"] = "This energy price stands under a unit for fixed prices."
    elif price.kind == "base_price" and printed.currency == "ct":
        price.problems["unit"] = "This base price stands under a unit for energy prices."


def _with_currency(price: Price, printed: PrintedUnit, usual: str | None) -> PrintedUnit:
    """A currency that stands far off and does not suit the kind was meant for another amount."""
    currency = printed.currency or ("ct" if "kWh" in printed.per else usual)
    is_in_euros_per_kwh = (
        usual == "ct" and "other" not in printed.per and not printed.period and price.value < _most_euros(price)
    )
    is_certain = price.site.figure.unit.currency or "MWh" in printed.per or is_in_euros_per_kwh
    if not usual or currency == usual or is_certain:
        return PrintedUnit(currency, printed.per)
    return PrintedUnit(usual, printed.per if usual == "ct" else printed.per - _PER_QUANTITY)


def _most_euros(price: Price) -> Decimal:
    return MOST[price.kind] / 100 if price.kind in MOST else Decimal(1)


def _settle_kind(price: Price) -> None:
    """Some names leave it to the unit to say what is meant."""
    if price.kind == "grid":
        price.kind = "grid_energy_price" if price.unit == "ct/kWh" else "grid_base_price"
    elif price.unit and price.kind == "capacity_price" and "kW" not in price.unit:
        price.kind = "base_price"
    elif price.unit and price.kind in ("base_price", "metering") and price.unit.startswith("EUR/kW"):
        price.kind = "capacity_price"


def _read_period(price: Price, printed: PrintedUnit) -> None:
    period = printed.period or _period_in_name(price.site)
    if price.kind == "bonus" and (price.says("once") or not _period_is_close(price.site)):
        period = "year" if price.says("bonus", "grid_reduction") or price.says("module", "1") else None
    if period in ("year", "month") and ("kW" in printed.per or _is_per_kilowatt(price)):
        price.unit = f"EUR/kW/{period}"
    elif period:
        price.unit = f"EUR/{period}"
    elif price.kind not in (*_PERIODIC, "grid"):
        price.unit = "EUR"


def _is_per_kilowatt(price: Price) -> bool:
    labels = price.site.labels_from("own", "row", "sentence")
    return price.kind == "capacity_price" and any(_KILOWATT.search(label.folded) for label in labels)


def _period_in_name(site: Site) -> str | None:
    """As in "Jahresgrundpreis", or a column headed "Monat"."""
    for label in site.labels_from("own", "row", "column", "group"):
        names = [label.folded[max(0, hit.start - len("jahres-")) : hit.end] for hit in label.hits_of("component")]
        for name in [*names, label.folded if len(label.text) < 14 else ""]:
            if "monat" in name or "jahr" in name:
                return "month" if "monat" in name else "year"
    return None


def _period_is_close(site: Site) -> bool:
    return bool(site.figure.unit.period) or any(unit.period for label in site.close for unit in label.units)
