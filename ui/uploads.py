"""Takes uploaded documents into the folder. One that cannot be read is not kept, and replaces nothing."""

import re
import tempfile
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..extract.running.inputs import find_inputs
from ..extract.running.run import read_groups
from ..schema import Catalogue, load_catalogue
from ..schema.wording import counted
from ..support import InputError
from ..support.files import write_atomically
from .workspace import Progress, Workspace

SUFFIXES = ("pdf", "docx", "xlsx", "html", "htm", "txt", "md", "png", "jpg", "jpeg", "tif", "tiff")
_LONGEST_STEM = 150
"""In bytes. It leaves room for the name of the review file."""


@dataclass(frozen=True)
class Upload:
    name: str
    is_kept: bool
    message: str


def safe_name(name: str) -> str:
    """A name for a file in the folder itself, whatever the browser sent."""
    last = re.split(r"[/\\]", unicodedata.normalize("NFC", name))[-1]
    stem, _, suffix = re.sub(r"[^\w ().,+&§-]", "_", last).rpartition(".")
    stem = stem.strip(" .-").encode()[:_LONGEST_STEM].decode(errors="ignore")
    if suffix.lower() not in SUFFIXES:
        raise InputError(name, f"not a document; the app takes {', '.join(SUFFIXES)}")
    return f"{stem or 'document'}.{suffix}"


def take_uploads(
    workspace: Workspace, files: Sequence[tuple[str, bytes]], replace: bool = False, progress: Progress | None = None
) -> list[Upload]:
    results = []
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        for given, content in files:
            try:
                write_atomically(scratch / _free_name(workspace.folder, scratch, given, content, replace), content)
            except InputError as error:
                results.append(Upload(given, False, error.cause))
        groups = find_inputs([scratch], False)
        skipped = set(scratch.iterdir()) - {group[0].path for group in groups}
        results += [Upload(path.name, False, "a file of this name is never read; rename it") for path in skipped]
        for done, (index, result) in enumerate(read_groups(groups, workspace.workers, workspace.cache), start=1):
            path = groups[index][0].path
            try:
                if isinstance(result, InputError):
                    raise result
                write_atomically(workspace.folder / path.name, path.read_bytes())
                reason = result.documents[0].turned_away
                found = f"no tariff, since {reason}" if reason else counted(len(result.tariffs), "tariff")
                results.append(Upload(path.name, True, found))
            except InputError as error:
                results.append(Upload(path.name, False, error.cause))
            if progress:
                progress(done, len(groups))
    return sorted(results, key=lambda upload: upload.name)


def _free_name(folder: Path, scratch: Path, given: str, content: bytes, replace: bool) -> str:
    name = safe_name(given)
    if (scratch / name).exists():
        raise InputError(given, "another file of this upload has the same name")
    existing = folder / name
    if existing.exists() and not replace and not (existing.is_file() and existing.read_bytes() == content):
        raise InputError(given, "the folder has another file of this name; rename it, or choose to replace that one")
    return name


def uploaded_catalogue(name: str, content: bytes) -> Catalogue:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "catalogue.json")
        try:
            write_atomically(path, content)
            return load_catalogue(path)
        except InputError as error:
            raise InputError(name, error.cause) from None
