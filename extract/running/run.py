"""The extraction of many files into one catalogue."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path

from ...schema import Catalogue, SourceDocument, Tariff
from ...support import InputError
from ...support.files import read_bytes
from ...support.workers import Lost, Workers
from ..readers import limits, read_content, read_document
from .cache import Cache
from .inputs import Input, find_inputs
from .reviews import dossier_of, stray_review_files

AnyPath = str | PathLike[str]
Task = list[tuple[SourceDocument, bytes]]


@dataclass(frozen=True)
class Extraction:
    catalogue: Catalogue
    failures: list[InputError]
    """One for each file that could not be read. The catalogue holds the others."""
    paths: dict[str, Path]
    """Where each document is, by its id."""
    stray_reviews: list[Path] = field(default_factory=list)
    """Review files whose document is not there. Their decisions apply to nothing."""


def extract(
    paths: AnyPath | Iterable[AnyPath],
    *,
    join: bool = False,
    reviews: AnyPath | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    cache: AnyPath | None = None,
    previous: Catalogue | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Extraction:
    """Read files and folders, and apply the review files that stand beside them or in the folder `reviews`.

    `join` reads all as parts of one contract. `jobs` is the number of processes, and `scheduler` the address of a Dask
    scheduler to use instead. `cache` is a folder in which results are kept. A file that cannot be read keeps the
    tariffs that `previous` has from it. `progress` is called with the number of documents done and their total.
    """
    return run(
        [Path(paths)] if isinstance(paths, str | PathLike) else [Path(path) for path in paths],
        join=join,
        reviews=Path(reviews) if reviews else None,
        workers=Workers(jobs, scheduler, limits.SECONDS),
        cache=Cache(Path(cache) if cache else None),
        previous=previous,
        progress=progress,
    )


def document_text(path: AnyPath) -> str:
    """A document's text as it is read: the string that the offsets of evidence count in."""
    return read_document(Path(path)).text


def run(
    paths: list[Path],
    *,
    join: bool = False,
    reviews: Path | None = None,
    workers: Workers,
    cache: Cache,
    previous: Catalogue | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Extraction:
    groups = find_inputs(paths, join)
    if not groups:
        raise InputError(", ".join(map(str, paths)), "no documents were found")
    parts: dict[int, Catalogue] = {}
    failures: dict[int, InputError] = {}
    for done, (index, result) in enumerate(read_groups(groups, workers, cache), start=1):
        try:
            if isinstance(result, InputError):
                raise result
            # A review file that cannot be read fails its document, or the uncorrected prices would go out.
            parts[index] = dossier_of(result, groups[index], reviews).reviewed().catalogue
        except InputError as error:
            failures[index] = error
        if progress:
            progress(done, len(groups))
    places = {one.id: one.path for group in groups for one in group}
    catalogue = merged([parts[index] for index in sorted(parts)])
    if previous and failures:
        catalogue = merged([catalogue, _kept(previous, [one for index in failures for one in groups[index]])])
    stray = stray_review_files(paths, (one for group in groups for one in group), reviews)
    return Extraction(catalogue, [failures[index] for index in sorted(failures)], places, stray)


def read_groups(
    groups: list[list[Input]], workers: Workers, cache: Cache
) -> Iterator[tuple[int, Catalogue | InputError]]:
    """Files are read as the workers ask for them, so that only a few are in memory."""
    known: list[tuple[int, Catalogue | InputError]] = []
    sent: list[int] = []

    def tasks() -> Iterator[Task]:
        for index, group in enumerate(groups):
            try:
                task = [_loaded(one) for one in group]
            except InputError as error:
                known.append((index, error))
                continue
            if cached := cache.get(record for record, _ in task):
                known.append((index, cached))
            else:
                sent.append(index)
                yield task

    for turn, result in enumerate(workers.map(read_task, tasks())):
        group = groups[sent[turn]]
        if isinstance(result, Catalogue):
            cache.put(result)
        else:
            failed = [one for one in group if isinstance(result, Lost) or one.file == result.file]
            result = InputError(", ".join(str(one.path) for one in failed), result.cause)
        known.append((sent[turn], result))
        while known:
            yield known.pop()
    yield from known


def _loaded(one: Input) -> tuple[SourceDocument, bytes]:
    content = read_bytes(one.path, limits.FILE_BYTES)
    return SourceDocument(id=one.id, file=one.file, sha256=hashlib.sha256(content).hexdigest()), content


def read_task(task: Task) -> Catalogue | InputError:
    """What a worker does."""
    from ..interpret import interpret

    try:
        records, tariffs = interpret(
            [(record, read_content(content, record.id, record.file)) for record, content in task]
        )
    except InputError as error:
        return error
    return Catalogue(documents=records, tariffs=tariffs)


def _kept(previous: Catalogue, failed: list[Input]) -> Catalogue:
    files = {one.file for one in failed}
    lost = {document.id for document in previous.documents if document.file in files}
    tariffs = [tariff for tariff in previous.tariffs if lost.intersection(tariff.documents)]
    needed = lost.union(*(tariff.documents for tariff in tariffs))
    return Catalogue(documents=[document for document in previous.documents if document.id in needed], tariffs=tariffs)


def merged(parts: list[Catalogue]) -> Catalogue:
    documents = {document.id: document for part in reversed(parts) for document in part.documents}
    tariffs: dict[str, Tariff] = {}
    for tariff in (tariff for part in parts for tariff in part.tariffs):
        while tariff.id in tariffs:  # Two documents give one product: the later id says which document it is from.
            supplier, product, *day = tariff.id.split("/")
            tariff = tariff.model_copy(update={"id": "/".join([supplier, f"{product}.{tariff.documents[0]}", *day])})
        tariffs[tariff.id] = tariff
    return Catalogue(
        documents=[documents[key] for key in sorted(documents)], tariffs=[tariffs[key] for key in sorted(tariffs)]
    )
