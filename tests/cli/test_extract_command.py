import io
import json
import resource
import subprocess
import sys
import zipfile

import pytest
from documents import SHEET
from sheets import Sheet

TERMS = "Allgemeine Geschäftsbedingungen für Strom\n\n1. Rechnungen sind zwei Wochen nach Zugang fällig.\n"


def tarifwerk(*arguments, **options):
    command = [sys.executable, "-m", "tarifwerk.cli", *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, **options)


@pytest.fixture
def folder(tmp_path):
    documents = tmp_path / "Meine Verträge"
    (documents / "Öko").mkdir(parents=True)
    (documents / "Öko" / "preise.txt").write_text(SHEET, "utf-8")
    return documents


def test_each_bad_file_gets_one_line_and_the_rest_is_written(folder, tmp_path):
    bad = {
        "leer.txt": (b"", "empty"),
        "kaputt.pdf": (Sheet().prices().content()[:500], "truncated"),
        "geheim.pdf": (Sheet(encrypt="secret").prices().content(), "password"),
        "english.txt": (b"The price of the power is the same for you and your family.", "not German"),
        "zufall.bin": (bytes(range(256)), "not text"),
        "alt.doc": (b"\xd0\xcf\x11\xe0 ...", "save it as DOCX"),
    }
    for name, (content, _) in bad.items():
        (folder / name).write_bytes(content)
    result = tarifwerk("extract", folder, tmp_path / "fehlt.pdf", "-o", tmp_path / "out.json")
    assert result.returncode == 2
    for name, (_, cause) in (bad | {"fehlt.pdf": (None, "no such file")}).items():
        (line,) = (line for line in result.stderr.splitlines() if name in line)
        assert cause in line
    assert "Traceback" not in result.stderr
    assert [one["file"] for one in json.loads((tmp_path / "out.json").read_text())["documents"]] == ["Öko/preise.txt"]


def test_a_document_that_fails_keeps_its_tariffs(folder, tmp_path):
    output = tmp_path / "out.json"
    tarifwerk("extract", folder, "-o", output, check=True)
    before = output.read_bytes()
    (folder / "Öko" / "preise.txt").write_bytes(b"")
    assert tarifwerk("extract", folder, "-o", output).returncode == 2
    assert output.read_bytes() == before


def test_a_full_disk_leaves_the_old_catalogue(folder, tmp_path):
    output = tmp_path / "out" / "catalogue.json"
    tarifwerk("extract", folder, "-o", output, check=True)
    before = output.read_bytes()
    (folder / "agb.txt").write_text(TERMS, "utf-8")
    result = tarifwerk(
        "extract", folder, "-o", output, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))
    )
    assert (result.returncode, "cannot be written" in result.stderr) == (2, True)
    assert [path.read_bytes() for path in output.parent.iterdir()] == [before]


def test_another_file_is_not_overwritten(folder):
    document = folder / "Öko" / "preise.txt"
    assert tarifwerk("extract", folder, "-o", document).returncode == 2
    assert document.read_text("utf-8") == SHEET


def test_the_result_does_not_depend_on_the_jobs(folder):
    for number in range(4):
        (folder / f"{number}.txt").write_text(SHEET.replace("2025", f"202{number % 2}"), "utf-8")
    one, three = (tarifwerk("extract", folder, "--no-cache", "--jobs", jobs, check=True).stdout for jobs in "13")
    assert one == three
    assert len(json.loads(one)["tariffs"]) == 5


def test_a_manifest_joins_and_ignores(folder):
    (folder / "agb.txt").write_text(TERMS, "utf-8")
    (folder / "notiz.bak").write_bytes(b"")
    (folder / "tarifwerk.toml").write_text('join = [["Öko/preise.txt", "agb.txt"]]\nignore = ["*.bak"]', "utf-8")
    (tariff,) = json.loads(tarifwerk("extract", folder, check=True).stdout)["tariffs"]
    assert tariff["terms"].keys() == {"notice", "payment_due"}


def test_explain_accounts_for_each_amount(folder):
    (folder / "Öko" / "preise.txt").write_text(
        SHEET + "Gesperrt wird ab einem Rückstand von mindestens 100 €.", "utf-8"
    )
    lines = tarifwerk("show", folder, "--explain", check=True).stdout.splitlines()
    for amount, fate in (("35,70", "energy"), ("119,00", "base"), ("1,50", "dunning"), ("100", "threshold")):
        assert any(amount in line and fate in line for line in lines), amount


def test_inputs_past_a_limit_are_refused_within_a_cap_on_memory_and_time(tmp_path):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as zipped:
        zipped.writestr("word/document.xml", bytes(101 * 2**20))
    (tmp_path / "unpacked.docx").write_bytes(archive.getvalue())
    (tmp_path / "nested.html").write_text("<html>" + "<div>" * 100_000)
    (tmp_path / "cells.html").write_text("<html><table>" + "<tr><td colspan=200 rowspan=200>1" * 300)
    (tmp_path / "long.txt").write_text("Strom " * 2_000_000)
    (tmp_path / "pixels.png").write_bytes(huge_image())
    with (tmp_path / "large.pdf").open("wb") as file:
        file.truncate(201 * 2**20)

    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (2**31, 2**31))
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))

    result = tarifwerk("extract", tmp_path, "--jobs", "1", preexec_fn=cap)
    assert (result.returncode, result.stdout) == (2, "")
    assert ["limit" in line for line in result.stderr.splitlines()] == [True] * 6


def huge_image():
    from PIL import Image

    file = io.BytesIO()
    Image.new("1", (20_000, 20_000)).save(file, "PNG")
    return file.getvalue()
