"""The fields that say what a tariff is: for whom, from when, under which kind of contract."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

from ...law.rounding import explains
from ...schema import Evidence
from .. import profile
from ..document import Document
from ..quantities.dates import find_dates
from ..structure import Structure
from .draft import Draft
from .products import Product
from .source import Source


class Headers:
    """The header fields of the tariffs from one document."""

    def __init__(self, source: Source, group: list[Source]) -> None:
        self._source, self._group = source, group

    def _first(self, find: Callable[[Document, Structure], profile.Found[Any] | None]) -> tuple[Any, list[Evidence]]:
        """What the document says, else what one that is joined with it says."""
        for source in (self._source, *(other for other in self._group if other is not self._source)):
            if found := find(source.document, source.structure):
                return found.value, [source.structure.evidence(found.start, found.end)]
        return None, []

    @cached_property
    def contract(self) -> tuple[Any, list[Evidence]]:
        return self._first(profile.find_contract_type)

    @cached_property
    def _customer(self) -> tuple[Any, list[Evidence]]:
        return self._first(profile.find_customer_class)

    @cached_property
    def _limit(self) -> tuple[Any, list[Evidence]]:
        return self._first(profile.find_consumption_limit)

    @cached_property
    def _vat_rates(self) -> list[tuple[Decimal, Evidence]]:
        return [
            (found.value, source.structure.evidence(found.start, found.end))
            for source in sorted(self._group, key=lambda other: other is not self._source)
            for found in profile.find_vat_rates(source.document, source.structure)
        ]

    @cached_property
    def _differing(self) -> set[str]:
        products = self._source.products
        return {facet for facet in ("supply", "customer") if len({one.scope.get(facet) for one in products}) > 1}

    def of(self, product: Product, draft: Draft) -> dict[str, Any]:
        scope = product.scope
        fields: dict[str, tuple[Any, list[Evidence]]] = {
            "commodity": self._worded(product, "commodity"),
            "valid_from": (scope.get("from"), self._dated(product, scope.get("from"))),
            "valid_to": (scope.get("to"), self._dated(product, scope.get("to"))),
            "contract": self._own_or(self.contract, product, "supply"),
            "customer": self._own_or(self._customer, product, "customer"),
            "usage": self._worded(product, "usage"),
            "vat_rate": self._vat_rate(draft),
            "max_annual_kwh": self._limit,
        }
        evidence = {name: places for name, (value, places) in fields.items() if places and value is not None}
        modules = {"1": [1], "2": [2], "3": [1, 3]}.get(scope.get("module", ""), [])
        return {name: value for name, (value, _) in fields.items()} | {"evidence": evidence, "modules": modules}

    def _own_or(
        self, of_document: tuple[Any, list[Evidence]], product: Product, facet: str
    ) -> tuple[Any, list[Evidence]]:
        """The product's own value where its sisters have another, or where the document has none."""
        is_own = facet in self._differing or not of_document[0]
        return self._worded(product, facet) if is_own else of_document

    def _worded(self, product: Product, facet: str) -> tuple[Any, list[Evidence]]:
        value = product.scope.get(facet)
        for label in product.labels:
            for hit in (hit for hit in label.hits_of(facet) if hit.value == value):
                return value, [self._source.structure.evidence(label.start + hit.start, label.start + hit.end)]
        return value, []

    def _dated(self, product: Product, day: date | None) -> list[Evidence]:
        dates = [found for label in product.labels if label.dates for found in find_dates(label.text, label.start)]
        dates += [found for statement in self._source.validities for found in statement.values()]
        return [
            self._source.structure.evidence(found.start, found.end)
            for found in dates
            if day in (found.day, found.last_day)
        ][:1]

    def _vat_rate(self, draft: Draft) -> tuple[Decimal | None, list[Evidence]]:
        """Where a document states several rates, the one that this tariff's prices were worked out with."""
        rates = self._vat_rates
        if len({rate for rate, _ in rates}) > 1:
            pairs = [
                (one.net.value, one.gross.value)
                for one in draft.charged("base_price", "energy_price")
                if one.net and one.gross
            ]
            fitting = [(rate, place) for rate, place in rates if any(explains(*pair, rate) for pair in pairs)]
            start = min((price.start for price in draft.charged("energy_price")), default=0)
            rates = fitting or sorted(rates, key=lambda stated: abs((stated[1].start or 0) - start))
        return (rates[0][0], [rates[0][1]]) if rates else (None, [])
