"""Whether the customer pays the exchange price, and by which rule."""

import re
from typing import Any

from ...schema import SpotRule
from ..document import Document
from ..lexicon import Hit
from ..structure import Structure
from .passages import Found, lexicon, sentences_with, values

_CUE = re.compile(r"borse|spot|day-?.?ahead|ubergangspreis|variable. energiepreis")
_DYNAMIC = re.compile(
    r"dynamisch|variabl|variabel|stundlich|viertelstund|monats-?spot|borsenpreis|borsenstrompreis|spotpreis|spotmarktpreis|jeweiligen stunde"
)
_PERCENT = re.compile(r"(?:aufschlag|zuschlag) (?:von|in hohe von) (\d\d?(?:,\d\d?)?) ?(?:%|prozent)")
_LONGEST_PASSAGE = 3000
_WEIGHTINGS = ("h25_weighted", "h0_weighted", "mean_of_daily_means", "load_weighted", "mean")


def find_spot_rules(document: Document, structure: Structure) -> list[Found[SpotRule]]:
    """One for each paragraph that speaks of the exchange price, if any of them says that it is paid."""
    if not _DYNAMIC.search(structure.folded):
        return []
    passages: dict[tuple[int, int], list[Hit]] = {}
    is_paid = False
    for start, end in sentences_with(_CUE, structure):
        hits = lexicon("spot").find(document.text[start:end], start)
        stands_as_row = structure.cell_at(start) is not None and end - start < 100
        is_paid |= bool(values(hits, "spot") and (values(hits, "pays") or stands_as_row) and not values(hits, "excuse"))
        first, last = structure.span_at(start)
        passages.setdefault((max(first, start - _LONGEST_PASSAGE), min(last, end + _LONGEST_PASSAGE)), [])
    if not is_paid:
        return []
    rules = []
    for start, end in passages:
        hits = lexicon("spot").find(document.text[start:end], start)
        if names := [hit for hit in hits if hit.facet == "spot"]:
            heading = lexicon("spot").find(structure.heading_at(start))
            fields = _rule(hits, heading, structure.folded[start:end])
            evidence = [structure.evidence(names[0].start, names[0].end)]
            rules.append(Found(SpotRule.model_validate(fields | {"evidence": evidence}), names[0].start, names[0].end))
        elif rules and (weighting := _weighting(hits)) and values(hits, "transition"):
            rules.append(Found(SpotRule.model_validate({"transition": weighting}), start, start))
    return rules


def _weighting(hits: list[Hit]) -> str | None:
    named = values(hits, "weighting")
    return next((one for one in _WEIGHTINGS if one in named), "mean" if values(hits, "mean") else None)


def _rule(hits: list[Hit], heading: list[Hit], folded: str) -> dict[str, Any]:
    intervals, weighting = set(values(hits, "interval")), _weighting(hits)
    fields: dict[str, Any] = {"market": "intraday"} if values(hits, "market") and "day" not in folded else {}
    if percent := _PERCENT.search(folded):
        fields |= {
            "surcharge_percent": percent[1].replace(",", "."),
            "surcharge_on": "absolute_price" if "betrag" in folded else "price",
        }
    if weighting and weighting != "load_weighted" and (values(hits, "transition") or values(heading, "transition")):
        return (
            fields
            | {"transition": weighting}
            | (
                {"interval": intervals.pop()}
                if len(intervals) == 1 and not values(heading, "transition") and weighting != "mean_of_daily_means"
                else {}
            )
        )
    if values(hits, "mean") and values(hits, "weighting") and not values(hits, "excuse"):
        return fields | {"interval": "month", "weighting": weighting}
    if len(intervals) == 2 or (intervals == {"quarter_hour"} and values(hits, "switch") and "2025" in folded):
        return fields | {"interval": "market"}
    return fields | {"interval": next(iter(intervals), None)}


def merge_spot_rules(rules: list[SpotRule]) -> SpotRule:
    """A monthly mean beside an hourly price is the price for the time without a smart meter."""
    timed = {rule.interval for rule in rules} - {None, "month"}
    monthly = next((rule.weighting for rule in rules if rule.weighting), None)
    transitions = {rule.transition for rule in rules}
    transition = next((one for one in _WEIGHTINGS if one in transitions), None)
    is_monthly = monthly is not None and (
        not timed
        or monthly == "load_weighted"
        or (transition is None and timed == {"hour"} and not transitions - {None} and rules[0].interval == "month")
    )
    fields: dict[str, Any] = {
        "market": "intraday" if all(rule.market == "intraday" for rule in rules) else "day_ahead",
        "interval": "month" if is_monthly else "market" if len(timed) > 1 else next(iter(timed), None),
        "weighting": monthly if is_monthly else None,
        "transition": transition or (None if is_monthly else monthly),
        "evidence": [evidence for rule in rules if rule.interval or rule.transition for evidence in rule.evidence][:3]
        or rules[0].evidence,
    }
    surcharge = next((rule for rule in rules if rule.surcharge_percent), None)
    if surcharge:
        fields |= {"surcharge_percent": surcharge.surcharge_percent, "surcharge_on": surcharge.surcharge_on}
    return SpotRule.model_validate(fields)
