import csv
import io
import json
from datetime import datetime
from decimal import Decimal

import openpyxl
import pytest
from bo4e import Tarif
from reviewing import BASE, ENERGY, ID, price, reading

from tarifwerk.schema import Catalogue, load_catalogue
from tarifwerk.schema.exporting import FORMATS, approved_only, export

FORMULAS = ["=1+1", "+1+1", "-1+1", "@SUM(A1)", " =1+1", "\t=1+1"]


def only_file(catalogue, format):
    (content,) = export(catalogue, format).files.values()
    return content


def csv_rows(catalogue):
    return list(csv.DictReader(io.StringIO(only_file(catalogue, "csv").decode("utf-8-sig")), delimiter=";"))


def test_a_tariffs_file_is_a_catalogue_of_its_own(tmp_path):
    unused = reading().documents[0].model_copy(update={"id": "other"})
    catalogue = Catalogue(documents=[unused, *reading().documents], tariffs=reading().tariffs)
    ((name, content),) = export(catalogue).files.items()
    (tmp_path / name).write_bytes(content)
    assert (name, load_catalogue(tmp_path / name)) == ("gruenau_klassik_2025-01-01.json", reading())


def test_an_id_names_no_path_and_takes_no_other_tariffs_file():
    ids = ["../../up", "/root", "a/b", "a_b", "A/B", "", "x" * 400]
    tariffs = [reading(id=identifier).tariffs[0] for identifier in ids]
    names = list(export(Catalogue(documents=reading().documents, tariffs=tariffs)).files)
    assert len({name.lower() for name in names}) == len(ids)
    assert all("/" not in name and not name.startswith(".") and len(name) < 255 for name in names)


@pytest.mark.parametrize(("state", "count"), [("approved", 1), ("open", 0), ("stale", 0), (None, 0)])
def test_approved_only(state, count):
    assert len(approved_only(reading(review=state and {"state": state})).tariffs) == count


def test_csv_is_as_a_german_excel_wants_it():
    catalogue = reading(components=[ENERGY | {"net": "-1.50", "when": {"register": "ht", "kwh_max": 4000}}])
    row = csv_rows(catalogue)[0]
    assert only_file(catalogue, "csv").startswith(b"\xef\xbb\xbftariff;")
    assert (row["net"], row["valid_from"], row["conditions"]) == ("-1,50", "01.01.2025", "HT, up to 4000 kWh")


def test_xlsx_has_numbers_with_their_printed_digits_and_dates():
    sheet = openpyxl.load_workbook(io.BytesIO(only_file(reading(), "xlsx")))["Values"]
    cells = {header.value: cell for header, cell in zip(sheet[1], sheet[2], strict=True)}
    assert (cells["net"].value, cells["net"].number_format) == (30, "0.00")
    assert cells["valid_from"].value == datetime(2025, 1, 1)


@pytest.mark.parametrize("text", FORMULAS)
def test_text_never_becomes_a_formula(text):
    catalogue = reading(name=text, supplier={"name": "bell\a"})
    assert csv_rows(catalogue)[0]["name"] == f"'{text}"
    workbook = openpyxl.load_workbook(io.BytesIO(only_file(catalogue, "xlsx")))
    assert all(cell.data_type != "f" for sheet in workbook for row in sheet for cell in row)
    assert workbook["Tariffs"]["C2"].value == text


def bo4e_of(**fields):
    tarif = Tarif.model_validate_json(only_file(reading(**fields), "bo4e"))
    return tarif, tarif.regionspreise[0].tarifpreiszeitscheiben[0]


def test_bo4e_loads_again_with_its_prices_and_terms():
    tarif, prices = bo4e_of()
    assert (tarif.bezeichnung, tarif.sparte, tarif.bemerkung) == ("Klassik", "STROM", None)
    assert tarif.vertragskonditionen.kuendigungsfrist.dauer == "P1M"
    assert [(one.preis.wert, one.preis.einheit, one.preis.bezugswert) for one in prices.einheits_preispositionen] == [
        (Decimal("30.00"), "CT", "KWH"),
        (Decimal("100.00"), "EUR", "JAHR"),
    ]
    assert export(reading(), "bo4e").omissions == {ID: ["Dunning fee: 1.50 gross EUR"]}


def test_bo4e_holds_bands():
    bands = [ENERGY | {"when": {"kwh_max": 4000}}, price("energy_price-2", "28.00", 1, when={"kwh_min": 4001})]
    (position,) = bo4e_of(components=bands, banding={"method": "zones"})[1].lastvariable_preispositionen
    steps = [(one.staffelgrenze_von, one.staffelgrenze_bis, one.preis) for one in position.preisstaffeln]
    assert (position.tarifkalkulationsmethode, steps) == ("ZONEN", [(0, 4000, 30), (4001, None, 28)])


def test_bo4e_holds_registers_and_their_hours():
    rates = [ENERGY | {"when": {"register": register}} for register in ("ht", "nt")]
    tarif, prices = bo4e_of(components=rates, time_windows=[{"register": "nt", "start": "22:00", "end": "06:00"}])
    switches = prices.zeitvariable_preispositionen[0].zaehlzeitdefinition.saisons[0].tagtypen[0].umschaltzeiten
    assert tarif.registeranzahl == "ZWEITARIF"
    assert [(one.umschaltzeit.hour, one.registercode) for one in switches] == [(0, "NT"), (6, "HT"), (22, "NT")]


def test_bo4e_never_gives_a_gross_price_as_net():
    gross_only = [ENERGY | {"net": None, "gross": "35.70"}]
    assert bo4e_of(components=gross_only, vat_rate="19")[1].einheits_preispositionen[0].preis.wert == 30
    assert bo4e_of(components=gross_only)[1].einheits_preispositionen is None


def test_a_price_whose_condition_bo4e_lacks_is_listed_and_not_made_unconditional():
    components = [ENERGY, BASE | {"when": {"meters": ["smart"]}}]
    tarif, prices = bo4e_of(components=components)
    listed = {one.name: one.wert for one in tarif.zusatz_attribute}["tarifwerk.omissions"]
    assert (len(prices.einheits_preispositionen), "unvollständig" in tarif.bemerkung) == (1, True)
    assert "NOT IN THE PRICES: Base price (Grundpreis): 100.00 net EUR/year, smart meter" in listed
    assert export(reading(components=components), "bo4e").incomplete == [ID]


@pytest.mark.parametrize("format", FORMATS)
def test_all_real_tariffs_are_exported(real_catalogue, format):
    files = export(real_catalogue, format).files
    assert len(files) == (1 if format in ("csv", "xlsx") else len(real_catalogue.tariffs))
    for content in files.values() if format == "bo4e" else ():
        assert Tarif.model_validate_json(content).bezeichnung == json.loads(content)["bezeichnung"]
