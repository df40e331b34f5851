"""Whether a component is paid on top of the price or is already inside it."""

from collections.abc import Sequence
from decimal import Decimal

from ..prices import Price
from ..prices.price import LEVIES
from .draft import Draft
from .gross_prices import explain_gross_prices
from .inclusions import Stated, prevailing

_THIRD_PARTIES = LEVIES | {"grid_base_price", "grid_energy_price", "metering"}
LARGEST_MARKUP = Decimal(10)
"""In ct/kWh. A larger price beside the spot price holds the grid fee and the levies."""


def settle_roles(draft: Draft, statements: Sequence[Stated]) -> None:
    on_net = explain_gross_prices(draft, statements)
    for price in draft.components:
        if price.is_old or price.kind in ("total", "spot_price"):
            price.role = "informative"
        elif price.kind == "supplier_share":
            price.role = "included"
        elif price.is_core or price.kind in ("bonus", "capacity_price"):
            price.on_top = price.role == "charged"
            price.role = "informative" if price.role == "informative" else "charged"
        elif price in on_net:
            price.role = "charged"
        else:
            stated = prevailing(price.kind, statements)
            price.role = _as_printed(draft, price, stated) or _as_stated(stated) or _as_usual(draft, price)
        price.passed_on = price.role == "charged" and _is_passed_on(price, statements)


def _as_printed(draft: Draft, price: Price, stated: list[Stated]) -> str | None:
    """By its own labels, and by its place."""
    # In "our share + grid fee + taxes = price", the plus signs add up the price, and do not add to it.
    is_summed = price.is_single and any(one.site.block == price.site.block for one in draft.of_kind("supplier_share"))
    if price.role == "within_total" or (is_summed and price.site.in_table and price.labels[0].text.startswith("+")):
        return "included"
    if price.kind == "metering" and _is_metering_on_top(draft, price):
        return "charged"
    rank = price.site.structure.part_at(price.start).rank
    is_overruled = price.kind != "metering" and _as_stated(stated) and stated[0].says.rank < rank
    if price.role in ("charged", "included") and not is_overruled:
        return price.role
    if not draft.dynamic or price.role == "included":
        return None
    is_beside_a_markup = price.site.in_table and _markup(draft) < LARGEST_MARKUP
    return "charged" if is_beside_a_markup or (price.role is None and _is_peer_of_base_price(draft, price)) else None


def _as_stated(stated: list[Stated]) -> str | None:
    roles = {one.says.role for one in stated}
    return roles.pop() if len(roles) == 1 else None


def _as_usual(draft: Draft, price: Price) -> str:
    """By the kind of tariff, else by its neighbours. Otherwise it is a guess, and asked about."""
    if draft.dynamic:
        return "charged" if _markup(draft) < LARGEST_MARKUP else "included"
    if draft.basic_supply or draft.of_kind("supplier_share") or (price.role == "breakdown" and _fits_inside(draft)):
        return "included"
    neighbours = {one.role for one in draft.of_kind(*_THIRD_PARTIES) if one.site.block == price.site.block}
    known = [role for role in ("charged", "included") if role in neighbours]
    if len(known) == 1 and not any("role" in one.problems for one in draft.prices):
        return known[0]
    if price.value:
        price.problems["role"] = "Is this paid on top of the price, or already inside it?"
    return "included" if _fits_inside(draft) else "charged"


def _is_metering_on_top(draft: Draft, price: Price) -> bool:
    if price.when.keys() >= {"meters", "kwh"} or "option" in price.when or price.says("switch"):
        is_listed_as_a_part = price.role in ("included", "breakdown") and price.site.in_table and price.is_single
        return not is_listed_as_a_part or price.says("role", "charged")
    parts = draft.of_kind("grid_base_price", "grid_energy_price", "supplier_share")
    is_among_parts = price.gross is None and any(abs(one.start - price.start) < 600 for one in parts)
    return price.role is None and not draft.dynamic and not is_among_parts


def _is_peer_of_base_price(draft: Draft, price: Price) -> bool:
    """A fixed charge in the base price's own table, and printed in the same way."""
    bases = [one for one in draft.of_kind("base_price") if one.site.block == price.site.block]
    return price.unit != "ct/kWh" and any(len(one.sites) == len(price.sites) for one in bases)


def _is_passed_on(price: Price, statements: Sequence[Stated]) -> bool:
    if price.kind not in _THIRD_PARTIES:
        return False
    on_top = [one.says for one in statements if one.says.kind == price.kind and one.says.role == "charged"]
    return price.kind in LEVIES - {"concession_fee"} or price.says("passed_on") or any(one.passed_on for one in on_top)


def _markup(draft: Draft) -> Decimal:
    lasting = [price for price in draft.of_kind("energy_price") if price.when.get("contract_month") != "first"]
    return max((price.value for price in lasting), default=Decimal(0))


def _fits_inside(draft: Draft) -> bool:
    parts = {price.kind: price.value for price in draft.of_kind(*LEVIES, "grid_energy_price")}
    return sum(parts.values()) < _markup(draft)
