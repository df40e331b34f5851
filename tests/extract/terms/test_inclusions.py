from pathlib import Path

import pytest
from outlines import outline

from tarifwerk.extract.terms import find_inclusions

GRID = "grid_base_price grid_energy_price"
LINES = Path(__file__).with_name("inclusions.txt").read_text(encoding="utf-8").splitlines()
CASES = [[side.strip() for side in line.split("=>")] for line in LINES if " =>" in line]


def inclusions(passage):
    structure = outline(passage.replace(" // ", "\n"))
    return find_inclusions(structure.document, structure)


def kinds(found, role):
    return " ".join(one.kind for one in found if one.role == role and one.named)


def summary(found):
    sides = []
    for words, role in (("inside", "included"), ("on top", "charged")):
        if names := dict.fromkeys(one.kind if one.named else "others" for one in found if one.role == role):
            sides.append(" ".join([words, *names]).replace(GRID, "grid"))
    return "; ".join(sides)


@pytest.mark.parametrize(("passage", "expected"), CASES, ids=[passage[:70] for passage, _ in CASES])
def test_a_passage_puts_components_inside_or_on_top(passage, expected):
    assert summary(inclusions(passage)) == expected


def test_sub_clauses_take_their_role_from_the_lead_in():
    found = inclusions("""
        3. Preise
        3.1 Der verbrauchsunabhängige Anteil besteht aus folgenden Posten:
        3.1.1 dem Grundpreis des Lieferanten,
        3.1.2 dem verbrauchsunabhängigen Anteil der Netzentgelte in der jeweils geltenden Höhe.
        3.2 Der Arbeitspreis erhöht sich um folgende Posten in der jeweils geltenden Höhe:
        3.2.1 Die KWKG-Umlage, die aufgrund der Netznutzung anfällt. Sie ist keine Konzessionsabgabe.
        3.2.2 Die Stromsteuer.
    """)
    assert kinds(found, "charged") == "grid_base_price chp_levy electricity_tax"
    assert all(one.passed_on for one in found)


def test_a_range_of_clauses_is_passed_on_by_one_sentence():
    found = inclusions("""
        2.1 Zusätzlich zahlt der Kunde die Posten nach den Ziffern 2.2 bis 2.3 in der jeweils geltenden Höhe.
        2.2 Der Preis erhöht sich um die Konzessionsabgabe.
        2.3 Der Preis erhöht sich um die Stromsteuer.
        2.4 Der Preis erhöht sich um die KWK-Umlage.
    """)
    assert [one.passed_on for one in found] == [True, True, False]


def test_metering_is_limited_to_the_meters_named():
    found = inclusions(
        "Der Grundpreis enthält die Kosten einer konventionellen oder modernen Messeinrichtung. "
        "Für ein intelligentes Messsystem wird das Entgelt für den Messstellenbetrieb berechnet."
    )
    assert [(one.role, one.meters) for one in found] == [
        ("included", ("conventional", "modern")),
        ("charged", ("smart",)),
    ]


def test_a_meter_that_is_ruled_out_comes_on_top():
    found = inclusions(
        "Der Grundpreis enthält den konventionellen Messstellenbetrieb, nicht aber eine moderne Messeinrichtung."
    )
    assert [(one.role, one.meters) for one in found] == [("included", ("conventional",)), ("charged", ("modern",))]


def test_taxes_that_may_come_are_not_charged():
    assert inclusions("Wird Strom mit zusätzlichen Steuern oder Abgaben belegt, werden sie weiterberechnet.") == []


def test_net_and_gross_are_told_apart():
    found = inclusions("Nettopreise zuzüglich Stromsteuer. Die Bruttopreise enthalten die Stromsteuer.")
    assert [(one.role, one.basis) for one in found] == [("charged", "net"), ("included", "gross")]


def test_a_collective_word_stands_for_the_usual_kinds_of_the_commodity():
    found = inclusions("Gaspreise inkl. aller Steuern, Abgaben und Umlagen")
    assert {one.kind for one in found} == {"energy_tax", "concession_fee", "balancing_levy", "gas_storage_levy"}
    assert not any(one.named for one in found)


def test_a_heading_gives_the_commodity():
    found = inclusions("7. Preise für Erdgas // 7.1 Der Preis enthält die Konzessionsabgabe.")
    assert [(one.kind, one.commodity) for one in found] == [("concession_fee", "gas")]


def test_the_grid_operators_costs_of_a_disconnection_are_no_grid_fee():
    passed_on = "Die Kosten des Netzbetreibers werden weiterberechnet."
    for text, expected in ((passed_on, True), (f"Bei Verzug folgt die Sperrung. {passed_on}", False)):
        structure = outline(text)
        assert bool(find_inclusions(structure.document, structure)) is expected
