import unicodedata

import pytest
from documents import SHEET, SHEET_PRICES, prices, read, tariff_of
from sheets import blocks, evidence

SAVED_AS = {
    "byte-order mark": SHEET.encode("utf-8-sig"),
    "UTF-16": SHEET.encode("utf-16"),
    "UTF-16 without a mark": SHEET.encode("utf-16-be"),
    "Windows-1252": SHEET.encode("cp1252"),
    "UTF-8 with a byte of Windows-1252": SHEET.encode() + "\nSeite 1 – Ende".encode("cp1252"),
    "CRLF": SHEET.replace("\n", "\r\n"),
    "no-break spaces": SHEET.replace(" ", "\u00a0"),
    "thin spaces": SHEET.replace(" ct", "\u2009ct").replace(" €", "\u202f€"),
    "soft hyphens": SHEET.replace("preis", "\u00adpreis").replace("frist", "\u00adfrist"),
    "decomposed umlauts": unicodedata.normalize("NFD", SHEET),
    "upper case": SHEET.upper(),
    "semicolons": SHEET.replace("\t", ";"),
    "spaces": SHEET.expandtabs(20),
    "single spaces": SHEET.replace("\t", " "),
    "empty rows": SHEET.replace("\n", "\n\n"),
}


@pytest.mark.parametrize("content", SAVED_AS.values(), ids=SAVED_AS)
def test_the_way_of_saving_changes_nothing(content):
    tariff = tariff_of(content)
    assert prices(tariff) == SHEET_PRICES
    assert (tariff.terms["notice"].value, str(tariff.fees[0].gross)) == ("P1M", "1.50")
    assert (str(tariff.valid_from), tariff.doubts) == ("2025-01-01", [])
    assert tariff.id == "stadtwerke-gruenau/gruenstrom-klassik/2025-01-01"


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("**Preise** ab <b>heute</b>", "Preise ab heute"),
        ("31,88<sup>1)</sup> ct", "31,88¹⁾ ct"),
        ("31,88$^{1}$ ct", "31,88¹ ct"),
        (r"nach $\S 41 \mathrm{a}$ kostet es $0,85 €$ und 19 \%", "nach § 41 a kostet es 0,85 € und 19 %"),
        ("Text <!-- image --> und [Verweis](https://example.org)", "Text und Verweis"),
        ("- [x] Lastschrift", "☒ Lastschrift"),
        ("- 4.1 Der Vertrag endet.", "4.1 Der Vertrag endet."),
        ("in Textform be- enden", "in Textform beenden"),
        ("Grund- und Ersatzversorgung", "Grund- und Ersatzversorgung"),
        ("P r e i s e   S t r o m", "Preise Strom"),
        ("Preis* und Frist**", "Preis* und Frist**"),
    ],
)
def test_markup_is_taken_out(written, meant):
    assert blocks(read(written)) == [meant]


def test_wrapped_lines_are_joined_and_keep_their_numbers():
    document = read("Der Vertrag kann von beiden Seiten mit einer Frist von vier-\nzehn Tagen gekündigt werden.")
    assert blocks(document) == [
        "Der Vertrag kann von beiden Seiten mit einer Frist von vierzehn Tagen gekündigt werden."
    ]
    assert evidence(document, "Tagen").line == 2


def test_two_columns_are_read_one_after_the_other():
    left = ["1. Preise", "Arbeitspreis 30,00 35,70", "Grundpreis 10,00 11,90", "", "", "", ""]
    right = [
        "2. Laufzeit",
        "Der Vertrag hat eine Laufzeit von acht-",
        "zehn Monaten ab dem Beginn der Lieferung.",
        "Danach läuft er auf unbestimmte Zeit und",
        "ist mit einer Frist von einem Monat kündbar.",
        "Ein Umzug ist dem Lieferanten binnen einer",
        "Woche nach dem Auszug in Textform zu melden.",
    ]
    found = blocks(read("\n".join(f"{one:40}{other}" for one, other in zip(left, right, strict=True))))
    assert found[:4] == [*left[:3], "2. Laufzeit"]
    assert found[4].startswith("Der Vertrag hat eine Laufzeit von achtzehn Monaten")


def test_a_column_of_remarks_stays_in_its_table():
    rows = [
        [f"Leistung {number}", f"{number},00 €", "wird bei jedem einzelnen Vorgang berechnet"] for number in range(1, 7)
    ]
    assert blocks(read("\n".join(f"{label:20}{amount:15}{remark}" for label, amount, remark in rows))) == [rows]


def test_a_table_in_markdown():
    table = "| | netto |\n|---|---:|\n| Arbeitspreis | 30,00 |"
    assert blocks(read(table)) == [[["netto"], ["Arbeitspreis", "30,00"]]]


def test_pages_that_keep_their_layout_are_read_as_pages():
    page = [
        "                              netto       brutto",
        "Arbeitspreis in der",
        "                              30,00        35,70",
        "Hochtarifzeit",
        "Grundpreis                    96,00       114,24",
    ]
    document = read("Preisblatt\n\f" + "\n".join(page) + "\n\f")
    table = [
        ["netto", "brutto"],
        ["Arbeitspreis in der Hochtarifzeit", "30,00", "35,70"],
        ["Grundpreis", "96,00", "114,24"],
    ]
    assert blocks(document) == ["Preisblatt", table]
    assert (evidence(document, "35,70").line, evidence(document, "35,70").box) == (4, None)
