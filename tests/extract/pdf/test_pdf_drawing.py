"""Tables without rules that only the order of drawing, or a missing space, tells how to read."""

import pytest
from sheets import Sheet, blocks, rows


def draw_row(sheet, top, cells, align):
    """Cell by cell, each aligned within the height of the tallest: 0 is at the top and 1 at the foot."""
    height = max(len(lines) for _, lines in cells)
    for x, lines in cells:
        sheet.lines(x, top + 12 * align * (height - len(lines)), lines)
    return top + 12 * height + 2


@pytest.mark.parametrize("align", [0, 0.5, 1])
def test_wrapped_bands_and_stacked_amounts_stay_in_their_row(align):
    sheet, top = Sheet(), 100
    for name, band, amounts in [
        ("Klein", ["bis 4.000", "kWh"], ["14,28", "(12,00)"]),
        ("Mittel", ["4.001 -", "30.000 kWh"], ["11,90", "(10,00)"]),
    ]:
        top = draw_row(sheet, top, [(50, [name]), (150, band), (300, amounts), (400, ["119,00"])], align)
    assert sheet.blocks() == [
        [
            ["Klein", "bis 4.000 kWh", "14,28\n(12,00)", "119,00"],
            ["Mittel", "4.001 - 30.000 kWh", "11,90\n(10,00)", "119,00"],
        ]
    ]


def test_what_is_centred_beside_two_rows_starts_in_the_first():
    sheet = Sheet()
    sheet.text(50, 109, "Speicher")
    sheet.row(100, "HT", "30,00", x=200)
    sheet.row(109, "", "", "120,00")
    sheet.row(118, "NT", "20,00", x=200)
    sheet.text(50, 136, "Pumpe")
    sheet.row(136, "ET", "25,00", "90,00", x=200)
    document = sheet.read()
    assert blocks(document) == [
        [["Speicher", "HT", "30,00", "120,00"], ["NT", "20,00"], ["Pumpe", "ET", "25,00", "90,00"]]
    ]


def test_whole_columns_that_are_drawn_in_turn_keep_their_rows():
    sheet = Sheet()
    table = [["Arbeitspreis", "ct/kWh", "30,00"], ["Grundpreis", "€/Jahr", "96,00"], ["Messpreis", "€/Jahr", "12,00"]]
    for x, column in zip((50, 200, 300), zip(*table, strict=True), strict=True):
        sheet.lines(x, 100, column)
    assert sheet.blocks() == [table]


def test_terms_beside_their_explanations_are_no_columns_of_text():
    sheet, top = Sheet(), 100
    table = [
        ("Laufzeit", ["Der Vertrag läuft zunächst zwölf Monate und", "verlängert sich danach auf unbestimmte Zeit."]),
        ("Umzug", ["Bei einem Umzug kann mit einer Frist von", "sechs Wochen in Textform gekündigt werden."]),
        ("Zahlung", ["Rechnungen werden zwei Wochen nach ihrem", "Zugang ohne jeden Abzug zur Zahlung fällig."]),
    ]
    for term, lines in table:
        top = draw_row(sheet, top, [(50, [term]), (200, lines)], align=1)
    assert sheet.blocks() == [[[term, " ".join(lines)] for term, lines in table]]


def test_headers_with_a_narrow_gap_and_no_space_are_two_cells():
    sheet = Sheet()
    edge = sheet.text(200, 100, "Grundpreis in Euro")
    sheet.text(edge + 8, 100, "Arbeitspreis in Cent")
    sheet.row(114, "Stufe A", "60,00", "12,00", edges=(edge, edge + 95))
    document = sheet.read()
    assert rows(document, document.blocks[0])[0] == ["Grundpreis in Euro", "Arbeitspreis in Cent"]


def test_a_letterhead_over_the_right_column_does_not_part_the_columns():
    sheet = Sheet()
    sheet.text(400, 60, "Beispiel Energie GmbH", size=14)
    left = [
        "Der Lieferant darf die Preise ändern, soweit sich",
        "seine Kosten nach dem Abschluss des Vertrags",
        "verändern, und er teilt dies dem Kunden mit einer",
    ]
    right = [
        "Frist von einem Monat vor dem Tag mit, an dem",
        "die neuen Preise für den Kunden gelten sollen,",
        "und nennt ihm dabei den Anlass und den Umfang.",
    ]
    sheet.lines(50, 80, left)
    sheet.lines(310, 80, right)
    assert sheet.blocks() == ["Beispiel Energie GmbH", " ".join(left + right)]
