import pytest
from sheets import BOLD, PRICES, Sheet, blocks

FIRST = [
    "Der Vertrag beginnt mit dem Tag, den",
    "der Lieferant dem Kunden nennt, und",
    "er läuft zunächst ein volles Jahr.",
]
SECOND = ["Die Rechnung kommt einmal im Jahr,", "und sie ist zwei Wochen nach ihrem", "Zugang ohne Abzug zu bezahlen."]
THIRD = [
    "Wer umzieht, teilt das dem Lieferanten",
    "sechs Wochen vorher mit und nennt",
    "dabei auch seine neue Anschrift.",
]


def whole(*paragraphs):
    return [" ".join(lines) for lines in paragraphs]


@pytest.mark.parametrize("count", [2, 3])
def test_columns_that_are_drawn_line_by_line_across_the_page(count):
    columns = [FIRST, SECOND, THIRD][:count]
    sheet = Sheet()
    for index, lines in enumerate(zip(*columns, strict=True)):
        for column, line in enumerate(lines):
            sheet.justified(40 + 172 * column, 200 + 10 * index, 160, line, 8)
    assert sheet.blocks() == whole(*columns)


def test_an_amount_alone_on_a_paragraphs_last_line_is_no_table_row():
    priced = ["Für jede weitere Rechnung, die der Kunde", "wünscht, berechnen wir ihm pauschal", "12,50 €."]
    sheet = Sheet()
    sheet.lines(50, 150, FIRST)
    sheet.lines(290, 150, priced)
    assert sheet.blocks() == whole(FIRST, priced)


def test_a_table_across_the_page_cuts_the_columns():
    sheet = Sheet()
    for y, (left, right) in ((150, (FIRST, SECOND)), (280, (THIRD, FIRST))):
        sheet.lines(50, y, left)
        sheet.lines(290, y, right)
    sheet.prices(205)
    assert sheet.blocks() == [*whole(FIRST, SECOND), PRICES, *whole(THIRD, FIRST)]


def test_a_short_heading_over_both_columns_cuts_them():
    sheet = Sheet()
    for y, (left, right) in ((150, (FIRST, SECOND)), (230, (THIRD, FIRST))):
        sheet.lines(50, y, left)
        sheet.lines(290, y, right)
    sheet.text(50, 212, "Anhang", 14, BOLD)
    assert sheet.blocks() == [*whole(FIRST, SECOND), "Anhang", *whole(THIRD, FIRST)]


def test_a_table_in_one_column_stays_apart_from_the_other():
    sheet = Sheet().prices(150, edges=(200, 260))
    sheet.lines(290, 150, FIRST + SECOND)
    assert sheet.blocks()[0] == PRICES
    assert " ".join(sheet.blocks()[1:]) == " ".join(FIRST + SECOND)


def test_a_sentence_runs_on_across_columns_and_pages():
    sheet = Sheet()
    for page, (left, right) in enumerate([(FIRST + SECOND[:2], SECOND[2:] + THIRD[:2]), (THIRD[2:], [])], start=1):
        sheet.text(50, 40, "Bedingungen der Musterwerke", 8)
        sheet.lines(50, 150, left)
        sheet.lines(290, 150, right)
        sheet.text(290, 810, f"Seite {page} von 2", 8)
        sheet.next_page()
    document = sheet.read()
    body = [text for text, block in zip(blocks(document), document.blocks, strict=True) if not block.margin]
    assert " ".join(body) == " ".join(FIRST + SECOND + THIRD)
    assert all(text.endswith(".") for text in body)
    assert sum(block.margin for block in document.blocks) == 4


@pytest.mark.parametrize(
    ("end", "start", "expected"),
    [
        ("Ersatzver-", "sorgung", "Ersatzversorgung"),
        ("Grund-", "und Ersatzversorgung", "Grund- und Ersatzversorgung"),
        ("KWK-", "Umlage", "KWK-Umlage"),
        ("12-", "monatige", "12-monatige"),
        ("2,05 ct/", "kWh", "2,05 ct/kWh"),
        ("Ziffer", "3.2 Satz 1", "Ziffer 3.2 Satz 1"),
        ("Zeit ab dem", "1. Januar", "Zeit ab dem 1. Januar"),
    ],
)
def test_wrapped_lines(end, start, expected):
    sheet = Sheet()
    sheet.lines(50, 200, [f"Diese Regel gilt ebenso für die {end}", f"{start} entsprechend."])
    assert sheet.blocks() == [f"Diese Regel gilt ebenso für die {expected} entsprechend."]


def test_clauses_items_and_short_lines_start_paragraphs():
    sheet = Sheet()
    for y, number, lines in ((200, "1.1", FIRST), (236, "1.2", SECOND)):
        sheet.text(50, y, number)
        sheet.lines(80, y, lines)
    rest = ["a) per Lastschrift", "b) per Überweisung", "Musterwerke GmbH", "Am Markt 1"]
    sheet.lines(80, 272, rest)
    assert sheet.blocks() == ["1.1 " + " ".join(FIRST), "1.2 " + " ".join(SECOND), *rest]


def test_a_verb_particle_ends_its_sentence():
    sheet = Sheet()
    sheet.text(50, 200, "Der Kunde teilt seinen Umzug mit.")
    sheet.text(50, 218, "Zahlung", font=BOLD)
    assert sheet.blocks() == ["Der Kunde teilt seinen Umzug mit.", "Zahlung"]


def test_widely_stretched_lines_and_boxed_prose_are_no_table():
    lines = [
        "Im Preis enthalten ist auch stets die volle",
        "Konzessionsabgabe von 1,32 ct/kWh",
        "sowie jede weitere Abgabe an die Stadt.",
    ]
    sheet = Sheet()
    sheet.grid([45, 255], [185, 235])
    for index, line in enumerate(lines):
        sheet.justified(50, 200 + 12 * index, 200, line)
    assert sheet.blocks() == whole(lines)


def test_product_cards_are_read_one_after_the_other():
    cards = [
        ["Strom Eins", "Arbeitspreis", "31,88 ct/kWh", "Grundpreis", "9,00 €/Monat"],
        ["Strom Zwei", "Arbeitspreis", "29,10 ct/kWh", "Grundpreis", "12,00 €/Monat"],
    ]
    sheet = Sheet()
    for left, card in zip((50, 310), cards, strict=True):
        sheet.fill(left, 150, left + 240, 290, 0.9)
        for index, line in enumerate(card):
            sheet.text(left + 120, 175 + 24 * index, line, align="centre")
    assert sheet.blocks() == cards[0] + cards[1]
