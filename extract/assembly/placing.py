"""Decides to which products a fact belongs."""

from collections import defaultdict

from ..context import Label, Labels
from ..prices import Price
from ..prices.price import Facets, commodity_of
from ..prices.qualifiers import scope_of
from .products import IDENTITY, Product, compete, is_offer

_EXCLUSIVE = ("commodity", "rates", "customer", "usage", "arrangement", "module")
"""A product with another value for one of these never takes the fact."""


_WIDER = {("heating", "heat_pump"), ("heating", "storage_heating"), ("1", "3")}
"""What is said of the first holds for the second too: module 3 comes only with module 1."""


def owners(labels: Labels, scope: Facets, products: list[Product]) -> list[Product]:
    """The products that share the fact's labels, are named by them, and agree with what they say."""
    found = products
    for facet in IDENTITY:
        if facet in scope:
            same = [product for product in found if _is_meant(product.scope.get(facet), scope[facet])]
            undecided = [product for product in found if facet not in product.scope]
            found = same or undecided or ([] if facet in _EXCLUSIVE else found)
    for label in labels:
        if len(found) > 1:
            found = [product for product in found if label in product.labels] or _named_by(label, found) or found
    return found


def _is_meant(own: object, named: object) -> bool:
    return own == named or (named, own) in _WIDER


def _named_by(label: Label, products: list[Product]) -> list[Product]:
    if label.source == "note":
        return []
    words = label.words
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
    return tuple(
        label
        for label in labels
        if label.source not in ("heading", "group", "caption")
        or sum(label in product.labels for product in products) in (0, len(products))
    )


def place_prices(prices: list[Price], products: list[Product]) -> list[Price]:
    """Fill the products' `prices`. Returns those that belong to none."""
    in_products = {price.site for product in products for price in product.energy}
    others = [price for price in prices if not price.aside and price.site not in in_products]
    last_energy = max(price.start for product in products for price in product.energy)
    placed = {price: _owners_of(price, price.labels, price.scope, products) for price in others}
    own_kinds = {
        price.kind for price, found in placed.items() if price.start < last_energy and len(found) < len(products)
    }
    blocks = {price.site.block for product in products for price in product.energy}
    for price in others:
        nearest = next((label for label in price.labels if label.source in ("group", "heading", "caption")), None)
        in_own_table = price.site.block in blocks and any(nearest in product.labels for product in products)
        if not in_own_table and price.kind not in own_kinds and not price.is_core:
            labels = without_trailing_headings(price.labels, price.start, products)
            if len(labels) < len(price.labels):
                kept = {facet: price.scope[facet] for facet in ("old", "to", "commodity") if facet in price.scope}
                placed[price] = _owners_of(price, labels, scope_of(labels) | kept, products)
    _follow_repeated_prices(prices, placed, products)
    for product in products:
        product.prices = [price.copy() for price in product.energy]
    mine: dict[Product, list[Price]] = defaultdict(list)
    for price, found in placed.items():
        for product in found:
            mine[product].append(price)
    for product, own in mine.items():
        for price in own:
            if not any(_is_more_specific(rival, price, placed) for rival in own if rival.kind == price.kind):
                product.prices.append(price.copy())
    return [price for price, found in placed.items() if not found]


def _owners_of(price: Price, labels: Labels, scope: Facets, products: list[Product]) -> list[Product]:
    if price.is_fee:
        close = tuple(label for label in labels if label.source in ("own", "row", "column"))
        scope = {facet: value for facet, value in scope_of(close).items() if facet == "commodity"}
        return owners(tuple(label for label in close if label.source == "column"), scope, products)
    if "old" in scope:
        scope = {facet: value for facet, value in scope.items() if facet != "from"}
    commodity = commodity_of(price.kind)
    found = owners(labels, scope | ({"commodity": commodity} if commodity else {}), products)
    if price.site.anchors:
        marked = {product for anchor in price.site.anchors for product in owners(anchor, scope_of(anchor), products)}
        if price.role != "included" and not price.when.get("meters"):
            found = [product for product in found if product in marked] or [one for one in products if one in marked]
    if register := price.when.get("register"):
        registers = {product: {one.when.get("register") for one in product.energy} for product in found}
        found = [
            one
            for one in found
            if register in registers[one]
            or (register == "ht" and registers[one] == {None})
            or (price.kind == "grid_energy_price" and "module" in one.scope)
        ]
    if price.says("switch") and any(product.scope.get("rates") == "dual" for product in found):
        found = [product for product in found if product.scope.get("rates") == "dual"]
    return found


def _follow_repeated_prices(prices: list[Price], placed: dict[Price, list[Product]], products: list[Product]) -> None:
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
            own = (
                [one for one in own if one.site.column == price.site.column]
                if len({one.site.column for one in own if one.kind == "energy_price"}) > 1
                else own
            )
            placed[price] = [product for product in found if all(one.value in amounts[product] for one in own)] or found


def _is_more_specific(rival: Price, price: Price, placed: dict[Price, list[Product]]) -> bool:
    """A price that is printed for this product takes the place of one that is printed for several."""
    if rival is price or price.is_fee or price.kind in (None, "other", "total", "bonus", "supplier_share"):
        return False
    same_role = (
        is_offer(rival) and is_offer(price) if price.is_core else rival.role == price.role and price.kind != "metering"
    )
    is_same_age = ("old" in rival.scope) == ("old" in price.scope)
    return same_role and is_same_age and len(placed[rival]) < len(placed[price]) and compete(rival, price)
