"""Finds the review files of the documents that were read."""

from collections.abc import Iterable
from pathlib import Path

from ...schema import Catalogue
from ...schema.reviewing import Dossier, review_path
from ...schema.reviewing.files import SUFFIX
from .inputs import Input


def dossier_of(as_read: Catalogue, group: list[Input], reviews: Path | None) -> Dossier:
    return Dossier(as_read, {one.id: review_path(one.path, one.file, reviews) for one in group})


def stray_review_files(paths: list[Path], inputs: Iterable[Input], reviews: Path | None) -> list[Path]:
    """Those whose document is not there, as after it was renamed. Only a whole folder can tell."""
    folders = [path for path in paths if path.is_dir()]
    if reviews:
        folders = [reviews] if folders == paths else []
    used = {review_path(one.path, one.file, reviews).resolve() for one in inputs}
    found = (path for folder in folders for path in folder.rglob(f"*{SUFFIX}") if path.resolve() not in used)
    return sorted(path for path in found if not Path(str(path).removesuffix(SUFFIX)).is_file())
