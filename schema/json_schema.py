"""The published JSON Schema of the catalogue."""

import json
from functools import cache
from importlib.resources import files
from typing import Any

from pydantic import BaseModel

DIALECT = "https://json-schema.org/draft/2020-12/schema"
_LONGEST_MESSAGE = 300


def schema_text(model: type[BaseModel]) -> str:
    """The JSON Schema that the models give."""
    return json.dumps({"$schema": DIALECT, **model.model_json_schema()}, indent=2, ensure_ascii=False) + "\n"


def published_schema() -> str:
    return files(__package__).joinpath("catalogue.schema.json").read_text(encoding="utf-8")


@cache
def _validator() -> Any:
    from jsonschema import Draft202012Validator, FormatChecker

    schema = json.loads(published_schema())
    return Draft202012Validator(_inlined(schema, schema["$defs"]), format_checker=FormatChecker(["date"]))


def _inlined(node: Any, definitions: dict[str, Any]) -> Any:
    """The same schema without references and notes, which jsonschema checks several times faster."""
    if isinstance(node, list):
        return [_inlined(one, definitions) for one in node]
    if not isinstance(node, dict):
        return node
    if "$ref" in node:
        return _inlined(definitions[node["$ref"].rpartition("/")[2]], definitions)
    options = node.get("anyOf", ())
    if (
        len(options) == 2
        and options[1] == {"type": "null"}
        and isinstance((first := _inlined(options[0], definitions)).get("type"), str)
        and "const" not in first
    ):
        return first | {"type": [first["type"], "null"]} | ({"enum": [*first["enum"], None]} if "enum" in first else {})
    return {
        key: {name: _inlined(one, definitions) for name, one in value.items()}
        if key == "properties"
        else _inlined(value, definitions)
        for key, value in node.items()
        if key not in ("$defs", "title", "description", "default")
    }


def first_fault(data: Any) -> str | None:
    """The JSON path of a value that breaks the schema, and how."""
    from jsonschema.exceptions import best_match

    error = best_match(_validator().iter_errors(data))
    return f"{error.json_path}: {error.message[:_LONGEST_MESSAGE]}" if error else None
