"""What was read from one document or joined group, together with its review files."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from ...support import InputError
from ..base import Evidence
from ..catalogue import Catalogue, Tariff
from ..review import Decision, StaleDecision
from .files import Section, load_review_file, save_review_file
from .locating import NotApplicable, place_of, stands_at
from .replay import Reviewed, replay

_LOCK_SECONDS = 10
Sections = dict[str, list[Section]]


@dataclass(frozen=True)
class Dossier:
    """Every change is checked against the files as they are at that moment, under a lock. So two reviewers never
    overwrite each other, and a decision about a value that the other has changed is refused."""

    as_read: Catalogue
    review_files: Mapping[str, Path]
    """By the document's id. They need not exist."""

    def reviewed(self) -> Reviewed:
        return replay(self.as_read, self._load())

    def record(self, tariff_id: str, *decisions: Decision, replacing: StaleDecision | None = None) -> None:
        """Save all of the decisions, or none. `replacing` is a stale decision that they take the place of."""
        with self._editing() as sections:
            if replacing:
                _take_out(sections, replacing.decision, replacing.tariff)
            before = replay(self.as_read, sections).outcomes.get(tariff_id)
            self._append(sections, tariff_id, before.as_read if before else None, decisions)
            after = replay(self.as_read, sections)
            outcome = after.outcomes.get(tariff_id)
            refused = [one for document in after.catalogue.documents for one in document.stale_decisions]
            for one in refused + (outcome.stale if outcome else []):
                if any(one.decision is decision for decision in decisions):
                    raise NotApplicable(one.cause)

    def undo(self, tariff_id: str, decision: Decision) -> None:
        """Take back the last decision about a tariff, which must still be this one."""
        with self._editing() as sections:
            outcome = replay(self.as_read, sections).outcomes.get(tariff_id)
            if not outcome or outcome.decisions[-1:] != [decision]:
                raise NotApplicable("this is no longer the last decision")
            for section in (section for found in sections.values() for section in found):
                section.decisions[:] = [one for one in section.decisions if one is not outcome.decisions[-1]]

    def discard(self, *stale: StaleDecision) -> None:
        with self._editing() as sections:
            for one in stale:
                _take_out(sections, one.decision, one.tariff)

    def _load(self) -> Sections:
        return {document: list(load_review_file(path).tariffs) for document, path in self.review_files.items()}

    @contextmanager
    def _editing(self) -> Iterator[Sections]:
        with ExitStack() as locks:
            for folder in sorted({path.parent for path in self.review_files.values()}):
                try:
                    locks.enter_context(_lock(folder))
                except Timeout:
                    raise InputError(folder, "another program is writing its reviews; try again") from None
                except OSError as error:
                    raise InputError(folder, f"cannot be written ({error.strerror})") from None
            before, sections = self._load(), self._load()
            yield sections
            for document, path in self.review_files.items():
                if sections[document] != before[document]:
                    save_review_file(path, sections[document])

    def _append(
        self, sections: Sections, tariff_id: str, as_read: Tariff | None, decisions: tuple[Decision, ...]
    ) -> None:
        evidence = self._own_price(as_read) if as_read else []
        hashes = [document.sha256 for document in self.as_read.documents]
        found = sections[evidence[0].document if evidence else self.as_read.documents[0].id]
        for section in reversed(found):
            if section.tariff == tariff_id and set(section.sha256) == set(hashes):
                section.decisions.extend(decisions)
                return
        found.append(Section(tariff=tariff_id, sha256=hashes, place=place_of(evidence), decisions=list(decisions)))

    def _own_price(self, tariff: Tariff) -> list[Evidence]:
        """The place of the first price that the tariff shares with no sister."""
        others = [one for sister in self.as_read.tariffs if sister.id != tariff.id for one in sister.components]
        for component in tariff.components:
            place = place_of(component.evidence)
            if place and component.unit and not any(stands_at(other.evidence, place) for other in others):
                return component.evidence
        return []


def _lock(folder: Path) -> FileLock:
    """The lock's file stays behind, so it stands in a folder that git ignores."""
    private = folder / ".tarifwerk"
    if not private.is_dir():
        private.mkdir(parents=True, exist_ok=True)
        (private / ".gitignore").write_text("*\n")
    return FileLock(private / "reviews.lock", timeout=_LOCK_SECONDS)


def _take_out(sections: Sections, decision: Decision, tariff_id: str) -> None:
    for section in (section for found in sections.values() for section in found):
        if section.tariff == tariff_id and decision in section.decisions:
            section.decisions.remove(decision)
            return
    raise NotApplicable("this decision is no longer in the review file")
