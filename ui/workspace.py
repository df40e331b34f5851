"""The folder that the app has open, kept in step with the disk. A document is extracted again only when it changes."""

import threading
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path

from ..extract.readers import limits
from ..extract.running.cache import Cache, default_folder
from ..extract.running.inputs import Input, find_inputs
from ..extract.running.reviews import dossier_of, stray_review_files
from ..extract.running.run import merged, read_groups
from ..schema import Catalogue
from ..schema.reviewing import review_path
from ..support import InputError
from ..support.workers import Workers
from .entries import STATES, Entry, Reading

Progress = Callable[[int, int], object]
Group = tuple[Input, ...]
Stamps = list[tuple[int, int, int] | None]


@dataclass
class _Known:
    document_stamps: Stamps
    as_read: Catalogue | InputError
    review_stamps: Stamps | None = None
    entries: list[Entry] = field(default_factory=list)


class Workspace:
    """Shared by all browser tabs."""

    def __init__(self, folder: Path, reviews: Path | None = None) -> None:
        self.folder, self.reviews = folder, reviews
        self.workers, self.cache = Workers(seconds=limits.SECONDS), Cache(default_folder())
        self._known: dict[Group, _Known] = {}
        self._readings: list[Reading] = []
        self._lock = threading.Lock()

    def entries(self, progress: Progress | None = None) -> list[Entry]:
        """The queue as the disk has it now, the most urgent first."""
        with self._lock:
            groups = [tuple(group) for group in find_inputs([self.folder], False)] if self.folder.is_dir() else []
            self._read_changed(groups, progress)
            self._known = {group: self._known[group] for group in groups}
            entries = [entry for group in groups for entry in self._entries_of(group)]
            self._readings = list({entry.files: entry.reading for entry in entries if entry.reading}.values())
        return sorted(entries, key=lambda entry: (STATES.index(entry.state), entry.key))

    def catalogue(self) -> Catalogue:
        """What `tarifwerk extract` writes for the folder, as of the last call of `entries`."""
        return merged([reading.catalogue for reading in self._readings])

    def stray_reviews(self) -> list[Path]:
        with self._lock:
            return stray_review_files([self.folder], [one for group in self._known for one in group], self.reviews)

    def _read_changed(self, groups: list[Group], progress: Progress | None) -> None:
        stamps = {group: _stamps(one.path for one in group) for group in groups}
        due = [one for one in groups if one not in self._known or self._known[one].document_stamps != stamps[one]]
        results = read_groups([list(group) for group in due], self.workers, self.cache) if due else ()
        for done, (index, result) in enumerate(results, start=1):
            self._known[due[index]] = _Known(stamps[due[index]], result)
            if progress:
                progress(done, len(due))

    def _entries_of(self, group: Group) -> list[Entry]:
        known = self._known[group]
        stamps = _stamps(review_path(one.path, one.file, self.reviews) for one in group)
        if stamps != known.review_stamps:
            known.entries, known.review_stamps = self._reviewed(group, known.as_read), stamps
        return known.entries

    def _reviewed(self, group: Group, as_read: Catalogue | InputError) -> list[Entry]:
        files = " + ".join(one.file for one in group)
        if isinstance(as_read, InputError):
            return [Entry(files, problem=as_read.cause)]
        dossier = dossier_of(as_read, list(group), self.reviews)
        try:
            reviewed = dossier.reviewed()
        except InputError as error:
            return [Entry(files, problem=f"{Path(error.file).name}: {error.cause}")]
        reading = Reading(dossier, reviewed.catalogue, {one.id: one.path for one in group})
        entries = [Entry(files, reading, outcome) for outcome in reviewed.outcomes.values()]
        reason = reading.document().turned_away
        whole = Entry(files, reading, problem=f"No tariff, since {reason}" if reason else "Decisions with no tariff")
        return [*entries, whole] if whole.stale or not entries else entries


def _stamps(paths: Iterable[Path]) -> Stamps:
    stamps: Stamps = []
    for path in paths:
        try:
            status = path.stat()
            stamps.append((status.st_ino, status.st_mtime_ns, status.st_size))
        except OSError:
            stamps.append(None)
    return stamps
