"""Decides to which products a fact belongs."""

from collections import defaultdict
from functools import lru_cache

from ..context import Label, Labels
from ..prices import Price
from ..prices.price import Facets, commodity_of, same_age
from ..prices.scope import scope_of
from .products import IDENTITY, Product, is_offer
from .rivals import compete

_EXCLUSIVE = ("commodity", "rates", "customer", "usage", "arrangement", "module")
"""A product with another value for one of these never takes the fact."""
_NEVER_DISPLACED = (None, "other", "total", "bonus", "supplier_share", "metering")
_WIDER = {("heating", "heat_pump"), ("heating", "storage_heating"), ("1", "3")}
"""What is said of the first holds for the second too: module 3 comes only with module 1."""
Placing = dict[Price, list[Product]]


def owners(labels: Labels, scope: Facets, products: list[Product]) -> list[Product]:
    """The products that share the fact's labels, are named by them, and agree with what they say."""
    said = tuple((facet, scope[facet]) for facet in IDENTITY if facet in scope)
    found, by_label = _agreeing(said, tuple(products))
    is_narrowed = False
    for label in labels:
        if len(found) > 1:
            sharing = [one for one in found if label in one.labels] if is_narrowed else by_label.get(label)
            narrower = sharing or _named_by(label, found)
            found, is_narrowed = narrower or found, is_narrowed or bool(narrower)
    return found


@lru_cache(maxsize=32)
def _agreeing(
    said: tuple[tuple[str, object], ...], products: tuple[Product, ...]
) -> tuple[list[Product], dict[Label, list[Product]]]:
    """With an index by label, so that a long price list takes no longer per price."""
    found = list(products)
    for facet, value in said:
        same = [product for product in found if _is_meant(product.scope.get(facet), value)]
        undecided = [product for product in found if facet not in product.scope]
        found = same or undecided or ([] if facet in _EXCLUSIVE else found)
    by_label: dict[Label, list[Product]] = defaultdict(list)
    for product in found:
        for label in product.labels:
            by_label[label].append(product)
    return found, by_label


def _is_meant(own: object, named: object) -> bool:
    return own == named or (named, own) in _WIDER


def _named_by(label: Label, products: list[Product]) -> list[Product]:
    words = label.words
    if label.source == "note" or not words:
        return []
    if label.is_prose or label.source == "caption":
        named = [one for one in products if (one.words or one.marks) and (one.words or one.marks) <= words]
        return [one for one in named if not any(one.words < other.words for other in named)]
    shared = frozenset.intersection(*(product.marks for product in products))
    matches = {product: (product.marks - shared) & words for product in products}
    matches = {
        product: found
        for product, found in matches.items()
        if any(not word.isdigit() for word in found) or (found and len(words) > 1)
    }
    best = [product for product, found in matches.items() if not any(found < other for other in matches.values())]
    exact = [product for product in best if product.words <= words]
    return exact or best


def without_trailing_headings(labels: Labels, start: int, products: list[Product]) -> Labels:
    """What follows the last product's table is for all products, unless it is that product's own."""
    if len(products) < 2 or start < max(price.start for product in products for price in product.energy):
        return labels
    return tuple(label for label in labels if not _is_left_over(label, products))


def _is_left_over(label: Label, products: list[Product]) -> bool:
    is_plain_header = label.source == "column" and not label.words and not scope_of((label,))
    return (label.is_heading or is_plain_header) and 0 < sum(label in one.labels for one in products) < len(products)


def place_prices(prices: list[Price], products: list[Product]) -> list[Price]:
    """Fill the products' `prices`. Returns those that belong to none."""
    in_products = {price.site for product in products for price in product.energy}
    others = [price for price in prices if not price.aside and price.site not in in_products]
    placed = {price: _owners_of(price, price.labels, price.scope, products) for price in others}
    _share_trailing_prices(placed, products)
    _follow_repeated_prices(prices, placed, products)
    by_product: dict[Product, list[Price]] = defaultdict(list)
    for price, found in placed.items():
        for product in found:
            by_product[product].append(price)
    for product in products:
        own = by_product[product]
        rivals = [price for price in own if len(placed[price]) < len(products)]
        kept = [price for price in own if not any(_is_more_specific(rival, price, placed) for rival in rivals)]
        product.prices = [price.copy() for price in product.energy + kept]
    return [price for price, found in placed.items() if not found]


def _owners_of(price: Price, labels: Labels, scope: Facets, products: list[Product]) -> list[Product]:
    if price.is_fee:
        close = tuple(label for label in labels if label in price.site.close)
        scope = {facet: value for facet, value in scope_of(close).items() if facet == "commodity"}
        return owners(tuple(label for label in close if label.source == "column"), scope, products)
    if "old" in scope:
        scope = {facet: value for facet, value in scope.items() if facet != "from"}
    commodity = commodity_of(price.kind)
    found = owners(labels, scope | ({"commodity": commodity} if commodity else {}), products)
    if price.site.anchors and price.role != "included" and not price.when.get("meters"):
        marked = {product for anchor in price.site.anchors for product in owners(anchor, scope_of(anchor), products)}
        found = [one for one in found if one in marked] or [one for one in products if one in marked]
    if "register" in price.when:
        found = [product for product in found if _has_the_register(product, price)]
    two_rate = [product for product in found if product.scope.get("rates") == "dual"]
    return two_rate if two_rate and price.says("switch") else found


def _has_the_register(product: Product, price: Price) -> bool:
    register, registers = price.when["register"], {one.when.get("register") for one in product.energy}
    has_timed_grid_fees = price.kind == "grid_energy_price" and "module" in product.scope
    return register in registers or (register == "ht" and registers == {None}) or has_timed_grid_fees


def _share_trailing_prices(placed: Placing, products: list[Product]) -> None:
    """A list of meters after the last product is for all, unless the earlier products have lists of their own."""
    energy = [price for product in products for price in product.energy]
    last, tables = max(price.start for price in energy), {price.site.block for price in energy}
    own_kinds = {price.kind for price, found in placed.items() if price.start < last and len(found) < len(products)}
    over_products = {label for product in products for label in product.labels}
    for price in placed:
        in_own_table = price.site.block in tables and price.site.heading in over_products
        if in_own_table or price.kind in own_kinds or price.is_core:
            continue
        labels = without_trailing_headings(price.labels, price.start, products)
        if len(labels) < len(price.labels):
            kept = {facet: price.scope[facet] for facet in ("old", "to", "commodity") if facet in price.scope}
            placed[price] = _owners_of(price, labels, scope_of(labels) | kept, products)


def _follow_repeated_prices(prices: list[Price], placed: Placing, products: list[Product]) -> None:
    """A breakdown belongs to the product whose prices it repeats."""
    repeated = [price for price in prices if price.aside == "repetition" and price.is_core and price.site.in_table]
    if not repeated or len(products) < 2:
        return
    amounts = {product: {value for price in product.energy for value in price.values} for product in products}
    for price, found in placed.items():
        for product in found if price.is_core else ():
            amounts[product] |= price.values
    for price, found in placed.items():
        if price.kind in ("supplier_share", "total") or (price.role == "included" and not price.is_core):
            own = [one for one in repeated if one.site.block == price.site.block and one.scope == price.scope]
            if len({one.site.column for one in own if one.kind == "energy_price"}) > 1:
                own = [one for one in own if one.site.column == price.site.column]
            placed[price] = [product for product in found if all(one.value in amounts[product] for one in own)] or found


def _is_more_specific(rival: Price, price: Price, placed: Placing) -> bool:
    """A price that is printed for this product takes the place of one that is printed for several."""
    if rival.kind != price.kind or price.is_fee or price.kind in _NEVER_DISPLACED:
        return False
    same_role = is_offer(rival) and is_offer(price) if price.is_core else rival.role == price.role
    return same_role and same_age(rival, price) and len(placed[rival]) < len(placed[price]) and compete(rival, price)
