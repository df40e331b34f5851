import io
import zipfile

import docx
import openpyxl
import pytest
from documents import SHEET_PRICES, catalogue_of, prices, read, tariff_of
from sheets import blocks, cell

from tarifwerk.support import InputError


def saved(document):
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def rezipped(content, name, change):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new:
        for entry in old.namelist():
            new.writestr(entry, change(old.read(entry)) if entry == name else old.read(entry))
    return file.getvalue()


def workbook():
    book = openpyxl.Workbook()
    for row in (["Preisblatt Strom"], [None, "netto", "brutto"], ["Arbeitspreis", 30, 35.7], ["Grundpreis", 100, 119]):
        book.active.append(row)
    for row, number_format in ((3, '0.00 "ct/kWh"'), (4, '#,##0.00 "€/Jahr"')):
        for one in book.active[row][1:]:
            one.number_format = number_format
    return book


def test_a_workbook_is_read_as_it_is_shown():
    tariff = tariff_of(saved(workbook()))
    assert prices(tariff) == SHEET_PRICES
    assert tariff.components[0].evidence[0].cell == "Sheet!B3"


def test_a_hidden_sheet_is_left_out():
    book = workbook()
    book.create_sheet("Kalkulation").append(["Arbeitspreis", "99,99 ct/kWh"])
    book["Kalkulation"].sheet_state = "hidden"
    assert "99,99" not in read(saved(book)).text


def test_a_formula_with_no_stored_result_is_a_doubt():
    book = workbook()
    book.active["C3"] = "=B3*1.19"
    assert "Sheet!C3" in "".join(doubt.question for doubt in tariff_of(saved(book)).doubts)


def test_word_tables_keep_their_merged_cells():
    document = docx.Document()
    table = document.add_table(2, 3)
    table.cell(0, 1).merge(table.cell(0, 2)).text = "Arbeitspreis"
    table.cell(0, 0).merge(table.cell(1, 0)).text = "Stufe"
    found = read(saved(document))
    assert (cell(found, "Arbeitspreis").column_span, cell(found, "Stufe").row_span) == (2, 2)


def test_word_numbers_raised_marks_and_hidden_text():
    document = docx.Document()
    document.add_paragraph("Laufzeit", "List Number")
    paragraph = document.add_paragraph("Preis 31,88", "List Number")
    paragraph.add_run("1").font.superscript = True
    paragraph.add_run(" intern").font.hidden = True
    assert blocks(read(saved(document))) == ["1. Laufzeit", "2. Preis 31,88¹"]


def test_entities_are_not_expanded():
    document = docx.Document()
    document.add_paragraph("Preis")

    def with_entity(xml):
        return xml.replace(b"?>", b'?><!DOCTYPE d [<!ENTITY x "geheim">]>', 1).replace(b"Preis", b"Preis &x;")

    assert "geheim" not in read(rezipped(saved(document), "word/document.xml", with_entity)).text


@pytest.mark.parametrize(
    "content",
    [saved(workbook())[:2000], rezipped(saved(workbook()), "xl/worksheets/sheet1.xml", lambda xml: xml[:600])],
    ids=["truncated", "broken sheet"],
)
def test_damage_is_named(content):
    with pytest.raises(InputError, match=r"preise\.xlsx: a damaged Office file"):
        catalogue_of(content, "preise.xlsx")
