from datetime import date

import pytest
from outlines import outline

from tarifwerk.extract.drafting import describe

FORM = "# Auftrag zur Stromlieferung\n1. Kunde\n2. Preise\n3. Unterschrift\n"
TERMS = "# Allgemeine Geschäftsbedingungen\n1. Geltung\n1.1 Eins gilt.\n2. Preise\n2.1 Zwei gilt.\n3. Schluss\n"
SECTIONS = "# Allgemeine Lieferbedingungen\n§ 1 Geltung\n§ 2 Preise\n§ 3 Schluss\n"


def described(text):
    structure = outline(text)
    return describe(structure.document, structure)


def broken(text):
    description = described(text)
    return [
        reference.target
        for reference in description["references"]
        if reference.parts and not any(reference.target in description["parts"][i].clauses for i in reference.parts)
    ]


def mentions(text):
    return {(mention.topic, mention.value) for mention in described(text)["mentions"]}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (TERMS + "Es gilt Ziffer 2.1 Satz 2.", []),
        (TERMS + "Es gilt Ziffer 2.4.", ["2.4"]),
        (TERMS + "Es gelten die Ziff. 1.1, 1.2 und 2.1 bis 2.9 dieser AGB.", ["1.2", "2.9"]),
        (TERMS + "Es gilt Ziffer 2.1.1ff.", ["2.1.1"]),
        (TERMS + "Nach Ziffer 2.1 und 14 Tagen ist Schluss.", []),
        (TERMS + "Es gilt Ziffer 9 des Auftragsformulars.", []),
        (TERMS + "Es gilt Ziffer 9 der Rahmenvereinbarung.", []),
        (TERMS + "Es gilt § 3 Abs. 1 Ziffer 22 EnWG.", []),
        (FORM + TERMS + "Es gilt Ziffer 9 des Auftragsformulars.", ["9"]),
        (FORM + "Es gilt Ziffer 2.1 der AGB.\n" + TERMS, []),
        (FORM + "Es gilt Ziffer 2.2 der AGB.\n" + TERMS, ["2.2"]),
        (FORM + "Es gilt Ziffer 7.2.", []),
        (SECTIONS + "Es gelten § 2 Abs. 1 und im Übrigen das Gesetz.", []),
        (SECTIONS + "Es gilt § 7 dieser Bedingungen.", ["§ 7"]),
        (SECTIONS + "Es gelten § 13 BGB, §§ 17, 19 Abs. 2 StromGVV und § 40 des Energiewirtschaftsgesetzes.", []),
        (SECTIONS + "Wir rechnen nach § 14a ab und erheben die § 19-Umlage.", []),
    ],
)
def test_a_reference_is_broken_only_where_its_part_is_at_hand(text, expected):
    assert broken(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            TERMS + "Es gilt Ziffer Fehler! Textmarke nicht definiert.",
            [("error_text", "Fehler! Textmarke nicht definiert")],
        ),
        ("| Arbeitspreis | #BEZUG! |", [("error_text", "#BEZUG!")]),
        (TERMS + "Der Kunde zahlt binnen [Frist] nach Zugang der Rechnung.", [("template_blank", "[Frist]")]),
        ("| Grundpreis | XX,XX € |", [("template_blank", "XX,XX")]),
        (TERMS + "Im Übrigen gilt Ziffer XX dieser Bedingungen.", [("template_blank", "XX")]),
        (TERMS + "3.1\n3.2 Ende.", [("empty_clause", "3.1")]),
        (TERMS + "3.1 (entfällt)\n3.2 Ende.", []),
        (TERMS + "Der Preis wird in der Einheit [ct/kWh] angegeben und gerundet.", []),
        (FORM + "Name: ______ [ ] Frau [ ] Herr\nGeburtsdatum [TT.MM.JJJJ]\n[bitte eintragen]", []),
    ],
)
def test_remnants_of_drafting_are_told_from_blanks_for_the_customer(text, expected):
    assert [(one.kind, one.evidence[0].text) for one in described(text)["placeholders"]] == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Stand: 03/2024\nPreisblatt (Stand 15.11.2024)", date(2024, 11, 15)),
        ("Fassung vom 1. Juli 2023", date(2023, 7, 1)),
        ("Testhausen, den 12. Dezember 2023", date(2023, 12, 12)),
        ("Zählerstand: 01.02.2024", None),
        ("Gültig ab 01.01.2025", None),
        ("Es gilt das Gesetz in der Fassung vom 07.07.2005.", None),
        (
            "Stand 01/2020\n# Verordnung über Versorgung\n§ 1 Zweck\nStand 01/2024\nDer Grundversorger liefert.",
            date(2020, 1, 1),
        ),
    ],
)
def test_the_date_is_the_latest_that_the_supplier_gives(text, expected):
    assert described(text)["date"] == expected


@pytest.mark.parametrize(
    ("text", "mention", "is_there"),
    [
        ("Gläubiger-ID: DE98 ZZZ 09999999999", ("creditor_id", "DE98ZZZ09999999999"), True),
        ("Gläubiger-ID DE11ZZ00000012345", ("creditor_id", "DE11ZZ00000012345"), True),
        ("Gläubiger: wir. IBAN DE02120300000000202051", ("creditor_id", "DE02120300000000202051"), False),
        ("Sie zahlen per Überweisung.", ("payment_method", "transfer"), True),
        ("Der Nachweis eines geringeren Schadens bleibt möglich.", ("lower_loss_proof", None), True),
        ("Die Berechnung ist auf Verlangen nachzuweisen.", ("lower_loss_proof", None), False),
        ("Der Preis enthält die EEG-Umlage.", ("levy", "eeg_levy"), True),
        ("Die EEG-Umlage ist entfallen.", ("levy", "eeg_levy"), False),
        ("| EEG-Umlage | 0,000 ct/kWh |", ("levy", "eeg_levy"), False),
        ("Wir sperren nach § 19 Abs. 2 GasGVV.", ("gvv_disconnection", None), True),
        ("Hinzu kommt die Umlage nach § 19 Abs. 2 StromNEV.", ("gvv_disconnection", None), False),
        ("Schlichtungsstelle Energie, Telefon 030 1234567", ("telephone", None), False),
        ("Unser Service: Telefon 0123 456789", ("telephone", None), True),
        ("Am Verfahren der Schlichtungsstelle müssen wir teilnehmen.", ("arbitration_duty", None), True),
        ("Die Teilnahme am Lastschriftverfahren ist freiwillig.", ("arbitration_duty", None), False),
    ],
)
def test_topics_are_mentioned_or_not(text, mention, is_there):
    assert (mention in mentions(text)) is is_there


@pytest.mark.parametrize(
    ("citation", "expected"),
    [("Nr. 2.4", ["2.4"]), ("Absatz 2.4", ["2.4"]), ("Ziff.2.4", ["2.4"]), ("Nr. 9", []), ("Nr. 10.200", [])],
)
def test_a_number_with_a_point_is_a_clause_whatever_it_is_called(citation, expected):
    assert broken(f"{TERMS}Es gilt {citation} entsprechend.") == expected


@pytest.mark.parametrize("blank", ["<Ort einfügen>", "___ Euro", "TODO", "Wählen Sie ein Element aus"])
def test_other_blanks_in_the_terms(blank):
    remnants = described(f"{TERMS}Für diesen Vertrag gilt dann {blank} wie vereinbart.")["placeholders"]
    assert [remnant.kind for remnant in remnants] == ["template_blank"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("AGB Version 3.1 (Mai 2026)", date(2026, 5, 1)),
        ("Datum\n06.07.2025", date(2025, 7, 6)),
        ("Zählerstand mit Datum 06.07.2025", None),
    ],
)
def test_a_version_or_a_letter_gives_the_date(text, expected):
    assert described(FORM + text)["date"] == expected


@pytest.mark.parametrize(
    ("text", "topic", "values"),
    [
        ("Gläubiger-ID DE98ZZZ09999999999 24 Monate Laufzeit", "creditor_id", ["DE98ZZZ09999999999"]),
        ("Gläubiger-ID DE98 ZZZ 0999 9999 999 1. Mandat", "creditor_id", ["DE98ZZZ09999999999"]),
        ("Der CO2-Preis beträgt 45 €/t.", "co2_per_tonne", ["45"]),
        ("Im Jahr 2025 sind es 55,00 Euro je Tonne.", "co2_per_tonne", ["55.00 2025"]),
        ("Er steigt von 45 €/t auf 55 €/t.", "co2_per_tonne", []),
        ("Die OS-Plattform wurde eingestellt.", "odr_platform", []),
        ("Die EEG-Umlage entfällt.\nUmlagen sind die EEG-Umlage und andere.", "levy", []),
    ],
)
def test_the_values_of_a_mention(text, topic, values):
    assert [value for name, value in mentions(FORM + text) if name == topic] == values
