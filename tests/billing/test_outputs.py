"""The commands, the formats and the comparison."""

import csv
import io
import json
import subprocess
import sys
from datetime import date
from decimal import Decimal

import jsonschema
import pytest
from billing_cases import CORPUS, billed, command, part, tariff

from tarifwerk.billing import Bill, Customer, bill_csv, bill_html, compare
from tarifwerk.billing.formats import published_schema
from tarifwerk.schema import Catalogue, save_catalogue
from tarifwerk.schema.json_schema import schema_text

CATALOGUE = CORPUS / "catalogue.json"
YEAR = ["--from", "1.1.2026", "--to", "31.12.2026"]
FIXED = ["bill", CATALOGUE, "--tariff", "lindenstrom-fix", *YEAR]


def test_the_published_schema_has_not_drifted():
    assert published_schema() == schema_text(Bill), "run make schemas"


def test_a_bill_fits_its_schema_and_loads_no_heavy_library():
    files = ["--load", CORPUS / "samples/load.csv", "--prices", CORPUS / "samples/prices.csv"]
    days = ["--from", "5.1.2026", "--to", "6.1.2026"]
    done = command(
        "bill", CATALOGUE, "--tariff", "tidewatt", *days, *files, "--format", "json", python=["-X", "importtime"]
    )
    jsonschema.validate(json.loads(done.stdout), json.loads(command("schema", "bill").stdout))
    imported = {line.rpartition("|")[2].strip().partition(".")[0] for line in done.stderr.splitlines()}
    assert "numpy" in imported and imported.isdisjoint({"spacy", "streamlit", "pandas", "pyarrow"})


def test_the_terminal_shows_the_lines_and_the_balance():
    done = command(*FIXED, "--kwh", "3500,5", "--paid", "1.400,00")
    assert "3500.5 kWh × 27.65 ct/kWh" in done.stdout and "-76.85" in done.stdout


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--kwh", "3.500"], '--kwh: "3.500" is ambiguous'),
        (["--kwh", "1", "--kwh", "2"], "each register once"),
        (["--kwh", "-5"], "between 0"),
        (["--m3", "100"], "--brennwert"),
        (["--kwh", "1", "--to", "31.12.2025"], "before it begins"),
        (["--load", "absent.csv"], "absent.csv: no such file"),
    ],
)
def test_bad_usage_is_one_line_and_status_2(words, message):
    done = command(*FIXED, *words)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1) and message in done.stderr


def test_a_catalogue_with_only_the_core_fields_bills(tmp_path):
    price = {"kind": "energy_price", "role": "charged", "net": None, "gross": "35.70", "unit": "ct/kWh"}
    core = {"id": "x/y/2026-01-01", "name": "Y", "commodity": "electricity", "components": [price]}
    (tmp_path / "c.json").write_text(json.dumps({"schema_version": 1, "tariffs": [core]}))
    done = command("bill", tmp_path / "c.json", *YEAR, "--kwh", "1000", "--set", "chp_levy=1.558", "--format", "json")
    assert json.loads(done.stdout)["net"] == "315.58"


def test_text_from_a_document_stays_text():
    doubt = {"kind": "unit", "question": "<script>x</script>"}
    found = billed(tariff(part("energy_price", "30"), part("bonus", "5"), id="=cmd()", name="<b>", doubts=[doubt]), 100)
    page = bill_html(found)
    assert "<script" not in page and "<b>" not in page and "<rect" in page
    lines = [row for row in csv.DictReader(io.StringIO(bill_csv(found))) if row["section"] == "line"]
    assert [(row["basis"], row["amount"]) for row in lines] == [("'=cmd()", "30.00"), ("'=cmd()", "-5.00")]


def test_compare_ranks_and_gives_reasons():
    tariffs = [
        tariff(part("energy_price", "30"), id="a/all-in"),
        tariff(part("energy_price", "20"), part("grid_energy_price"), id="a/itemised"),
        tariff(part("energy_price", "1"), id="a/pump", usage="heat_pump"),
        tariff(part("energy_price", "1"), id="a/small", max_annual_kwh=999),
        tariff(part("energy_price", "1"), id="a/gas", commodity="gas"),
        tariff(id="a/terms"),
    ]
    customer = Customer(amounts={"grid_energy_price": Decimal(8)})
    found = compare(Catalogue(tariffs=tariffs), date(2025, 1, 1), date(2025, 12, 31), 1000, customer)
    assert [(one.tariff, one.net) for one in found.bills] == [("a/itemised", 280), ("a/all-in", 300)]
    assert [one.tariff for one in found.unpriced] == ["a/pump", "a/small", "a/terms"]


def test_compare_warns_of_prices_without_a_date():
    tariffs = [
        tariff(part("energy_price", "20")),
        tariff(part("energy_price", "30"), id="c/d", valid_from="2025-01-01"),
    ]
    undated, dated = compare(Catalogue(tariffs=tariffs), date(2025, 1, 1), date(2025, 12, 31), 1000).bills
    assert "may be out of date" in undated.warnings[0]
    assert dated.warnings == []


def test_the_compare_and_deadlines_commands():
    ranking = command("compare", CATALOGUE, *YEAR, "--kwh", "3500", "--format", "csv").stdout.splitlines()
    assert ranking[1].startswith("1,stadtwerke-lindenfurth/lindenstrom-fix-12")
    dates = command("deadlines", CATALOGUE, "--tariff", "lindenstrom-fix", "--start", "1.3.2026", "--today", "1.4.2026")
    assert "Sun 2027-01-31" in dates.stdout


@pytest.mark.parametrize(
    ("tariffs", "expected"),
    [
        ([], "holds no tariff"),
        ([tariff()], "energy_price"),
        (
            [tariff(), tariff(*(part("energy_price", "30", register=name) for name in ("ht", "nt")), id="c/d")],
            "1249.50",
        ),
    ],
)
def test_the_example_bill_says_something_for_any_catalogue(tmp_path, tariffs, expected):
    save_catalogue(Catalogue(tariffs=tariffs), tmp_path / "c.json")
    done = subprocess.run(
        [sys.executable, CORPUS / "example_bill.py", tmp_path / "c.json"], capture_output=True, text=True
    )
    assert done.returncode == 0 and expected in done.stdout
