"""Two order forms with their terms: a lawful one, and one with planted faults."""

from clauses import household_terms
from figures import CREDITOR_ID, LEVIES_2026, gross, pair
from sheet import Sheet


def two_products() -> Sheet:
    sheet = Sheet("Stadtwerke Lindenfurth GmbH", _address("Am Mühlgraben 4", "Lindenfurth"), "#1d6b4f")
    sheet.title("Auftrag zur Stromlieferung", "für Privatkunden · Preise gültig ab 01.01.2026")
    _customer(sheet)
    sheet.heading("2. Ihr Tarif (bitte ankreuzen)")
    prices = [
        ["", "[&nbsp;&nbsp;] LindenStrom Flex", "", "[&nbsp;&nbsp;] LindenStrom Fix 12", ""],
        ["", "netto", "brutto", "netto", "brutto"],
        ["Arbeitspreis in ct/kWh", *pair("29,40"), *pair("27,65")],
        ["Grundpreis in €/Jahr", *pair("132,00"), *pair("144,00")],
    ]
    sheet.table(prices, label_share=0.36, header_rows=2)
    sheet.small_print(_included(LEVIES_2026))
    sheet.heading("3. Laufzeit und Kündigung")
    sheet.text(
        "<b>LindenStrom Flex</b> läuft auf unbestimmte Zeit und kann jederzeit mit einer Frist von zwei Wochen "
        "gekündigt werden."
    )
    sheet.text(
        "<b>LindenStrom Fix 12</b> hat eine Erstlaufzeit von 12 Monaten. Danach verlängert sich der Vertrag auf "
        "unbestimmte Zeit. Die Kündigungsfrist beträgt einen Monat. Die Preisgarantie gilt für 12 Monate; "
        "ausgenommen sind Steuern, Abgaben und Umlagen."
    )
    _mandate(sheet, CREDITOR_ID)
    sheet.terms("Allgemeine Geschäftsbedingungen", household_terms())
    return sheet


def planted_faults() -> Sheet:
    """The faults are listed in the corpus README."""
    sheet = Sheet("Stadtwerke Irrlingen GmbH", _address("Holzweg 13", "Irrlingen"), "#a5342b")
    sheet.title("Auftrag IrrlingStrom Treue", "Stromlieferung für Privatkunden · Preise gültig ab 01.01.2026")
    _customer(sheet)
    sheet.heading("2. Preise")
    sheet.table(
        [
            ["IrrlingStrom Treue", "netto", "brutto"],
            ["Arbeitspreis", "28,90 ct/kWh", "34,93 ct/kWh"],
            ["Grundpreis", "138,00 €/Jahr", f"{gross('138,00')} €/Jahr"],
        ]
    )
    sheet.small_print(_included(LEVIES_2026 | {"KWKG-Umlage": "0,277"}))
    sheet.heading("3. Laufzeit und Kündigung")
    sheet.text(
        "Die Erstlaufzeit beträgt 12 Monate. Der Vertrag verlängert sich jeweils um ein Jahr, wenn er nicht mit "
        "einer Frist von drei Monaten zum Ende der Laufzeit gekündigt wird."
    )
    _mandate(sheet, "DE89ZZZ09999999999")
    sheet.terms("Allgemeine Geschäftsbedingungen", household_terms(fee_clause="12.4"))
    return sheet


def _address(street: str, town: str) -> str:
    return f"{street} · 00100 {town} · Tel. 0100 5550 · info@{town.lower()}.example · Amtsgericht {town} HRB 1"


def _included(levies: dict[str, str]) -> str:
    listed = ", ".join(f"{name} {amount} ct/kWh" for name, amount in levies.items())
    return (
        "Die Bruttopreise enthalten 19 % Umsatzsteuer. Netzentgelte, Messstellenbetrieb und Konzessionsabgabe sind "
        f"in den Preisen enthalten. Im Nettoarbeitspreis sind außerdem enthalten: {listed}."
    )


def _customer(sheet: Sheet) -> None:
    sheet.heading("1. Kunde und Lieferstelle")
    sheet.fields("Vorname, Name", "E-Mail")
    sheet.fields("Straße, Hausnummer", "Postleitzahl, Ort")
    sheet.fields("Zählernummer", "Marktlokations-ID", "Gewünschter Lieferbeginn")


def _mandate(sheet: Sheet, creditor_id: str) -> None:
    sheet.heading("4. Zahlungsweise")
    sheet.text(
        f"Sie können überweisen oder ein SEPA-Lastschriftmandat erteilen. Mit dem Mandat darf die {sheet.supplier} "
        f"fällige Beträge von Ihrem Konto einziehen. Gläubiger-Identifikationsnummer: {creditor_id}"
    )
    sheet.fields("Kontoinhaber", "IBAN")
    sheet.heading("5. Auftrag")
    sheet.text(f"Ich beauftrage die {sheet.supplier} mit der Lieferung. Es gelten die umseitigen Bedingungen.")
    sheet.fields("Ort, Datum", "Unterschrift")
