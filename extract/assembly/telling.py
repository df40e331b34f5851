"""Finds the words that tell products apart: those in which the labels of competing prices differ."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from ..context import Label
from ..prices import Price
from ..prices.price import agree
from .rivals import compete

_REACH = 40
"""A price is compared with this many later ones of its kind, so that a long list takes no longer per price."""


class TellingWords:
    def __init__(self, offers: list[Price], dynamic: bool) -> None:
        self._dynamic = dynamic
        self._reach = Counter(label for price in offers for label in price.labels)
        energy = [set(price.labels) for price in offers if price.kind == "energy_price"]
        self._titles = {label for label in set.intersection(*energy) if label.is_heading} if energy else set()
        """The headings over all products, which may name each of them."""
        self._telling: set[str] = set()
        words = {price: self._words(price) for price in offers}
        for one, other in _neighbours(offers):
            mine, theirs = words[one] - words[other], words[other] - words[one]
            if not (mine & self._telling and theirs & self._telling) and _need_telling_apart(one, other):
                self._telling |= self._best_of(one, mine) | self._best_of(other, theirs)

    def of(self, price: Price) -> frozenset[str]:
        return self._words(price) & self._telling

    def _labels(self, price: Price) -> list[Label]:
        return [one for one in price.labels if one.source != "note" and len(one.text) < 200 and one not in self._titles]

    def _words(self, price: Price) -> frozenset[str]:
        return frozenset().union(*(label.words for label in self._labels(price)))

    def _best_of(self, price: Price, own: frozenset[str]) -> frozenset[str]:
        """Those of its own words that stand in the label which reaches the most prices."""
        labels = [label for label in self._labels(price) if label.words & own]
        if self._dynamic or price.kind == "base_price":  # Such rows are parts of one price more often than products.
            labels = [label for label in labels if not (label.kinds and label.source in ("row", "own"))]
        best = max(labels, key=self._rank, default=None)
        return best.words & own if best else frozenset()

    def _rank(self, label: Label) -> tuple[bool, int, bool]:
        return not label.is_prose and label.source != "caption", self._reach[label], label.text.count(" ") < 4


def _neighbours(offers: list[Price]) -> Iterator[tuple[Price, Price]]:
    by_kind: dict[str | None, list[Price]] = defaultdict(list)
    for price in offers:
        by_kind[price.kind].append(price)
    for prices in by_kind.values():
        for index, one in enumerate(prices, start=1):
            yield from ((one, other) for other in prices[index : index + _REACH])


def _need_telling_apart(one: Price, other: Price) -> bool:
    same_table = one.site.block == other.site.block
    is_restated = one.unit != other.unit and same_table and one.site.column == other.site.column
    is_repeated = one.kind == "base_price" and one.values == other.values and not same_table
    return agree(one.scope, other.scope) and compete(one, other) and not is_restated and not is_repeated
