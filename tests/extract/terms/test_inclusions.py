import pytest
from outlines import outline

from tarifwerk.extract.terms import find_inclusions

GRID = "grid_base_price grid_energy_price"


def inclusions(passage):
    structure = outline(passage.replace(" // ", "\n"))
    return find_inclusions(structure.document, structure)


def kinds(found, role):
    return " ".join(one.kind for one in found if one.role == role and one.named)


@pytest.mark.parametrize(
    ("passage", "included", "charged"),
    [
        ("Der Preis enthält die Stromsteuer und die Konzessionsabgabe.", "electricity_tax concession_fee", ""),
        ("Netzentgelte, KWKG-Umlage und Messstellenbetrieb sind bereits enthalten.", f"{GRID} chp_levy metering", ""),
        ("Im Arbeitspreis sind Netzentgelt und Energiesteuer inbegriffen.", "grid_energy_price energy_tax", ""),
        ("Grund- und Arbeitspreis enthalten die Netzentgelte.", GRID, ""),
        ("Alle Preise zzgl. Stromsteuer", "", "electricity_tax"),
        ("Arbeitspreis ohne Erdgassteuer, aber mit CO2-Preis", "co2_price", "energy_tax"),
        ("Preise inkl. Netzentgelt, zzgl. Stromsteuer", GRID, "electricity_tax"),
        ("Der Preis enthält die Konzessionsabgabe, die Stromsteuer kommt hinzu.", "concession_fee", "electricity_tax"),
        ("Die Netzentgelte sind enthalten, der CO2-Preis wird zusätzlich berechnet.", GRID, "co2_price"),
        ("Nicht im Preis enthalten ist die Gasspeicherumlage.", "", "gas_storage_levy"),
        ("Die Stromsteuer ist in diesen Preisen nicht enthalten.", "", "electricity_tax"),
        ("Der Arbeitspreis enthält die Stromsteuer nicht.", "", "electricity_tax"),
        ("Hinzu kommen die Offshore-Netzumlage und die Stromsteuer.", "", "offshore_levy electricity_tax"),
        (
            "Der Preis erhöht sich um das Netzentgelt einschließlich der Konzessionsabgabe.",
            "",
            f"{GRID} concession_fee",
        ),
        ("Messstellenbetrieb inklusive.", "metering", ""),
        ("¹⁾ mit Stromsteuer und Netzentgelt", f"electricity_tax {GRID}", ""),
        (
            "Der Arbeitspreis setzt sich aus Beschaffung, Netzentgelt und Stromsteuer zusammen.",
            f"{GRID} electricity_tax",
            "",
        ),
        ("Das Entgelt besteht aus dem Grundpreis, dem Börsenpreis und der Stromsteuer.", "", "electricity_tax"),
        ("Der Preis setzt sich aus Grund- und Arbeitspreis zusammen. Er enthält die Energiesteuer.", "energy_tax", ""),
        (
            "Im Preis enthalten sind: // - die Stromsteuer // - die KWK-Umlage // Es gilt deutsches Recht.",
            "electricity_tax chp_levy",
            "",
        ),
        (
            "Zusätzlich zahlen Sie: // | Stromsteuer | 2,05 ct/kWh | // | KWK-Umlage | 0,3 ct/kWh |",
            "",
            "electricity_tax chp_levy",
        ),
        (
            "1. Die in Ziffer 2 genannten Kosten kommen zum Preis hinzu. // 2. Kosten // Stromsteuer",
            "",
            "electricity_tax",
        ),
        ("Die Preisgarantie gilt ohne Stromsteuer und Netzentgelte.", "", ""),
        ("Wir geben eine Preisgarantie. Sie umfasst nicht die Stromsteuer.", "", ""),
        ("Ändert sich die im Preis enthaltene Stromsteuer, passen wir den Preis an.", "", ""),
        ("Künftige Umlagen wie eine CO2-Abgabe erhöhen sich den Preis zusätzlich.", "", ""),
        ("Mit der KWK-Umlage werden Kosten ausgeglichen, die im Netzentgelt nicht enthalten sind.", "", ""),
        ("Entgelt für Messstellenbetrieb inkl. Messung", "", ""),
        ("Bei Wandlermessung zuzüglich 30,00 Euro im Jahr", "", ""),
        ("| Grundpreis ohne Messung | 80,00 € |", "", ""),
        ("12 Monate Preisgarantie* // * ohne Netzentgelte und Stromsteuer", "", ""),
        ("Arbeitspreis* // * ohne Stromsteuer", "", "electricity_tax"),
        ("Der Preis enthält die Umlagen nach § 12 EnFG.", "chp_levy offshore_levy", ""),
        ("Hinzu kommt ein Grundpreis, Netzentgelt und Messung inbegriffen.", "grid_base_price metering", ""),
        ("Alle Preise enthalten 19 % Umsatzsteuer.", "", ""),
    ],
)
def test_a_passage_puts_components_inside_or_on_top(passage, included, charged):
    found = inclusions(passage)
    assert (kinds(found, "included"), kinds(found, "charged")) == (included, charged)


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
