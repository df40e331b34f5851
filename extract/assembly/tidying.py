"""Brings the prices of one tariff into line before their roles are settled."""

from collections import defaultdict

from ..prices import Price
from ..prices.price import LEVIES, agree, same_age
from .alternatives import SPECIAL_CASES
from .draft import Draft
from .tiers import complete_bands

_LARGEST_MONTHLY = 30


def tidy_up(draft: Draft) -> None:
    _drop_registers_without_use(draft)
    _drop_sole_option(draft)
    _drop_bands_without_use(draft)
    _drop_limits_of_plain_bands(draft)
    _guess_periods(draft)
    complete_bands(draft.prices)
    _drop_repetitions(draft)
    _take_metering_as_base_price(draft)


def _drop_registers_without_use(draft: Draft) -> None:
    """The HT column of a breakdown also makes up a single-rate price, which needs no switch."""
    if draft.commodity == "gas" or not any("register" in price.when for price in draft.of_kind("energy_price")):
        for price in draft.prices:
            price.when.pop("register", None)
            if price.kind == "metering" and price.says("switch"):
                price.when.setdefault("option", "tariff_switch")


def _drop_bands_without_use(draft: Draft) -> None:
    """A tax that is printed once holds for every band, under whichever column it stands."""
    for kind in LEVIES - {"concession_fee"}:
        printed = [price for price in draft.of_kind(kind) if not price.is_old]
        if len(printed) == 1 and any(label.bands or label.tier for label in printed[0].site.labels_from("column")):
            printed[0].when.pop("kwh", None)
            printed[0].when.pop("tier", None)


def _drop_limits_of_plain_bands(draft: Draft) -> None:
    """A "Höchstpreis" that is its band's only energy price, beside a base price of that band, is just that."""
    for price in (price for price in draft.of_kind("energy_price") if {"limit", "kwh"} <= price.when.keys()):
        in_band = [
            one for one in draft.of_kind("energy_price", "base_price") if one.when.get("kwh") == price.when["kwh"]
        ]
        if {one.kind for one in in_band if one is not price and one.value} == {"base_price"}:
            del price.when["limit"]


def _drop_sole_option(draft: Draft) -> None:
    """A "Grundpreis ohne Messstellenbetrieb" with no other beside it is the one that everybody pays."""
    bases = [price for price in draft.of_kind("base_price") if not price.is_old]
    if all(price.when.get("option") == "without_metering" for price in bases):
        for price in bases:
            del price.when["option"]


def _guess_periods(draft: Draft) -> None:
    """A fixed charge with no period is asked about. The parts that are listed with it share its period."""
    for price in sorted((one for one in draft.components if not one.unit), key=lambda one: not one.is_core):
        base = next((one for one in draft.of_kind("base_price") if one.unit), None)
        is_part = base and not price.is_core and price.role != "charged" and not price.gross
        is_yearly = price.value > _LARGEST_MONTHLY or (is_part and base and base.unit == "EUR/year")
        price.unit = "EUR/year" if is_yearly else "EUR/month"
        if not is_part:
            price.problems["unit"] = "Is this amount per year or per month?"


def _drop_repetitions(draft: Draft) -> None:
    """A table that is printed twice counts once. The fullest printing is kept."""

    def lacking(price: Price) -> tuple[int, ...]:
        return price.is_single, not price.site.in_table, -len(price.when), price.start

    kept: dict[tuple[object, ...], list[Price]] = defaultdict(list)
    for price in sorted(draft.prices, key=lacking):
        same = kept[price.kind, price.is_fee, price.unit]
        if price.kind is None or not any(_repeats(price, other) for other in same):
            same.append(price)
    remaining = {price for prices in kept.values() for price in prices}
    draft.prices = [price for price in draft.prices if price in remaining]


def _repeats(price: Price, other: Price) -> bool:
    if not price.values <= other.values or not same_age(price, other):
        return False
    same_block = price.site.block == other.site.block
    if price.kind == "other":
        return not same_block and (price.subject and price.subject.text) == (other.subject and other.subject.text)
    if price.is_fee or price.kind == "bonus":
        return not same_block
    mine, theirs = ({item for item in one.when.items() if item[0] != "tier"} for one in (price, other))
    return mine == theirs if price.site.in_table and (same_block or price.kind == "metering") else mine <= theirs


def _take_metering_as_base_price(draft: Draft) -> None:
    """Where a "Messpreis" is the only fixed charge, it is the base price."""
    bases = [price for price in draft.of_kind("base_price") if not price.is_old]
    for price in draft.of_kind("metering"):
        is_named = price.subject is not None and "messpreis" in price.subject.folded
        is_plain = price.role not in ("included", "charged") and SPECIAL_CASES.isdisjoint(price.when)
        if is_named and is_plain and not any(agree(base.when, price.when) for base in bases):
            price.kind = "base_price"
