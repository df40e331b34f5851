"""Catalogues as files."""

import json
from collections import Counter
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from ..support import InputError
from ..support.decoding import decode
from ..support.files import MEGABYTE, read_bytes, write_atomically
from .catalogue import SCHEMA_VERSION, Catalogue
from .json_schema import first_fault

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
    }
)


def load_catalogue(path: str | PathLike[str]) -> Catalogue:
    """Read a catalogue, after checking it against the published JSON Schema."""
    file = Path(path)
    try:
        data = json.loads(decode(read_bytes(file, _LARGEST), file))
    except json.JSONDecodeError as error:
        raise InputError(file, f"not a catalogue: invalid JSON in line {error.lineno} ({error.msg})") from None
    except (RecursionError, ValueError):
        raise InputError(file, "not a catalogue: its JSON is nested too deeply, or a number is too long") from None
    version = data.get("schema_version") if isinstance(data, dict) else None
    if not isinstance(version, int):
        raise InputError(file, "not a catalogue: it has no schema_version")
    if version > SCHEMA_VERSION:
        raise InputError(
            file,
            f"written in format version {version} by a newer Tarifwerk; this one reads up to version {SCHEMA_VERSION}",
        )
    if fault := first_fault(data):
        raise InputError(file, fault)
    try:
        catalogue = Catalogue.model_validate(data)
    except ValidationError as error:
        first = error.errors()[0]
        place = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in first["loc"])
        raise InputError(file, f"${place}: {first['msg']}") from None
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
    return _written(_with_core_fields(sparse, full, ""), "", "") + "\n"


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
    """Indented, but with each piece of evidence on a line of its own, so that a diff stays readable."""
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
