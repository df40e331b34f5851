"""The file that holds the decisions about one document."""

from pathlib import Path
from typing import Literal

from pydantic import Field, ValidationError

from ...support import InputError
from ...support.files import MEGABYTE, write_atomically
from ..base import Model
from ..json_files import located, read_versioned
from ..review import Decision, Place
from ..storage import readable_json

SUFFIX = ".review.json"
REVIEW_VERSION = 1
_LARGEST = 10 * MEGABYTE


class Section(Model):
    """The decisions about one tariff, made on one version of its documents."""

    tariff: str
    """The id of the tariff."""
    sha256: list[str] = Field(min_length=1)
    """The hashes of the documents that the reviewer saw."""
    place: Place | None = None
    """Where its first price stands. This finds the tariff again if it comes to be read under another id."""
    decisions: list[Decision] = []
    """The decisions, in the order in which they apply."""


class ReviewFile(Model):
    """What people decided about the tariffs of one document."""

    review_version: Literal[1]
    """The version of this format."""
    tariffs: list[Section] = []
    """The decisions, by tariff."""


def review_path(document: Path, file: str, folder: Path | None) -> Path:
    """Beside the document, or in `folder` under `file`, which is the document's path in the catalogue."""
    return folder / f"{file}{SUFFIX}" if folder else document.with_name(document.name + SUFFIX)


def load_review_file(path: Path) -> ReviewFile:
    """A file that does not exist holds no decisions."""
    if not path.is_symlink() and not path.exists():
        return ReviewFile(review_version=1)
    data = read_versioned(path, what="review file", version_key="review_version", newest=REVIEW_VERSION, limit=_LARGEST)
    try:
        return ReviewFile.model_validate(data)
    except ValidationError as error:
        raise InputError(path, located(error)) from None


def save_review_file(path: Path, sections: list[Section]) -> None:
    """A file with no decisions left is removed."""
    content = ReviewFile(review_version=1, tariffs=[section for section in sections if section.decisions])
    if content.tariffs:
        write_atomically(path, readable_json(content.model_dump(mode="json", exclude_defaults=True)).encode())
    else:
        path.unlink(missing_ok=True)
