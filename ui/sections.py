"""How the review page groups a tariff's values, and what it says beside each."""

from typing import get_args

from ..schema import Tariff
from ..schema.prices import Role
from ..schema.terms import TermKind
from ..schema.values import Value, values_of
from .entries import Entry

SECTIONS = {"prices": "Prices", "fees": "Fees", "terms": "Terms", "product": "Product"}
_SECTION_OF = {"component": "prices", "fee": "fees", "term": "terms", "tariff": "product"}
_DONE = {"confirm": "confirmed", "correct": "corrected", "add": "added"}


def section_of(value: Value) -> str:
    return _SECTION_OF[value.subject]


def key_of(value: Value) -> str:
    return f"{value.subject}:{value.id}"


def section_values(tariff: Tariff) -> dict[str, list[Value]]:
    values = sorted(values_of(tariff), key=_rank)
    return {name: [value for value in values if section_of(value) == name] for name in SECTIONS}


def _rank(value: Value) -> int:
    """What is charged comes first, and so do the terms that bind the customer."""
    if value.subject == "term":
        return get_args(TermKind).index(value.id)
    return get_args(Role).index(value.fields.get("role", "charged"))


def values_about(tariff: Tariff, identifiers: list[str]) -> list[Value]:
    return [value for value in values_of(tariff) if value.id in identifiers]


def marks_of(entry: Entry, value: Value) -> list[str]:
    """Any of `doubt`, `error`, `warning`, `confirmed`, `corrected` and `added`."""
    marks = ["doubt"] * any(value.id in doubt.about for doubt in entry.doubts)
    marks += sorted({one.severity for one in entry.report.findings if value.id in one.about} - {"note"})[:1]
    action = entry.outcome.touched.get((value.subject, value.id)) if entry.outcome else None
    return [*marks, _DONE[action]] if action else marks


def as_read(entry: Entry, value: Value) -> Value | None:
    """The value before its corrections, where it has any."""
    originals = values_of(entry.outcome.as_read) if entry.outcome else []
    return next((one for one in originals if key_of(one) == key_of(value) and one.fields != value.fields), None)
