"""Reads a JSON file that names the version of its format."""

import json
from itertools import pairwise
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from ..support import InputError
from ..support.decoding import decode
from ..support.files import read_bytes


def read_versioned(file: Path, *, what: str, version_key: str, newest: int, limit: int) -> dict[str, Any]:
    """`what` names the format in messages."""

    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        # JSON lets the last one win, which would hide a slip in an edit or a merge.
        if len(result := dict(pairs)) < len(pairs):
            keys = sorted(key for key, _ in pairs)
            repeated = next(key for key, following in pairwise(keys) if key == following)
            raise InputError(file, f'the key "{repeated}" stands twice in one object')
        return result

    text = decode(read_bytes(file, limit), file)
    try:
        data = json.loads(text, object_pairs_hook=without_repeats)
        if "\\ud" in text or "\\uD" in text:
            json.dumps(data, ensure_ascii=False).encode()
    except json.JSONDecodeError as error:
        if not text.lstrip().startswith(("{", "[", "<<<<<<<")):
            raise InputError(file, f"not a {what}: it is not JSON") from None
        cause = "an unresolved merge conflict" if text.startswith("<<<<<<<", error.pos) else error.msg
        raise InputError(file, f"not a {what}: invalid JSON in line {error.lineno} ({cause})") from None
    except UnicodeEncodeError:
        raise InputError(file, f"not a {what}: it holds half of a surrogate pair") from None
    except (RecursionError, ValueError):
        raise InputError(file, f"not a {what}: its JSON is nested too deeply, or a number is too long") from None
    if not isinstance(data, dict) or type(version := data.get(version_key)) is not int:
        raise InputError(file, f"not a {what}: it has no {version_key} that is a whole number")
    if version > newest:
        raise InputError(
            file, f"written in format version {version} by a newer Tarifwerk; this one reads up to version {newest}"
        )
    return data


def located(error: ValidationError) -> str:
    """The JSON path of the first fault, and what is wrong there."""
    first = error.errors()[0]
    path = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in first["loc"])
    return f"${path}: {first['msg']}"
