"""A price or fee as it was read, before it is given to a product."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from ...schema import Sum
from .. import vocabulary
from ..context import Label, Labels, Site
from ..quantities.amounts import Figure

CORE_KINDS = ("energy_price", "base_price")
MOST = {kind: Decimal(amount) for kind, amount in vocabulary.load("magnitudes")["most"].items()}
LEVIES = frozenset(MOST)
"""The taxes and levies per kWh."""
Facets = dict[str, Any]


@dataclass(eq=False)
class Price:
    sites: list[Site]
    kind: str | None = None
    """A component kind, or a fee kind if `is_fee`. None where nothing says what the amount is."""
    is_fee: bool = False
    subject: Label | None = None
    """The label that gave the kind."""
    totals: str | None = None
    """For a sum: the kind of price that it is called the total of."""
    unit: str | None = None
    scale: int = 0
    """The power of ten that turns the printed unit into `unit`, as from €/kWh to ct/kWh."""
    net: Figure | None = None
    gross: Figure | None = None
    confirmed: bool = False
    """Net and gross fit each other."""
    role: str | None = None
    """What its labels say: `charged`, `included`, `breakdown` or `informative`."""
    scope: Facets = field(default_factory=dict)
    """What tells its product from others."""
    when: Facets = field(default_factory=dict)
    """Its conditions within a product."""
    aside: str | None = None
    """The reason why it is no fact."""
    problems: dict[str, str] = field(default_factory=dict)
    """Questions by kind of doubt."""
    on_top: bool = False
    """An energy or base price that is said to come on top of another."""
    passed_on: bool = False
    replaces: bool = False
    net_excludes: tuple[str, ...] = ()
    restates: str | None = None
    sum_of: Sum | None = None

    def __repr__(self) -> str:
        amounts = "/".join(str(figure.value) if figure else "-" for figure in (self.net, self.gross))
        return f"<{self.kind} {amounts} {self.unit} {self.role} {self.scope} {self.when} {self.aside or ''}>"

    @property
    def site(self) -> Site:
        return self.sites[0]

    @property
    def labels(self) -> Labels:
        return self.site.labels

    @property
    def start(self) -> int:
        return self.site.figure.start

    @property
    def is_single(self) -> bool:
        return len(self.sites) == 1

    @property
    def is_core(self) -> bool:
        return self.kind in CORE_KINDS and not self.is_fee

    @property
    def is_old(self) -> bool:
        return "old" in self.scope

    @property
    def value(self) -> Decimal:
        return self.amount(self.net or self.gross or self.site.figure)

    @property
    def values(self) -> set[Decimal]:
        return {self.amount(site.figure) for site in self.sites}

    def copy(self) -> "Price":
        """Each product settles the role and conditions of its own copy."""
        return replace(self, when=dict(self.when), problems=dict(self.problems))

    def amount(self, figure: Figure) -> Decimal:
        """The figure in this price's unit. A bonus is positive however it is printed."""
        value = figure.value.scaleb(self.scale)
        return abs(value) if self.kind == "bonus" else value

    def printed(self, figure: Figure | None) -> Decimal | None:
        """As `amount`, without an exponent."""
        return Decimal(f"{self.amount(figure):f}") if figure else None

    def says(self, facet: str, value: str | None = None) -> bool:
        """Whether a label close to the amount, or one of its footnotes, has this wording."""
        close = self.site.labels_from("own", "row", "column", "sentence")
        return any(value in label.all(facet) if value else label.all(facet) for label in (*close, *self.site.notes))


def same_age(one: Price, other: Price) -> bool:
    return one.is_old == other.is_old and not (_ends_before(one, other) or _ends_before(other, one))


def _ends_before(one: Price, other: Price) -> bool:
    return "to" in one.scope and "from" in other.scope and one.scope["to"] < other.scope["from"]


def agree(one: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
    """No facet has different values in the two."""
    return all(other.get(facet, value) == value for facet, value in one.items())


def commodity_of(kind: str | None) -> str | None:
    """The commodity on which a tax or levy is raised."""
    if kind in ("energy_tax", "co2_price", "gas_storage_levy", "balancing_levy"):
        return "gas"
    return "electricity" if kind and (kind == "electricity_tax" or kind.endswith("_levy")) else None
