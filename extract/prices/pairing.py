"""Puts net and gross together: within a line, down a column, and at last across the document."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from functools import partial
from itertools import combinations

from ...law.rounding import is_slip
from .arithmetic import adds_up, fits_vat, known_amounts
from .bases import lacks_a_levy, note_printed_bases, stated_basis
from .price import Price, agree

_REACH = 24
"""How many amounts of the same kind may lie between the two halves of a pair."""


def pair_up(prices: list[Price]) -> list[Price]:
    """The prices after each has taken in its other half."""
    note_printed_bases(prices)
    prices = _pair_within(prices, lambda price: price.site.line, by_labels=True)
    prices = _pair_within(prices, _column, by_labels=True)
    return _pair_within(prices, lambda price: price.site.block, by_labels=False)


def pair_across(prices: list[Price]) -> list[Price]:
    """For gross and net in separate tables."""
    return _pair_within(prices, lambda price: None, by_labels=False)


def name_other_halves(prices: list[Price]) -> None:
    """A footnote may give the net amounts with their units alone."""
    lone = [price for price in prices if price.is_single and not price.aside and price.unit]
    named = [price for price in lone if price.is_core][:_REACH]
    for price in (price for price in lone if price.kind is None and stated_basis(price)):
        fitting = [one for one in named if one.unit == price.unit and _fit(one, price)]
        if len(fitting) == 1:
            price.kind = fitting[0].kind


def _column(price: Price) -> Hashable:
    return (price.site.block, price.site.column) if price.site.in_table else None


def _pair_within(prices: list[Price], place: Callable[[Price], Hashable], by_labels: bool) -> list[Price]:
    """First by arithmetic. What is left is paired by its labels, or because there is no other choice."""
    buckets: dict[Hashable, list[Price]] = defaultdict(list)
    for price in prices:
        if price.is_single:
            buckets[place(price), price.totals or price.kind, price.aside].append(price)
    gone: set[Price] = set()
    for bucket in buckets.values():
        if by_labels:
            _take_triples(bucket, gone)
        has_a_place = by_labels and bool(bucket) and place(bucket[0]) is not None
        for is_pair in (_fit, _labelled_as_pair if has_a_place else partial(_are_the_only_halves, bucket)):
            for one, other in nearest_first(bucket):
                are_free = one.is_single and other.is_single and one not in gone and other not in gone
                if are_free and are_alike(one, other) and is_pair(one, other):
                    join(one, other)
                    gone.add(other)
    return [price for price in prices if price not in gone]


def nearest_first(bucket: list[Price]) -> Iterator[tuple[Price, Price]]:
    for exact in (True, False):
        for distance in range(1, min(len(bucket), _REACH)):
            for one, other in zip(bucket, bucket[distance:], strict=False):
                if (one.scope == other.scope and one.when == other.when) == exact:
                    yield one, other


def are_alike(one: Price, other: Price) -> bool:
    units = {one.unit, other.unit}
    is_printed_once = one.site.line == other.site.line and "EUR" in units
    same_unit = len(units - {None}) < 2 or is_printed_once
    return same_unit and agree(one.scope, other.scope) and agree(one.when, other.when)


def _fit(one: Price, other: Price) -> bool:
    if one.site.basis and one.site.basis == other.site.basis:
        return False
    low, high = sorted((abs(one.value), abs(other.value)))
    if low == high:
        return one.site.line == other.site.line and stated_basis(one) != stated_basis(other)
    return fits_vat(low, high) and (one.site.line == other.site.line or _could_be_halves(one, other))


def _could_be_halves(one: Price, other: Price) -> bool:
    """Two products' prices may differ by the VAT rate by chance. Apart from each other, a pair needs a second sign."""
    shares_a_row_label = any(label in other.labels for label in one.site.labels_from("row"))
    is_next_line = one.site.block != other.site.block and not one.site.in_table and other.start - one.start < 45
    return shares_a_row_label or is_next_line or stated_basis(one) != stated_basis(other)


def _labelled_as_pair(one: Price, other: Price) -> bool:
    bases = {one.site.basis, other.site.basis}
    same_line = one.site.line == other.site.line
    if bases == {"net", "gross"}:
        return same_line or (one.scope == other.scope and one.when == other.when and _same_words(one, other))
    if not same_line or bases in ({"net"}, {"gross"}):
        return False
    header_has_both = any(len(set(label.all("basis"))) > 1 for label in one.labels if label.source != "note")
    one_of_a_cell_is_marked = len(bases) == 2 and one.site.column == other.site.column
    low, high = sorted((abs(one.value), abs(other.value)))
    return (header_has_both or one_of_a_cell_is_marked) and high < 2 * low


def _same_words(one: Price, other: Price) -> bool:
    mine, theirs = ({word for label in price.site.labels_from("row") for word in label.words} for price in (one, other))
    return mine == theirs or not mine or not theirs


def _are_the_only_halves(bucket: list[Price], one: Price, other: Price) -> bool:
    """A net in one table and a gross in another belong together, even if they do not fit, if there is no choice."""
    if not one.is_core or {stated_basis(one), stated_basis(other)} != {"net", "gross"}:
        return False
    rivals = [price for price in bucket if price.is_single and are_alike(price, one) and price.when == one.when]
    low, high = sorted((one.value, other.value))
    return len(rivals) == 2 and one.when == other.when and low < high < 2 * low


def _take_triples(bucket: list[Price], gone: set[Price]) -> None:
    """Net, VAT and gross; or a net without the energy tax, net and gross."""
    for triple in zip(bucket, bucket[1:], bucket[2:], strict=False):
        if any(price in gone or not price.is_single or price.aside for price in triple):
            continue
        low, net, gross = sorted(triple, key=lambda price: abs(price.value))
        if all(are_alike(one, other) for one, other in combinations(triple, 2)):
            low.aside = _third_amount(low, net, gross)
        if low.aside:
            first, second = sorted((net, gross), key=lambda price: price.start)
            join(first, second)
            gone.add(second)
    bucket[:] = [price for price in bucket if price.aside not in ("vat_amount", "partial_net")]


def _third_amount(low: Price, net: Price, gross: Price) -> str | None:
    with_vat = abs(net.value) + abs(low.value)
    if low.value and fits_vat(abs(net.value), with_vat) and is_slip(abs(gross.value), with_vat):
        return "vat_amount"
    if not low.value or not fits_vat(abs(net.value), abs(gross.value)):
        return None
    if adds_up((abs(low.value), abs(net.value)), abs(gross.value)):
        return "vat_amount"
    taxes = known_amounts("energy_tax") | known_amounts("electricity_tax")
    differs_by_a_tax = low.unit == "ct/kWh" and low.site.line == net.site.line and net.value - low.value in taxes
    return "partial_net" if differs_by_a_tax or (lacks_a_levy(low) and not lacks_a_levy(net)) else None


def join(one: Price, other: Price) -> None:
    """A printed label is never overridden: only unlabelled amounts are told apart by their size."""
    low, high = sorted((one, other), key=lambda price: abs(price.value))
    if (low.site.basis, high.site.basis) == ("gross", "net"):
        low, high = high, low
    one.confirmed = fits_vat(abs(low.value), abs(high.value))
    one.net, one.gross = low.site.figure, high.site.figure
    if one.unit in (None, "EUR") and other.unit:
        one.unit, one.scale = other.unit, other.scale
    one.sites += other.sites
    one.scope, one.when = other.scope | one.scope, other.when | one.when
    one.problems |= other.problems
    if other.role is None and one.is_core:
        one.role = None
