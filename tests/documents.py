"""Extracts documents that are held in memory."""

from tarifwerk.extract.interpret import interpret
from tarifwerk.extract.readers import read_content
from tarifwerk.schema import Catalogue, SourceDocument

SHEET = """Stadtwerke Grünau GmbH

Preisblatt GrünStrom Klassik, gültig ab 01.01.2025

\tnetto\tbrutto
Arbeitspreis\t30,00 ct/kWh\t35,70 ct/kWh
Grundpreis\t100,00 €/Jahr\t119,00 €/Jahr

Die Kündigungsfrist beträgt einen Monat. Für jede Mahnung berechnen wir 1,50 €.
"""
SHEET_PRICES = [("energy_price", "30.00", "35.70", "ct/kWh"), ("base_price", "100.00", "119.00", "EUR/year")]


def read(content, name="sheet.txt"):
    return read_content(content.encode() if isinstance(content, str) else content, "sheet", name)


def catalogue_of(content, name="sheet.txt"):
    documents, tariffs = interpret([(SourceDocument(id="sheet", file=name, sha256=""), read(content, name))])
    return Catalogue(documents=documents, tariffs=tariffs)


def tariff_of(content):
    (tariff,) = catalogue_of(content).tariffs
    return tariff


def prices(tariff):
    charged = [one for one in tariff.components if one.role == "charged"]
    return [(one.kind, one.net and str(one.net), one.gross and str(one.gross), one.unit) for one in charged]
