"""What a rule is given: a tariff or a document, with the law and the days by which it is judged."""

from collections import Counter
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property

from ..law import Law, Rate
from ..law.rounding import explains
from ..schema import Component, Evidence, SourceDocument, Tariff, Term
from ..schema.document import Mention, Part
from ..schema.terms import TermKind
from .dating import Days


@dataclass(frozen=True)
class DocumentCase:
    document: SourceDocument
    tariffs: list[Tariff]
    law: Law
    days: Days


@dataclass(frozen=True)
class TariffCase:
    tariff: Tariff
    documents: list[SourceDocument]
    versions: list[Tariff]
    """The same product with other dates, in the same documents."""
    law: Law
    days: Days
    own_days: Days
    """By the documents alone, whatever day was asked for."""

    @property
    def is_business(self) -> bool:
        return self.tariff.customer == "business"

    @property
    def may_be_business(self) -> bool:
        """It does not say whom it is for, but has nothing that consumers are owed, not even a gross price."""
        charged = [one for one in self.priced if one.role == "charged"]
        is_net_only = len(charged) > 1 and all(one.gross is None for one in self.priced)
        has_rights = "withdrawal_period" in self.tariff.terms or self.mentions("arbitration_board")
        return is_net_only and not (self.tariff.customer or self.is_basic or has_rights)

    @property
    def is_basic(self) -> bool:
        return self.tariff.contract == "basic"

    @cached_property
    def priced(self) -> list[Component]:
        """The components that have an amount and are paid, by themselves or inside another."""
        current = (one for one in self.tariff.components if one.role != "informative")
        return [one for one in current if one.net is not None or one.gross is not None]

    def rate(self, item: str, day: date | None = None, band: str = "") -> Rate | None:
        return self.law.rate(item, day or self.days.offered, commodity=self.tariff.commodity, band=band)

    def statements(self, kind: TermKind) -> list[Term]:
        """The term, or else each of the values between which a doubt has to decide."""
        if kind in self.tariff.terms:
            return [self.tariff.terms[kind]]
        doubts = (doubt for doubt in self.tariff.doubts if doubt.kind == "competing_terms")
        return [one.terms[kind] for doubt in doubts for one in doubt.candidates if kind in one.terms]

    def value_of(self, kind: TermKind) -> str | None:
        return self.tariff.terms[kind].value if kind in self.tariff.terms else None

    def mentions(self, topic: str) -> list[Mention]:
        return [mention for document in self.documents for mention in document.mentions if mention.topic == topic]

    def has_part(self, kind: str) -> bool:
        return any(part.kind == kind for document in self.documents for part in document.parts)

    def part_of(self, evidence: list[Evidence]) -> Part | None:
        for place in evidence[:1]:
            parts = (part for document in self.documents if document.id == place.document for part in document.parts)
            return next(
                (part for part in parts if place.start is not None and part.start <= place.start < part.end), None
            )
        return None

    def lawful_vat(self, days: tuple[date, ...]) -> list[Rate]:
        """The rates of these days; those of both commodities where the tariff's is not known."""
        commodities = [self.tariff.commodity] if self.tariff.commodity else ["electricity", "gas"]
        rates = (self.law.rate("vat", day, commodity=commodity) for day in days for commodity in commodities)
        return [rate for rate in rates if rate]

    @cached_property
    def pairs(self) -> list[tuple[Decimal, Decimal]]:
        """Net and gross of the prices between which there is nothing but VAT."""
        plain = (one for one in self.priced if not one.net_excludes and not one.when.valid_from)
        return [(one.net, one.gross) for one in plain if one.net and one.gross]

    @cached_property
    def implied_vat(self) -> Decimal | None:
        """The rate that explains most of the pairs, of those that energy ever had."""
        return self._rate_shown_by(self.pairs)

    def _rate_shown_by(self, pairs: list[tuple[Decimal, Decimal]]) -> Decimal | None:
        rates = [rate.value for rate in self.lawful_vat(self.own_days.delivery)] + sorted(self.law.amounts("vat"))
        votes = Counter({rate: sum(explains(net, gross, rate) for net, gross in pairs) for rate in rates})
        best, count = votes.most_common(1)[0]
        return best if count and count * 2 >= len(pairs) else None

    @cached_property
    def stated_vat(self) -> Decimal | None:
        """None also where the one rate that the document states is that of another version of the product."""
        stated = self.tariff.vat_rate
        if self.implied_vat not in (None, stated) or not self.pairs:
            own = {rate.value for rate in self.lawful_vat(self.own_days.delivery)}
            others = self.lawful_vat(tuple(one.valid_from for one in self.versions if one.valid_from))
            if stated in {rate.value for rate in others} - own:
                return None
        return stated

    @cached_property
    def vat(self) -> Decimal | None:
        """The rate with which the document's gross amounts were worked out."""
        lawful = (rate.value for rate in self.lawful_vat(self.own_days.delivery))
        fees = [(fee.net, fee.gross) for fee in self.tariff.fees if fee.net and fee.gross and fee.net != fee.gross]
        rates = (self.stated_vat, self.implied_vat, *lawful, self._rate_shown_by(fees))
        return next((rate for rate in rates if rate is not None and rate >= 0), None)
