import pytest
from outlines import outline

from tarifwerk.extract.terms import find_terms, resolve_terms

AGB = "# Allgemeine Geschäftsbedingungen\n"
FORM = "# Auftrag zur Stromlieferung\n"


def facts(text):
    structure = outline(text)
    return find_terms(structure.document, structure)


def term(text, kind):
    return resolve_terms(facts(text))[0][kind]


@pytest.mark.parametrize(
    ("words", "anchor"),
    [
        ("zum Monatsende", "month_end"),
        ("auf das Ende eines Kalendermonats", "month_end"),
        ("zum Quartalsende", "quarter_end"),
        ("zum Ende des Kalenderjahres", "year_end"),
        ("zum Ende der Mindestvertragslaufzeit", "term_end"),
        ("jederzeit", "any_day"),
        ("jederzeit zum Monatsende", "month_end"),
        ("ordentlich", None),
    ],
)
def test_a_notice_has_its_anchor(words, anchor):
    assert (
        term(f"Der Vertrag kann mit einer Frist von einem Monat {words} gekündigt werden.", "notice").anchor == anchor
    )


@pytest.mark.parametrize(
    ("text", "kind", "origin"),
    [
        ("Die Erstlaufzeit beträgt 24 Monate ab Vertragsschluss.", "initial_term", "conclusion"),
        (
            "Die Laufzeit beträgt 12 Monate. Sie beginnt mit der Aufnahme der Belieferung.",
            "initial_term",
            "delivery_start",
        ),
        ("| Preisgarantie (ab Lieferbeginn) | 12 Monate |", "price_guarantee", "delivery_start"),
        ("Rechnungen sind zehn Tage nach Rechnungsdatum fällig.", "payment_due", "bill_date"),
        ("Rechnungen sind zwei Wochen nach Zugang fällig.", "payment_due", "receipt"),
        ("Laufzeit: 12 Monate", "initial_term", None),
    ],
)
def test_a_period_says_what_it_counts_from(text, kind, origin):
    assert term(text, kind).counts_from == origin


@pytest.mark.parametrize(
    ("text", "excludes"),
    [
        ("12 Monate Preisgarantie. Ausgenommen sind Steuern und Umlagen.", ["vat", "taxes", "levies"]),
        ("12 Monate Preisgarantie, Änderungen der Umsatzsteuer ausgenommen.", ["vat"]),
        ("12 Monate Preisgarantie*\nWir beraten gern.\n* Gilt für Netzentgelte, nicht für Umlagen.", ["levies"]),
        (
            "Preisgarantie: 12 Monate\nDie Garantie umfasst weder Netzentgelte noch die Stromsteuer.",
            ["taxes", "grid_fees"],
        ),
        (
            "Wir garantieren 12 Monate den Preis für Beschaffung, Vertrieb und Netzentgelte.",
            ["vat", "taxes", "levies", "metering"],
        ),
        ("Preisgarantie (inkl. Steuern und Abgaben) für 12 Monate", []),
        ("12 Monate eingeschränkte Preisgarantie", []),
    ],
)
def test_the_scope_of_a_guarantee_lies_in_its_exceptions(text, excludes):
    assert term(text, "price_guarantee").excludes == excludes


def test_working_days_are_marked():
    assert term("Die Sperrung wird acht Werktage vorher angekündigt.", "disconnection_announcement").working_days


def test_each_threshold_has_its_commodity():
    found = facts("Wir dürfen bei einem Rückstand von mindestens 100 € (Strom) oder 150 € (Gas) sperren.")
    assert [(fact.term.value, fact.commodity) for fact in found] == [("100", "electricity"), ("150", "gas")]


def test_a_commodity_in_the_name_of_a_company_limits_nothing():
    assert facts("Der Vertrag mit der Erdgas Testtal GmbH läuft 12 Monate.")[0].commodity is None


def test_a_reprinted_statute_states_no_terms():
    rule = (
        "§ 1 Kündigung\n(1) Der Vertrag mit dem Grundversorger kann mit einer Frist von zwei Wochen gekündigt werden."
    )
    assert facts(f"# Verordnung über die Grundversorgung\n{rule}") == []
    assert [fact.kind for fact in facts(f"{AGB}{rule}")] == ["notice"]


def test_the_form_prevails_and_the_terms_are_a_conflict():
    terms, doubts, conflicts = resolve_terms(facts(f"{FORM}Kündigungsfrist: 1 Monat\n{AGB}Kündigungsfrist: 3 Monate"))
    assert (terms["notice"].value, doubts) == ("P1M", [])
    assert [(one.subject, one.kept, one.overruled) for one in conflicts] == [("notice", "P1M", "P3M")]


def test_two_values_of_equal_rank_are_a_doubt_and_neither_is_taken():
    terms, doubts, conflicts = resolve_terms(facts("Laufzeit: 12 Monate\nLaufzeit: 24 Monate"))
    assert (terms, conflicts) == ({}, [])
    assert [candidate.terms["initial_term"].value for candidate in doubts[0].candidates] == ["P12M", "P24M"]


def test_one_period_in_two_spellings_is_no_doubt():
    terms, doubts, _ = resolve_terms(facts("Laufzeit: 1 Jahr\nDie Erstlaufzeit beträgt zwölf Monate ab Lieferbeginn."))
    assert (terms["initial_term"].value, terms["initial_term"].counts_from, doubts) == ("P1Y", "delivery_start", [])


@pytest.mark.parametrize(
    "default",
    [
        "Soweit nichts anderes vereinbart ist, beträgt die Kündigungsfrist drei Monate.",
        "Für Unternehmer beträgt die Kündigungsfrist drei Monate.",
    ],
)
def test_a_default_gives_way_without_a_conflict(default):
    terms, doubts, conflicts = resolve_terms(facts(f"Kündigungsfrist: 1 Monat\n{default}"))
    assert (terms["notice"].value, doubts, conflicts) == ("P1M", [], [])
    assert term(default, "notice").value == "P3M"


def test_the_only_notice_stated_is_the_ordinary_one():
    assert term("Nach der Erstlaufzeit beträgt die Kündigungsfrist zwei Wochen.", "notice").value == "P2W"


ODD_NOTICE = "Soll der Vertrag nicht weiterlaufen, genügt eine Nachricht zwei Monate vor Ablauf."


def test_a_period_that_no_rule_places_is_asked_about_and_not_set():
    terms, [doubt], _ = resolve_terms(facts(ODD_NOTICE))
    assert terms == {}
    assert (doubt.kind, doubt.about, doubt.evidence[0].text) == ("unread", ["notice"], "zwei Monate")
    assert [candidate.terms and candidate.terms["notice"].value for candidate in doubt.candidates] == ["P2M", {}]


@pytest.mark.parametrize(
    ("other", "is_asked"),
    [
        (ODD_NOTICE, True),
        (ODD_NOTICE.replace("zwei Monate", "einen Monat"), False),
        ("Scheitert der Wechsel, können beide Seiten mit einer Frist von zwei Wochen kündigen.", False),
    ],
)
def test_beside_a_term_that_was_read_only_a_rival_is_asked_about(other, is_asked):
    terms, doubts, _ = resolve_terms(facts(f"Die Kündigungsfrist beträgt einen Monat.\n{other}"))
    assert (terms["notice"].value, bool(doubts)) == ("P1M", is_asked)


@pytest.mark.parametrize(("first_term", "notice"), [("12 Monate", "P6W"), ("keine", "P2W")])
def test_of_two_notices_the_one_for_this_kind_of_contract_holds(first_term, notice):
    clauses = "Kündigungsfrist: sechs Wochen zum Laufzeitende\nKündigungsfrist: zwei Wochen zum Monatsende"
    assert term(f"{FORM}Mindestlaufzeit: {first_term}\n{AGB}{clauses}", "notice").value == notice


def test_a_column_of_terms_is_read_whatever_the_rows_description_says():
    table = "|Tarif|Erstlaufzeit|Preisgarantie|\n"
    table += "|Online, mit der Rechnung ausschließlich im Kundenportal|24 Monate|12 Monate|"
    assert [(fact.kind, fact.term.value) for fact in facts(table)] == [
        ("initial_term", "P24M"),
        ("price_guarantee", "P12M"),
    ]


def test_the_label_of_the_next_row_is_no_notice():
    assert term("|Kündigungsfrist:|zwei Wochen|\n|Monatlicher Abschlag:|80,00 €|", "notice").value == "P2W"
