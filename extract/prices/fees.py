"""Which fee a label names."""

import re

from ..context import Label, Site
from .price import CORE_KINDS

_AMOUNT = re.compile(r"\d,\d\d")


def fee_named_by(label: Label, site: Site) -> str | None:
    hits = label.hits_of("fee")
    if not hits or (label.source == "note" and _AMOUNT.search(label.text, hits[-1].end)):  # That fee has its amount.
        return None
    if label.source == "sentence" and _is_a_later_item(label, site):
        return "other"
    if label.source == "sentence" and (later := site.since(label).all("fee")):
        return later[-1]
    kinds = [hit.value for hit in hits if hit.value != "other"] or ["other"]
    if label.source in ("own", "sentence", "note") and not site.in_table and site.follows(label):
        # "Wiederherstellung nach einer Unterbrechung" is a reconnection, wherever the second word stands.
        is_linked = len(hits) > 1 and " nach " in label.folded[hits[-2].end : hits[-1].start][:25]
        return hits[-2].value if is_linked else kinds[-1]
    opens_with_another = label.source in ("own", "row") and hits[0].value == "other" and hits[0].start < 25
    return "other" if len(set(kinds)) > 1 and (label.is_heading or opens_with_another) else kinds[0]


def _is_a_later_item(opening: Label, site: Site) -> bool:
    """In "Die Sperrung kostet 35 €, das Verplomben 20 €", the second amount is for something else."""
    own = site.labels[0]
    has_a_noun = any(word.capitalize() in own.text for word in own.words) and "(" not in own.text[-10:]
    return opening.end < own.start < site.figure.start and has_a_noun and not own.all("fee_variant") and not site.notes


def can_name_a_periodic_fee(label: Label, site: Site) -> bool:
    """An amount per month or year is a fee only by its own words, and seldom by those further off."""
    if any(kind in CORE_KINDS for one in site.close for kind in one.kinds):
        return False
    if site.figure.unit.period:
        return label.source in ("own", "row")
    return label.source not in ("heading", "caption", "note")
