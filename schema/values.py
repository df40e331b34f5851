"""A tariff as a flat list of values: the view that reviews, comparisons and tables share."""

import hashlib
import json
from dataclasses import dataclass
from typing import Any

from .base import Evidence, Model
from .catalogue import Tariff
from .review import Subject

TARIFF_FIELDS = (
    "name", "supplier", "commodity", "valid_from", "valid_to", "contract", "customer", "usage", "modules", "vat_rate",
    "max_annual_kwh", "banding", "time_windows", "spot",
)  # fmt: skip
# Where a value stands and what it is linked to are not part of what it says.
BOOKKEEPING = {"id", "evidence", "sum_of", "restates"}


@dataclass(frozen=True)
class Value:
    """A component, a fee, a term, or one field of the tariff itself."""

    subject: Subject
    id: str
    fields: dict[str, Any]
    """What it says, as JSON. Fields that have their default are left out."""
    evidence: list[Evidence]

    @property
    def kind(self) -> str:
        return str(self.fields.get("kind", self.id))


def fields_of(model: Model) -> dict[str, Any]:
    return model.model_dump(mode="json", exclude_defaults=True, exclude=BOOKKEEPING)


def values_of(tariff: Tariff) -> list[Value]:
    """Every field of the tariff is listed, also one that is not stated."""
    return [
        *(Value("component", one.id, fields_of(one), one.evidence) for one in tariff.components),
        *(Value("fee", one.id, fields_of(one), one.evidence) for one in tariff.fees),
        *(Value("term", kind, fields_of(term), term.evidence) for kind, term in tariff.terms.items()),
        *(_tariff_field(tariff, name) for name in TARIFF_FIELDS),
    ]


def _tariff_field(tariff: Tariff, name: str) -> Value:
    content: Any
    if name == "supplier":
        content, evidence = tariff.supplier.name, tariff.supplier.evidence
    elif name == "time_windows":
        content = [fields_of(window) for window in tariff.time_windows]
        evidence = [one for window in tariff.time_windows for one in window.evidence]
    elif isinstance(rule := getattr(tariff, name), Model):
        content, evidence = fields_of(rule), getattr(rule, "evidence", [])
    else:
        content = tariff.model_dump(mode="json", include={name})[name]
        evidence = next((found for field, found in tariff.evidence.items() if field == name), [])
    return Value("tariff", name, {} if content is None or content == [] else {name: content}, evidence)


def fingerprint(tariff: Tariff) -> str:
    """A hash of all that a tariff says, whatever the order, ids and places of its values."""
    said = sorted(
        json.dumps([value.subject, value.kind, value.fields], sort_keys=True)
        for value in values_of(tariff)
        if value.fields
    )
    return hashlib.sha256("\n".join(said).encode()).hexdigest()[:32]
