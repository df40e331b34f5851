"""Builds the tariffs of one document, or of several that belong together."""

from collections import Counter
from collections.abc import Callable
from typing import TypeVar

from ...schema import Banding, Fee, Supplier, Tariff
from .. import profile
from ..prices import Price
from ..prices.price import LEVIES
from ..terms import resolve_terms
from . import windows
from .alternatives import mark_alternatives, mark_floor
from .commodities import sole_commodity
from .components import component_of, spot_component
from .doubts import doubts_about_documents, find_doubts
from .draft import Draft, evidence_of
from .fees import fee_of, fees_at_cost
from .header import Headers
from .ids import tariff_id, with_ends, with_unique_ids
from .inclusions import Stated, conflicts_among, doubts_about_statements, unpriced_components
from .names import name_products
from .products import Product
from .restatements import mark_restatements
from .roles import settle_roles
from .sisters import suspect_drafts
from .source import Source
from .statements import sort_out, sort_out_terms
from .sums import link_sums
from .tidying import tidy_up
from .titles import Name

Rule = TypeVar("Rule")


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
    return with_ends(with_unique_ids(tariffs))


def _products_without_prices(source: Source, group: list[Source]) -> list[Product]:
    votes = sum((other.commodities for other in group), Counter[str]())
    votes.update(electricity=0, gas=0)
    sole = sole_commodity(votes)
    scopes = [{"commodity": name} for name in ("electricity", "gas") if votes[name] and sole in (None, name)]
    dated = {"from": source.validities[0]["from"].day} if source.validities else {}
    return [Product({**scope, **dated}, frozenset(), []) for scope in scopes or [{}]]


class _Builder:
    def __init__(self, source: Source, annexes: list[Source], supplier: Supplier) -> None:
        self._source, self._supplier = source, supplier
        self._group = [source, *annexes]
        self._headers = Headers(source, self._group)
        products = source.products
        self._priced = any(product.energy for product in products)
        self._terms = [sort_out_terms(one, products) for one in self._group]
        self._inclusions = [sort_out(one, one.inclusions, products) for one in self._group]
        self._spot = self._by_product(lambda one: one.spot_rules)
        self._banding = self._by_product(lambda one: profile.find_banding(one.document, one.structure), "kwh")
        self._windows = self._by_product(lambda one: profile.find_time_windows(one.document, one.structure), "register")
        self._at_cost = [fee for one in self._group for fee in fees_at_cost(one)]

    def _by_product(
        self, find: Callable[[Source], list[profile.Found[Rule]]], condition: str | None = None
    ) -> dict[Product, list[Rule]]:
        """The rules of each product. They are not looked for unless some price has the condition."""
        products = self._source.products
        is_needed = not condition or any(condition in price.when for one in products for price in one.prices)
        by_source = [sort_out(one, find(one), products) for one in self._group if is_needed]
        return {product: [found.value for own in by_source for found in own[product]] for product in products}

    def tariffs(self) -> list[Tariff]:
        names = name_products(self._source, self._supplier.name or "", self._headers.contract[0])
        drafts = {product: self._draft(product) for product in self._source.products}
        suspect = suspect_drafts(list(drafts.values()))
        return [self._tariff(product, draft, draft in suspect, *names[product]) for product, draft in drafts.items()]

    def _draft(self, product: Product) -> Draft:
        commodity = product.scope.get("commodity")
        prices = sorted(product.prices, key=lambda price: price.start)
        prices += [price.copy() for price in self._strays(commodity) + self._levies_of_sisters(product)]
        for price in prices:
            if "module" in price.scope and "module" not in product.scope and not price.is_fee:
                price.when["module"] = price.scope["module"]
        # Beside an electricity tariff, what is said of the exchange is not meant for gas.
        sells_electricity = any(one.scope.get("commodity") != "gas" for one in self._source.products)
        dynamic = bool(self._spot[product]) and (commodity != "gas" or not sells_electricity)
        draft = Draft(prices, commodity, dynamic, self._headers.contract[0] in ("basic", "substitute"))
        statements = [
            Stated(says, source.structure.evidence(says.start, says.end), bool(source.structure.cell_at(says.start)))
            for source, own in zip(self._group, self._inclusions, strict=True)
            for says in own[product]
        ]
        tidy_up(draft)
        settle_roles(draft, statements)
        draft.unpriced = list(unpriced_components(draft, statements))
        draft.conflicts = list(conflicts_among(statements))
        draft.doubts = list(doubts_about_statements(draft, statements))
        mark_restatements(draft)
        mark_alternatives(draft)
        mark_floor(draft)
        link_sums(draft)
        return draft

    def _strays(self, commodity: str | None) -> list[Price]:
        """The prices and fees of the documents that have no product of their own."""
        strays = [price for source in self._group[self._priced :] for price in source.homeless]
        return [price for price in strays if price.scope.get("commodity", commodity) == commodity]

    def _levies_of_sisters(self, product: Product) -> list[Price]:
        """A footnote under one product may explain the gross prices of all."""
        is_unexplained = any(price.net and price.gross and not price.confirmed for price in product.energy)
        for sister in [product, *self._source.products] if is_unexplained else ():
            levies = [price for price in sister.prices if price.kind in LEVIES]
            if levies and sister.scope.get("commodity") == product.scope.get("commodity"):
                return [] if sister is product else levies
        return []

    def _tariff(self, product: Product, draft: Draft, is_suspect: bool, name: str, printed: Name | None) -> Tariff:
        header = self._headers.of(product, draft)
        if printed:
            header["evidence"]["name"] = [self._source.structure.evidence(printed.start, printed.end)]
        spot = profile.merge_spot_rules(self._spot[product]) if draft.dynamic else None
        components = [component_of(price, draft) for price in draft.components if price.kind != "spot_price"]
        components += [spot_component(spot, draft)] if spot else []
        fees = self._fees(draft)
        terms, term_doubts, conflicts = resolve_terms([fact for own in self._terms for fact in own[product]])
        has_registers = any("register" in price.when for price in draft.prices)
        time_windows = windows.distinct(self._windows[product]) if has_registers else []
        homeless = self._source.homeless if self._priced else []
        return Tariff(
            id=tariff_id(self._supplier.name, name, header["valid_from"]),
            documents=[source.document.id for source in self._group],
            supplier=self._supplier,
            name=name,
            **header,
            components=components + draft.unpriced,
            banding=self._banding_of(product, draft),
            time_windows=time_windows,
            spot=spot,
            fees=fees,
            terms=terms,
            conflicts=[*draft.conflicts, *conflicts],
            doubts=[
                *find_doubts(draft, is_suspect),
                *doubts_about_documents(self._group, homeless),
                *windows.doubts_about(time_windows),
                *draft.doubts,
                *term_doubts,
            ],
        )

    def _fees(self, draft: Draft) -> list[Fee]:
        fees = [fee_of(price, draft) for price in draft.prices if price.is_fee]
        unpriced = [fee for fee in self._at_cost if not any(other.kind == fee.kind for other in fees)]
        return fees + [fee.model_copy(update={"id": draft.new_id(fee.kind)}) for fee in unpriced]

    def _banding_of(self, product: Product, draft: Draft) -> Banding | None:
        banded = [price for price in draft.charged("energy_price") if "kwh" in price.when]
        if len(banded) < 2:
            return None
        stated = {one.method: one for one in reversed(self._banding[product])}
        if zoned := [price for price in banded if price.when["kwh"].zone]:
            return stated.get("zones") or Banding(method="zones", evidence=evidence_of(zoned[0])[:1])
        return stated.get("best") or stated.get("zones") or stated.get("whole")
