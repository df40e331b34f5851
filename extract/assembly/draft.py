"""A tariff while it is being put together."""

from collections import Counter
from dataclasses import dataclass, field

from ...schema import Component, Conflict, Doubt, Evidence, Sum
from ..prices import Price


@dataclass(eq=False)
class Draft:
    prices: list[Price]
    """Its own copies, in order. Each ends with the role `charged`, `included` or `informative`."""
    commodity: str | None
    dynamic: bool = False
    basic_supply: bool = False
    unpriced: list[Component] = field(default_factory=list)
    """The components that are named without an amount."""
    doubts: list[Doubt] = field(default_factory=list)
    """About what its sentences say."""
    conflicts: list[Conflict] = field(default_factory=list)
    _ids: dict[Price, str] = field(default_factory=dict)
    _counts: Counter[str] = field(default_factory=Counter)

    @property
    def components(self) -> list[Price]:
        return [price for price in self.prices if not price.is_fee and price.kind]

    def of_kind(self, *kinds: str | None) -> list[Price]:
        return [price for price in self.components if price.kind in kinds]

    def charged(self, *kinds: str) -> list[Price]:
        return [price for price in self.components if price.role == "charged" and (not kinds or price.kind in kinds)]

    def new_id(self, kind: str) -> str:
        self._counts[kind] += 1
        return kind if self._counts[kind] == 1 else f"{kind}-{self._counts[kind]}"

    def id_of(self, price: Price) -> str:
        if price not in self._ids:
            kind = price.kind or "other"
            self._ids[price] = self.new_id("other_fee" if price.is_fee and kind == "other" else kind)
        return self._ids[price]

    def sum_of(self, plus: list[Price], minus: list[Price]) -> Sum:
        return Sum(plus=[self.id_of(price) for price in plus], minus=[self.id_of(price) for price in minus])


def evidence_of(price: Price) -> list[Evidence]:
    """Net before gross."""
    figures = [figure for figure in (price.net, price.gross) if figure] or [price.site.figure]
    return [price.site.structure.evidence(figure.start, figure.end) for figure in figures]
