"""Finds the words that tell products apart: those in which the labels of competing prices differ."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from ..context import Label
from ..prices import Price
from ..prices.price import agree
from .rivals import compete

_REACH = 40
"""A price is compared with this many later ones of its kind, so that a long list takes no longer per price."""


def words_of(price: Price) -> frozenset[str]:
    return frozenset().union(*(label.words for label in _naming_labels(price)))


def telling_words(offers: list[Price], dynamic: bool) -> frozenset[str]:
    reach = Counter(label for price in offers for label in price.labels)
    words = {price: words_of(price) for price in offers}
    buckets: dict[object, list[Price]] = defaultdict(list)
    for price in offers:
        buckets[price.kind].append(price)
    telling: set[str] = set()
    for one, other in (pair for bucket in buckets.values() for pair in _neighbours(bucket)):
        are_told_apart = (words[one] - words[other]) & telling and (words[other] - words[one]) & telling
        if are_told_apart or not _need_telling_apart(one, other):
            continue
        for price, rival in ((one, other), (other, one)):
            labels = [label for label in _naming_labels(price) if label.words - words[rival]]
            if dynamic or price.kind == "base_price":  # Such rows are parts of one price more often than products.
                labels = [label for label in labels if not (label.kinds and label.source in ("row", "own"))]
            if labels:
                best = max(labels, key=lambda label: (not label.is_prose and label.source != "caption", reach[label]))
                telling |= best.words - words[rival]
    return frozenset(telling)


def _neighbours(prices: list[Price]) -> Iterator[tuple[Price, Price]]:
    return ((one, other) for index, one in enumerate(prices, start=1) for other in prices[index : index + _REACH])


def _naming_labels(price: Price) -> list[Label]:
    return [label for label in price.labels if label.source != "note" and len(label.text) < 200]


def _need_telling_apart(one: Price, other: Price) -> bool:
    same_table = one.site.block == other.site.block
    is_restated = one.unit != other.unit and same_table and one.site.column == other.site.column
    is_repeated = one.kind == "base_price" and one.values == other.values and not same_table
    return agree(one.scope, other.scope) and compete(one, other) and not is_restated and not is_repeated
