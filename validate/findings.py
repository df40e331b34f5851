"""The result of a validation."""

from datetime import date
from typing import Literal

from ..schema import Evidence
from ..schema.base import Model

Severity = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")


class Finding(Model):
    """One fault, however many tariffs of a document share it."""

    key: str
    """Names the finding across runs. It changes with the stated or the expected value, and not with the place."""
    rule: str
    severity: Severity
    message: str
    stated: str | None = None
    expected: str | None = None
    basis: str | None = None
    """The statute or ruling."""
    tariffs: list[str] = []
    document: str | None = None
    about: list[str] = []
    """Ids of the components and fees, or kinds of the terms."""
    evidence: list[Evidence] = []
    """Empty where the fault is that something is missing."""
    day: date
    """The day whose law was applied."""
    reason: str | None = None
    """Why it was accepted."""

    @property
    def tariff(self) -> str | None:
        return self.tariffs[0] if self.tariffs else None


class NotChecked(Model):
    """A rule lacked its fact or its law."""

    rule: str
    reason: str
    tariffs: list[str] = []
    document: str | None = None


class Report(Model):
    findings: list[Finding] = []
    """The open findings, by document, severity and place."""
    accepted: list[Finding] = []
    not_checked: list[NotChecked] = []
    rules: list[str] = []
    """The rules that were run."""
    as_of: date | None = None

    def count(self, severity: Severity) -> int:
        return sum(finding.severity == severity for finding in self.findings)

    def of(self, tariff_id: str) -> "Report":
        """What concerns one tariff or its documents."""
        lists = ("findings", "accepted", "not_checked")
        kept = {name: [entry for entry in getattr(self, name) if tariff_id in entry.tariffs] for name in lists}
        return self.model_copy(update=kept)
