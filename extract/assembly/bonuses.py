"""The conditions of a bonus, from its own words and from the sentences that name it again."""

import re

from ...schema import Bonus
from ..context import Label
from ..prices import Price
from ..terms.words import iso_period, look_up

_WAIT = re.compile(
    r"(?:(nach) (?:[a-z.]+ ){0,2}?)?(\w+) (?:voll[a-z]+ )?(?:liefer|vertrags)?(tag|woche|monat)e?n?\b( nach)?"
)
_UNITS = {"tag": "D", "woche": "W", "monat": "M"}
_MOST_MENTIONS = 10


def bonus_of(price: Price) -> Bonus:
    types = [value for label in price.labels[:4] for value in label.all("bonus")]
    if price.scope.get("module") in ("1", "3") and price.unit != "EUR":
        types.insert(0, "grid_reduction")
    kind = types[0] if types else "other"
    due_after = next(filter(None, map(_wait, _passages(price))), None) if price.unit == "EUR" else None
    return Bonus.model_validate({"type": kind, "new_customers_only": kind == "new_customer", "due_after": due_after})


def starts_in_second_year(price: Price) -> bool:
    return price.unit != "EUR" and price.says("contract_year")


def _passages(price: Price) -> list[Label]:
    structure, labels = price.site.structure, list(price.site.labels_from("own", "row", "sentence"))
    names = [price.subject.word_at(hit) for hit in price.subject.hits_of("bonus")] if price.subject else []
    for found in list(re.finditer(re.escape(names[0]), structure.folded))[:_MOST_MENTIONS] if names else ():
        start, end = structure.sentence_at(found.start())
        labels.append(Label(structure.folded[start:end], start, "sentence"))
    # A sentence on two bonuses does not say which period is whose.
    return [label for label in (*labels, *price.site.notes) if len(set(label.all("bonus"))) < 2]


def _wait(label: Label) -> str | None:
    for found in _WAIT.finditer(label.folded):
        count = look_up(found[2])
        if count and count.kind == "<number>" and (found[1] or found[4]):
            return iso_period(count, _UNITS[found[3]])
    return "P12M" if label.all("credited") else None
