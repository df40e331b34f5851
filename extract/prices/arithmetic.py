"""Whether printed amounts fit each other, allowing for their rounding."""

from collections.abc import Iterable
from decimal import Decimal
from functools import cache

from ...law import Law


@cache
def vat_factors() -> tuple[Decimal, ...]:
    """One for each VAT rate that energy ever had."""
    return tuple(1 + rate / 100 for rate in sorted(known_amounts("vat"), reverse=True))


@cache
def known_amounts(item: str) -> frozenset[Decimal]:
    return Law.load().amounts(item)


def slack(amount: Decimal) -> Decimal:
    """How far the unrounded amount can be from the printed one. "12 €" is meant to the cent."""
    return Decimal(5).scaleb(min(int(amount.as_tuple().exponent), -2) - 1)


def fits_vat(net: Decimal, gross: Decimal, on_top: Iterable[Decimal] = ()) -> bool:
    """`on_top` are levies that the gross amount holds and the net one does not."""
    base = net + sum(on_top)
    return any(abs(base * factor - gross) <= slack(net) * factor + slack(gross) for factor in vat_factors())


def adds_up(parts: Iterable[Decimal], total: Decimal) -> bool:
    amounts = list(parts)
    return abs(sum(amounts) - total) <= slack(total) + sum(map(slack, amounts))
