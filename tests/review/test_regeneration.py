"""`extract` with reviews, `--check`, the cache, `diff` and `export`, from documents on disk."""

import json
import sys
from pathlib import Path

import pytest
from documents import SHEET
from reviewing import approve, correct

from tarifwerk.cli import main
from tarifwerk.extract import extract
from tarifwerk.extract.running import cache, run
from tarifwerk.schema import load_catalogue
from tarifwerk.schema.reviewing import Dossier
from tarifwerk.support.workers import Workers


@pytest.fixture
def folder(tmp_path):
    documents = tmp_path / "Meine Verträge"
    documents.mkdir()
    (documents / "preise.txt").write_text(SHEET, "utf-8")
    return documents


@pytest.fixture
def tarifwerk(monkeypatch, capsys, tmp_path):
    """Runs the command in this process, and returns its status, output and messages."""

    def command(*arguments):
        monkeypatch.setattr(sys, "argv", ["tarifwerk", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("tarifwerk.extract.readers.limits.SECONDS", None)
    monkeypatch.setattr("tarifwerk.support.workers.core_count", lambda: 1)
    return command


def review(folder, path=None):
    as_read = run.run([folder], workers=Workers(1), cache=cache.Cache(None)).catalogue
    dossier = Dossier(as_read, {"preise": path or folder / "preise.txt.review.json"})
    correct(dossier, "energy_price", net="31.00", gross="36.89")
    approve(dossier)


def energy_price(file="c.json"):
    return str(load_catalogue(file).tariffs[0].components[0].net)


def test_extract_applies_the_review_beside_the_document(tarifwerk, folder):
    review(folder)
    status, _, messages = tarifwerk("extract", folder, "-o", "c.json")
    assert (status, energy_price()) == (0, "31.00")
    assert "1 approved" in messages
    assert extract(folder.parent, jobs=1).catalogue.tariffs[0].review.state == "approved"


def test_the_sample_review_still_applies():
    document = Path(__file__).parents[2] / "corpus" / "documents" / "lindenfurth_auftrag-strom_2026.pdf"
    reviews = [tariff.review and tariff.review.state for tariff in extract(document, jobs=1).catalogue.tariffs]
    assert reviews == ["approved", None], "its reading has changed: approve it again in the app"


def test_reviews_may_stand_in_a_folder_of_their_own(tarifwerk, folder, tmp_path):
    review(folder, tmp_path / "reviews" / "preise.txt.review.json")
    tarifwerk("extract", folder, "-o", "c.json", "--reviews", "reviews")
    tarifwerk("extract", folder, "-o", "plain.json")
    assert (energy_price(), energy_price("plain.json")) == ("31.00", "30.00")


def test_a_correction_holds_when_the_document_is_joined_with_another(tarifwerk, folder):
    review(folder)
    (folder / "agb.txt").write_text("AGB für Strom\n\n1. Rechnungen sind zwei Wochen nach Zugang fällig.\n", "utf-8")
    tarifwerk("extract", folder, "--join", "-o", "c.json")
    assert (energy_price(), load_catalogue("c.json").tariffs[0].review.state) == ("31.00", "stale")


def test_stale_and_stray_decisions_are_warned_of(tarifwerk, folder):
    review(folder)
    (folder / "preise.txt").write_text(SHEET + "\nStand: Januar 2025\n", "utf-8")
    assert "2 review decisions not applied, since the document has changed" in tarifwerk("extract", folder)[2]
    (folder / "preise.txt").rename(folder / "neu.txt")
    assert "preise.txt.review.json: not applied, since no document has this name" in tarifwerk("extract", folder)[2]


def test_a_broken_review_file_does_not_let_the_uncorrected_price_out(tarifwerk, folder):
    review(folder)
    tarifwerk("extract", folder, "-o", "c.json")
    (folder / "preise.txt.review.json").write_text("{")
    status, _, messages = tarifwerk("extract", folder, "-o", "c.json")
    assert (status, energy_price()) == (2, "31.00")
    assert "preise.txt.review.json: not a review file" in messages


def test_check_writes_nothing_and_lists_the_drift(tarifwerk, folder, tmp_path, monkeypatch):
    tarifwerk("extract", folder, "-o", "c.json")
    assert tarifwerk("extract", folder, "-o", "c.json", "--check")[:2] == (0, "")
    (folder / "preise.txt").write_text(SHEET.replace("einen Monat", "zwei Wochen"), "utf-8")
    monkeypatch.setenv("TARIFWERK_CACHE", str(tmp_path / "cache"))
    before = {path: path.read_bytes() for path in tmp_path.rglob("*.*")}
    status, output, _ = tarifwerk("extract", folder, "-o", "c.json", "--check")
    assert status == 1
    assert "Notice: 1 month → 2 weeks" in output and "preise.txt: the file has changed" in output
    assert {path: path.read_bytes() for path in tmp_path.rglob("*.*")} == before


def test_check_sees_a_digit_that_was_edited_in_the_catalogue(tarifwerk, folder, tmp_path):
    tarifwerk("extract", folder, "-o", "c.json")
    file = tmp_path / "c.json"
    file.write_text(file.read_text("utf-8").replace('"30.00"', '"30.0"'), "utf-8")
    assert tarifwerk("extract", folder, "-o", "c.json", "--check")[0] == 1


def test_the_cache_is_keyed_by_content_and_by_the_extractor(folder, tmp_path, monkeypatch):
    read, real = [], run.read_task
    monkeypatch.setattr(run, "read_task", lambda task: read.append(task) or real(task))

    def is_read_again():
        read.clear()
        assert run.run([folder], workers=Workers(1), cache=cache.Cache(tmp_path / "cache")).catalogue.tariffs
        return bool(read)

    assert [is_read_again(), is_read_again()] == [True, False]
    (folder / "preise.txt").touch()
    assert not is_read_again()
    (folder / "preise.txt").write_text(SHEET + "\n", "utf-8")
    assert is_read_again()
    for entry in (tmp_path / "cache").iterdir():
        entry.write_text('{"documents": [')
    assert [is_read_again(), is_read_again()] == [True, False]
    monkeypatch.setattr(cache, "extractor_fingerprint", lambda: b"another version")
    assert is_read_again()


@pytest.mark.parametrize("name", ["vocabulary/fees.toml", "prices/reading.py"])
def test_the_extractors_fingerprint_covers_code_and_vocabulary(tmp_path, monkeypatch, name):
    monkeypatch.setattr(cache, "__file__", str(tmp_path / "running" / "cache.py"))
    (tmp_path / name).parent.mkdir()
    fingerprints = set()
    for content in ("one", "other"):
        (tmp_path / name).write_text(content)
        fingerprints.add(cache.extractor_fingerprint.__wrapped__())
    assert len(fingerprints) == 2


def test_diff_gives_the_effect_on_a_yearly_bill(tarifwerk, folder):
    tarifwerk("extract", folder, "-o", "old.json")
    assert tarifwerk("diff", "old.json", folder)[:2] == (0, "")
    review(folder)
    status, output, _ = tarifwerk("diff", "old.json", folder, "--kwh", 2000)
    assert status == 1
    assert "833.00 → 856.80 EUR gross (+23.80)" in output
    (change,) = json.loads(tarifwerk("diff", "old.json", folder, "--format", "json")[1])["tariffs"]
    assert (change["values"][0]["new"]["net"], change["yearly_bill"]["kwh"]) == ("31.00", 3500)


def test_export_gives_only_what_is_approved_and_names_leftovers(tarifwerk, folder, tmp_path):
    (folder / "zwei.txt").write_text(SHEET.replace("Klassik", "Plus"), "utf-8")
    tarifwerk("extract", folder, "-o", "c.json")
    assert tarifwerk("export", "c.json", "-o", "out", "--approved-only")[0] == 2
    assert tarifwerk("export", "c.json", "-o", "out")[0] == 0
    (folder / "zwei.txt").rename(tmp_path / "zwei.txt")
    review(folder)
    tarifwerk("extract", folder, "zwei.txt", "-o", "c.json")
    messages = tarifwerk("export", "c.json", "-o", "out", "--approved-only")[2]
    assert "plus_2025-01-01.json is not part of this export" in messages and "1 left out" in messages
    assert energy_price(next((tmp_path / "out").glob("*klassik*"))) == "31.00"


def test_export_takes_its_format_from_the_name_and_spares_the_catalogue(tarifwerk, folder, tmp_path):
    tarifwerk("extract", folder, "-o", "c.json")
    tarifwerk("export", "c.json", "-o", "t.xlsx")
    assert (tmp_path / "t.xlsx").read_bytes().startswith(b"PK")
    status, _, messages = tarifwerk("export", "c.json", "--format", "bo4e", "-o", "c.json")
    assert (status, energy_price(), "would overwrite" in messages) == (2, "30.00", True)
