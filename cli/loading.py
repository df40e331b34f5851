"""A catalogue from the command line's arguments, which name either a catalogue or documents."""

import hashlib
from pathlib import Path

from ..extract import Extraction
from ..extract.readers import limits
from ..extract.running.cache import Cache, default_folder
from ..extract.running.run import run
from ..schema import Catalogue, load_catalogue
from ..support.workers import Workers
from .terminal import progress_bar, say


def is_catalogue(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return path.suffix == ".json" or file.read(64).lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"{")
    except OSError:
        return path.suffix == ".json"


def catalogue_or_documents(paths: list[Path], *, join: bool = False, reviews: Path | None = None) -> Extraction:
    """For a catalogue, `paths` has those of its documents that are found unchanged near it."""
    if len(paths) == 1 and is_catalogue(paths[0]):
        catalogue = load_catalogue(paths[0])
        return Extraction(catalogue, [], _documents_near(paths[0], catalogue))
    return extracted(
        paths, join=join, reviews=reviews, workers=Workers(seconds=limits.SECONDS), cache=Cache(default_folder())
    )


def extracted(
    paths: list[Path],
    *,
    join: bool,
    reviews: Path | None,
    workers: Workers,
    cache: Cache,
    previous: Catalogue | None = None,
) -> Extraction:
    """Each file that cannot be read is named on stderr."""
    with progress_bar("Reading") as progress:
        result = run(
            paths, join=join, reviews=reviews, workers=workers, cache=cache, previous=previous, progress=progress
        )
    for failure in result.failures:
        say(f"error: {failure}")
    return result


def _documents_near(path: Path, catalogue: Catalogue) -> dict[str, Path]:
    found = {}
    for document in catalogue.documents:
        if Path(document.file).is_absolute() or ".." in Path(document.file).parts or "\0" in document.file:
            continue
        for folder in (path.parent, path.parent / "documents", Path()):
            candidate = folder / document.file
            if candidate.is_file() and hashlib.sha256(candidate.read_bytes()).hexdigest() == document.sha256:
                found[document.id] = candidate
                break
    return found
