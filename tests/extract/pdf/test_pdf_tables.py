import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sheets import BOLD, PRICES, Sheet, blocks, cell

LABEL = ["Wiederherstellung der Versorgung außerhalb der", "üblichen Geschäftszeiten durch einen unserer", "Monteure"]


def test_a_single_line_with_figures_is_a_table():
    sheet = Sheet()
    sheet.row(200, "Grundpreis", "96,00 €/Jahr", "114,24 €/Jahr")
    document = sheet.read()
    assert blocks(document) == [[["Grundpreis", "96,00 €/Jahr", "114,24 €/Jahr"]]]
    assert cell(document, "114,24 €/Jahr").extent[1] == pytest.approx(410, abs=1.5)


@pytest.mark.parametrize("leader", ["." * 40, " ." * 20 + " ", "_" * 20])
def test_leaders_part_cells(leader):
    sheet = Sheet()
    sheet.text(50, 200, f"Mahnung{leader}2,50 €")
    assert sheet.blocks() == [[["Mahnung", "2,50 €"]]]


def test_close_numbers_and_their_headers_are_never_glued():
    sheet = Sheet().prices(edges=(300, 334))
    assert sheet.blocks() == [PRICES]


@pytest.mark.parametrize("ruled", [False, True])
@pytest.mark.parametrize(("lines", "level"), [(2, 0), (2, 0.5), (2, 1), (3, 0), (3, 1), (3, 2)])
def test_a_wrapped_label_is_one_cell(lines, level, ruled):
    sheet = Sheet()
    sheet.row(182, "Mahnung", "2,00", "2,00")
    sheet.lines(50, 200, LABEL[:lines])
    sheet.row(200 + 12 * level, "", "50,00", "59,50")
    sheet.row(206 + 12 * lines, "Kopie", "4,00", "4,76")
    if ruled:
        sheet.grid([45, 290, 340, 420], [170, 188, 194 + 12 * lines, 212 + 12 * lines])
    rows = [["Mahnung", "2,00", "2,00"], [" ".join(LABEL[:lines]), "50,00", "59,50"], ["Kopie", "4,00", "4,76"]]
    assert sheet.blocks() == [rows]


def test_a_label_whose_second_line_has_a_number_and_a_currency():
    lines = ["Grundpreis bei einem Verbrauch bis", "2.000 kWh in € je Zähler und Jahr"]
    sheet = Sheet().prices()
    sheet.row(174, lines[0], "90,00", "107,10")
    sheet.text(50, 186, lines[1])
    assert sheet.blocks() == [[*PRICES, [" ".join(lines), "90,00", "107,10"]]]


def test_sub_headings_are_rows_of_their_own():
    rows = [
        ["", "netto", "brutto"],
        ["Arbeitspreis"],
        ["in der Hochtarifzeit", "30,00", "35,70"],
        ["in der Niedertarifzeit", "25,00", "29,75"],
        ["Zweitarifzähler"],
        ["Grundpreis", "96,00", "114,24"],
    ]
    sheet = Sheet()
    for index, row in enumerate(rows):
        sheet.row(200 + 13 * index, *row)
    assert sheet.blocks() == [[rows[0][1:], *rows[1:]]]


@pytest.mark.parametrize(("align", "xs"), [("centre", (357, 517)), ("right", (410, 570)), ("left", (305, 465))])
def test_headers_of_two_levels_and_two_lines(align, xs):
    sheet = Sheet()
    for x, lines in zip(xs, (["Arbeitspreis", "ct/kWh"], ["Grundpreis", "€/Jahr"]), strict=True):
        sheet.lines(x, 170, lines, align=align, font=BOLD)
    sheet.row(198, "Verbrauch", "netto", "brutto", "netto", "brutto")
    sheet.row(214, "bis 2.500 kWh", "30,00", "35,70", "96,00", "114,24")
    document = sheet.read()
    headers = [cell(document, text) for text in ("Arbeitspreis ct/kWh", "Grundpreis €/Jahr")]
    assert [(header.column, header.column_span, header.bold) for header in headers] == [(1, 2, True), (3, 2, True)]
    assert [cell(document, text).column for text in ("30,00", "114,24")] == [1, 4]


def test_products_to_tick_head_their_columns():
    sheet = Sheet()
    for x, name in ((357, "[  ] Strom Flex"), (517, "[x] Strom Fix")):
        sheet.text(x, 184, name, align="centre")
    sheet.row(198, "", "netto", "brutto", "netto", "brutto")
    sheet.row(214, "Arbeitspreis", "30,00", "35,70", "29,00", "34,51")
    document = sheet.read()
    assert [cell(document, name).column_span for name in ("☐ Strom Flex", "☒ Strom Fix")] == [2, 2]


def test_a_missing_figure_leaves_its_column_empty():
    sheet = Sheet()
    sheet.row(200, "", "€/Jahr", "ct/kWh")
    sheet.row(215, "Arbeitspreis", "", "31,88")
    sheet.row(230, "Grundpreis", "96,00")
    document = sheet.read()
    assert [cell(document, text).column for text in ("€/Jahr", "96,00", "ct/kWh", "31,88")] == [1, 1, 2, 2]


def test_rules_show_a_row_span():
    sheet = Sheet()
    sheet.grid([45, 250, 340, 420], [185, 225])
    sheet.rule(45, 205, 340, 205)
    sheet.row(199, "Hochtarif", "31,88")
    sheet.row(219, "Niedertarif", "25,10")
    sheet.row(209, "", "", "96,00")
    document = sheet.read()
    assert blocks(document) == [[["Hochtarif", "31,88", "96,00"], ["Niedertarif", "25,10"]]]
    assert cell(document, "96,00").row_span == 2


@pytest.mark.parametrize(
    ("labels", "expected"),
    [
        (["Arbeitspreis HT", "Arbeitspreis NT"], [["Arbeitspreis HT", "31,88"], ["Arbeitspreis NT", "25,10"]]),
        (["Arbeitspreis"], [["Arbeitspreis", "31,88\n25,10"]]),
    ],
)
def test_stacked_figures_become_rows_only_with_matching_labels(labels, expected):
    sheet = Sheet()
    sheet.grid([45, 250, 340], [185, 220, 240])
    sheet.lines(50, 200, labels)
    sheet.lines(330, 200, ["31,88", "25,10"], align="right")
    sheet.row(234, "Grundpreis", "96,00")
    assert sheet.blocks() == [[*expected, ["Grundpreis", "96,00"]]]


def test_a_caption_and_a_new_header_start_a_new_table():
    sheet = Sheet().prices(120).prices(195)
    sheet.text(50, 180, "Wärmepumpe", font=BOLD)
    assert sheet.blocks() == [PRICES, "Wärmepumpe", PRICES]


def test_tables_side_by_side():
    sheet = Sheet().prices(edges=(200, 260)).prices(x=320, edges=(470, 530))
    assert sheet.blocks() == [PRICES, PRICES]


def test_rows_go_on_over_the_page():
    sheet = Sheet().prices(700)
    sheet.next_page()
    sheet.row(60, "Wandler", "20,00", "23,80")
    assert sheet.blocks() == [[*PRICES, ["Wandler", "20,00", "23,80"]]]


def test_terms_beside_their_explanations():
    sheet = Sheet()
    sheet.text(50, 200, "Laufzeit")
    sheet.lines(200, 200, ["Zwölf Monate ab dem Beginn der Lieferung und", "danach auf unbestimmte Zeit"])
    sheet.text(50, 232, "Kündigung")
    sheet.lines(200, 232, ["Mit einer Frist von einem Monat, jedoch nicht", "vor dem Ende der Laufzeit"])
    (table,) = sheet.blocks()
    assert [(term, len(text.split())) for term, text in table] == [("Laufzeit", 12), ("Kündigung", 13)]


TEXTS = [
    "Arbeitspreis",
    "netto",
    "31,88",
    "9,00 €",
    "1.",
    "und",
    "ct/kWh",
    "(7,45)",
    "bis 2.500 kWh",
    "–",
    "Ein Satz, der etwas länger ist als andere",
]
PIECES = st.tuples(
    st.sampled_from([50, 60, 240, 250, 430]), st.integers(0, 30), st.sampled_from(TEXTS), st.sampled_from([7, 9])
)


@settings(max_examples=100)
@given(
    st.lists(PIECES, min_size=1, max_size=40, unique_by=lambda piece: (piece[0] // 100, piece[1])),
    st.sets(st.integers(0, 30)),
)
def test_no_arrangement_loses_text_or_overlaps_cells(pieces, rules):
    sheet = Sheet()
    for x, line, text, size in pieces:
        sheet.text(x, 150 + 11 * line + x // 100 * 2, text, size)
    if len(rules) > 1:
        sheet.grid([45, 235, 425, 590], [153 + 11 * line for line in sorted(rules)])
    document = sheet.read()
    words = [word.rstrip(";") for word in document.text.split() if word != "statt"]
    assert sorted(words) == sorted(word for piece in pieces for word in piece[2].split())
    for table in (block for block in document.blocks if hasattr(block, "cells")):
        assert len({(cell.row, cell.column) for cell in table.cells}) == len(table.cells)
