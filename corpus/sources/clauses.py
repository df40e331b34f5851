"""Lawful terms for a household's special contract, shared by the order forms."""

from figures import gross


def household_terms(*, fee_clause: str = "7.1") -> dict[str, list[str]]:
    return {
        "Vertragsschluss und Lieferung": [
            "Der Vertrag kommt zustande, sobald wir Ihren Auftrag in Textform bestätigen. Die Bestätigung nennt den "
            "Lieferbeginn und die Identifikationsnummer Ihrer Marktlokation.",
            "Wir liefern Strom in Niederspannung außerhalb der Grundversorgung. Der Messstellenbetrieb ist Teil "
            "dieses Vertrags. Wartungsdienste bieten wir nicht an.",
        ],
        "Preise und Preisänderungen": [
            "Sie zahlen den Grundpreis und den Arbeitspreis aus dem Auftrag. Es handelt sich um Festpreise, die sich "
            "nur nach Ziffer 2.2 ändern. Aktuelle Tarife, Angebote und Rabatte finden Sie auf unserer Internetseite.",
            "Wir passen die Preise nach billigem Ermessen an, wenn unsere Kosten steigen oder sinken. Eine "
            "Preisänderung teilen wir Ihnen spätestens einen Monat vor ihrem Wirksamwerden in Textform mit und "
            "nennen Anlass, Voraussetzungen und Umfang.",
            "Bei einer Preisänderung können Sie den Vertrag ohne Einhaltung einer Frist und unentgeltlich zum Tag "
            "der Änderung kündigen. Darauf weisen wir Sie in der Mitteilung hin.",
        ],
        "Abrechnung und Zahlung": [
            "Wir rechnen einmal im Jahr ab und erheben dazwischen monatliche Abschläge. Die Rechnung erhalten Sie "
            "spätestens sechs Wochen nach dem Ende des Abrechnungszeitraums.",
            "Rechnungen und Abschläge werden zwei Wochen nach Zugang der Zahlungsaufforderung fällig. Sie können "
            "per SEPA-Lastschrift, per Überweisung oder bar im Kundenzentrum zahlen.",
            f"Bei Zahlungsverzug berechnen wir die Pauschale nach Ziffer {fee_clause}.",
        ],
        "Kündigung und Umzug": [
            "Laufzeit und Kündigungsfrist stehen im Auftrag. Für die Kündigung genügt die Textform. Wir bestätigen "
            "sie innerhalb einer Woche. Ein Lieferantenwechsel ist unentgeltlich und wird zügig abgewickelt.",
            "Bei einem Umzug können Sie mit einer Frist von sechs Wochen kündigen. Das gilt nicht, wenn wir Ihnen "
            "binnen zwei Wochen anbieten, Sie am neuen Wohnsitz zu gleichen Bedingungen zu beliefern.",
        ],
        "Unterbrechung der Versorgung": [
            "Sind Sie trotz Mahnung mit dem Doppelten eines Monatsabschlags, mindestens aber mit 100 Euro im "
            "Rückstand, dürfen wir die Versorgung vier Wochen nach Androhung unterbrechen lassen. Den Beginn "
            "kündigen wir acht Werktage im Voraus brieflich an.",
        ],
        "Haftung": [
            "Ansprüche wegen Störungen des Netzbetriebs richten sich gegen den Netzbetreiber. Im Übrigen haften wir "
            "nach dem Gesetz, auch für ungenaue oder verspätete Abrechnungen.",
        ],
        "Pauschalen": [
            "Für jede Mahnung berechnen wir 1,00 Euro (umsatzsteuerfrei).",
            f"Eine Zwischenrechnung auf Ihren Wunsch kostet {gross('10,00')} Euro brutto (10,00 Euro netto).",
            "Ihnen bleibt der Nachweis gestattet, dass kein oder ein wesentlich geringerer Schaden entstanden ist.",
        ],
        "Beschwerden und Streitbeilegung": [
            "Beschwerden beantworten wir innerhalb von vier Wochen. Helfen wir nicht ab, können Sie die "
            "Schlichtungsstelle Energie e. V., Friedrichstraße 133, 10117 Berlin, www.schlichtungsstelle-energie.de, "
            "anrufen. Wir sind zur Teilnahme am Verfahren verpflichtet.",
            "Über Ihre Rechte informiert der Verbraucherservice der Bundesnetzagentur, Postfach 8001, 53105 Bonn.",
        ],
        "Widerrufsrecht": [
            "Als Verbraucher können Sie den Vertrag binnen vierzehn Tagen ab Vertragsschluss ohne Angabe von Gründen "
            "widerrufen. Es genügt, wenn Sie den Widerruf rechtzeitig absenden.",
        ],
    }
