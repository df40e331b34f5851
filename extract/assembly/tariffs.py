"""Builds the tariffs of one document, or of several that belong together."""

import re
from collections import Counter
from datetime import timedelta
from typing import Any

from ...schema import Banding, Candidate, Component, Doubt, Supplier, Tariff
from .. import profile
from ..prices import Price
from ..prices.price import LEVIES
from ..slugs import slug
from ..terms import resolve_terms
from .commodities import sole_commodity
from .components import component_of, fee_of, fees_at_cost
from .doubts import find_doubts
from .draft import Draft, evidence_of
from .header import Headers
from .names import name_products
from .products import Product
from .roles import settle_roles
from .source import Source
from .statements import sort_out, sort_out_terms
from .sums import link_sums
from .tidying import (
    drop_registers_without_use,
    drop_repetitions,
    guess_periods,
    mark_alternatives,
    mark_floor,
    mark_restatements,
    metering_as_base_price,
)
from .tiers import complete_bands

_LEGAL_FORM = re.compile(r"\b(?:gmbh|mbh|ag|eg|kg|co|aoer|se|ug)\b")


def build_tariffs(group: list[Source]) -> list[Tariff]:
    """A document with no product of its own, such as terms or a fee sheet, adds to the products of the others."""
    suppliers = [profile.find_supplier(source.document, source.structure) for source in group]
    supplier = max(suppliers, key=lambda one: len(one.name or ""))
    selling = [source for source in group if source.products]
    if not selling:
        selling = group[:1]
        selling[0].products = _products_without_prices(selling[0], group)
    annexes = [source for source in group if source not in selling]
    tariffs = [tariff for source in selling for tariff in _Builder(source, annexes, supplier).tariffs()]
    return _with_ends(_with_unique_ids(tariffs))


def _products_without_prices(source: Source, group: list[Source]) -> list[Product]:
    votes = sum((other.commodities for other in group), Counter[str]())
    votes.update(electricity=0, gas=0)
    sole = sole_commodity(votes)
    commodities: list[str | None] = (
        [sole] if sole else [name for name in ("electricity", "gas") if votes[name]] or [None]
    )
    dated = {"from": source.validities[0]["from"].day} if source.validities else {}
    return [Product(({"commodity": name} if name else {}) | dated, frozenset(), []) for name in commodities]


class _Builder:
    def __init__(self, source: Source, annexes: list[Source], supplier: Supplier) -> None:
        self._source, self._supplier = source, supplier
        self._group = [source, *annexes]
        self._headers = Headers(source, self._group)
        products = source.products
        self._priced = any(product.energy for product in products)
        self._terms = [sort_out_terms(one, products) for one in self._group]
        self._inclusions = [sort_out(one, one.inclusions, products) for one in self._group]
        self._spot = self._sorted(lambda one: one.spot_rules)
        has_bands = any("kwh" in price.when for product in products for price in product.energy)
        has_registers = any("register" in price.when for product in products for price in product.prices)
        self._banding = self._sorted(lambda one: profile.find_banding(one.document, one.structure) if has_bands else [])
        self._windows = self._sorted(
            lambda one: profile.find_time_windows(one.document, one.structure) if has_registers else []
        )
        self._at_cost = [fee for one in self._group for fee in fees_at_cost(one.document.text, one.structure)]

    def _sorted(self, find: Any) -> dict[Product, list[Any]]:
        by_source = [sort_out(one, find(one), self._source.products) for one in self._group]
        return {
            product: [found.value for own in by_source for found in own[product]] for product in self._source.products
        }

    def tariffs(self) -> list[Tariff]:
        names = name_products(self._source, self._supplier.name or "")
        return [self._tariff(product, *names[product]) for product in self._source.products]

    def _draft(self, product: Product) -> Draft:
        commodity = product.scope.get("commodity")
        strays = [
            price.copy()
            for source in self._group
            for price in source.homeless
            if (source is not self._source or not self._priced) and price.scope.get("commodity", commodity) == commodity
        ]
        prices = sorted(product.prices, key=lambda price: price.start) + strays + self._levies_of_sisters(product)
        dynamic = bool(self._spot[product]) and commodity != "gas"
        draft = Draft(prices, commodity, dynamic, self._headers.contract[0] in ("basic", "substitute"))
        for price in prices:
            if "module" in price.scope and "module" not in product.scope and not price.is_fee:
                price.when["module"] = price.scope["module"]
        drop_registers_without_use(draft)
        guess_periods(draft)
        complete_bands(draft.prices)
        drop_repetitions(draft)
        metering_as_base_price(draft)
        statements = [
            (inclusion, source.structure.evidence(inclusion.start, inclusion.end))
            for source, own in zip(self._group, self._inclusions, strict=True)
            for inclusion in own[product]
        ]
        settle_roles(draft, statements)
        mark_restatements(draft)
        mark_alternatives(draft)
        mark_floor(draft)
        link_sums(draft)
        return draft

    def _levies_of_sisters(self, product: Product) -> list[Price]:
        """A footnote under one product may explain the gross prices of all."""
        unexplained = any(price.net and price.gross and not price.confirmed for price in product.energy)
        if not unexplained or any(price.kind in LEVIES for price in product.prices):
            return []
        sisters = [
            other for other in self._source.products if other.scope.get("commodity") == product.scope.get("commodity")
        ]
        levies = next(
            filter(None, ([price for price in other.prices if price.kind in LEVIES] for other in sisters)), []
        )
        return [price.copy() for price in levies]

    def _tariff(self, product: Product, name: str, place: tuple[str, int, int] | None) -> Tariff:
        draft = self._draft(product)
        header = self._headers.of(product, draft)
        if place:
            header["evidence"]["name"] = [self._source.structure.evidence(place[1], place[2])]
        spot = profile.merge_spot_rules(self._spot[product]) if draft.dynamic else None
        components = [component_of(price, draft) for price in draft.components if price.kind != "spot_price"]
        if spot:
            components.append(
                Component(
                    id="spot_price", kind="spot_price", role="charged", passed_on=True, evidence=spot.evidence[:1]
                )
            )
        fees = [fee_of(price, draft) for price in draft.prices if price.is_fee]
        priced = {fee.kind for fee in fees}
        fees += [
            fee.model_copy(update={"id": draft.new_id(fee.kind)}) for fee in self._at_cost if fee.kind not in priced
        ]
        terms, term_doubts, conflicts = resolve_terms([fact for own in self._terms for fact in own[product]])
        banding = self._banding_of(product, draft)
        return Tariff.model_validate(
            {
                "id": "/".join([slug(_LEGAL_FORM.sub("", slug(self._supplier.name or "unknown"))), slug(name)])
                + (f"/{header['valid_from']}" if header["valid_from"] else ""),
                "documents": [source.document.id for source in self._group],
                "supplier": self._supplier,
                "name": name,
                **header,
                "components": components + draft.unpriced,
                "banding": banding,
                "time_windows": self._windows[product]
                if any("register" in price.when for price in draft.prices)
                else [],
                "spot": spot,
                "fees": fees,
                "terms": terms,
                "conflicts": draft.conflicts + list(conflicts),
                "doubts": find_doubts(draft) + self._doubts_about_document(draft) + list(term_doubts),
            }
        )

    def _banding_of(self, product: Product, draft: Draft) -> Banding | None:
        banded = [price for price in draft.charged("energy_price") if "kwh" in price.when]
        if len(banded) < 2:
            return None
        stated: list[Banding] = self._banding[product]
        if zoned := [price for price in banded if price.when["kwh"].zone]:
            return next(
                (one for one in stated if one.method == "zones"),
                Banding(method="zones", evidence=evidence_of(zoned[0])[:1]),
            )
        return next((one for one in stated if one.method == "best"), stated[0] if stated else None)

    def _doubts_about_document(self, draft: Draft) -> list[Doubt]:
        doubts = [
            Doubt(kind="unread", question=f"In {source.document.id}, {what}. Does it hold a price?")
            for source in self._group
            for what in source.document.unread
        ]
        if draft.commodity is None:
            candidates = [Candidate(label=name.title(), fields={"commodity": name}) for name in ("electricity", "gas")]
            doubts.append(Doubt(kind="commodity", question="Is this electricity or gas?", candidates=candidates))
        for price in self._source.homeless if self._priced else ():
            if needs_a_product(price):
                question = f"The amount {price.value:f} fits none of the products that were found. Is it this one's?"
                doubts.append(Doubt(kind="product", question=question, evidence=evidence_of(price)))
        return doubts


def needs_a_product(price: Price) -> bool:
    """A part of another product's price can be set aside; a price that someone pays cannot."""
    is_part = (
        price.role in ("included", "breakdown", "within_total")
        or price.kind in ("total", "supplier_share")
        or (price.kind in LEVIES and price.role != "charged")
    )
    return not (is_part and not price.is_core) and "old" not in price.scope and not price.is_fee


def _with_unique_ids(tariffs: list[Tariff]) -> list[Tariff]:
    seen: Counter[str] = Counter()
    unique = []
    for tariff in tariffs:
        seen[tariff.id] += 1
        if (count := seen[tariff.id]) > 1:
            supplier, product, *day = tariff.id.split("/")
            update = {"id": "/".join([supplier, f"{product}-{count}", *day]), "name": f"{tariff.name} ({count})"}
            tariff = tariff.model_copy(update=update)
        unique.append(tariff)
    return unique


def _with_ends(tariffs: list[Tariff]) -> list[Tariff]:
    """A version ends on the day before the next one begins."""
    ended = []
    for tariff in tariffs:
        product = tariff.id.split("/")[:2]
        later = [
            other.valid_from
            for other in tariffs
            if other.id.split("/")[:2] == product
            and other.valid_from
            and tariff.valid_from
            and other.valid_from > tariff.valid_from
        ]
        is_open = later and tariff.valid_to is None
        ended.append(tariff.model_copy(update={"valid_to": min(later) - timedelta(days=1)}) if is_open else tariff)
    return ended
