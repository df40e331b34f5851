"""What a document says of itself and of how its prices apply."""

import pytest
from documents import SHEET, catalogue_of, tariff_of

TWO_RATES = SHEET.replace("Arbeitspreis", "Arbeitspreis NT\t20,00 ct/kWh\t23,80 ct/kWh\nArbeitspreis HT")
BANDS = SHEET.replace(
    "Arbeitspreis", "Arbeitspreis bis 2.000 kWh\t40,00 ct/kWh\t47,60 ct/kWh\nArbeitspreis ab 2.001 kWh"
)
WEEKDAYS = ["mon", "tue", "wed", "thu", "fri"]


@pytest.mark.parametrize(
    ("sentence", "windows"),
    [
        ("Der Niedertarif gilt täglich von 22 bis 6 Uhr.", [("nt", "22:00", "06:00", [])]),
        ("HT: Montag bis Freitag 06:30 - 21:30 Uhr", [("ht", "06:30", "21:30", WEEKDAYS)]),
        ("NT 00:30-05:30, 20:00-22:00", [("nt", "00:30", "05:30", []), ("nt", "20:00", "22:00", [])]),
        (
            "Die Schwachlastzeit reicht von Samstag 13 Uhr bis Montag 6 Uhr.",
            [("nt", "13:00", "24:00", ["sat"]), ("nt", "00:00", "24:00", ["sun"]), ("nt", "00:00", "06:00", ["mon"])],
        ),
        ("Im Hochtarif darf der Netzbetreiber von 11 bis 12 Uhr abschalten.", []),
        ("Die Schwachlastzeit umfasst sechs Stunden zwischen 21 und 7 Uhr.", []),
    ],
)
def test_time_windows(sentence, windows):
    found = tariff_of(f"{TWO_RATES}\n{sentence}").time_windows
    assert [(one.register, one.start, one.end, one.days) for one in found] == windows


@pytest.mark.parametrize(
    ("sentence", "method"),
    [
        ("Wir rechnen nach der für Sie günstigsten Stufe ab.", "best"),
        ("Sie kommen in den Tarif, mit dem Sie am wenigsten bezahlen.", "best"),
        ("Die Zonen werden nacheinander durchlaufen.", "zones"),
        ("Der Preis gilt für den gesamten Jahresverbrauch.", "whole"),
        ("", None),
    ],
)
def test_how_bands_apply(sentence, method):
    banding = tariff_of(f"{BANDS}\n{sentence}").banding
    assert (banding and banding.method) == method


@pytest.mark.parametrize(
    ("sentence", "rule"),
    [
        ("Dazu zahlen Sie den stündlichen Börsenpreis.", ("hour", None)),
        ("Hinzu kommt für jede Viertelstunde der Day-Ahead-Preis.", ("quarter_hour", None)),
        (
            "Dazu zahlen Sie den stündlichen Börsenpreis.\n\nOhne Smart Meter gilt der mit dem Profil H0 gewichtete "
            "Börsenpreis des Monats.",
            ("hour", "h0_weighted"),
        ),
        ("Weil der Börsenpreis gestiegen ist, zahlen Sie mehr.", None),
    ],
)
def test_spot_rules(sentence, rule):
    spot = tariff_of(f"{SHEET}\n{sentence}").spot
    assert (spot and (spot.interval, spot.transition)) == rule


@pytest.mark.parametrize(
    ("letterhead", "name"),
    [
        ("Ein Angebot der Energie Grünau GmbH & Co. KG", "Energie Grünau GmbH & Co. KG"),
        ("Netze Grünau GmbH, Sparkasse Grünau AG\n\nBürgerwerk Grünau eG", "Bürgerwerk Grünau eG"),
        ("Willkommen bei den Gemeindewerken Bad Grünau", "Gemeindewerke Bad Grünau"),
        ("Grünauer Stadtwerke GmbH", "Grünauer Stadtwerke GmbH"),
        ("Technische Werke Grünau", "Technische Werke Grünau"),
        ("", None),
    ],
)
def test_the_supplier(letterhead, name):
    assert tariff_of(SHEET.replace("Stadtwerke Grünau GmbH", letterhead)).supplier.name == name


@pytest.mark.parametrize(
    ("title", "reason"),
    [
        ("Netzentgelte Strom für Netzkunden nach Benutzungsdauer", "grid operator's price sheet"),
        ("Ergänzende Bedingungen zur Niederspannungsanschlussverordnung", "terms of connection"),
        ("Preisblatt Fernwärme", "not about the supply"),
    ],
)
def test_other_documents_are_turned_away(title, reason):
    catalogue = catalogue_of(SHEET.replace("Preisblatt GrünStrom Klassik", title))
    assert reason in catalogue.documents[0].turned_away
    assert catalogue.tariffs == []


@pytest.mark.parametrize(
    ("sentence", "due_after", "first_month"),
    [
        ("Den Sofortbonus von 50,00 € zahlen wir 60 Tage nach Lieferbeginn.", "P60D", None),
        ("Wir schreiben Ihnen nach sechs Monaten einen Bonus von 50,00 € gut.", "P6M", None),
        ("Der Neukundenbonus von 50,00 € kommt mit der ersten Jahresrechnung.", "P12M", None),
        ("Ab dem zweiten Lieferjahr erhalten Sie einen Treuebonus von 20,00 € pro Jahr.", None, 13),
        ("Wer in den letzten sechs Monaten kein Kunde war, erhält 50,00 € Bonus.", None, None),
    ],
)
def test_when_a_bonus_is_due(sentence, due_after, first_month):
    bonus = tariff_of(f"{SHEET}\n{sentence}").components[-1]
    assert (bonus.bonus.due_after, bonus.when.first_contract_month) == (due_after, first_month)


@pytest.mark.parametrize(
    ("sentence", "limit"),
    [
        ("Das Angebot gilt für einen Jahresverbrauch bis 30.000 kWh.", 30000),
        ("Haushaltskunden sind Letztverbraucher, deren Verbrauch 10.000 kWh nicht übersteigt.", None),
    ],
)
def test_the_largest_consumption(sentence, limit):
    assert tariff_of(f"{SHEET}\n{sentence}").max_annual_kwh == limit


@pytest.mark.parametrize(
    ("remark", "standard_time"),
    [("Die Schaltuhr wird nicht auf Sommerzeit umgestellt.", True), ("Die Schaltuhr folgt der Sommerzeit.", False)],
)
def test_a_clock_without_summer_time(remark, standard_time):
    (window,) = tariff_of(f"{TWO_RATES}\nDer Niedertarif gilt von 22 bis 6 Uhr. {remark}").time_windows
    assert window.standard_time is standard_time


def test_the_vat_on_water_is_not_the_tariffs():
    assert tariff_of(f"Trinkwasser kostet 2,14 €/m³ inkl. 7 % USt.\n\n{SHEET}").vat_rate != 7


def test_a_levy_on_top_follows_the_law():
    tariff = tariff_of(f"{SHEET}\nZusätzlich berechnen wir die Stromsteuer von 2,05 ct/kWh netto.")
    assert [one.passed_on for one in tariff.components if one.kind == "electricity_tax"] == [True]


def test_the_interval_may_stand_in_the_row_of_the_spot_price():
    row = "Variabler Energiepreis\tje Viertelstunde\tje Viertelstunde\nArbeitspreis"
    tariff = tariff_of(SHEET.replace("Arbeitspreis", row) + "\nSie zahlen den Börsenpreis der EPEX Spot.")
    assert tariff.spot.interval == "quarter_hour"
