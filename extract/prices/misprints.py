"""Pairs a net and a gross amount of which one has a wrong digit, so that the misprint is kept as one price."""

from collections import defaultdict
from decimal import Decimal

from ...law.rounding import explains, factor, is_slip
from .arithmetic import known_amounts
from .bases import stated_basis
from .pairing import are_alike, join, nearest_first
from .price import Price, same_age

_FEWEST_DIGITS = 3
_NEXT_LINE = 45
_MOSTLY_PAIRED = ("energy_price", "base_price", "metering", "bonus")
"""Two levies or sums side by side are more often two cases than net and gross."""


def pair_misprints(prices: list[Price]) -> list[Price]:
    """Left to themselves, the two halves would be charged as two prices."""
    rates = _rates_in_use(prices)
    buckets: dict[tuple[str | None, bool], list[Price]] = defaultdict(list)
    for price in prices:
        if price.is_single and price.kind and not price.aside:
            buckets[price.kind, price.is_fee].append(price)
    gone: set[Price] = set()
    for bucket in buckets.values():
        for one, other in nearest_first(bucket):
            are_free = one.is_single and other.is_single and not {one, other} & gone
            if are_free and are_alike(one, other) and (net := _net_of(one, other, rates)):
                gross = other if net is one else one
                figures = net.site.figure, gross.site.figure
                join(one, other)
                one.net, one.gross = figures
                gone.add(other)
    return [price for price in prices if price not in gone]


def _columns_name(price: Price) -> set[str]:
    return {word for label in price.site.labels_from("column") for word in label.words}


def _rates_in_use(prices: list[Price]) -> set[Decimal]:
    pairs = [(abs(one.net.value), abs(one.gross.value)) for one in prices if one.confirmed and one.net and one.gross]
    return {rate for rate in known_amounts("vat") for net, gross in pairs if net >= 1 and explains(net, gross, rate)}


def _net_of(one: Price, other: Price, rates: set[Decimal]) -> Price | None:
    """Which of the two is the net amount, if they are a pair. One digit can be chance, so a second sign is due."""
    if (one.site.basis and one.site.basis == other.site.basis) or not same_age(one, other):
        return None
    is_next_line = not one.site.in_table and other.start - one.start < _NEXT_LINE
    is_one_price = one.scope == other.scope and one.when == other.when and _columns_name(one) == _columns_name(other)
    are_neighbours = is_one_price if one.site.line == other.site.line else is_next_line and not other.when
    for net, gross in ((one, other), (other, one)):
        low, high = abs(net.value), abs(gross.value)
        bases = stated_basis(net), stated_basis(gross)
        are_labelled = bases == ("net", "gross") or (is_one_price and bases in (("net", None), (None, "gross")))
        is_long_enough = len(low.as_tuple().digits) >= _FEWEST_DIGITS or (are_labelled and are_neighbours)
        is_likely = are_labelled or (are_neighbours and (net.is_fee or net.kind in _MOSTLY_PAIRED))
        if low == high or bases == ("gross", "net") or not is_long_enough or not is_likely:
            continue
        for rate in (rates or known_amounts("vat")) if are_labelled else rates:
            if is_slip(high, low * factor(rate)) or is_slip(low, high / factor(rate)):
                return net
    return None
