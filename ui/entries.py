"""One line of the review queue: a tariff, or a document that gives none."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Literal, get_args

from ..schema import Catalogue, Doubt, SourceDocument, Tariff
from ..schema.review import StaleDecision
from ..schema.reviewing import Dossier
from ..schema.reviewing.replay import Outcome
from ..schema.wording import counted
from ..support.german import format_day
from ..validate import Report, validate

State = Literal["doubts", "errors", "stale", "ready", "approved", "unreadable", "no tariff", "removed"]
STATES: tuple[State, ...] = get_args(State)
TO_DO = STATES[:4]


@dataclass(frozen=True)
class Reading:
    """One document or joined group, with its reviews applied."""

    dossier: Dossier
    catalogue: Catalogue
    paths: dict[str, Path]

    @cached_property
    def report(self) -> Report:
        return validate(self.catalogue)

    def document(self, identifier: str | None = None) -> SourceDocument:
        documents = self.catalogue.documents
        return next((one for one in documents if one.id == identifier), documents[0])


@dataclass(frozen=True)
class Entry:
    files: str
    reading: Reading | None = None
    """None where a file could not be read; `problem` says why."""
    outcome: Outcome | None = None
    problem: str = ""

    @property
    def key(self) -> str:
        return f"{self.files}|{self.tariff.id if self.tariff else ''}"

    @property
    def tariff(self) -> Tariff | None:
        return self.outcome.tariff if self.outcome else None

    @cached_property
    def report(self) -> Report:
        if self.reading and self.outcome and not self.outcome.removal:
            return self.reading.report.of(self.outcome.tariff.id)
        return Report(findings=[], accepted=[], not_checked=[])

    @property
    def doubts(self) -> list[Doubt]:
        return self.tariff.doubts if self.tariff else []

    @property
    def stale(self) -> list[StaleDecision]:
        if self.outcome:
            return self.outcome.stale
        documents = self.reading.catalogue.documents if self.reading else []
        return [one for document in documents for one in document.stale_decisions]

    @cached_property
    def state(self) -> State:
        if not self.reading:
            return "unreadable"
        if not self.outcome:
            return "stale" if self.stale else "no tariff"
        if self.outcome.removal:
            return "removed"
        if (review := self.outcome.tariff.review) and review.state != "open":
            return review.state
        return "doubts" if self.doubts else "errors" if self.report.count("error") else "ready"

    @property
    def obstacle(self) -> str:
        """What keeps the tariff from being approved."""
        counts = {"doubt": len(self.doubts), "error": self.report.count("error")}
        return " and ".join(counted(count, noun) for noun, count in counts.items() if count)

    @property
    def title(self) -> str:
        return self.tariff.name if self.tariff else self.files

    @property
    def subtitle(self) -> str:
        if not self.tariff:
            return self.problem
        start = f"from {format_day(self.tariff.valid_from)}" if self.tariff.valid_from else ""
        return " · ".join(filter(None, [self.tariff.supplier.name, start]))

    @property
    def label(self) -> str:
        return f"{self.title} · {self.subtitle}" if self.tariff and self.subtitle else self.title

    @property
    def summary(self) -> str:
        counts = {"warning": self.report.count("warning"), "stale decision": len(self.stale)}
        others = [counted(count, noun) for noun, count in counts.items() if count]
        return ", ".join(filter(None, [self.obstacle.replace(" and ", ", "), *others]))

    def matches(self, search: str) -> bool:
        text = f"{self.label} {self.key}".casefold()
        return all(word in text for word in search.casefold().split())


def next_to_do(entries: list[Entry], current: Entry) -> Entry | None:
    """The next in the queue that needs a reviewer. The document's other tariffs come first."""
    others = [entry for entry in entries if entry.state in TO_DO and entry.key != current.key]
    return min(
        others, key=lambda entry: (entry.files != current.files, entry.key < current.key, entry.key), default=None
    )
