"""Catalogues as files."""

import json
from collections import Counter
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from ..support import InputError
from ..support.files import MEGABYTE, write_atomically
from .catalogue import SCHEMA_VERSION, Catalogue
from .json_files import located, read_versioned
from .json_schema import first_fault

_DOCUMENT_SUFFIXES = (".pdf", ".docx", ".xlsx", ".html", ".md")
_LARGEST = 500 * MEGABYTE
# What a consumer may always rely on finding. Any other field is left out while it has its default.
_ALWAYS = {
    "": ("schema_version", "documents", "tariffs"),
    "tariffs": ("documents", "supplier", "commodity", "valid_from", "components", "fees", "terms", "doubts"),
    "supplier": ("name",),
    "components": ("net", "gross", "unit", "when", "evidence"),
    "fees": ("net", "gross", "evidence"),
}
_ON_ONE_LINE = frozenset(
    {
        "evidence",
        "date_evidence",
        "kept_evidence",
        "overruled_evidence",
        "parts",
        "references",
        "mentions",
        "placeholders",
        "set_aside",
        "decisions",
        "accepted",
    }
)


def load_catalogue(path: str | PathLike[str]) -> Catalogue:
    """Read a catalogue, after checking it against the published JSON Schema."""
    file = Path(path)
    if file.is_dir() or file.suffix.lower() in _DOCUMENT_SUFFIXES:
        raise InputError(file, "not a catalogue; tarifwerk extract makes one from documents")
    data = read_versioned(file, what="catalogue", version_key="schema_version", newest=SCHEMA_VERSION, limit=_LARGEST)
    if fault := first_fault(data):
        raise InputError(file, fault)
    try:
        catalogue = Catalogue.model_validate(data)
    except ValidationError as error:
        raise InputError(file, located(error)) from None
    if fault := _broken_link(catalogue):
        raise InputError(file, fault)
    return catalogue


def _broken_link(catalogue: Catalogue) -> str | None:
    for name, items in (("documents", catalogue.documents), ("tariffs", catalogue.tariffs)):
        for identifier, count in Counter(item.id for item in items).most_common(1):
            if count > 1:
                return f"$.{name}: the id {identifier} is used {count} times"
    known = {document.id for document in catalogue.documents}
    for index, tariff in enumerate(catalogue.tariffs):
        if unknown := set(tariff.documents) - known:
            return f"$.tariffs[{index}].documents: no document has the id {min(unknown)}"
    return None


def save_catalogue(catalogue: Catalogue, path: str | PathLike[str]) -> None:
    """Replace the file in one step. The same catalogue always gives the same bytes."""
    write_atomically(Path(path), catalogue_json(catalogue).encode("utf-8"))


def catalogue_json(catalogue: Catalogue) -> str:
    full, sparse = catalogue.model_dump(mode="json"), catalogue.model_dump(mode="json", exclude_defaults=True)
    return readable_json(_with_core_fields(sparse, full, ""))


def readable_json(data: Any) -> str:
    return _written(data, "", "") + "\n"


def _with_core_fields(sparse: Any, full: Any, name: str) -> Any:
    if name not in _ALWAYS or not isinstance(full, dict | list):
        return sparse
    if isinstance(full, list):
        return [_with_core_fields(one, other, name) for one, other in zip(sparse, full, strict=True)]
    kept = [key for key in full if key in sparse or key in _ALWAYS[name]]
    return {
        key: _with_core_fields(sparse.get(key, {} if isinstance(full[key], dict) else full[key]), full[key], key)
        for key in kept
    }


def _written(value: Any, name: str, indent: str, in_list: bool = False) -> str:
    """Indented, but with each piece of evidence or decision on one line, so that a diff stays readable."""
    is_flat = not isinstance(value, dict | list) or not any(
        isinstance(one, dict | list) and one for one in (value.values() if isinstance(value, dict) else value)
    )
    if (is_flat and (name == "when" or not isinstance(value, dict) or not value)) or (in_list and name in _ON_ONE_LINE):
        return json.dumps(value, ensure_ascii=False)
    inner = indent + "  "
    if isinstance(value, list):
        return "[\n" + ",\n".join(inner + _written(one, name, inner, True) for one in value) + f"\n{indent}]"
    lines = (
        f"{inner}{json.dumps(key)}: {_written(one, 'evidence' if name == 'evidence' else key, inner)}"
        for key, one in value.items()
    )
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
