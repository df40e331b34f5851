"""Gives each product a name: its title, and what tells it from its sisters."""

from collections import defaultdict

from .. import vocabulary
from ..context import Label
from ..lexicon import fold
from ..prices.price import Facets
from .products import Product
from .source import Source
from .titles import Name, best_name_in, find_title

_FACETS = ("customer", "usage", "arrangement", "rates", "module", "supply", "commodity")
_WORD_FOR: dict[str, str] = vocabulary.load("names")["word_for"]
Naming = tuple[str, Name | None]
"""The whole name, and the printed one that it starts with."""


def name_products(source: Source, supplier: str, contract: str | None) -> dict[Product, Naming]:
    products = source.products
    title = find_title(source, supplier)
    if not any(product.energy for product in products):
        return {product: _name_without_prices(product, title, len(products) > 1) for product in products}
    own = {product: _own_name(product, products) for product in products}
    texts = {product: name.text if name else "" for product, name in own.items()}
    if title and len(products) > 1 and title.text in texts.values():
        title = None  # It is one product's own name.
    namesakes: dict[str, list[Product]] = defaultdict(list)
    for product, text in texts.items():
        namesakes[text].append(product)
    names = {}
    for product, name in own.items():
        head = name if name and (len(products) == 1 or name.is_branded or not title) else title
        parts = [f"Tarif {part.text}" if len(part.text) < 3 else part.text for part in (head, name) if part]
        parts = parts or [_default_name({"supply": contract if contract != "special" else None} | product.scope)]
        names[product] = (_joined(parts + _differences(product, namesakes[texts[product]], parts)), head)
    return names


def _name_without_prices(product: Product, title: Name | None, has_sisters: bool) -> Naming:
    commodity = _default_name(product.scope)
    if title and title.is_branded:
        return (f"{title.text} {commodity}" if has_sisters else title.text), title
    return f"{_WORD_FOR['terms']} {commodity}", None


def _default_name(scope: Facets) -> str:
    return " ".join(_WORD_FOR[scope[facet]] for facet in ("supply", "commodity") if scope.get(facet)) or "Tarif"


def _differences(product: Product, sisters: list[Product], parts: list[str]) -> list[str]:
    """A word for each facet in which the sisters differ, unless the name says it already."""
    return [
        _printed_word(product, facet)
        for facet in _FACETS
        if facet in product.scope
        and len({sister.scope.get(facet) for sister in sisters}) > 1
        and not any(product.scope[facet] in Label(part, 0, "row").all(facet) for part in parts)
    ]


def _joined(parts: list[str]) -> str:
    distinct = list(dict.fromkeys(parts))
    return " ".join(one for one in distinct if not any(one != other and fold(one) in fold(other) for other in parts))


def _printed_word(product: Product, facet: str) -> str:
    for label in product.labels if facet in ("rates", "arrangement") else ():
        for hit in label.hits_of(facet):
            if hit.value == product.scope[facet] and hit.end - hit.start > 5 and "bzw" not in label.folded:
                return " ".join(label.text[hit.start : hit.end].split())
    return _WORD_FOR[product.scope[facet]]


def _own_name(product: Product, products: list[Product]) -> Name | None:
    """The name in the labels that not all products share, or in the row of a lone product."""
    labels = [label for label in product.labels if _could_name(label, product, products)]
    found = [(label, name) for label in labels if (name := best_name_in(label))]
    branded = [name for _, name in found if name.is_branded]
    if telling := [name for label, name in found if label.words & product.words]:
        ordered = sorted(set(telling + branded[:1]), key=lambda name: name.start)
        return ordered[0]._replace(text=_joined([name.text for name in ordered]))
    plain = [name for label, name in found if len(products) > 1 and _has_unknown_words(label)]
    return next(iter(branded + plain), None)


def _could_name(label: Label, product: Product, products: list[Product]) -> bool:
    if label.is_prose or label.bands or label.tier or label.source == "caption":
        return False
    is_shared = all(label in other.labels for other in products)
    if is_shared and (label.kinds or label.source not in ("row", "column")):
        return False
    over_all_prices = all(label in price.labels for price in product.energy)
    return label.source in ("heading", "group", "column") or over_all_prices or bool(label.words & product.words)


def _has_unknown_words(label: Label) -> bool:
    known = " ".join(label.folded[max(0, hit.start - 12) : hit.end] for hit in label.hits if hit.facet in _FACETS)
    return (
        any(word not in known.split() and not word.startswith("landwirt") for word in label.words)
        and len(label.text) < 40
    )
