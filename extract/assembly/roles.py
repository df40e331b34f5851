"""Whether a component is paid on top of the price or is already inside it."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import combinations

from ...schema import Component, Conditions, Conflict, Evidence
from ..prices import Price
from ..prices.arithmetic import fits_vat, known_amounts
from ..prices.price import LEVIES, agree, commodity_of
from ..terms import Inclusion
from .draft import Draft

Statement = tuple[Inclusion, Evidence]
_TAXES = {"electricity": "electricity_tax", "gas": "energy_tax"}
_PASSED_ON = LEVIES | {"grid_base_price", "grid_energy_price", "metering"}
_LARGEST_MARKUP = Decimal(10)
"""In ct/kWh. A larger price beside the spot price holds the grid fee and the levies."""


def settle_roles(draft: Draft, statements: Sequence[Statement]) -> None:
    has_remainder = any(price.kind == "supplier_share" for price in draft.components)
    _explain_gross_prices(draft, statements)
    for price in draft.components:
        if "old" in price.scope or price.kind == "total" or (price.kind == "spot_price"):
            price.role = "informative"
        elif price.kind == "supplier_share":
            price.role = "included"
        elif price.is_core or price.kind in ("bonus", "capacity_price"):
            _settle_own_price(draft, price)
        elif price.role != "on_net":
            price.role = _role_of_part(draft, price, statements, has_remainder)
        price.role = "charged" if price.role == "on_net" else price.role
        about = [one for one, _ in statements if one.kind == price.kind and one.role == "charged"]
        if price.role == "charged" and price.kind in _PASSED_ON:
            said = price.says("passed_on") or any(one.passed_on for one in about)
            draft.set(
                price, passed_on=said or (price.kind in LEVIES - {"concession_fee"} and (draft.dynamic or bool(about)))
            )
    _add_unpriced(draft, statements)
    _note_conflicts(draft, statements)


def _settle_own_price(draft: Draft, price: Price) -> None:
    if price.role == "charged":
        draft.set(price, on_top=True)
    price.role = "informative" if price.role == "informative" else "charged"


def _prevailing(kind: str | None, statements: Sequence[Statement]) -> list[Statement]:
    about = [statement for statement in statements if statement[0].kind == kind and not statement[0].meters]
    rank = min((inclusion.rank for inclusion, _ in about), default=0)
    if any(inclusion.named and inclusion.rank == rank for inclusion, _ in about):
        about = [statement for statement in about if statement[0].named]
    best = [statement for statement in about if statement[0].rank == rank]
    # "Net without the tax, gross with it" is one statement: the tax comes on top of the net price.
    on_net = [statement for statement in best if statement[0].role == "charged"]
    return on_net if on_net and all(one.basis == "gross" for one, _ in best if one.role == "included") else best


def _role_of_part(draft: Draft, price: Price, statements: Sequence[Statement], has_remainder: bool) -> str:
    prevailing = _prevailing(price.kind, statements)
    stated = {inclusion.role for inclusion, _ in prevailing}
    rank = price.site.structure.part_at(price.start).rank
    overruled = len(stated) == 1 and prevailing[0][0].rank < rank
    if price.role == "within_total":
        return "included"
    if price.kind == "metering" and (
        price.when.keys() >= {"meters", "kwh"} or "option" in price.when or price.says("switch")
    ):
        in_breakdown = price.role in ("included", "breakdown") and price.site.in_table and price.is_single
        if not in_breakdown or price.says("role", "charged"):
            return "charged"
    if price.role in ("charged", "included") and not (overruled and price.kind != "metering"):
        return price.role
    if price.kind == "metering" and not draft.dynamic and price.role is None and not _is_in_breakdown(draft, price):
        return "charged"
    if draft.dynamic and price.role != "included" and price.site.in_table and _markup(draft) < _LARGEST_MARKUP:
        return "charged"
    if draft.dynamic and price.role is None and _is_peer_of_base_price(draft, price):
        return "charged"
    if len(stated) == 1:
        return stated.pop()
    if draft.dynamic and _markup(draft) < _LARGEST_MARKUP:
        return "charged"
    if draft.basic_supply or has_remainder or draft.dynamic or (price.role == "breakdown" and _fits_inside(draft)):
        return "included"
    neighbours = {one.role for one in draft.components if one.site.block == price.site.block and one.kind in _PASSED_ON}
    if len(known := neighbours & {"charged", "included"}) == 1 and "role" not in {
        kind for one in draft.prices for kind in one.problems
    }:
        return known.pop()
    if price.value:
        price.problems["role"] = "Is this paid on top of the price, or already inside it?"
    return "included" if _fits_inside(draft) else "charged"


def _is_peer_of_base_price(draft: Draft, price: Price) -> bool:
    """A fixed charge in the base price's own table, and printed in the same way."""
    bases = [one for one in draft.components if one.kind == "base_price" and one.site.block == price.site.block]
    return price.unit != "ct/kWh" and any(len(one.sites) == len(price.sites) for one in bases)


def _is_in_breakdown(draft: Draft, price: Price) -> bool:
    """It is printed net only, among grid fees or levies."""
    kinds = {one.kind for one in draft.components if abs(one.start - price.start) < 600}
    return price.gross is None and bool(kinds & {"grid_base_price", "grid_energy_price", "supplier_share"})


def _markup(draft: Draft) -> Decimal:
    lasting = [
        price
        for price in draft.components
        if price.kind == "energy_price" and price.when.get("contract_month") != "first"
    ]
    return max((price.value for price in lasting), default=Decimal(0))


def _fits_inside(draft: Draft) -> bool:
    parts = {price.kind: price.value for price in draft.components if price.kind in LEVIES | {"grid_energy_price"}}
    return sum(parts.values()) < _markup(draft)


def _explain_gross_prices(draft: Draft, statements: Sequence[Statement]) -> None:
    """A gross price that is more than net plus VAT may hold levies which the net price leaves out."""
    levies = [
        price
        for price in draft.components
        if price.kind in LEVIES and price.value and price.net and "old" not in price.scope
    ]
    for price in draft.components:
        if price.kind != "energy_price" or price.confirmed or not (price.net and price.gross):
            continue
        net, gross = price.amount(price.net), price.amount(price.gross)
        own = list({levy.kind: levy for levy in levies if agree(levy.when, price.when)}.values())
        named_on_top = {one.kind for one, _ in statements if one.role == "charged"} | {
            kind for label in (*price.labels, *price.site.notes) for kind in label.lacks
        }
        taxes = [levy for levy in own if levy.kind in _TAXES.values()]
        choices = [taxes, own, [levy for levy in own if levy.role == "charged" or levy.kind in named_on_top]]
        choices += (
            [list(some) for some in combinations([levy for levy in own if levy.kind != "concession_fee"], len(own) - 1)]
            if len(own) > 2
            else []
        )
        fitting = next((some for some in choices if some and fits_vat(net, gross, [levy.value for levy in some])), None)
        tax = _TAXES.get(draft.commodity or "")
        if fitting:
            for levy in fitting:
                levy.role = "on_net"
            draft.set(price, net_excludes=[levy.kind for levy in fitting])
            price.confirmed = True
        elif tax in named_on_top and any(fits_vat(net, gross, [amount]) for amount in known_amounts(tax)):
            draft.set(price, net_excludes=[tax])
            price.confirmed = True
        elif on_top := [levy.kind for levy in own if levy.kind in named_on_top]:
            if gross > net * Decimal("1.21"):
                draft.set(price, net_excludes=on_top)


def _add_unpriced(draft: Draft, statements: Sequence[Statement]) -> None:
    priced = [price for price in draft.components if price.role != "informative"]
    seen = set()
    for inclusion, evidence in statements:
        kind, meters = inclusion.kind, tuple(inclusion.meters)
        if (
            inclusion.role != "charged"
            or commodity_of(kind) not in (None, draft.commodity)
            or (kind, meters) in seen
            or (kind, ()) in seen
        ):
            continue
        if kind == "metering" and any(_prices_metering(price, meters) for price in priced):
            continue
        if meters:
            is_priced = any(price.kind == kind and price.role == "charged" for price in priced)
        else:
            is_priced = any(price.kind == kind for price in priced)
        if not inclusion.named and kind in ("eeg_levy", "interruptible_loads_levy"):
            continue  # A plain "Umlagen" does not mean the abolished ones.
        if is_priced or not (meters or all(one.role == "charged" for one, _ in _prevailing(kind, statements))):
            continue
        seen.add((kind, meters))
        when = Conditions(meters=list(meters))
        draft.unpriced.append(
            Component(id=draft.new_id(kind), kind=kind, role="charged", when=when, passed_on=True, evidence=[evidence])
        )


def _prices_metering(price: Price, meters: tuple[str, ...]) -> bool:
    """A base price for one type of meter holds that meter's cost."""
    own = price.when.get("meters", frozenset())
    return price.kind == "base_price" and bool(own) and own >= set(meters)


def _note_conflicts(draft: Draft, statements: Sequence[Statement]) -> None:
    for kind in dict.fromkeys(inclusion.kind for inclusion, _ in statements):
        prevailing = _prevailing(kind, statements)
        roles = {inclusion.role for inclusion, _ in prevailing}
        against = [
            (inclusion, evidence)
            for inclusion, evidence in statements
            if inclusion.kind == kind
            and inclusion.role not in roles
            and not inclusion.meters
            and inclusion.rank > prevailing[0][0].rank
            and inclusion.basis != "gross"
        ]
        if against and len(roles) == 1 and prevailing[0][0].named and against[0][0].named:
            overruled, evidence = against[0]
            draft.conflicts.append(
                Conflict(
                    subject=kind,
                    kept=roles.pop(),
                    overruled=overruled.role,
                    kept_evidence=[prevailing[0][1]],
                    overruled_evidence=[evidence],
                )
            )
