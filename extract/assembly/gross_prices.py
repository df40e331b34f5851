"""A gross price that is more than net plus VAT may hold levies which the net price leaves out."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ..prices import Price
from ..prices.arithmetic import fits_vat, known_amounts
from ..prices.price import LEVIES, agree
from .draft import Draft
from .inclusions import Stated

_TAXES = {"electricity": "electricity_tax", "gas": "energy_tax"}
_BEYOND_VAT = Decimal("1.21")


def explain_gross_prices(draft: Draft, statements: Sequence[Stated]) -> set[Price]:
    """Set the energy prices' `net_excludes`. Returns the levies that arithmetic shows to come on top of them."""
    levies = [price for price in draft.of_kind(*LEVIES) if price.value and price.net and not price.is_old]
    tax = _TAXES.get(draft.commodity or "", "")
    on_net: set[Price] = set()
    for price in draft.of_kind("energy_price"):
        if price.confirmed or not price.net or not price.gross:
            continue
        net, gross = price.amount(price.net), price.amount(price.gross)
        own = list({levy.kind: levy for levy in levies if agree(levy.when, price.when)}.values())
        on_top: set[str | None] = {one.says.kind for one in statements if one.says.role == "charged"}
        on_top.update(kind for label in price.labels + price.site.notes for kind in label.lacks)
        fitting = (some for some in _choices(own, on_top) if fits_vat(net, gross, [levy.value for levy in some]))
        if some := next(filter(None, fitting), None):
            on_net.update(some)
            price.net_excludes, price.confirmed = _kinds(some), True
        elif tax in on_top and any(fits_vat(net, gross, [amount]) for amount in known_amounts(tax)):
            price.net_excludes, price.confirmed = (tax,), True
        elif gross > net * _BEYOND_VAT:
            price.net_excludes = _kinds([levy for levy in own if levy.kind in on_top])
    return on_net


def _choices(levies: list[Price], on_top: set[str | None]) -> Iterator[list[Price]]:
    yield [levy for levy in levies if levy.kind in _TAXES.values()]
    yield levies
    yield [levy for levy in levies if levy.role == "charged" or levy.kind in on_top]
    for left_out in sorted(levies, key=lambda levy: levy.kind != "concession_fee") if len(levies) > 2 else ():
        yield [levy for levy in levies if levy is not left_out]


def _kinds(levies: list[Price]) -> tuple[str, ...]:
    return tuple(levy.kind for levy in levies if levy.kind)
