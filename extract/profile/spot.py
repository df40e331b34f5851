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
    r"dynamisch|variabe?l|stundlich|viertelstund|(?:borsen|spot)[a-z]{0,5}preis|-?spot|jeweiligen stunde"
)
_PERCENT = re.compile(r"(?:aufschlag|zuschlag) (?:von|in hohe von) (\d\d?(?:,\d\d?)?) ?(?:%|prozent)")
_PER_MWH = re.compile(r"in (?:€|euro?) ?(?:/|pro|je) ?mwh")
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
        is_priced = values(hits, "pays") or stands_as_row or _PER_MWH.search(structure.folded, start, end)
        is_paid |= bool(values(hits, "spot") and is_priced and not values(hits, "excuse"))
        first, last = structure.span_at(start)
        if stands_as_row:
            last = max(last, document.text.find("\n", end))
        passages.setdefault((max(first, start - _LONGEST_PASSAGE), min(last, end + _LONGEST_PASSAGE)), [])
    if not is_paid:
        return []
    rules = []
    by_row = []
    for start, end in passages:
        hits = lexicon("spot").find(document.text[start:end], start)
        if names := [hit for hit in hits if hit.facet == "spot"]:
            heading = lexicon("spot").find(structure.heading_at(start))
            fields = _rule(hits, heading, structure.folded[start:end])
            evidence = [structure.evidence(names[0].start, names[0].end)]
            rules.append(Found(SpotRule.model_validate(fields | {"evidence": evidence}), names[0].start, names[0].end))
        elif rules and (weighting := _weighting(hits)) and values(hits, "transition"):
            rules.append(Found(SpotRule.model_validate({"transition": weighting}), start, start))
        elif structure.cell_at(start) and len(intervals := set(values(hits, "interval"))) == 1:
            by_row.append(Found(SpotRule.model_validate({"interval": intervals.pop()}), start, start))
    return rules + by_row if rules else []


def _weighting(hits: list[Hit]) -> str | None:
    named = values(hits, "weighting")
    return next((one for one in _WEIGHTINGS if one in named), "mean" if values(hits, "mean") else None)


def _rule(hits: list[Hit], heading: list[Hit], folded: str) -> dict[str, Any]:
    fields: dict[str, Any] = {"market": "intraday"} if values(hits, "market") and "day" not in folded else {}
    if percent := _PERCENT.search(folded):
        surcharge_on = "absolute_price" if "betrag" in folded else "price"
        fields |= {"surcharge_percent": percent[1].replace(",", "."), "surcharge_on": surcharge_on}
    return fields | _timing(hits, bool(values(heading, "transition")), folded)


def _timing(hits: list[Hit], under_transition: bool, folded: str) -> dict[str, Any]:
    intervals, weighting = set(values(hits, "interval")), _weighting(hits)
    if weighting not in (None, "load_weighted") and (under_transition or values(hits, "transition")):
        # The hours of which a mean is formed say nothing of how a smart meter is billed.
        tells_interval = len(intervals) == 1 and not under_transition and weighting != "mean_of_daily_means"
        return {"transition": weighting, "interval": intervals.pop() if tells_interval else None}
    if values(hits, "mean") and values(hits, "weighting") and not values(hits, "excuse"):
        return {"interval": "month", "weighting": weighting}
    switches = intervals == {"quarter_hour"} and values(hits, "switch") and "2025" in folded
    return {"interval": "market" if switches or len(intervals) == 2 else next(iter(intervals), None)}


def merge_spot_rules(rules: list[SpotRule]) -> SpotRule:
    """A monthly mean beside an hourly price is the price for the time without a smart meter."""
    timed = {rule.interval for rule in rules} - {None, "month"}
    monthly = next((rule.weighting for rule in rules if rule.weighting), None)
    transition = next((one for one in _WEIGHTINGS if any(rule.transition == one for rule in rules)), None)
    hours_only_form_the_mean = timed == {"hour"} and not transition and rules[0].interval == "month"
    if monthly and (not timed or monthly == "load_weighted" or hours_only_form_the_mean):
        fields = {"interval": "month", "weighting": monthly, "transition": transition}
    else:
        fields = {
            "interval": "market" if len(timed) > 1 else next(iter(timed), None),
            "transition": transition or monthly,
        }
    surcharged = next((rule for rule in rules if rule.surcharge_percent), rules[0])
    evidence = [evidence for rule in rules if rule.interval or rule.transition for evidence in rule.evidence]
    return SpotRule.model_validate(
        {
            **fields,
            "market": "intraday" if all(rule.market == "intraday" for rule in rules) else "day_ahead",
            "surcharge_percent": surcharged.surcharge_percent,
            "surcharge_on": surcharged.surcharge_on,
            "evidence": evidence[:3] or rules[0].evidence,
        }
    )
