"""Finds what a decision is about by its place in the document, never by its position in a list."""

from typing import Any

from ...support import TarifwerkError
from ..base import Evidence
from ..catalogue import Tariff
from ..doubts import Doubt
from ..review import Decision, Place, Subject
from ..values import Value, values_of

_POINTS = 4
"""How far the edge of a box may shift and still be the same."""


class NotApplicable(TarifwerkError):
    """A decision that does not fit the tariff as it is."""


def place_of(evidence: list[Evidence]) -> Place | None:
    return Place(**evidence[0].model_dump(include=set(Place.model_fields))) if evidence else None


def stands_at(evidence: list[Evidence], place: Place | None) -> bool:
    if place is None:
        return not evidence
    return any((one.start, one.text) == (place.start, place.text) for one in evidence)


def _has_moved_from(evidence: list[Evidence], place: Place | None) -> bool:
    """A better reader shifts the offsets in an unchanged document, but not a box, line or cell.

    The words alone are not enough: they may stand twice.
    """
    if place is None or not (place.box or place.line or place.cell):
        return False
    return any(
        (one.text, one.page, one.line, one.cell) == (place.text, place.page, place.line, place.cell)
        and all(abs(now - then) <= _POINTS for now, then in zip(one.box or (), place.box or (), strict=False))
        for one in evidence
    )


def value_by_id(tariff: Tariff, subject: Subject, identifier: str) -> Value:
    for value in values_of(tariff):
        if (value.subject, value.id) == (subject, identifier):
            return value
    raise NotApplicable("the tariff no longer has this value")


def find_value(tariff: Tariff, decision: Decision) -> Value:
    # A tariff has each term and each field once, so its name is its place.
    if decision.subject not in ("component", "fee") or decision.place is None:
        return value_by_id(tariff, decision.subject, decision.id)
    values = [value for value in values_of(tariff) if value.subject == decision.subject]
    here = [value for value in values if stands_at(value.evidence, decision.place)]
    near = here or [value for value in values if _has_moved_from(value.evidence, decision.place)]
    alike = [value for value in near if is_alike(value.fields, decision.old)]
    for found in (here, alike, [value for value in here if value.id == decision.id]):
        if len(found) == 1:
            return found[0]
    raise NotApplicable("no value is read at this place any more")


def is_alike(one: dict[str, Any], other: dict[str, Any]) -> bool:
    return all(one.get(name) == other.get(name) for name in ("kind", "when", "variant"))


def find_doubt(tariff: Tariff, decision: Decision) -> Doubt:
    doubts = [doubt for doubt in tariff.doubts if doubt.kind == decision.id]
    same = [doubt for doubt in doubts if doubt.question == decision.old.get("question")]
    here = [doubt for doubt in same if stands_at(doubt.evidence, decision.place)]
    moved = [doubt for doubt in same if _has_moved_from(doubt.evidence, decision.place)]
    # A question may be reworded. A picked answer still fits it then, while a free one may not.
    reworded = [doubt for doubt in doubts if decision.place and stands_at(doubt.evidence, decision.place)]
    for found in (here[:1], moved, reworded if "answer" in decision.new else []):
        if len(found) == 1:
            return found[0]
    raise NotApplicable("this question is no longer asked")
