"""Price sheets: gas in bands, basic supply with its breakdown, and power for heat pumps."""

from figures import LEVIES_2026, german, number, pair, total
from sheet import Sheet

GAS_BANDS = ["Stufe 1: bis 4.000 kWh", "Stufe 2: 4.001 bis 30.000 kWh", "Stufe 3: ab 30.001 kWh"]
GAS_PRICES = {
    2025: [("12,40", "60,00"), ("10,30", "144,00"), ("10,00", "234,00")],
    2026: [("11,85", "66,00"), ("9,75", "150,00"), ("9,45", "240,00")],
}
GAS_LEVIES = {
    2025: {"CO<sub>2</sub>-Preis (BEHG)": "0,9977", "Gasspeicherumlage": "0,299"},
    2026: {"CO<sub>2</sub>-Preis (BEHG)": "1,1791"},
}


def gas_bands(year: int) -> Sheet:
    sheet = Sheet("Gasversorgung Moorhaven GmbH", "Deichstraße 21 · 00200 Moorhaven", "#b5651d")
    sheet.title("Preisblatt MoorGas Komfort", f"Erdgas für Privatkunden im Sondervertrag · gültig ab 01.01.{year}")
    sheet.heading("Ihre Preise")
    header = [
        ["Jahresverbrauch", "Arbeitspreis in ct/kWh", "", "Grundpreis in €/Jahr", ""],
        ["", "netto", "brutto", "netto", "brutto"],
    ]
    bands = zip(GAS_BANDS, GAS_PRICES[year], strict=True)
    rows = [[band, *pair(energy), *pair(base)] for band, (energy, base) in bands]
    sheet.table(header + rows, label_share=0.4, header_rows=2)
    sheet.text(
        "<b>Bestabrechnung:</b> Wir rechnen Ihren gesamten Jahresverbrauch nach der Stufe ab, die für Sie am "
        "günstigsten ist. Die Bruttopreise enthalten 19 % Umsatzsteuer."
    )
    sheet.heading("Im Nettoarbeitspreis enthalten")
    levies = {"Energiesteuer": "0,550", "Konzessionsabgabe": "0,030"} | GAS_LEVIES[year]
    sheet.table([["Bestandteil", "ct/kWh netto"], *levies.items()], label_share=0.7)
    sheet.small_print("Auch die Netzentgelte und der Messstellenbetrieb sind in den Preisen enthalten.")
    sheet.heading("Laufzeit")
    sheet.text(
        "Die Erstlaufzeit beträgt zwölf Monate. Danach läuft der Vertrag auf unbestimmte Zeit weiter. Sie können mit "
        "einer Frist von einem Monat kündigen, erstmals zum Ende der Erstlaufzeit."
    )
    return sheet


def basic_supply() -> Sheet:
    sheet = Sheet("Gemeindewerke Erlenbronn GmbH", "Rathausplatz 2 · 00300 Erlenbronn", "#1f4e8c")
    sheet.title("Allgemeine Preise der Grundversorgung", "Strom für Haushaltskunden · gültig ab 1. Januar 2026")
    sheet.heading("Grundversorgung Eintarif")
    header = ["", "netto", "brutto"]
    sheet.table([header, ["Arbeitspreis", *pair("31,50", "ct/kWh")], ["Grundpreis", *pair("138,00", "€/Jahr")]])
    sheet.heading("Grundversorgung Zweitarif")
    sheet.table(
        [
            header,
            ["Arbeitspreis Hochtarif (HT)", *pair("32,20", "ct/kWh")],
            ["Arbeitspreis Niedertarif (NT)", *pair("26,80", "ct/kWh")],
            ["Grundpreis", *pair("156,00", "€/Jahr")],
        ]
    )
    sheet.small_print("Der Niedertarif gilt täglich von 22:00 bis 6:00 Uhr. Bruttopreise mit 19 % Umsatzsteuer.")
    sheet.heading("In den Nettopreisen enthaltene Kosten (§ 2 Abs. 3 StromGVV)")
    per_kwh = {name: [amount] * 3 for name, amount in LEVIES_2026.items()}
    per_kwh |= {"Konzessionsabgabe": ["1,320", "1,320", "0,610"], "Netzentgelt je Kilowattstunde": ["7,840"] * 3}
    columns = ["in ct/kWh", "Eintarif", "Zweitarif HT", "Zweitarif NT"]
    sheet.table([columns, *_breakdown(per_kwh, ["31,50", "32,20", "26,80"], places=3)])
    per_year = {"Grundpreis des Netzbetreibers": ["72,00", "72,00"], "Messstellenbetrieb": ["12,40", "20,60"]}
    sheet.table([["in €/Jahr", "Eintarif", "Zweitarif"], *_breakdown(per_year, ["138,00", "156,00"], places=2)])
    sheet.text("Der Grundversorgungsvertrag kann mit einer Frist von zwei Wochen gekündigt werden.")
    return sheet


def heat_pump() -> Sheet:
    sheet = Sheet("Überlandwerk Sonnleithen GmbH", "Turbinenweg 7 · 00400 Sonnleithen", "#6a3d8f")
    sheet.title("Strom für Wärmepumpen", "Steuerbare Verbrauchseinrichtungen nach § 14a EnWG · gültig ab 01.01.2026")
    sheet.text(
        "Der Netzbetreiber darf die Leistung Ihrer Wärmepumpe bei einem Engpass auf 4,2 kW begrenzen. Dafür sinkt "
        "Ihr Netzentgelt. Sie haben die Wahl zwischen zwei Tarifen."
    )
    header = ["", "netto", "brutto"]
    sheet.heading("SonnWärme Modul 1")
    sheet.text("Ein eigener Zähler ist nicht nötig. Die Reduzierung schreiben wir Ihnen auf der Jahresrechnung gut.")
    sheet.table(
        [
            header,
            ["Arbeitspreis", *pair("26,90", "ct/kWh")],
            ["Grundpreis", *pair("126,00", "€/Jahr")],
            ["Pauschale Netzentgeltreduzierung", *pair("-127,23", "€/Jahr")],
        ]
    )
    sheet.heading("SonnWärme Modul 2")
    sheet.text("Mit eigenem Zähler. Der um 60 % verringerte Arbeitspreis des Netzes ist bereits eingerechnet.")
    sheet.table([header, ["Arbeitspreis", *pair("20,70", "ct/kWh")], ["Grundpreis", *pair("66,00", "€/Jahr")]])
    sheet.small_print(
        "Alle Preise enthalten Netzentgelte, Messstellenbetrieb, Steuern, Abgaben und Umlagen, die Bruttopreise "
        "auch 19 % Umsatzsteuer."
    )
    sheet.heading("Vertragsbedingungen")
    sheet.text("Beide Tarife haben keine Mindestlaufzeit. Die Kündigungsfrist beträgt einen Monat.")
    return sheet


def _breakdown(costs: dict[str, list[str]], prices: list[str], *, places: int) -> list[list[str]]:
    sums = [total(list(column), places) for column in zip(*costs.values(), strict=True)]
    shares = [german(number(price) - number(cost), places) for price, cost in zip(prices, sums, strict=True)]
    rows = costs | {"<b>Saldo der Kostenbelastungen</b>": sums, "Versorgeranteil (Beschaffung und Vertrieb)": shares}
    return [[name, *amounts] for name, amounts in rows.items()]
