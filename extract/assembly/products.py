"""Finds the products of a document from its energy and base prices.

Two prices belong to different products if their labels say so (household and business, one rate and two), or if they
would otherwise fill the same slot and their labels differ in some words. Those words are then the products' names.
"""

from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations

from ..context import Label
from ..prices import Price
from ..prices.price import Facets, agree
from ..quantities.bands import Band

IDENTITY = ("commodity", "from", "customer", "usage", "arrangement", "module", "supply", "rates")
_MOST_PRICES = 1500
"""Beyond this, prices are compared within their table only."""


@dataclass(eq=False)
class Product:
    scope: Facets
    words: frozenset[str]
    """The words that tell it from its sisters."""
    energy: list[Price]
    prices: list[Price] = field(default_factory=list)
    """All that is placed in it, the energy prices included."""
    marks: frozenset[str] = frozenset()
    """The words of its labels that not all products have."""

    @cached_property
    def labels(self) -> dict[Label, None]:
        return dict.fromkeys(label for price in self.energy for site in price.sites for label in site.labels)

    @property
    def start(self) -> int:
        return min((price.start for price in self.energy), default=2000)


def is_offer(price: Price) -> bool:
    """An energy or base price that is on offer, as opposed to an add-on, an old price or an example."""
    is_extra = "option" in price.when or "limit" in price.when or price.role in ("charged", "informative")
    return price.is_core and not price.aside and "old" not in price.scope and not is_extra


def form_products(prices: list[Price], dynamic: bool) -> list[Product]:
    offers = [price for price in prices if is_offer(price)]
    if not any(price.kind == "energy_price" for price in offers) or dynamic:
        offers += [
            one
            for one in prices
            if one.kind == "energy_price" and not one.aside and one.role == "charged" and "option" not in one.when
        ]
    telling = _telling_words(offers, dynamic)
    bases = [
        price
        for price in prices
        if price.kind in ("base_price", "metering") and not price.aside and "old" not in price.scope
    ]
    groups: dict[tuple[object, ...], list[Price]] = {}
    for price in offers:
        if price.kind == "energy_price":
            key = (*(price.scope.get(facet) for facet in IDENTITY[:-1]), words_of(price) & telling)
            groups.setdefault(key, []).append(price)
    products = [product for group in _merge_shared(groups, telling) for product in _by_rates(group, telling, bases)]
    products = [part for product in products for part in _split_by_base_prices(product, products, offers)]
    products.sort(key=lambda product: product.start)
    all_words = [
        frozenset().union(*(label.words for label in product.labels if not label.is_prose)) for product in products
    ]
    for product, words in zip(products, all_words, strict=True):
        product.marks = words - frozenset.intersection(*all_words)
    return products


def words_of(price: Price) -> frozenset[str]:
    return frozenset().union(*(label.words for label in _naming_labels(price)))


def _naming_labels(price: Price) -> list[Label]:
    return [label for label in price.labels if label.source != "note" and len(label.text) < 200]


def compete(one: Price, other: Price) -> bool:
    """Both would apply to one customer at one time."""
    if one.kind != other.kind or (
        one.unit != other.unit and one.values != other.values and one.site.line == other.site.line
    ):
        return False
    for facet in (
        "register",
        "option",
        "limit",
        "contract_month",
        "concession_class",
        "controllable_device",
        "inhabitants",
    ):
        if one.when.get(facet) != other.when.get(facet):
            return False
    meters = one.when.get("meters"), other.when.get("meters")
    if any(meters) and not (meters[0] and meters[1] and meters[0] & meters[1]):
        return False
    band, other_band = one.when.get("kwh"), other.when.get("kwh")
    if band and other_band:
        return (band == other_band and not band.width) or (_in_other_ladder(one, other) and _overlap(band, other_band))
    return True


def _in_other_ladder(one: Price, other: Price) -> bool:
    def heading(price: Price) -> Label | None:
        return next(
            (
                label
                for label in price.labels
                if label.source == "group" and not (label.bands or label.tier or label.kinds)
            ),
            None,
        )

    return one.site.block != other.site.block or heading(one) is not heading(other)


def _overlap(one: Band, other: Band) -> bool:
    low = max(one.low or 0, other.low or 0)
    return all(band.high is None or band.high > low for band in (one, other))


def _telling_words(offers: list[Price], dynamic: bool) -> frozenset[str]:
    reach = Counter(label for price in offers for label in price.labels)
    telling: set[str] = set()
    buckets: dict[object, list[Price]] = {}
    for price in offers:
        buckets.setdefault((price.kind, price.site.block if len(offers) > _MOST_PRICES else 0), []).append(price)
    words = {price: words_of(price) for price in offers}
    for bucket in buckets.values():
        for one, other in combinations(bucket, 2):
            if not agree(one.scope, other.scope) or not compete(one, other) or _is_restated(one, other):
                continue
            if one.values == other.values and one.site.block != other.site.block and one.kind == "base_price":
                continue
            if (
                (words[one] ^ words[other]) & telling
                and (words[one] - words[other]) & telling
                and (words[other] - words[one]) & telling
            ):
                continue
            for price, rival in ((one, other), (other, one)):
                labels = [label for label in _naming_labels(price) if label.words - words[rival]]
                if dynamic or price.kind == "base_price":
                    labels = [label for label in labels if not (label.kinds and label.source in ("row", "own"))]
                if labels:
                    best = max(
                        labels, key=lambda label: (not label.is_prose and label.source != "caption", reach[label])
                    )
                    telling |= best.words - words[rival]
    return frozenset(telling)


def _is_restated(one: Price, other: Price) -> bool:
    return one.unit != other.unit and one.site.block == other.site.block and one.site.column == other.site.column


def _identity(price: Price) -> Facets:
    return {facet: price.scope[facet] for facet in IDENTITY[:-1] if facet in price.scope}


def _merge_shared(groups: dict[tuple[object, ...], list[Price]], telling: frozenset[str]) -> list[list[Price]]:
    """A price with fewer labels than others, which competes with none of theirs, is printed once for all of them."""
    merged = list(groups.values())
    for group in sorted(merged, key=lambda one: len(_identity(one[0])) + len(words_of(one[0]) & telling)):
        head = group[0]
        narrower = [
            other
            for other in merged
            if other is not group
            and _identity(head).items() <= _identity(other[0]).items()
            and words_of(head) & telling <= words_of(other[0])
        ]
        completes = [other for other in narrower if _completes(group, other)]
        if completes and len(completes) == len(narrower):
            merged.remove(group)
            for other in completes:
                other += group
    return merged


def _completes(group: list[Price], other: list[Price]) -> bool:
    registers, other_registers = ({price.when.get("register") for price in prices} for prices in (group, other))
    if any(compete(one, rival) and one.values != rival.values for one in group for rival in other):
        return False
    if registers != other_registers and (len(registers) > 1 or len(other_registers) > 1):
        return False
    if registers != other_registers and None not in registers | other_registers:
        return True
    return group[0].site.block == other[0].site.block and "usage" not in other[0].scope


def _by_rates(group: list[Price], telling: frozenset[str], bases: list[Price]) -> list[Product]:
    """One product for the single rate and one for the registers. A plain price beside a low rate is the high rate."""
    head = group[0]
    single = [
        one
        for one in group
        if one.scope.get("rates") == "single" or ("register" not in one.when and "rates" not in one.scope)
    ]
    dual = [one for one in group if one not in single]
    registers = {one.when.get("register") for one in dual}
    if registers == {"nt"} and single:
        own = [
            one for one in bases if agree(_identity(one), _identity(head)) and words_of(one) & telling <= words_of(head)
        ]
        rates = {one.scope.get("rates") for one in own if one.kind == "base_price" or "rates" in one.scope}
        dual += single
        sold_alone = "single" in rates or rates >= {None, "dual"} or any(one.scope.get("rates") for one in single)
        single = single if sold_alone else []
    if "nt" in {one.when.get("register") for one in dual}:
        dual = [one if "register" in one.when else _with_register(one, "ht") for one in dual]
    if not any(one.when.get("register") == "nt" for one in single):
        single = [_with_register(one, None) if one.when.get("register") == "ht" else one for one in single]
    words = words_of(head) & telling
    identity = _identity(head) | ({"module": "3"} if "st" in registers else {})
    return [
        Product(identity | _end(prices) | {"rates": rates}, words, sorted(prices, key=lambda one: one.start))
        for rates, prices in (("single", single), ("dual", dual))
        if prices
    ]


def _end(prices: list[Price]) -> Facets:
    return {"to": prices[0].scope["to"]} if "to" in prices[0].scope else {}


def _with_register(price: Price, register: str | None) -> Price:
    when = {facet: value for facet, value in price.when.items() if facet != "register"}
    return replace(price, when=when | ({"register": register} if register else {}))


def _split_by_base_prices(product: Product, products: list[Product], offers: list[Price]) -> list[Product]:
    """One energy price with a base price for households and another for business is two products."""
    parts = [product]
    for facet in ("customer", "usage", "arrangement", "module", "from"):
        if facet in product.scope:
            continue
        taken = {other.scope.get(facet) for other in products}
        bases = [one for one in offers if one.kind == "base_price" and agree(one.scope, product.scope)]
        values = list(dict.fromkeys(one.scope[facet] for one in bases if one.scope.get(facet) not in taken | {None}))
        if len(values) > 1:
            parts = [replace(part, scope=part.scope | {facet: value}, prices=[]) for part in parts for value in values]
    return parts
