import json
import sys
from pathlib import Path

import pytest
from validating import catalogue, price

from tarifwerk.cli import main
from tarifwerk.schema import save_catalogue

CORPUS = Path(__file__).parents[2] / "corpus" / "documents"
NEXT_YEAR = '[[chp_levy.series]]\nknown_until = 2027-12-31\nvalues = [{ from = 2027-01-01, value = "0.500" }]\n'


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    """In a folder whose catalogue has a levy of 2026 and a dunning fee that warns."""
    monkeypatch.chdir(tmp_path)
    fees = [{"kind": "dunning", "gross": "4.00"}]
    checked = catalogue(price("chp_levy", "0.446"), fees=fees, day="2026-01-01", document={"file": "[b]\x1b[2J.txt"})
    save_catalogue(checked, "c.json")
    Path("rates.toml").write_text(NEXT_YEAR)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["tarifwerk", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    return run


def test_the_planted_faults_of_the_corpus_are_found_and_no_others(run):
    status, out, _ = run("validate", CORPUS, "--format", "json")
    found = json.loads(out)["findings"]
    assert status == 1
    assert {one["document"] for one in found} == {"irrlingen-planted-faults-2026"}
    assert sorted(one["rule"] for one in found) == [
        "broken-reference", "creditor-id", "net-gross", "notice-period", "renewal", "statutory-rate",
    ]  # fmt: skip


def test_the_terminal_shows_the_passage(run):
    _, out, _ = run("validate", CORPUS / "irrlingen_planted-faults_2026.pdf", "--select", "renewal")
    assert "verlängert sich jeweils um »ein Jahr«, wenn" in out
    assert "1 error, 0 warnings" in out


@pytest.mark.parametrize(
    ("flags", "status"),
    [
        ("", 0),
        ("--fail-on warning", 1),
        ("--fail-on note --ignore fee,sum", 0),
        ("--as-of 2025-01-01", 1),
        ("--as-of 01.01.2025 --select fee", 0),
        ("--as-of 2025-01-01 --fail-on never", 0),
        ("--as-of 2027-01-01", 0),
        ("--as-of 2027-01-01 --rates rates.toml", 1),
        ("--select levies", 2),
        ("--as-of tomorrow", 2),
        ("--rates missing.toml", 2),
        ("-o c.json", 2),
    ],
)
def test_the_exit_status(run, flags, status):
    assert run("validate", "c.json", *flags.split())[0] == status


def test_an_accepted_finding_does_not_fail_and_a_stale_key_is_named(run):
    key = json.loads(run("validate", "c.json", "--format", "json")[1])["findings"][0]["key"]
    entries = (f'[[accepted]]\nkey = "{one}"\nreason = "audited"\n' for one in (key, "fee:000000000000"))
    Path("accepted.toml").write_text("".join(entries))
    status, out, err = run("validate", "c.json", "--fail-on", "note", "--accepted", "accepted.toml", "-v")
    assert status == 0
    assert "reason: audited" in out
    assert "not checked, renewal: no renewal was found" in out
    assert "fee:000000000000" in err


def test_a_files_name_stays_text(run):
    assert run("validate", "c.json")[1].startswith("[b]\ufffd[2J.txt\n")


@pytest.mark.parametrize(("form", "opening"), [("html", "<!doctype"), ("sarif", '{\n  "$schema"'), ("text", "[b]")])
def test_a_report_is_written_to_a_file(run, form, opening):
    assert run("validate", "c.json", "--format", form, "-o", "report")[:2] == (0, "")
    assert Path("report").read_text(encoding="utf-8").startswith(opening)


def test_an_unreadable_file_is_named_and_the_rest_is_checked(run):
    status, out, err = run("validate", "missing.pdf", CORPUS / "tidewatt_dynamisch_2026.html")
    assert (status, "missing.pdf" in err, "No open findings" in out) == (2, True, True)


def test_rules_lists_and_explains(run):
    assert "statutory-cap" in run("rules")[1]
    assert "Basis: § 309 Nr. 9b BGB" in run("rules", "renewal")[1]
    assert run("rules", "nothing")[0] == 2


def test_rates_shows_a_day_and_says_what_is_unknown(run):
    assert "0.277 ct/kWh" in run("rates", "--on", "2025-06-01")[1]
    assert "chp_levy" in run("rates", "--on", "2027-06-01")[2]
    data = json.loads(run("rates", "chp_levy", "--on", "2027-06-01", "--rates", "rates.toml", "--format", "json")[1])
    assert (data["rates"][0]["value"], data["unknown"]) == ("0.500", [])
    assert run("rates", "kwk")[0] == 2
