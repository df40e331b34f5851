"""Finds the price that is billed where a document builds it up from parts."""

import re

from ..context import Label
from ..prices import Price
from ..prices.arithmetic import adds_up
from ..prices.price import CORE_KINDS, agree, same_age
from ..prices.redundancy import set_aside_repetitions

_AS_THEY_ARE = re.compile(r"jeweil|informat|unverbindlich")
_NEARBY = 300


def settle_totals(prices: list[Price], dynamic: bool) -> None:
    """A "Gesamt-Arbeitspreis" is the price, and the "Arbeitspreis" above it only a part of it."""
    live = [price for price in prices if not price.aside and not price.is_fee]
    if not dynamic:
        for total in [price for price in live if price.kind == "total" and price.role != "informative"]:
            _settle(total, live)
        set_aside_repetitions(live)
        _demote_parts(live)
    for kind in CORE_KINDS:
        if not any(price.kind == kind for price in live):
            _promote_share(kind, live, dynamic)


def core_kind(price: Price) -> str:
    return "energy_price" if price.unit == "ct/kWh" else "base_price"


def listed_before(total: Price, prices: list[Price]) -> list[Price]:
    """The amounts that stand above a sum in its table or run of lines, and could be its parts."""
    site = total.site
    return [
        price
        for price in prices
        if price.start < total.start
        and price.unit
        and (price.unit == "ct/kWh") == (total.unit == "ct/kWh")
        and (price.site.block == site.block or (not site.in_table and total.start - price.start < 700))
        and agree(price.scope, total.scope)
        and agree(price.when, total.when)
        and same_age(price, total)
        and _in_same_columns(price, total)
    ]


def _in_same_columns(price: Price, total: Price) -> bool:
    if not total.site.in_table or price.site.line == total.site.line:
        return True
    return bool({site.column for site in price.sites} & {site.column for site in total.sites})


def _settle(total: Price, live: list[Price]) -> None:
    kind = core_kind(total)
    if total.unit in (None, "EUR"):
        return
    above = listed_before(total, live)
    partial = next((price for price in reversed(above) if price.kind == kind and price.unit == total.unit), None)
    elsewhere = [one for one in live if one.kind == kind and one is not partial and _is_comparable(one, total)]
    if partial:
        parts = [price for price in above if price.start > partial.start and price.kind != "total"]
        if not _builds_on(total, partial, parts) or _is_a_subtotal(total, live):
            return
        if _are_passed_on(parts, total) or (kind == "base_price" and not (total.totals or total.gross)):
            _set_roles(parts, "charged")  # The sum is only today's.
            return
        partial.kind, partial.totals = "supplier_share", kind
        _set_roles(parts, "within_total")
        if any(one.values & total.values for one in elsewhere):
            return
    elif _is_the_only_price(total, above, elsewhere):
        _set_roles([part for part in above if not part.is_core], "within_total")
    else:
        return
    total.kind, total.role, total.totals = kind, None, kind


def _are_passed_on(parts: list[Price], total: Price) -> bool:
    """The parts' own labels say so, or the sentences around their table."""
    site = total.site
    if any(part.says("passed_on") for part in parts):
        return True
    start, end = max(0, site.block - _NEARBY), site.structure.block_at(site.block).end + _NEARBY
    for found in _AS_THEY_ARE.finditer(site.structure.folded, start, end):
        first, last = site.structure.sentence_at(found.start())
        sentence = Label(site.structure.folded[first:last], first, "sentence")
        come_on_top = sentence.all("passed_on") and "charged" in sentence.all("role") + sentence.all("role_before")
        if (come_on_top and not sentence.all("vat")) or (
            sentence.all("sum") and "informative" in sentence.all("aside")
        ):
            return True
    return False


def _set_roles(parts: list[Price], role: str) -> None:
    for part in parts:
        part.role = role


def _is_comparable(price: Price, total: Price) -> bool:
    in_another_table = price.site.in_table and price.site.block != total.site.block
    is_quoted = price.is_single and not price.site.in_table and not total.is_single and price.values < total.values
    is_alike = agree(price.scope, total.scope) and same_age(price, total)
    return is_alike and not is_quoted and (price.unit == total.unit or in_another_table)


def _is_a_subtotal(total: Price, live: list[Price]) -> bool:
    later = [one for one in live if one.kind == "total" and one.start > total.start and listed_before(one, [total])]
    return not total.totals and any(one.totals or one.value > total.value * 6 / 5 for one in later)


def _is_the_only_price(total: Price, above: list[Price], elsewhere: list[Price]) -> bool:
    if not total.totals:
        is_taken = any(agree(one.when, total.when) for one in elsewhere)
        return not is_taken and bool(total.gross) and any(price.kind == "supplier_share" for price in above)
    fills_its_slot = any(agree(one.when, total.when) and one.scope == total.scope for one in elsewhere)
    return not fills_its_slot and not any(one.values & total.values for one in elsewhere)


def _builds_on(total: Price, partial: Price, parts: list[Price]) -> bool:
    is_broken_down = any(part.role == "included" for part in parts) and not total.totals
    if total.value <= partial.value or partial.totals or is_broken_down:
        return False
    amounts = [price.value for price in (partial, *parts) if price.unit == total.unit]
    return adds_up(amounts, total.value) or (bool(total.totals) and bool(parts))


def _demote_parts(live: list[Price]) -> None:
    """In a breakdown, a smaller "Arbeitspreis" than the price table's is the supplier's own part."""
    for price in live:
        if price.is_core and price.role == "included" and price.is_single:
            whole = [
                one
                for one in live
                if one.kind == price.kind and one.role != "included" and agree(one.scope, price.scope)
            ]
            if whole and all(price.value < one.value * 9 / 10 for one in whole if one.unit == price.unit):
                price.kind, price.totals = "supplier_share", price.kind


def _promote_share(kind: str, live: list[Price], dynamic: bool) -> None:
    """Where there is no other price, the supplier's own part is the price, and the rest comes on top."""
    for price in live:
        if price.kind == "supplier_share" and price.unit not in (None, "EUR") and core_kind(price) == kind:
            price.kind, price.totals, price.role = kind, None, None
            if not dynamic and not any(one.role == "charged" for one in live):
                price.problems["role"] = "This is called the supplier's share. Is it the whole price?"
