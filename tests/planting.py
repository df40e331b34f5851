"""Plants one fault at a time in a document's text, and says whether extraction and validation find it."""

import re
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from tarifwerk.extract.document import Table
from tarifwerk.extract.interpret import interpret
from tarifwerk.law import Law
from tarifwerk.schema import Catalogue, SourceDocument
from tarifwerk.validate import validate
from tarifwerk.validate.kinds import LEVIES

TODAY = date(2026, 12, 1)
PERIOD = re.compile(r"\w+ (?:Monat|Woche|Tag|Werktag|Jahr)e?[ns]?")
WORSE_TERMS = {
    "notice": ("notice-period", ["vier Monaten", "6 Monaten", "fünf Monaten"]),
    "initial_term": ("initial-term", ["36 Monate", "drei Jahre", "30 Monate"]),
    "moving_notice": ("moving-notice", ["acht Wochen", "drei Monaten"]),
    "price_change_notice": ("price-change-notice", ["zehn Tage", "eine Woche"]),
    "payment_due": ("payment-due", ["sieben Tage", "10 Tage"]),
    "withdrawal_period": ("withdrawal-period", ["sieben Tagen", "10 Tagen"]),
    "disconnection_threat": ("disconnection", ["zwei Wochen", "drei Wochen"]),
}


class Plant(NamedTuple):
    rule: str
    start: int
    end: int
    words: str


def catalogue_of(document):
    records, tariffs = interpret([(SourceDocument(id=document.id, file=document.id, sha256="0"), document)])
    return Catalogue(documents=records, tariffs=tariffs)


def planted(document, plant):
    """The document as if it had been printed with the fault, whatever its format."""
    shift = len(plant.words) - (plant.end - plant.start)

    def moved(span):
        offsets = {"start": span.start, "end": span.end}
        return {name: offset + shift * (offset > plant.start) for name, offset in offsets.items()}

    def moved_block(block):
        if isinstance(block, Table):
            return replace(block, cells=tuple(replace(cell, **moved(cell)) for cell in block.cells), **moved(block))
        return replace(block, **moved(block))

    return replace(
        document,
        text=document.text[: plant.start] + plant.words + document.text[plant.end :],
        blocks=[moved_block(block) for block in document.blocks],
        places=[place._replace(**moved(place)) for place in document.places],
    )


def faults_for(catalogue, random):
    """One fault for each gross amount, levy and period that the law speaks of on the document's day."""
    report = validate(catalogue, today=TODAY)
    plants = {}
    for tariff in catalogue.tariffs:
        day = tariff.valid_from or catalogue.documents[0].date or TODAY
        for plant in (*_gross(tariff, random), *_levies(tariff, day), *_periods(tariff, day, random)):
            plants.setdefault(plant.start, plant)
    faulty = {place.start for finding in report.findings for place in finding.evidence}
    return [plant for start, plant in sorted(plants.items()) if start not in faulty]


def is_found(document, plant):
    """A finding of the right rule must point at the planted words."""
    findings = validate(catalogue_of(planted(document, plant)), select=[plant.rule], today=TODAY).findings
    return any(plant.words in place.text for finding in findings for place in finding.evidence)


def _gross(tariff, random):
    for item in (*tariff.components, *tariff.fees):
        if item.net and item.gross and item.net != item.gross and len(item.evidence) == 2:
            place = item.evidence[1]
            index = random.choice([index for index, sign in enumerate(place.text) if sign.isdigit()])
            # One more or less in the last digit can be a matter of rounding.
            digits = [digit for digit in range(index == 0, 10) if abs(digit - int(place.text[index])) > 2]
            words = place.text[:index] + str(random.choice(digits)) + place.text[index + 1 :]
            yield Plant("net-gross", place.start, place.end, words)


def _levies(tariff, day):
    for levy in tariff.components:
        if levy.kind in LEVIES and levy.role != "informative" and levy.net:
            earlier = Law.load().rate(LEVIES[levy.kind], date(day.year - 1, 1, 1))
            if earlier and earlier.value and abs(earlier.value - levy.net) >= Decimal("0.001") and day.year < 2027:
                is_in_corridor = levy.kind == "co2_price" and day.year == 2026
                words = str(earlier.value).replace(".", ",")
                if not is_in_corridor and not (levy.kind == "co2_price" and day.year == 2023):
                    yield Plant("statutory-rate", levy.evidence[0].start, levy.evidence[0].end, words)


def _periods(tariff, day, random):
    if tariff.customer == "business" or tariff.contract == "substitute":
        return
    for kind, (rule, wordings) in WORSE_TERMS.items():
        has_limit = day >= date(2021, 7, 27) or kind in ("notice", "initial_term", "withdrawal_period")
        if kind in tariff.terms and has_limit and PERIOD.fullmatch((place := tariff.terms[kind].evidence[0]).text):
            yield Plant(rule, place.start, place.end, random.choice(wordings))
