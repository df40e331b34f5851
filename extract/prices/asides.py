"""Why an amount is no price at all: an example, a threshold, a difference."""

from ..context import Label, Site
from .price import LEVIES

_LOWEST_THRESHOLD = 50
_STATUTORY_THRESHOLDS = (100, 150)
_SHORT_FORMS = ("z.", "z ", "zb", "bspw")


def reason_to_set_aside(site: Site) -> str | None:
    return _by_lead_word(site) or _by_labels(site) or ("example" if _is_cost_at_a_consumption(site) else None)


def _by_lead_word(site: Site) -> str | None:
    figure, word = site.figure, site.lead_word
    if word == "um" and not site.in_table and not _is_a_surcharge(site):
        return "difference"
    if word == "um" and any(limit in site.labels[0].folded[-25:] for limit in ("hochstens", "maximal")):
        return "not_a_price"
    if word in ("unter", "auf", "als") and not site.in_table and not figure.value:
        return "not_a_price"
    if word in ("bis", "uber", "ab", "unter") and site.in_table and figure.form in ("integer", "grouped"):
        return "threshold" if any(label.all("fee") for label in site.labels_from("own")) else None
    is_least = word in ("mindestens", "wenigstens") or _follows_arrears(site)
    return "threshold" if is_least and figure.value in _STATUTORY_THRESHOLDS and not figure.unit.per else None


def _by_labels(site: Site) -> str | None:
    value = site.figure.value
    could_be_threshold = value >= _LOWEST_THRESHOLD and value % 10 == 0 and not site.figure.unit.per
    for label in site.labels:
        if label.source in ("own", "row", "sentence") and label.all("fee") and _is_the_fee(label, site):
            return None
        reasons = label.all("aside")
        is_close = label.source in ("own", "row", "column", "sentence")
        if "threshold" in reasons and is_close and could_be_threshold:
            return "threshold"
        if "difference" in reasons and label.source in ("column", "row") and not _tells_a_time(label):
            return "difference"
        if "not_a_price" in reasons and _is_its_subject(label) and (is_close or not _is_named(site)):
            return "not_a_price"
        if "example" in reasons and _illustrates(label, site):
            return "example"
    return None


def _is_its_subject(label: Label) -> bool:
    """Not so where it explains a levy, or is a line of advertising over a column."""
    return LEVIES.isdisjoint(label.kinds) and not (label.source == "column" and label.text.count(" ") > 3)


def _is_cost_at_a_consumption(site: Site) -> bool:
    """A sum in the row or column of "3.500 kWh"."""
    at_one_consumption = any(
        one.quantities and not one.bands and len(one.text) < 30 for one in site.labels_from("row", "column")
    )
    return at_one_consumption and site.figure.unit.currency == "EUR" and not _is_named(site)


def _follows_arrears(site: Site) -> bool:
    sentence = site.labels_from("sentence")
    return any("threshold" in label.all("aside") and "mindestens" in label.folded for label in sentence)


def _is_a_surcharge(site: Site) -> bool:
    """A charge, as in "mit Wandler erhöht sich der Preis um", and no comparison, as in "steigt zum 1. Mai um"."""
    sentence = site.labels_from("own", "sentence")
    is_conditional = any(label.all("option") or label.all("meter") or label.all("module") for label in sentence)
    is_a_change = any(label.dates or label.all("change") for label in (*sentence, *site.labels_from("note")))
    is_a_change |= any(label.dates and label.all("age") + label.all("change") for label in site.labels[-3:])
    return is_conditional or not is_a_change


def _is_the_fee(label: Label, site: Site) -> bool:
    """No word of arrears stands between the fee's name and the amount."""
    if site.in_table and label.source == "row":
        return True
    fees = label.hits_of("fee")
    arrears = [hit for hit in label.hits_of("aside") if hit.value == "threshold"]
    if not site.follows(label):
        return fees[0].start < 25 and not arrears
    return not arrears or arrears[-1].start < fees[-1].start


def _tells_a_time(label: Label) -> bool:
    return bool(label.dates or label.all("age"))


def _is_named(site: Site) -> bool:
    return any(label.kinds for label in site.close)


def _illustrates(label: Label, site: Site) -> bool:
    """A word such as "Beispiel" sets aside what it leads to, and not a price that merely shares a line with it."""
    if label.is_heading:
        says_included = any("included" in one.all("role") for one in (label, *site.labels_from("sentence")))
        if says_included or any(one.all("fee") for one in site.labels if not one.is_heading):
            return False
        return _heads_an_example(label) or not _is_named(site)
    if label.source == "note" or (label.source != "row" and not site.follows(label)):
        return not (_is_named(site) or any(one.kinds or one.all("fee") for one in site.labels_from("sentence")))
    for hit in (hit for hit in label.hits_of("aside") if hit.value == "example"):
        leads_to_amount = label.source == "own" and len(label.text) - hit.end < 4
        in_brackets = label.folded.count("(", 0, hit.start) != label.folded.count(")", 0, hit.start)
        is_about_something_else = label.folded.startswith(_SHORT_FORMS, hit.start) and not leads_to_amount
        if not is_about_something_else and not (label.source == "sentence" and in_brackets):
            return label.source != "column" or not _tells_a_time(label)
    return False


def _heads_an_example(label: Label) -> bool:
    if label.all("picture"):
        return False
    hits = [hit for hit in label.hits_of("aside") if not label.folded[: hit.start].endswith("zum ")]
    return any(word in label.word_at(hit) for hit in hits for word in ("beispiel", "muster", "bremse"))
