import os
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest
import typer

from tarifwerk.cli.app import app

CATALOGUE = Path(__file__).resolve().parents[2] / "corpus" / "catalogue.json"
COMMANDS = typer.main.get_command(app).commands


def tarifwerk(*arguments, before=(), **environment):
    command = [sys.executable, *before, "-m", "tarifwerk.cli", *arguments]
    return subprocess.run(command, capture_output=True, text=True, env=os.environ | environment)


@pytest.mark.parametrize("name", COMMANDS)
def test_each_help_has_an_example(name):
    assert f"Example: tarifwerk {name}" in COMMANDS[name].help


def test_help_loads_no_heavy_library():
    imports = tarifwerk("--help", before=["-X", "importtime"]).stderr
    loaded = {line.rpartition("|")[2].strip() for line in imports.splitlines()}
    assert "typer" in loaded
    assert loaded.isdisjoint({"pydantic", "numpy", "spacy", "streamlit", "pdfplumber", "jsonschema"})


def test_version():
    assert tarifwerk("--version").stdout == f"tarifwerk {version('tarifwerk')}\n"


def test_completion():
    result = tarifwerk(_TARIFWERK_COMPLETE="complete_bash", COMP_WORDS="tarifwerk val", COMP_CWORD="1")
    assert result.stdout.split() == ["validate"]


def test_colour_needs_a_terminal_and_gives_way_to_no_color():
    red = "31m"
    assert red in tarifwerk("validate", CATALOGUE, FORCE_COLOR="1", TERM="xterm").stdout
    assert red not in tarifwerk("validate", CATALOGUE, FORCE_COLOR="1", TERM="xterm", NO_COLOR="1").stdout
    assert "\x1b" not in tarifwerk("validate", CATALOGUE).stdout


def test_a_closed_pipe_is_no_error():
    command = [sys.executable, "-m", "tarifwerk.cli", "schema"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""


def test_a_full_disk_behind_the_output_is_one_line():
    with Path("/dev/full").open("w") as full:
        command = [sys.executable, "-m", "tarifwerk.cli", "schema"]
        result = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (result.returncode, result.stderr) == (2, "error: the output: No space left on device\n")
