"""What a release offers, it offers for good. `python tests/project/test_public_api.py` prints the present lines."""

import importlib
import inspect
from pathlib import Path

import typer
from pydantic import BaseModel

from tarifwerk.cli.app import app

PROMISED = Path(__file__).with_name("public_api.txt")
PACKAGES = ("billing", "extract", "law", "schema", "schema.exporting", "schema.reviewing", "support", "validate")


def parameters(name, function):
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        place = "keyword" if parameter.kind == parameter.KEYWORD_ONLY else position
        yield f"{name}({parameter.name}: {place}, {'required' if parameter.default is parameter.empty else 'optional'})"


def members(name, value):
    yield name
    if inspect.isclass(value) and issubclass(value, BaseModel):
        yield from (f"{name}.{field}" for field in value.model_fields)
    elif inspect.isfunction(value) or hasattr(value, "__dataclass_fields__"):
        yield from parameters(name, value)


def offered():
    for package in PACKAGES:
        module = importlib.import_module(f"tarifwerk.{package}")
        for name in module.__all__:
            yield from members(f"{package}.{name}", getattr(module, name))
    for name, command in typer.main.get_command(app).commands.items():
        yield f"tarifwerk {name}"
        yield from (f"tarifwerk {name} {flag}" for one in command.params for flag in one.opts if flag[0] == "-")


def test_nothing_that_was_promised_is_gone():
    assert set(PROMISED.read_text("utf-8").splitlines()) - set(offered()) == set()


def test_all_that_is_offered_is_promised():
    assert set(offered()) - set(PROMISED.read_text("utf-8").splitlines()) == set()


if __name__ == "__main__":
    print("\n".join(offered()))
