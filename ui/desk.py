"""What a reviewer can do with one entry of the queue. Each step is saved at once, or refused with a reason."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..extract.slugs import slug
from ..schema import Decision, Doubt, Tariff
from ..schema.review import StaleDecision
from ..schema.reviewing import Dossier, NotApplicable, Reviewer
from ..schema.values import Value
from ..support.german import parse_day
from ..validate import Finding
from .entries import Entry
from .forms import fields_from

Entries = Mapping[tuple[str, ...], Any]


@dataclass(frozen=True)
class Desk:
    entry: Entry
    """As the reviewer sees it, which may be older than the files."""
    reviewer: Reviewer

    @property
    def _dossier(self) -> Dossier:
        if not self.entry.reading:
            raise NotApplicable("the document could not be read")
        return self.entry.reading.dossier

    @property
    def _tariff(self) -> Tariff:
        if not self.entry.tariff:
            raise NotApplicable("the document gives no tariff")
        return self.entry.tariff

    def _record(self, decision: Decision) -> None:
        self._dossier.record(self._tariff.id, decision)

    def save(self, value: Value, entries: Entries, reason: str = "") -> str:
        """Corrects the value where the form was changed, and confirms it otherwise. Returns which."""
        fields = fields_from(value, entries)
        if fields == value.fields:
            self._record(self.reviewer.confirm(value))
            return "Confirmed"
        self._record(self.reviewer.correct(self._tariff, value, fields, reason))
        return "Corrected"

    def remove(self, value: Value, reason: str = "") -> None:
        self._record(self.reviewer.remove(value, reason))

    def add(self, blank: Value, entries: Entries, reason: str = "") -> None:
        fields = {"kind": blank.kind} | fields_from(blank, entries)
        self._record(self.reviewer.add(self._tariff, blank.subject, fields, reason))

    def answer(self, doubt: Doubt, label: str | None = None, reason: str = "") -> None:
        self._record(self.reviewer.answer(doubt, label, reason))

    def accept(self, finding: Finding, reason: str) -> None:
        self._record(self.reviewer.accept(finding.key, finding.rule, reason))

    def approve(self) -> None:
        if self.entry.obstacle:
            raise NotApplicable(f"{self.entry.obstacle} must be settled first")
        if not (self._tariff.components or self._tariff.fees or self._tariff.terms):
            raise NotApplicable("the tariff has no values yet")
        self._record(self.reviewer.approve(self._tariff))

    @property
    def _decisions(self) -> list[Decision]:
        return self.entry.outcome.decisions if self.entry.outcome else []

    def undo(self) -> None:
        if not self._decisions:
            raise NotApplicable("there is nothing to undo")
        self._dossier.undo(self._tariff.id, self._decisions[-1])

    def remove_tariff(self, reason: str = "") -> None:
        self._record(self.reviewer.remove_tariff(self._tariff, reason))

    def add_tariff(self, name: str, supplier: str, commodity: str, valid_from: str = "") -> str:
        """Returns the key of its entry."""
        if not name.strip():
            raise NotApplicable("a tariff needs a name")
        day = parse_day(valid_from).isoformat() if valid_from.strip() else None
        fields = {"name": name.strip(), "supplier": supplier.strip() or None, "commodity": commodity, "valid_from": day}
        sister = self.entry.tariff
        is_same_supplier = sister and sister.supplier.name == fields["supplier"]
        supplier_id = sister.id.partition("/")[0] if sister and is_same_supplier else slug(supplier)
        tariff_id = "/".join(filter(None, [supplier_id, slug(name), day]))
        if tariff_id in self._dossier.reviewed().outcomes:
            raise NotApplicable("the document has this tariff already")
        self._dossier.record(tariff_id, self.reviewer.add_tariff(fields))
        return f"{self.entry.files}|{tariff_id}"

    def repeat(self, stale: StaleDecision) -> None:
        if (stale.decision.action, stale.decision.subject) == ("add", "tariff") or not self.entry.tariff:
            decision = self.reviewer.repeat(Tariff(id=stale.tariff, name=""), stale.decision)
            self._dossier.record(stale.tariff, decision, replacing=stale)
        else:
            self._dossier.record(self._tariff.id, self.reviewer.repeat(self._tariff, stale.decision), replacing=stale)

    def discard(self, *stale: StaleDecision) -> None:
        self._dossier.discard(*stale)


def blank_value(subject: Any, kind: str) -> Value:
    """What the form for a new value starts from."""
    return Value(
        subject, kind, {"component": {"kind": kind, "role": "charged"}, "fee": {"kind": kind}}.get(subject, {}), []
    )
