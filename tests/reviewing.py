"""A small reading to review, written out so that these tests do not depend on the extractor."""

from tarifwerk.schema import Catalogue
from tarifwerk.schema.reviewing import Dossier, Reviewer
from tarifwerk.schema.reviewing.locating import value_by_id

ID = "gruenau/klassik/2025-01-01"
FIRST, SECOND = Reviewer("first desk"), Reviewer("second desk")


def at(start, text):
    """The page has a row for each hundred characters."""
    top = start // 100 * 12
    place = {"start": start, "end": start + len(text), "page": 1, "box": [50, top, 80, top + 10]}
    return [{"document": "sheet", "text": text, **place}]


def price(identifier, net, start, unit="ct/kWh", **fields):
    kind = identifier.partition("-")[0]
    evidence = at(start, net.replace(".", ","))
    return {"id": identifier, "kind": kind, "role": "charged", "net": net, "unit": unit, "evidence": evidence, **fields}


ENERGY = price("energy_price", "30.00", 100)
BASE = price("base_price", "100.00", 200, "EUR/year")


def reading(sha256="a" * 64, **fields):
    tariff = {
        "id": ID,
        "documents": ["sheet"],
        "supplier": {"name": "Stadtwerke Grünau GmbH"},
        "name": "Klassik",
        "commodity": "electricity",
        "valid_from": "2025-01-01",
        "components": [ENERGY, BASE],
        "fees": [{"id": "dunning", "kind": "dunning", "gross": "1.50", "evidence": at(300, "1,50")}],
        "terms": {"notice": {"value": "P1M", "evidence": at(400, "einen Monat")}},
    }
    document = {"id": "sheet", "file": "sheet.pdf", "sha256": sha256}
    return Catalogue.model_validate({"documents": [document], "tariffs": [tariff | fields]})


def dossier_in(folder, catalogue=None):
    return Dossier(catalogue or reading(), {"sheet": folder / "sheet.pdf.review.json"})


def tariff_in(dossier):
    (tariff,) = dossier.reviewed().catalogue.tariffs
    return tariff


def value_in(dossier, identifier, subject="component"):
    return value_by_id(tariff_in(dossier), subject, identifier)


def correction(dossier, identifier, subject="component", by=FIRST, **fields):
    return by.correct(tariff_in(dossier), value_in(dossier, identifier, subject), fields)


def correct(dossier, identifier, subject="component", **fields):
    dossier.record(tariff_in(dossier).id, correction(dossier, identifier, subject, **fields))


def approve(dossier):
    dossier.record(tariff_in(dossier).id, FIRST.approve(tariff_in(dossier)))


def nets(dossier):
    return [str(one.net) for one in tariff_in(dossier).components]
