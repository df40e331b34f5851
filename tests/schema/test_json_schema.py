import json

import pytest
from jsonschema import Draft202012Validator, FormatChecker
from reviewing import reading

from tarifwerk.schema import Catalogue
from tarifwerk.schema.json_schema import first_fault, published_schema, schema_text
from tarifwerk.schema.reviewing import ReviewFile
from tarifwerk.schema.storage import catalogue_json


def test_the_published_schema_is_that_of_the_models():
    assert published_schema() == schema_text(Catalogue), "run make schemas"


@pytest.mark.parametrize("model", [Catalogue, ReviewFile])
def test_the_schema_is_valid_and_describes_every_field(model):
    schema = json.loads(schema_text(model))
    Draft202012Validator.check_schema(schema)
    objects = {"": schema, **schema["$defs"]}
    fields = {f"{name}.{key}": field for name, one in objects.items() for key, field in one["properties"].items()}
    assert [name for name, field in (objects | fields).items() if not field.get("description")] == []


def places(node):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        yield node, key
        if isinstance(value, dict | list):
            yield from places(value)


def test_the_quick_check_agrees_with_the_published_schema():
    published = Draft202012Validator(json.loads(published_schema()), format_checker=FormatChecker())
    data = json.loads(catalogue_json(reading()))
    verdicts = set()
    for holder, key in list(places(data)):
        right = holder[key]
        for other in (None, 1.5, "text", []):
            holder[key] = other
            verdicts.add((first_fault(data) is None, published.is_valid(data)))
        holder[key] = right
    assert verdicts == {(True, True), (False, False)}
