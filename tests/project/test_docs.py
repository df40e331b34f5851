"""The examples in the README and the docs work, and their links lead somewhere."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(sh|python|console)\n(.*?)^```", re.MULTILINE | re.DOTALL)
COMMAND = f"{shlex.quote(sys.executable)} -m tarifwerk.cli "


def run(command, folder):
    result = subprocess.run(command, shell=True, cwd=folder, capture_output=True, text=True, timeout=120)
    assert result.returncode in (0, 1) and "Traceback" not in result.stderr, f"{command}\n{result.stderr}"
    return result


@pytest.mark.parametrize(
    "page", [page for page in PAGES if BLOCK.search(page.read_text("utf-8"))], ids=lambda p: p.name
)
def test_the_examples_run(page, tmp_path):
    shutil.copytree(ROOT / "corpus", tmp_path / "corpus")
    for language, block in BLOCK.findall(page.read_text("utf-8")):
        if language == "python":
            (tmp_path / "example.py").write_text(block, "utf-8")
            assert run(f"{shlex.quote(sys.executable)} example.py", tmp_path).returncode == 0
        elif language == "sh":
            for line in re.findall(r"^tarifwerk (.*)", block.replace("\\\n", " "), re.MULTILINE):
                run(COMMAND + line, tmp_path)
        else:
            for line, shown in re.findall(r"^\$ tarifwerk (.*)\n((?:[^$].*\n|\n)*)", block, re.MULTILINE):
                printed = " ".join(run(COMMAND + line, tmp_path).stdout.split())
                for piece in shown.split("[...]"):
                    assert " ".join(piece.split()) in printed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []
