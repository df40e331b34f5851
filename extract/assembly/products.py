"""Finds the products of a document from its energy and base prices.

Two prices belong to different products if their labels say so (household and business, one rate and two), or if they
would otherwise fill the same slot and their labels differ in some words. Those words are then the products' names.
"""

from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property

from ..context import Label
from ..prices import Price
from ..prices.price import Facets, agree
from .rivals import compete
from .telling import TellingWords

IDENTITY = ("commodity", "from", "customer", "usage", "arrangement", "module", "supply", "rates")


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
    return price.is_core and not price.aside and not price.is_old and not is_extra


def form_products(prices: list[Price], dynamic: bool) -> list[Product]:
    live = [price for price in prices if not price.aside and not price.is_old]
    offers = [price for price in live if is_offer(price)]
    if dynamic or not any(price.kind == "energy_price" for price in offers):
        offers += [
            one for one in live if (one.kind, one.role) == ("energy_price", "charged") and "option" not in one.when
        ]
    telling = TellingWords(offers, dynamic)
    groups: dict[frozenset[object], list[Price]] = {}
    for price in (price for price in offers if price.kind == "energy_price"):
        groups.setdefault(frozenset((*_identity(price).items(), *telling.of(price))), []).append(price)
    bases = [price for price in live if price.kind in ("base_price", "metering")]
    products = [product for group in _merge_shared(groups) for product in _by_rates(group, telling, bases)]
    products = _split_by_base_prices(products, [price for price in offers if price.kind == "base_price"])
    _set_marks(products)
    return sorted(products, key=lambda product: product.start)


def _set_marks(products: list[Product]) -> None:
    reach = Counter(label for product in products for label in product.labels)
    own_labels = ([one for one in product.labels if reach[one] < len(products)] for product in products)
    words = [{word for label in labels if not label.is_prose for word in label.words} for labels in own_labels]
    shared = set.intersection(*words) if words else set()
    for product, own in zip(products, words, strict=True):
        product.marks = frozenset(own - shared)


def _identity(price: Price) -> Facets:
    return {facet: price.scope[facet] for facet in IDENTITY[:-1] if facet in price.scope}


def _merge_shared(groups: dict[frozenset[object], list[Price]]) -> list[list[Price]]:
    """A price with fewer labels than others, which competes with none of theirs, is printed once for all of them."""
    merged = dict(groups)
    most = max(map(len, groups), default=0)
    for traits in sorted((traits for traits in groups if len(traits) < most), key=len):
        narrower = [other for other_traits, other in merged.items() if traits < other_traits]
        if narrower and all(_completes(merged[traits], other) for other in narrower):
            shared = merged.pop(traits)
            for other in narrower:
                other += shared
    return list(merged.values())


def _completes(group: list[Price], other: list[Price]) -> bool:
    registers, other_registers = ({price.when.get("register") for price in prices} for prices in (group, other))
    if any(compete(one, rival) and one.values != rival.values for one in group for rival in other):
        return False
    if registers != other_registers and (len(registers) > 1 or len(other_registers) > 1):
        return False
    if registers != other_registers and None not in registers | other_registers:
        return True
    return group[0].site.block == other[0].site.block and "usage" not in other[0].scope


def _by_rates(group: list[Price], telling: TellingWords, bases: list[Price]) -> list[Product]:
    """One product for the single rate and one for the registers. A plain price beside a low rate is the high rate."""
    head = group[0]
    single = [
        one for one in group if one.scope.get("rates", "dual" if "register" in one.when else "single") == "single"
    ]
    dual = [one for one in group if one not in single]
    registers = {one.when.get("register") for one in dual}
    if registers == {"nt"} and single:
        own = [one for one in bases if agree(_identity(one), _identity(head))]
        dual += single
        single = single if _is_sold_alone(single, [one for one in own if telling.of(one) <= telling.of(head)]) else []
    if "nt" in registers:
        dual = [one if "register" in one.when else _with_register(one, "ht") for one in dual]
    if not any(one.when.get("register") == "nt" for one in single):
        single = [_with_register(one, None) if one.when.get("register") == "ht" else one for one in single]
    words = telling.of(head)
    identity = _identity(head) | ({"module": "3"} if "st" in registers else {})
    return [
        Product(identity | _end(prices) | {"rates": rates}, words, sorted(prices, key=lambda one: one.start))
        for rates, prices in (("single", single), ("dual", dual))
        if prices
    ]


def _is_sold_alone(plain: list[Price], bases: list[Price]) -> bool:
    """The plain price is said to be a single rate, or there is a base price for one."""
    rates = {one.scope.get("rates") for one in bases if one.kind == "base_price" or "rates" in one.scope}
    return "single" in rates or rates >= {None, "dual"} or any("rates" in one.scope for one in plain)


def _end(prices: list[Price]) -> Facets:
    return {"to": prices[0].scope["to"]} if "to" in prices[0].scope else {}


def _with_register(price: Price, register: str | None) -> Price:
    when = {facet: value for facet, value in price.when.items() if facet != "register"}
    return replace(price, when=when | ({"register": register} if register else {}))


def _split_by_base_prices(products: list[Product], bases: list[Price]) -> list[Product]:
    """One energy price with a base price for households and another for business is two products."""
    for facet in ("customer", "usage", "arrangement", "module", "from"):
        taken = {None, *(product.scope.get(facet) for product in products)}
        unclaimed = [price for price in bases if price.scope.get(facet) not in taken]
        products = [part for product in products for part in _split(product, facet, unclaimed)]
    return products


def _split(product: Product, facet: str, bases: list[Price]) -> list[Product]:
    values = dict.fromkeys(price.scope[facet] for price in bases if agree(price.scope, product.scope))
    if len(values) < 2:
        return [product]
    return [replace(product, scope=product.scope | {facet: value}, prices=[]) for value in values]
