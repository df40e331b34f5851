"""The tariff, and the catalogue that holds tariffs and their documents."""

from datetime import date
from typing import Literal

from .base import Amount, Evidence, Model
from .document import SourceDocument
from .doubts import Conflict, Doubt
from .prices import Component, Fee
from .pricing_rules import Banding, SpotRule, TimeWindow
from .review import Review
from .terms import Term, TermKind

SCHEMA_VERSION = 1

Commodity = Literal["electricity", "gas"]
HeaderField = Literal[
    "name", "commodity", "valid_from", "valid_to", "contract", "customer", "usage", "vat_rate", "max_annual_kwh"
]  # fmt: skip


class Supplier(Model):
    """The company that sells the tariff."""

    name: str | None = None
    """Its name as printed; null where the document gives none."""
    evidence: list[Evidence] = []
    """Where it was read."""


class Tariff(Model):
    """What a customer orders: one product with one set of prices from one day on."""

    id: str
    """`supplier/product`, then `/valid_from` where there is one. Versions of a product differ in that part only."""
    documents: list[str] = []
    """Ids of the documents that it was read from."""
    supplier: Supplier = Supplier()
    """Who sells it."""
    name: str
    """The product's name, with what tells it from its sister products."""
    commodity: Commodity | None = None
    """What is supplied; null where the document does not say, which is a doubt."""
    valid_from: date | None = None
    """First day of these prices, where one is printed."""
    valid_to: date | None = None
    """Last day of these prices, where one is printed or later prices follow."""
    contract: Literal["basic", "substitute", "special"] | None = None
    """Grundversorgung, Ersatzversorgung alone, or a contract outside both."""
    customer: Literal["household", "business"] | None = None
    """Whom it is for; null where it is for both or the document does not say."""
    usage: Literal["heat_pump", "storage_heating", "heating", "vehicle"] | None = None
    """The device that it is meant for; null for general use."""
    modules: list[Literal[1, 2, 3]] = []
    """The modules of § 14a EnWG that its prices stand under."""
    vat_rate: Amount | None = None
    """The VAT rate that the document states, in per cent."""
    max_annual_kwh: int | None = None
    """The largest yearly consumption for which it is offered."""
    evidence: dict[HeaderField, list[Evidence]] = {}
    """Where the fields above were read."""
    components: list[Component] = []
    """The parts of the price."""
    banding: Banding | None = None
    """How consumption bands apply; null where the document does not say, which means `whole`."""
    time_windows: list[TimeWindow] = []
    """The hours of the registers."""
    spot: SpotRule | None = None
    """The rule for a `spot_price` component."""
    fees: list[Fee] = []
    """Charges for single events."""
    terms: dict[TermKind, Term] = {}
    """Periods and other terms. One that the documents do not state is absent."""
    conflicts: list[Conflict] = []
    """Statements that contradict each other."""
    doubts: list[Doubt] = []
    """Open questions."""
    review: Review | None = None
    """What a person decided; null where nobody has."""


class Catalogue(Model):
    """Tariffs, with the documents that they were read from."""

    schema_version: Literal[1] = 1
    """The version of this format."""
    documents: list[SourceDocument] = []
    """The files that were read, ordered by id."""
    tariffs: list[Tariff] = []
    """The tariffs, ordered by id."""
