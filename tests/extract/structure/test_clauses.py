import pytest
from outlines import outline

from tarifwerk.extract.readers import read_document
from tarifwerk.extract.structure import analyse


def numbers(text):
    return [clause.number for part in outline(text.replace(" // ", "\n")).parts for clause in part.clauses]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "1. Preise // 1.1 Erstens. // 1.1.1 Genauer. // a) eins // b) zwei // 2. Ende",
            ["1", "1.1", "1.1.1", "1.1.1 a", "1.1.1 b", "2"],
        ),
        (
            "§ 1 Zweck // (1) Eins. // (2) Zwei: // 1. dies, // 2. das. // § 2 Ende",
            ["§ 1", "§ 1 (1)", "§ 1 (2)", "§ 1 (2) 1", "§ 1 (2) 2", "§ 2"],
        ),
        ("I. Preise // 1. Strom // 2. Gas // II. Hinweise", ["I", "1", "2", "II"]),
        ("❶ Kunde // ❷ Tarif", ["1", "2"]),
        ("1 Kunde // 2 | Lieferstelle // 3 Preise", ["1", "2", "3"]),
        ("- 1.1. Eins. // - 1.2. Zwei gilt. 1.3 Drei folgt im selben Absatz.", ["1.1", "1.2", "1.3"]),
        ("1.1 Es gilt Ziff. 1.2 Satz 1. // 1.2 Zwei.", ["1.1", "1.2"]),
        ("1. Januar 2026 // 12 Monate Laufzeit // 10.000 kWh // 1.4.2026 // 1 Jahr", []),
        ("§ 19 StromNEV-Umlage // § 1 EnWG gilt. // z. B. hier // V. Müller", []),
    ],
)
def test_clause_numbers_are_told_from_dates_amounts_and_citations(text, expected):
    assert numbers(text) == expected


def test_a_clause_knows_its_heading_its_parents_and_its_end():
    structure = outline("7. Preise für Gas\n7.1 Umzug. Wer auszieht, darf gehen.\na) sofort\n7.2 Der Rest gilt.")
    text = structure.document.text
    clause = structure.clause_at(text.index("sofort"))
    assert [(one.number, one.heading) for one in clause.lineage()] == [
        ("7.1 a", ""),
        ("7.1", "Umzug"),
        ("7", "Preise für Gas"),
    ]
    assert clause.parent.end == text.index("7.2")
    assert structure.heading_at(text.index("Rest")) == "Preise für Gas"
    assert structure.evidence(text.index("Rest"), text.index(" gilt")).clause == "7.2"


@pytest.mark.parametrize(
    "sentences",
    [
        ["Es gilt Ziff. 3 i. V. m. § 5 Abs. 2 GasGVV.", "Mehr gilt nicht."],
        ["Der Preis gilt ab 1. Januar zzgl. Stromsteuer und ggf. Messung.", "Er ist fest."],
        ["Alle Preise inkl. 19 % MwSt.", "Die Laufzeit endet am 31.12.2026.", "Januar ist frei."],
        ["4.1. Die Rechnung ist am 16. Tag fällig.", "Sie ziehen um?", "Dann gilt z.B. Folgendes."],
        ["Laufzeit: 12 Monate", "Frist: 1 Monat"],
    ],
)
def test_a_sentence_ends_at_a_full_stop_and_not_at_an_abbreviation(sentences):
    structure = outline(("¶" if ":" in sentences[0] else " ").join(sentences))
    text = structure.document.text
    assert [text[slice(*structure.sentence_at(text.index(one) + 3))] for one in sentences] == sentences


def test_a_numbered_list_on_a_web_page_ends_at_the_main_heading(tmp_path):
    page = tmp_path / "shop.html"
    steps = "<ol><li>Tarif</li><li>Kasse</li></ol>"
    page.write_text(f"<html><body>{steps}<h1>Ihr Strom</h1><p>Die Laufzeit ist kurz.</p></body></html>", "utf-8")
    structure = analyse(read_document(page))
    text = structure.document.text
    assert structure.clause_at(text.index("Kasse")).number == "2"
    assert structure.clause_at(text.index("Laufzeit")) is None


def test_a_sentence_stays_in_its_cell():
    structure = outline("| Grundpreis | 12,00 € im Monat |")
    text = structure.document.text
    assert text[slice(*structure.sentence_at(text.index("12")))] == "12,00 € im Monat"
