"""Makes decisions from the tariff that a reviewer is looking at."""

from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import count
from typing import Any

from ..catalogue import Tariff
from ..doubts import Doubt
from ..review import Action, Decision, Subject
from ..values import Value, fingerprint, values_of
from .editing import with_fields
from .locating import NotApplicable, is_alike, place_of, value_by_id

_CONTEXT = ("kind", "unit", "when", "variant")
"""Kept with a correction, to tell the value from its neighbours."""


@dataclass(frozen=True)
class Reviewer:
    """Each decision notes what the reviewer saw, so that it is never applied to anything else."""

    name: str

    def confirm(self, value: Value) -> Decision:
        return self._about(value, "confirm", old=value.fields)

    def correct(self, tariff: Tariff, value: Value, fields: dict[str, Any], reason: str = "") -> Decision:
        """`fields` are spelt as in the catalogue; null gives a field its default."""
        after = value_by_id(with_fields(tariff, value.subject, value.id, fields), value.subject, value.id).fields
        new = {name: after.get(name) for name in value.fields | after if after.get(name) != value.fields.get(name)}
        if not new:
            raise NotApplicable("nothing was changed")
        old = {name: one for name, one in value.fields.items() if name in new or name in _CONTEXT}
        return self._about(value, "correct", old=old, new=new, reason=reason)

    def remove(self, value: Value, reason: str = "") -> Decision:
        return self._about(value, "remove", old=value.fields, reason=reason)

    def add(self, tariff: Tariff, subject: Subject, fields: dict[str, Any], reason: str = "") -> Decision:
        """A component, fee or term; `fields` holds its `kind`."""
        fields = dict(fields)
        if subject == "term":
            identifier = str(fields.pop("kind"))
        else:
            taken = {value.id for value in values_of(tariff)}
            names = (f"{fields.get('kind')}-added-{number}" for number in count(1))
            identifier = next(name for name in names if name not in taken)
        new = value_by_id(with_fields(tariff, subject, identifier, fields), subject, identifier).fields
        return self._decision("add", subject, id=identifier, new=new, reason=reason)

    def answer(self, doubt: Doubt, label: str | None = None, reason: str = "") -> Decision:
        """Pick the candidate with this label, or settle the doubt with a reason alone."""
        old, new = {"question": doubt.question}, {} if label is None else {"answer": label}
        place = place_of(doubt.evidence)
        return self._decision("answer", "doubt", id=doubt.kind, place=place, old=old, new=new, reason=reason)

    def accept(self, key: str, rule: str, reason: str) -> Decision:
        return self._decision("accept", "finding", id=key, old={"rule": rule}, reason=reason)

    def approve(self, tariff: Tariff) -> Decision:
        return self._decision("approve", "tariff", old={"fingerprint": fingerprint(tariff)})

    def add_tariff(self, fields: dict[str, Any], reason: str = "") -> Decision:
        stated = {name: content for name, content in fields.items() if content is not None}
        return self._decision("add", "tariff", new=stated, reason=reason)

    def remove_tariff(self, tariff: Tariff, reason: str = "") -> Decision:
        return self._decision("remove", "tariff", old={"name": tariff.name}, reason=reason)

    def repeat(self, tariff: Tariff, stale: Decision) -> Decision:
        """A stale decision made anew, where the tariff still has just what it was about."""
        made_now = stale.model_copy(update={"by": self.name, "at": _now()})
        if stale.action == "approve":
            raise NotApplicable("an approval is not carried over")
        if stale.action in ("add", "accept") or not stale.id:
            return made_now
        if stale.action == "answer":
            places = [doubt.evidence for doubt in tariff.doubts if doubt.question == stale.old.get("question")]
        else:
            places = [value.evidence for value in values_of(tariff) if _is_still(value, stale)]
        if len(places) != 1:
            raise NotApplicable("the document now says something else")
        return made_now.model_copy(update={"place": place_of(places[0])})

    def _about(self, value: Value, action: Action, **fields: Any) -> Decision:
        return self._decision(action, value.subject, id=value.id, place=place_of(value.evidence), **fields)

    def _decision(self, action: Action, subject: Subject, **fields: Any) -> Decision:
        if not self.name.strip():
            raise NotApplicable("a decision needs the reviewer's name")
        return Decision(action=action, subject=subject, by=self.name.strip(), at=_now(), **fields)


def _is_still(value: Value, stale: Decision) -> bool:
    return (
        (value.subject, value.kind) == (stale.subject, stale.old.get("kind", stale.id))
        and is_alike(value.fields, stale.old)
        and all(value.fields.get(name) == stale.old.get(name) for name in stale.old | stale.new)
    )


def _now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)
