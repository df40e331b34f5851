"""Whether printed amounts fit each other, allowing for their rounding."""

from collections.abc import Iterable
from decimal import Decimal
from functools import cache

from ...law import Law
from ...law.rounding import explains, slack


@cache
def known_amounts(item: str) -> frozenset[Decimal]:
    return Law.load().amounts(item)


def fits_vat(net: Decimal, gross: Decimal, on_top: Iterable[Decimal] = ()) -> bool:
    """At any rate that energy ever had. `on_top` are levies that the gross amount holds and the net one does not."""
    levies = sum(on_top, Decimal(0))
    return any(explains(net, gross, rate, levies) for rate in known_amounts("vat"))


def adds_up(parts: Iterable[Decimal], total: Decimal) -> bool:
    amounts = list(parts)
    return abs(sum(amounts) - total) <= slack(total) + sum(map(slack, amounts))
