"""Puts net and gross together: within a line, down a column, and at last across the document."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from itertools import permutations

from ..context import Site
from .arithmetic import adds_up, fits_vat, known_amounts
from .price import LEVIES, Price, agree

_AMOUNT = re.compile(r"\d,\d\d(?! ?%)")
_REACH = 24
"""How many amounts of the same kind may lie between the two halves of a pair."""


def pair_up(prices: list[Price]) -> list[Price]:
    """The prices after each has taken in its other half."""
    _note_printed_bases(prices)
    for place, by_labels in ((_line, True), (_column, True), (_block, False)):
        prices = _pair_within(prices, place, by_labels)
    return prices


def pair_across(prices: list[Price]) -> list[Price]:
    """For gross and net in separate tables."""
    return _pair_within(prices, lambda price: None, by_labels=False)


def _line(price: Price) -> Hashable:
    return price.site.line


def _column(price: Price) -> Hashable:
    return (price.site.block, price.site.column) if price.site.in_table else None


def _block(price: Price) -> Hashable:
    return price.site.block


def _note_printed_bases(prices: list[Price]) -> None:
    """A header such as "brutto (netto)" names the amounts of one cell in their order."""
    cells: dict[Hashable, list[Site]] = defaultdict(list)
    for price in prices:
        cells[price.site.line, price.site.column].append(price.site)
    for sites in cells.values():
        for index, site in enumerate(sites):
            for label in site.labels:
                bases = label.all("basis")
                if site.basis or label.source not in ("own", "row", "column"):
                    break
                if len(set(bases)) > 1:
                    site.basis = bases[index] if len(bases) == len(sites) else None
                    break
                if bases and label.source == "row" and _AMOUNT.search(label.text):
                    continue  # The word belongs to the amount in that label.
                if bases and (len(sites) == 1 or label.source == "column"):
                    site.basis = bases[0] if len(sites) == 1 else None
                    break


def _pair_within(prices: list[Price], place: Callable[[Price], Hashable], by_labels: bool) -> list[Price]:
    buckets: dict[Hashable, list[Price]] = defaultdict(list)
    for price in prices:
        if price.is_single:
            buckets[place(price), price.totals or price.kind, price.aside].append(price)
    gone: set[Price] = set()
    for (where, *_), bucket in buckets.items():  # type: ignore[misc]
        if by_labels:
            _take_triples(bucket, gone)
        for is_pair in (
            (_fit, _labelled_as_pair) if by_labels and where is not None else (_fit, _only_two_halves(bucket))
        ):
            for one, other in _nearest_first(bucket):
                if (
                    one.is_single
                    and other.is_single
                    and not {one, other} & gone
                    and _alike(one, other)
                    and is_pair(one, other)
                ):
                    _join(one, other)
                    gone.add(other)
    return [price for price in prices if price not in gone]


def _nearest_first(bucket: list[Price]) -> Iterator[tuple[Price, Price]]:
    for exact in (True, False):
        for distance in range(1, min(len(bucket), _REACH)):
            for one, other in zip(bucket, bucket[distance:], strict=False):
                if (one.scope == other.scope and one.when == other.when) == exact:
                    yield one, other


def _alike(one: Price, other: Price) -> bool:
    same_unit = (
        one.unit == other.unit
        or None in (one.unit, other.unit)
        or (one.site.line == other.site.line and "EUR" in (one.unit, other.unit))
    )
    return same_unit and agree(one.scope, other.scope) and agree(one.when, other.when)


def _fit(one: Price, other: Price) -> bool:
    if one.site.basis and one.site.basis == other.site.basis:
        return False
    low, high = sorted((abs(one.value), abs(other.value)))
    if low == high:
        return one.site.line == other.site.line and one.site.basis != other.site.basis
    return fits_vat(low, high) and (one.site.line == other.site.line or _could_be_halves(one, other))


def _could_be_halves(one: Price, other: Price) -> bool:
    """Two products' prices may differ by the VAT rate by chance. Apart from each other, a pair needs a second sign."""
    shares_a_row_label = any(label in other.labels for label in one.labels if label.source == "row")
    is_next_line = one.site.block != other.site.block and not one.site.in_table and other.start - one.start < 45
    return shares_a_row_label or is_next_line or stated_basis(one) != stated_basis(other)


def _labelled_as_pair(one: Price, other: Price) -> bool:
    bases = {one.site.basis, other.site.basis}
    same_line = one.site.line == other.site.line
    if bases == {"net", "gross"}:
        return same_line or (one.scope == other.scope and one.when == other.when and _same_words(one, other))
    if not same_line or (len(bases) == 1 and None not in bases):
        return False
    # Neither amount has a word of its own, but their header has both.
    named = any(len(set(label.all("basis"))) > 1 for label in one.labels if label.source != "note")
    low, high = sorted((abs(one.value), abs(other.value)))
    return (named or len(bases) == 2) and (one.site.column == other.site.column or named) and high < 2 * low


def _same_words(one: Price, other: Price) -> bool:
    rows = [
        frozenset().union(*(label.words for label in price.labels if label.source == "row")) for price in (one, other)
    ]
    return rows[0] == rows[1] or not all(rows)


def _only_two_halves(bucket: list[Price]) -> Callable[[Price, Price], bool]:
    """A net in one table and a gross in another belong together, even if they do not fit, if there is no choice."""

    def is_pair(one: Price, other: Price) -> bool:
        if not one.is_core or {stated_basis(one), stated_basis(other)} != {"net", "gross"}:
            return False
        rivals = [price for price in bucket if price.is_single and _alike(price, one) and price.when == one.when]
        low, high = sorted((one.value, other.value))
        return len(rivals) == 2 and one.when == other.when and low < high < 2 * low

    return is_pair


def stated_basis(price: Price) -> str | None:
    """What the nearest label or footnote says of a single amount."""
    site = price.site
    if site.basis:
        return site.basis
    close = [label for label in site.labels if label.source in ("own", "row", "column")]
    for label in (*close, *site.notes, *site.labels):
        bases = label.all("basis") or label.all("vat_basis")
        if (
            bases
            and label.source in ("group", "caption", "heading")
            and label.text.rstrip(": ").endswith(("beträgt", "betragen"))
        ):
            return bases[-1]
        if len(set(bases)) == 1:
            return bases[0]
    return None


def _take_triples(bucket: list[Price], gone: set[Price]) -> None:
    """Net, VAT and gross; or a net without the energy tax, net and gross."""
    for triple in zip(bucket, bucket[1:], bucket[2:], strict=False):
        if any(price in gone or not price.is_single or price.aside for price in triple):
            continue
        if not all(_alike(one, other) for one, other in permutations(triple, 2)):
            continue
        low, net, gross = sorted(triple, key=lambda price: abs(price.value))
        if not low.value or not fits_vat(abs(net.value), abs(gross.value)):
            continue
        if adds_up((abs(low.value), abs(net.value)), abs(gross.value)):
            low.aside = "vat_amount"
        elif (lacks_a_levy(low) and not lacks_a_levy(net)) or _differ_by_a_tax(low, net):
            low.aside = "partial_net"
        else:
            continue
        first, second = sorted((net, gross), key=lambda price: price.start)
        _join(first, second)
        gone.add(second)
    bucket[:] = [price for price in bucket if price.aside not in ("vat_amount", "partial_net")]


def _differ_by_a_tax(low: Price, net: Price) -> bool:
    taxes = known_amounts("energy_tax") | known_amounts("electricity_tax")
    return low.unit == "ct/kWh" and low.site.line == net.site.line and net.value - low.value in taxes


def lacks_a_levy(price: Price) -> bool:
    labels = [label for label in price.labels if label.source in ("own", "row", "column")][:3]
    return any(
        LEVIES & set(label.lacks) or "ohne steuer" in label.folded
        for label in (*labels, *price.site.notes)
        if not LEVIES & set(label.holds)
    )


def _join(one: Price, other: Price) -> None:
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
    if other.role is None:
        one.role = None if one.is_core else one.role
