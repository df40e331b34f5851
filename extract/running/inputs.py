"""Finds the documents under the paths that were given, and which of them belong together."""

import os
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from pathlib import Path

from ...support import InputError
from ...support.toml import read_toml
from ..slugs import slug

MANIFEST = "tarifwerk.toml"
# Catalogues and review files are JSON. The rest is what editors, browsers and Windows leave in a folder.
_NO_DOCUMENTS = (".*", "~$*", "*.json", "*.toml", "*.lock", "*.tmp", "readme*", "thumbs.db", "desktop.ini")
_NO_FOLDERS = (".*", "*_files", "*-dateien", "__macosx")


@dataclass(frozen=True)
class Input:
    path: Path
    file: str
    """The path below the folder that was given."""
    id: str = ""


def find_inputs(paths: Iterable[Path], join: bool) -> list[list[Input]]:
    """The groups of documents that are read together, in an order that does not depend on the file system."""
    inputs: dict[Path, Input] = {}
    joins: list[list[Path]] = []
    for path in paths:
        for found in _in_folder(path, joins) if path.is_dir() else [Input(path, _spelt(path.name))]:
            inputs.setdefault(found.path.resolve(), found)
    named = _with_ids(sorted(inputs.values(), key=lambda one: (one.file, str(one.path))))
    if join:
        return [named] if named else []
    by_path = {one.path.resolve(): one for one in named}
    joined = [[by_path[path.resolve()] for path in group] for group in joins]
    return joined + [[one] for one in named if not any(one in group for group in joined)]


def _spelt(name: str) -> str:
    """One spelling on every system, which JSON can hold."""
    return unicodedata.normalize("NFC", os.fsencode(name).decode("utf-8", "replace"))


def _matches(name: str, patterns: Iterable[str]) -> bool:
    return any(fnmatchcase(_spelt(name).lower(), pattern.lower()) for pattern in patterns)


def _in_folder(root: Path, joins: list[list[Path]]) -> Iterator[Input]:
    def refuse(error: OSError) -> None:
        raise InputError(error.filename, f"cannot be read ({error.strerror})")

    for name, folders, files in os.walk(root, onerror=refuse):
        folder = Path(name)
        groups, ignored = _read_manifest(folder / MANIFEST) if MANIFEST in files else ([], [])
        folders[:] = sorted(one for one in folders if not _matches(one, (*_NO_FOLDERS, *ignored)))
        paths = [folder / one for one in sorted(files) if not _matches(one, (*_NO_DOCUMENTS, *ignored))]
        joins += groups
        for path in dict.fromkeys([*paths, *(path for group in groups for path in group)]):
            if path.is_file() or not path.exists():
                yield Input(path, _spelt(path.relative_to(root).as_posix()))


def _read_manifest(path: Path) -> tuple[list[list[Path]], list[str]]:
    manifest = read_toml(path)
    groups, ignored = manifest.pop("join", []), manifest.pop("ignore", [])
    if manifest:
        raise InputError(path, f"unknown key {min(manifest)}; a manifest has join and ignore")
    if not _is_list_of_names(ignored):
        raise InputError(path, 'ignore must be a list of patterns, such as ["*.bak"]')
    if not isinstance(groups, list) or not all(_is_list_of_names(group) and group for group in groups):
        raise InputError(path, 'join must be a list of lists of files, such as [["auftrag.pdf", "agb.pdf"]]')
    for name in (name for group in groups for name in group):
        if Path(name).is_absolute() or ".." in Path(name).parts or not (path.parent / name).is_file():
            raise InputError(path, f"{name} is no file in this folder")
    return [[path.parent / name for name in dict.fromkeys(group)] for group in groups], ignored


def _is_list_of_names(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(name, str) for name in value)


def _with_ids(inputs: list[Input]) -> list[Input]:
    """The file's name, with its extension and then a number only where two would be the same."""
    stems = [slug(str(Path(one.file).with_suffix("")) if one.file else "") for one in inputs]
    counts = Counter(stems)
    taken: Counter[str] = Counter()
    named = []
    for one, stem in zip(inputs, stems, strict=True):
        name = stem if counts[stem] == 1 else slug(one.file)
        taken[name] += 1
        named.append(replace(one, id=name if taken[name] == 1 else f"{name}.{taken[name]}"))
    return named
