"""Finds the products that a term, a rule or another statement in the text speaks of."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Protocol, TypeVar

from ..context import Label
from ..prices.scope import scope_of
from ..terms import TermFact
from .placing import owners, without_trailing_headings
from .products import Product
from .source import Source

_LONGEST_HEADING = 70
_LOOK_BACK = 5
"""Sentences of its paragraph in which a product may have been named."""
_SPOKEN_OF = ("commodity", "usage", "module", "rates", "customer")


class Located(Protocol):
    @property
    def start(self) -> int: ...


Statement = TypeVar("Statement", bound=Located)


def sort_out(
    source: Source, statements: Sequence[Statement], products: list[Product]
) -> dict[Product, list[Statement]]:
    """The statements of each product. One that names no product holds for all."""
    found: dict[Product, list[Statement]] = defaultdict(list)
    by_labels = len(products) > 1 and products is source.products and all(product.energy for product in products)
    sectioned = by_labels and _is_sectioned(source, statements, products)
    for statement in statements:
        own = _spoken_of(source, statement, products, keep_headings=sectioned) if by_labels else products
        for product in own:
            if getattr(statement, "commodity", None) in (None, product.scope.get("commodity")):
                found[product].append(statement)
    return found


def _is_sectioned(source: Source, statements: Iterable[Located], products: list[Product]) -> bool:
    """Each product's section has statements of its own, so the last one's are not for all."""
    last = max(product.start for product in products)
    return any(one.start < last and len(_spoken_of(source, one, products)) < len(products) for one in statements)


def _spoken_of(
    source: Source, statement: Located, products: list[Product], keep_headings: bool = False
) -> list[Product]:
    offset = statement.start
    labels = source.layout.context_at(offset)
    if not keep_headings:
        labels = without_trailing_headings(labels, offset, products)
    start, _ = source.structure.sentence_at(offset)
    in_terms = source.structure.part_at(offset).kind == "terms"
    labels = tuple(
        label for label in labels if len(label.text) < _LONGEST_HEADING or any(label in one.labels for one in products)
    )
    close = tuple(label for label in labels if not in_terms or label.source in ("row", "column"))
    scope = {facet: value for facet, value in scope_of(close).items() if facet in _SPOKEN_OF}
    said = [
        (first, last) for first, last in source.structure.sentences_at(offset) if first <= start and last - first > 25
    ]
    sentences = [
        Label(source.document.text[first:last], first, "sentence") for first, last in reversed(said[-_LOOK_BACK:])
    ]
    found = owners((*sentences, *labels), scope, products)
    return found or (products if "commodity" not in scope else [])


def sort_out_terms(source: Source, products: list[Product]) -> dict[Product, list[TermFact]]:
    """As `sort_out`. Besides, as many like paragraphs as there are products side by side go to them in order."""
    by_product = sort_out(source, source.terms, products)
    if products is not source.products or not all(product.energy for product in products):
        return by_product
    columns = sorted(products, key=lambda product: product.energy[0].site.column)
    if len({product.energy[0].site.column for product in products}) < max(2, len(products)):
        return by_product
    paragraphs: dict[tuple[int, int], list[TermFact]] = defaultdict(list)
    for fact in source.terms:
        if all(fact in by_product[product] for product in products) and fact.rank == 0:
            paragraphs[source.structure.span_at(fact.start)].append(fact)
    alike = [(span, facts) for span, facts in paragraphs.items() if any(map(_is_first_term, facts))]
    if len(alike) == len(columns) and all(later[0][0] - earlier[0][1] < 5 for earlier, later in pairwise(alike)):
        for product, (_, own) in zip(columns, alike, strict=True):
            others = [fact for _, facts in alike if facts is not own for fact in facts]
            by_product[product] = [fact for fact in by_product[product] if fact not in others]
    return by_product


def _is_first_term(fact: TermFact) -> bool:
    return fact.kind == "initial_term" and not fact.unsure
