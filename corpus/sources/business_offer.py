"""A Word document: an offer to small businesses, in net prices, with a table of fees."""

from datetime import datetime
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import docx
from docx.document import Document
from figures import INVENTED, pair

SUPPLIER = "Energie Kranichsee GmbH"


def save(path: Path) -> None:
    document = docx.Document()
    document.core_properties.author = SUPPLIER
    document.core_properties.created = document.core_properties.modified = datetime(2026, 1, 1)
    document.sections[0].footer.paragraphs[0].text = INVENTED
    document.add_heading("KranichStrom Gewerbe", 0)
    document.add_paragraph(f"Stromangebot der {SUPPLIER} für Gewerbekunden, gültig ab 01.03.2026")
    document.add_heading("1. Preise", 1)
    prices = [
        ["Preisbestandteil", "netto", "brutto"],
        ["Arbeitspreis", *pair("25,80", "ct/kWh")],
        ["Grundpreis", *pair("15,50", "€/Monat")],
    ]
    _add_table(document, prices)
    document.add_paragraph(
        "Die Nettopreise enthalten Netzentgelte, Messstellenbetrieb, Stromsteuer, Abgaben und Umlagen. "
        "Die Bruttopreise enthalten zusätzlich 19 % Umsatzsteuer."
    )
    document.add_heading("2. Laufzeit und Zahlung", 1)
    document.add_paragraph(
        "Die Erstlaufzeit endet am 31.12.2027. Anschließend läuft der Vertrag unbefristet weiter. Die "
        "Kündigungsfrist beträgt einen Monat. Rechnungen sind 14 Tage nach Zugang fällig."
    )
    document.add_heading("3. Entgelte für weitere Leistungen", 1)
    fees = [
        ["Leistung", "netto", "brutto"],
        ["Rechnungskopie", *pair("4,00", "€")],
        ["Wiederherstellung der Versorgung", *pair("55,00", "€")],
    ]
    _add_table(document, fees)
    _save_without_timestamps(document, path)


def _add_table(document: Document, rows: list[list[str]]) -> None:
    table = document.add_table(0, len(rows[0]), style="Light List Accent 1")
    for row in rows:
        for cell, text in zip(table.add_row().cells, row, strict=True):
            cell.text = text


def _save_without_timestamps(document: Document, path: Path) -> None:
    buffer = BytesIO()
    document.save(buffer)
    with ZipFile(buffer) as stamped, ZipFile(path, "w") as plain:
        for name in stamped.namelist():
            plain.writestr(ZipInfo(name), stamped.read(name), ZIP_DEFLATED)
