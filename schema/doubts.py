"""What the extractor could not settle, and what a document says twice."""

from typing import Literal

from .base import Evidence, Model
from .prices import Component, Fee
from .terms import Term, TermKind

DoubtKind = Literal[
    "missing_price", "unplaced_amount", "net_or_gross", "unit", "role", "competing_prices", "competing_terms",
    "product", "conditions", "commodity", "validity", "arithmetic", "ocr", "unread",
]  # fmt: skip


class Candidate(Model):
    """One answer to a doubt. Picking it removes what `removes` names, then adds or sets what it holds."""

    label: str
    """The answer in words."""
    removes: list[str] = []
    """Ids of components and fees."""
    components: list[Component] = []
    """Components to add; one replaces the component with the same id."""
    fees: list[Fee] = []
    """Fees to add; one replaces the fee with the same id."""
    terms: dict[TermKind, Term] = {}
    """Terms to set."""
    fields: dict[Literal["commodity", "valid_from", "name"], str] = {}
    """Fields of the tariff to set."""


class Doubt(Model):
    """A question for a person. A tariff with no doubts is a claim to be right."""

    kind: DoubtKind
    """The sort of question."""
    question: str
    """The question in words."""
    about: list[str] = []
    """Ids of the components and fees, or kinds of the terms, that are in doubt."""
    candidates: list[Candidate] = []
    """The possible answers."""
    evidence: list[Evidence] = []
    """The place."""


class Conflict(Model):
    """Two statements on one subject, of which the catalogue holds the one that prevails."""

    subject: str
    """A component kind, a fee kind or a term."""
    kept: str
    """The value or role that prevails."""
    overruled: str
    """The value or role that gives way."""
    kept_evidence: list[Evidence] = []
    """Where the prevailing statement stands."""
    overruled_evidence: list[Evidence] = []
    """Where the other stands."""
