"""All that was read from one document, before it is cut into tariffs."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property

from ...schema import SpotRule
from .. import profile
from ..context import Layout, read_layout
from ..document import Document
from ..prices import Price, read_prices
from ..quantities.dates import Date
from ..structure import Structure
from ..terms import Inclusion, TermFact, find_inclusions, find_terms
from .bases import settle_bases
from .breakdowns import recognise_breakdowns
from .commodities import settle_commodities
from .examples import set_aside_worked_costs
from .placing import place_prices
from .products import Product, form_products
from .totals import settle_totals
from .versions import date_prices, stated_validities


@dataclass(eq=False)
class Source:
    document: Document
    structure: Structure
    layout: Layout
    prices: list[Price]
    validities: list[dict[str, Date]]
    commodities: Counter[str]
    """How strongly the document speaks of each commodity."""
    products: list[Product] = field(default_factory=list)
    homeless: list[Price] = field(default_factory=list)
    """The prices that belong to none of its products."""

    @cached_property
    def terms(self) -> list[TermFact]:
        return find_terms(self.document, self.structure)

    @cached_property
    def inclusions(self) -> list[Inclusion]:
        return find_inclusions(self.document, self.structure)

    @cached_property
    def spot_rules(self) -> list[profile.Found[SpotRule]]:
        return profile.find_spot_rules(self.document, self.structure)


def read_source(document: Document, structure: Structure) -> Source:
    layout = read_layout(document, structure)
    prices = read_prices(layout.sites)
    validities = stated_validities(document.text, structure)
    source = Source(document, structure, layout, prices, validities, settle_commodities(prices, structure))
    dynamic = bool(source.spot_rules)
    recognise_breakdowns(prices, dynamic)
    settle_totals(prices, dynamic)
    settle_bases(prices, structure)
    date_prices(prices, validities)
    source.products = form_products(prices, dynamic)
    live = [price for price in prices if not price.aside]
    source.homeless = place_prices(prices, source.products) if source.products else live
    set_aside_worked_costs(prices, source.products, structure.folded)
    return source
