import pytest
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from sheets import BOLD, PRICES, Sheet, blocks, cell, evidence

from tarifwerk.extract.readers.pdf import read_pdf
from tarifwerk.extract.readers.rendering import render_page


@pytest.mark.parametrize(
    ("word", "small", "lift", "after", "expected"),
    [
        ("31,88", "1", 3.5, " ct/kWh", "31,88¹ ct/kWh"),
        ("31,88", "1)", 3.5, "", "31,88¹⁾"),
        ("Netto", "1)3)", 4, "", "Netto¹⁾³⁾"),
        ("je m", "3", 3.5, " Gas", "je m³ Gas"),
        ("CO", "2", -2, "-Preis", "CO2-Preis"),
        ("nur 31,", "90", 3, " Cent", "nur 31,90 Cent"),
    ],
)
def test_raised_and_lowered_signs(word, small, lift, after, expected):
    sheet = Sheet()
    x = sheet.text(50, 200, word)
    sheet.text(sheet.text(x, 200 - lift, small, 6.5), 200, after)
    assert sheet.blocks() == [expected]


def test_a_mark_that_is_drawn_last_and_only_raised_is_still_a_mark():
    sheet = Sheet()
    x = sheet.text(50, 200, "Es gelten 31,88")
    sheet.text(50, 300, "Ende")
    sheet.text(x, 196, "2")
    assert sheet.blocks() == ["Es gelten 31,88²", "Ende"]


def test_a_footnote_starts_its_own_paragraph():
    sheet = Sheet()
    for y, mark in ((200, "1)"), (210, "2)")):
        sheet.text(sheet.text(50, y - 3, mark, 5), y, "enthält die Steuer und das Entgelt für das Netz", 8)
    assert [block[:11] for block in sheet.blocks()] == ["¹⁾ enthält ", "²⁾ enthält "]


@pytest.mark.parametrize("offset", [0, 0.3, 0.6])
def test_fake_bold_is_read_once(offset):
    sheet = Sheet()
    for shift in (0, offset):
        sheet.row(200, "Grundpreis", "110,00", x=50 + shift, edges=[330 + shift])
    assert sheet.blocks() == [[["Grundpreis", "110,00"]]]


def test_fake_bold_letter_by_letter():
    sheet = Sheet()
    x = 50
    for letter in "Preis 110,00":
        sheet.text(x + 0.25, 200, letter)
        x = sheet.text(x, 200, letter)
    assert sheet.blocks() == ["Preis 110,00"]


def test_stroked_text_and_a_nameless_bold_font_are_bold():
    font = TTFont("F7", "VeraBd.ttf")
    font.face.name = b"F7"
    pdfmetrics.registerFont(font)
    sheet = Sheet()
    sheet.row(200, "Summe", "1,00", mode=2)
    sheet.row(215, "Saldo", "2,00", font="F7")
    sheet.row(230, "Rest", "3,00")
    document = sheet.read()
    assert [cell(document, text).bold for text in ("Summe", "Saldo", "Rest")] == [True, True, False]


def test_small_print_without_space_characters():
    sheet = Sheet()
    x = 50
    for word in ["Mahnung", "2,50", "€", "zu", "§", "7", "A", "+", "B"]:
        x = sheet.text(x, 200, word, 5) + 0.9
    assert sheet.blocks() == ["Mahnung 2,50 € zu § 7 A + B"]


@pytest.mark.parametrize(("text", "spacing"), [("PREISBLATT STROM", 3), ("P R E I S B L A T T   S T R O M", 0)])
def test_letter_spaced_heading(text, spacing):
    sheet = Sheet()
    sheet.text(50, 200, text, 14, charSpace=spacing)
    assert sheet.blocks() == ["PREISBLATT STROM"]


def test_ligatures_and_symbol_fonts():
    pdfmetrics.registerFont(TTFont("Vera", "Vera.ttf"))
    sheet = Sheet()
    sheet.text(50, 200, "Es ﬂießen ein: Proﬁl", font="Vera")
    for y, sign, text in ((230, "❑", "Ökostrom"), (260, "➢", "keine Kaution")):
        sheet.text(50, y, sign, font="ZapfDingbats")
        sheet.text(66, y, text)
    assert sheet.blocks() == ["Es fließen ein: Profil", "☐ Ökostrom", "➢ keine Kaution"]


def test_white_invisible_and_covered_text_is_left_out():
    sheet = Sheet()
    sheet.text(50, 150, "alter Preis 28,00")
    sheet.fill(45, 138, 200, 156, 1)
    sheet.text(50, 150, "neuer Preis 31,88")
    sheet.text(50, 200, "unsichtbar 1,00", mode=3)
    sheet.fill(45, 288, 200, 306, 0.2)
    sheet.canvas.setFillGray(1)
    sheet.text(50, 250, "weiß auf weiß 2,00")
    sheet.text(50, 300, "weiß auf dunkel")
    assert sheet.blocks() == ["neuer Preis 31,88", "weiß auf dunkel"]


def test_text_under_a_translucent_highlight_stays():
    sheet = Sheet()
    sheet.text(50, 200, "markiert 31,88")
    sheet.canvas.setFillAlpha(0.3)
    sheet.fill(45, 188, 200, 206, 0.6)
    assert sheet.blocks() == ["markiert 31,88"]


def test_a_struck_price_is_not_a_present_one():
    sheet = Sheet()
    end = sheet.text(50, 200, "39,90 ct")
    sheet.rule(50, 197, end, 197)
    sheet.text(end, 200, " jetzt 31,88 ct")
    assert sheet.blocks() == ["statt 39,90 ct; jetzt 31,88 ct"]


def test_text_up_the_edge_is_a_margin_and_reads_forwards():
    sheet = Sheet().prices()
    sheet.canvas.rotate(90)
    sheet.canvas.drawString(600, -20, "Vordruck 12 Stand Mai")
    document = sheet.read()
    assert blocks(document) == [PRICES, "Vordruck 12 Stand Mai"]
    assert document.blocks[1].margin


def test_turned_column_headers_join_their_table():
    sheet = Sheet()
    for y, row in zip((200, 218), PRICES[1:], strict=True):
        sheet.row(y, *row)
    sheet.canvas.rotate(90)
    for x, text in ((322, "netto"), (402, "brutto")):
        sheet.canvas.drawString(842 - 185, -x, text)
    assert sheet.blocks() == [PRICES]


def ink_in(content, box):
    return render_page(content, 1, 2).convert("L").crop([2 * edge for edge in box]).getextrema()[0] < 100


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_rotated_and_cropped_pages_give_boxes_on_the_page_as_shown(rotation):
    sheet = Sheet((700, 700), cropBox=(30, 200, 600, 650)).prices()
    sheet.text(50, 20, "außerhalb des Beschnitts")
    sheet.canvas.setPageRotation(rotation)
    document = sheet.read()
    assert blocks(document) == [PRICES]
    box = evidence(document, "114,24").box
    assert ink_in(sheet.content(), box)
    assert sorted((round(box[2] - box[0]), round(box[3] - box[1]))) == pytest.approx([11, 31], abs=2)


def test_form_values_and_ticks():
    sheet = Sheet()
    form = sheet.canvas.acroForm
    sheet.text(50, 200, "Arbeitspreis")
    form.textfield(name="price", value="31,88", x=250, y=842 - 204, width=40, height=15)
    for y, name, ticked in ((300, "Tarif Eins", False), (330, "Tarif Zwei", True)):
        form.checkbox(name=name, checked=ticked, x=50, y=842 - y - 2, size=11)
        sheet.text(66, y, name)
    assert sheet.blocks() == [[["Arbeitspreis", "31,88"]], "☐ Tarif Eins", "☒ Tarif Zwei"]


def test_drawn_tick_boxes():
    sheet = Sheet()
    for y, name in ((300, "Tarif Eins"), (330, "Tarif Zwei")):
        sheet.canvas.rect(50, 842 - y - 1, 9, 9)
        sheet.text(66, y, name)
    sheet.rule(51, 323, 58, 330)
    sheet.rule(51, 330, 58, 323)
    assert sheet.blocks() == ["☐ Tarif Eins", "☒ Tarif Zwei"]


def test_text_and_rules_inside_a_form_object():
    sheet = Sheet()
    sheet.canvas.beginForm("part")
    sheet.prices()
    sheet.canvas.endForm()
    sheet.canvas.translate(20, -100)
    sheet.canvas.doForm("part")
    document = sheet.read()
    assert blocks(document) == [PRICES]
    assert evidence(document, "Grundpreis").box[::3] == pytest.approx((70, 258), abs=1.5)


def test_headings_and_title():
    sheet = Sheet()
    sheet.canvas.setTitle("Preisblatt 2026")
    sheet.text(50, 150, "Strom", 20, BOLD)
    sheet.text(50, 180, "Laufzeit", 10, BOLD)
    sheet.text(sheet.text(50, 195, "Frist. ", font=BOLD), 195, "Der Vertrag läuft ein Jahr und endet dann von selbst.")
    document = read_pdf(sheet.content(), "sheet", "sheet.pdf")
    assert [block.heading for block in document.blocks] == [1, 6, 0]
    assert (document.title, document.pages, document.format) == ("Preisblatt 2026", 1, "pdf")
