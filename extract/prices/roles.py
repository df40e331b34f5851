"""Whether an amount's own labels put it inside the price or on top of it."""

import re

from ..context import Label
from ..lexicon import Hit
from ..quantities.amounts import MARKS
from .price import CORE_KINDS, Price

_RELATIVE_CLAUSE = re.compile(r", (?:der|die|das|welche[rs]?) [^,]{0,80}$")


def read_role(price: Price) -> None:
    if price.says("aside", "informative") and price.kind in ("total", "energy_price"):
        price.role = "informative"
    elif price.site.lead_word == "um":
        price.role = "charged"
    else:
        roles = [role for label in price.labels if label.source != "note" and (role := _role_by(label, price))]
        price.role = next((role for role in roles if role != "breakdown"), roles[0] if roles else None)


def _role_by(label: Label, price: Price) -> str | None:
    if label.source == "caption" and label.text.endswith(".") and not (label.all("component") or label.all("paying")):
        return None  # A sentence that only happens to stand before the table.
    hits = [hit for hit in label.hits_of("role") if not _is_about_vat(label, hit)]
    if label.source not in ("column", "heading"):
        hits = sorted(hits + [hit for hit in label.hits_of("role_before") if _leads_to_a_component(label, hit)])
    names = label.hits_of("component")
    if label.source in ("own", "row") and price.is_core:
        # "Arbeitspreis (enthält die Stromsteuer)" says nothing of the price itself.
        hits = [hit for hit in hits if not names or hit.start < names[0].start]
        hits = [hit for hit in hits if not label.word_at(hit).startswith(("ohne", "ex", "in"))]
    elif label.source == "row" and len(names) > 1:
        hits = [hit for hit in hits if not names[0].start < hit.start < names[-1].start]
    hits = [hit for hit in hits if hit.value != "breakdown"] or hits
    if not price.site.in_table:
        hits = [hit for hit in hits if not _RELATIVE_CLAUSE.search(label.folded, 0, hit.start)] or hits
    return hits[-1 if price.site.follows(label) else 0].value if hits else None


def _is_about_vat(label: Label, verb: Hit) -> bool:
    """As in "Die Bruttopreise enthalten die Umsatzsteuer"."""
    names_a_part = any(hit.value not in CORE_KINDS for hit in label.hits_of("component"))
    is_near_vat = any(-45 < tax.start - verb.start < 75 for tax in label.hits_of("vat"))
    return is_near_vat and not names_a_part and "netto" not in label.folded[verb.end :]


def _leads_to_a_component(label: Label, prefix: Hit) -> bool:
    """A word such as "zzgl." stands before a component's name, or before the list below."""
    name = next((name for name in label.hits_of("component") if name.start >= prefix.end), None)
    reach = name.start if name else prefix.end + 45
    if any(prefix.end <= tax.start < reach for tax in label.hits_of("vat")):
        return False
    word = label.word_at(prefix)
    opens_label = not label.text[: prefix.start].strip(f" -(•){MARKS}")
    if opens_label and (name or prefix.value == "included" or word[0] in "+z"):
        return True
    ends_label = word != "+" and len(label.text) - prefix.end < 25
    return label.source in ("own", "sentence") and (bool(name) or ends_label)
