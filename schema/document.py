"""What the catalogue records of a source document."""

import datetime
from typing import Literal

from .base import Evidence, Model
from .review import RemovedTariff, StaleDecision

PartKind = Literal["order_form", "price_sheet", "terms", "privacy_notice", "withdrawal_notice", "statute", "other"]
SetAsideReason = Literal[
    "statute", "threshold", "example", "repetition", "vat_amount", "difference", "superseded", "partial_net",
    "other_product", "not_a_price",
]  # fmt: skip


class Part(Model):
    """A stretch of the document with one purpose."""

    kind: PartKind
    """The purpose."""
    start: int
    """Offset of its first character."""
    end: int
    """Offset just after its last character."""
    clauses: list[str] = []
    """The numbers of its clauses in order, such as `6.2`, `7.3 a`, `§ 2 (1)` or `II`. Empty for a statute, a privacy
    notice and a withdrawal notice."""


class Reference(Model):
    """A pointer from one clause to another."""

    target: str
    """The number of the clause that is meant, spelt as in the parts' `clauses`."""
    parts: list[int] = []
    """Indexes of the parts in which it is to be found; empty where it points outside the document."""
    evidence: list[Evidence] = []
    """Where it stands."""


class Placeholder(Model):
    """A remnant of drafting."""

    kind: Literal["error_text", "template_blank", "empty_clause"]
    """A word processor's error text, a blank that was never filled, or a clause number with no text."""
    evidence: list[Evidence] = []
    """Where it stands."""


class Mention(Model):
    """A topic that the supplier's own text speaks of."""

    topic: str
    """Contents that § 41 EnWG asks for: `contract_duration`, `termination`, `price_adjustment`, `withdrawal_right`,
    `liability`, `billing_error_liability`, `supplier_switch`, `tariff_information`, `maintenance`, `metering`,
    `billing_period`, `supply_point`, `supply_point_id`, `basic_supply_status`, `register_court`, `supplier_address`,
    `telephone`, `email`, `complaints`, `arbitration_board`, `arbitration_address`, `arbitration_website`,
    `arbitration_duty`, `consumer_service` and `payment_method`.
    Provisos: `lower_loss_proof` (the customer may prove a lower loss), `statute_applies` (the StromGVV or GasGVV holds
    in addition) and `contract_penalty`.
    What may be outdated: `odr_platform`, `levy`, `gvv_disconnection` (§ 19(2) to (7) GVV) and `enwg_118b`.
    And `creditor_id` and `co2_per_tonne`. More may be added."""
    value: str | None = None
    """`payment_method`: `direct_debit`, `transfer`, `standing_order`, `cash`, `card` or `online`. `levy`: the component
    kind of an abolished levy that is spoken of as if it were due. `creditor_id`: the id without spaces.
    `co2_per_tonne`: euros, then the year where one is named, as in `55 2025`. Else null."""
    evidence: list[Evidence] = []
    """Where it stands."""


class SetAside(Model):
    """An amount that is no price or fee of a tariff."""

    reason: SetAsideReason
    """Why not."""
    evidence: list[Evidence] = []
    """Where it stands."""


class SourceDocument(Model):
    """One file that was read."""

    id: str
    """Unique in the catalogue; made from the file's name."""
    file: str
    """The path below the folder that was read, with forward slashes."""
    sha256: str
    """Hash of the file's bytes."""
    format: Literal["pdf", "image", "html", "docx", "xlsx", "text"] | None = None
    """The format, as told by the content."""
    pages: int | None = None
    """Number of pages of a PDF or scan."""
    date: datetime.date | None = None
    """The date that the document gives itself ("Stand"); the first of the month where it names no day."""
    date_evidence: list[Evidence] = []
    """Where the date was read."""
    turned_away: str | None = None
    """Why the document gives no tariff."""
    parts: list[Part] = []
    """Its parts, in order."""
    references: list[Reference] = []
    """Its cross-references."""
    placeholders: list[Placeholder] = []
    """Its remnants of drafting."""
    mentions: list[Mention] = []
    """The topics that it covers, as far as the validator asks about them."""
    set_aside: list[SetAside] = []
    """Its amounts that became neither a fact nor a doubt."""
    removed_tariffs: list[RemovedTariff] = []
    """The tariffs that a review removed."""
    stale_decisions: list[StaleDecision] = []
    """Decisions about tariffs that the document no longer gives."""
