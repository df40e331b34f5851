from itertools import pairwise

import pytest
from outlines import outline

FORM = """
# Auftrag zur Belieferung mit Testgas
1. Kunde
Name, Vorname
2. Preise
| Arbeitspreis | 9,10 ct/kWh |
3. Unterschrift
"""
TERMS = """
1. Geltung
Der Vertrag kommt mit der Bestätigung in Textform zustande, und zwar für jede Entnahmestelle einzeln und nur zu den
Preisen, die am Tag der Bestellung gelten, und nur so lange, wie der Anschluss des Kunden an das Netz besteht.
2. Zahlung
Jede Rechnung ist ohne Abzug fällig. Bei Verzug ist der Lieferant berechtigt, eine Vorauszahlung zu verlangen, deren
Höhe sich nach dem Verbrauch des letzten Jahres oder nach dem Verbrauch vergleichbarer Kunden richtet.
3. Haftung
Der Lieferant haftet nach dem Gesetz. Ansprüche gegen den Netzbetreiber bleiben davon unberührt.
"""
PRIVACY = """
# Datenschutzhinweise
1. Verantwortlicher
Wir verarbeiten personenbezogene Daten nach der DSGVO.
2. Ihre Rechte
Sie können der Verarbeitung jederzeit widersprechen.
"""
STATUTE = """
# Verordnung über Allgemeine Bedingungen für die Grundversorgung
§ 1 Anwendungsbereich
(1) Der Grundversorger beliefert Haushalte nach dieser Verordnung.
§ 2 Unterbrechung
(1) Der Grundversorger darf ab 100 Euro Rückstand unterbrechen.
"""
WITHDRAWAL = "\n# Widerrufsbelehrung\nSie können den Vertrag binnen 14 Tagen widerrufen.\n"
PRICES = "\nUnser Tarif\n| | netto | brutto |\n| Arbeitspreis ct/kWh | 30,00 | 35,70 |\n"


def kinds(text):
    return [part.kind for part in outline(text).parts]


def test_titles_open_parts_that_cover_the_whole_text():
    structure = outline(FORM + "# Allgemeine Geschäftsbedingungen" + TERMS + PRIVACY + STATUTE + WITHDRAWAL)
    parts = structure.parts
    assert [part.kind for part in parts] == ["order_form", "terms", "privacy_notice", "statute", "withdrawal_notice"]
    assert (parts[0].start, parts[-1].end) == (0, len(structure.document.text))
    assert all(first.end == second.start for first, second in pairwise(parts))


def test_a_part_without_a_title_begins_where_the_numbering_restarts():
    assert kinds(FORM + TERMS) == ["order_form", "terms"]


def test_the_form_prevails_over_special_terms_and_those_over_general_ones():
    structure = outline(FORM + "# Vertragsbedingungen für Testgas" + TERMS + TERMS)
    assert [part.rank for part in structure.parts] == [0, 1, 2]


@pytest.mark.parametrize("foreign", [PRIVACY, STATUTE, WITHDRAWAL])
def test_prices_after_a_foreign_part_are_no_part_of_it(foreign):
    structure = outline(FORM + foreign + PRICES)
    text = structure.document.text
    assert structure.parts[1].foreign
    assert not structure.part_at(text.index("Unser Tarif")).foreign
    assert not structure.part_at(text.index("35,70")).foreign


@pytest.mark.parametrize("foreign", [PRIVACY, STATUTE, WITHDRAWAL])
def test_a_fee_in_whole_euros_ends_a_foreign_part(foreign):
    structure = outline(FORM + foreign + "Eine Mahnung kostet nach dieser Verordnung 2 Euro.")
    assert not structure.part_at(structure.document.text.index("Mahnung")).foreign


@pytest.mark.parametrize("heading", ["4. Widerrufsbelehrung", "# Widerrufsbelehrung"])
def test_a_withdrawal_section_inside_a_form_is_no_part(heading):
    following = "5. Vollmacht" if heading.startswith("4") else "4. Vollmacht"
    assert kinds(f"{FORM}{heading}\nSie können binnen 14 Tagen widerrufen.\n{following}") == ["order_form"]


def test_a_list_of_annexes_opens_no_parts():
    annexes = "Anlagen\nPreisblatt\nMuster-Widerrufsformular\nDatenschutzinformation\nStromGVV\n"
    assert kinds("# AGB" + TERMS + annexes) == ["terms"]


def test_supplementary_terms_that_name_the_regulation_are_no_statute():
    title = "Ergänzende Bedingungen der Testwerke zur\nVerordnung über Allgemeine Bedingungen für die Grundversorgung"
    assert kinds(title + TERMS + "Der Grundversorger rechnet jährlich ab.") == ["terms"]


def test_an_empty_document_has_one_empty_part():
    assert [(part.kind, part.end) for part in outline("").parts] == [("other", 0)]
