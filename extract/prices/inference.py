"""Where no label names an amount's kind, the amount before it, its conditions or its unit may."""

from ..context import Label, Site
from ..context.row_labels import only_restates
from .arithmetic import known_amounts
from .price import LEVIES, MOST, Price
from .units import printed_unit

_BEYOND_ANY_FEE = 700
_BEYOND_ANY_BASE_PRICE = 1000
_LEAST_ENERGY_PRICE, _MOST_ENERGY_PRICE = 3, 100
_LONGEST_EXPLANATION = 1500
_ROUGHLY = ("rund ", "etwa ", "ca. ", "circa ", "knapp ", "ungefahr ")
_QUALIFIERS = ("rates", "customer", "usage", "arrangement", "concession_class", "module")


def infer_kind(price: Price, earlier: list[Price]) -> None:
    site = price.site
    currency, per = printed_unit(site)
    listed = _listed_before(site, earlier)
    if currency == "EUR" and not per and any(label.all("bonus") for label in site.close):
        price.kind = "bonus"
    elif _is_an_estimate(site):
        price.aside = "example"
    elif levy := _levy_with_the_mark(site):
        price.kind = levy
    elif listed and _continues(site, currency, listed[-1]):
        price.kind, price.totals = listed[-1].kind, listed[-1].totals
    elif currency == "ct" or "kWh" in per:
        price.kind = "energy_price" if _is_energy_price(site, any(one.kind in LEVIES for one in listed)) else None
    elif not currency and site.in_table and any(label.all("register") for label in site.close):
        price.kind = "energy_price" if _LEAST_ENERGY_PRICE < site.figure.value < _MOST_ENERGY_PRICE else None
    elif currency == "EUR" and per - {"meter"} and _is_about_a_meter(site):
        price.kind = "metering"
    elif currency == "EUR" and per & {"year", "month"} and site.in_table:
        price.kind = "base_price" if _is_base_price(site, earlier) else None
    elif currency == "EUR" and not per and site.in_table and earlier[-1:] and _is_fee_beside(earlier[-1], site):
        price.kind, price.is_fee = "other", True
    elif currency == "EUR" and not per and site.figure.value >= _BEYOND_ANY_FEE:
        price.aside = "example" if site.in_table else "not_a_price"
    elif currency == "EUR" and _is_mentioned_in_passing(site):
        price.aside = "not_a_price"


def levy_of_that_amount(site: Site) -> str | None:
    """A levy that its paragraph has named, and whose statutory amount this is."""
    if site.in_table or not site.figure.value or site.figure.unit.currency != "ct":
        return None
    start = max(site.block, site.figure.start - _LONGEST_EXPLANATION)
    named = LEVIES.intersection(Label(site.structure.folded[start : site.figure.start], start, "note").all("component"))
    fitting = [kind for kind in named - {"concession_fee", "co2_price"} if site.figure.value in known_amounts(kind)]
    is_unnamed = not any(label.kinds for label in site.labels_from("own"))
    if named == {"co2_price"} and is_unnamed and site.figure.value <= MOST["co2_price"]:
        return "co2_price"  # Its amount per kWh depends on the rounding.
    return fitting[0] if len(fitting) == 1 else None


def _levy_with_the_mark(site: Site) -> str | None:
    """A footnote to a levy's row gives the amount for another case."""
    kinds = {kind for anchor in site.anchors for label in anchor if label.source == "row" for kind in label.kinds}
    kind = kinds.pop() if len(kinds) == 1 else None
    return kind if kind in MOST and site.figure.unit.currency == "ct" and site.figure.value <= MOST[kind] else None


def _is_an_estimate(site: Site) -> bool:
    """A rough sum, or what the exchange price once was."""
    if site.in_table:
        return False
    after_spot = any(label.kinds[-1:] == ["spot_price"] for label in site.labels_from("note"))
    has_a_date = any(label.dates for label in site.labels_from("sentence"))
    return (after_spot and has_a_date) or (
        site.lead_word != "um" and any(one.folded.endswith(_ROUGHLY) for one in site.labels_from("own"))
    )


def _listed_before(site: Site, earlier: list[Price]) -> list[Price]:
    """The components in its table or paragraph, or the one on the line before that it restates."""
    listed = [one for one in earlier if one.site.block == site.block and one.kind and not one.is_fee]
    if not listed and not site.in_table and any(map(only_restates, site.close)):
        return [one for one in earlier[-1:] if one.is_core and site.block - one.site.figure.right < 5]
    return listed


def _continues(site: Site, currency: str | None, previous: Price) -> bool:
    """It is another amount of the kind before it, such as the low rate under the high rate."""
    if previous.kind in ("total", "spot_price") or (currency and (previous.unit == "ct/kWh") != (currency == "ct")):
        return False
    opens_a_late_sentence = previous.start < site.structure.sentence_at(site.figure.start)[0] > site.block + 150
    if opens_a_late_sentence and not site.in_table:
        return False
    is_a_new_row = (
        site.in_table and previous.site.line != site.line and any(len(one.text) > 12 for one in site.labels_from("row"))
    )
    if (
        previous.kind in LEVIES
        and is_a_new_row
        and not any(map(_is_a_case, site.close))
        and not any(one.all("concession_class") for one in site.close)
    ):
        return False
    if previous.kind == "concession_fee" and abs(site.figure.value) in known_amounts("concession_fee_cap"):
        return True
    rows = [label for label in site.close if label.source == "row"]
    # "Allgemeiner Preis" or "Endpreis" is the price itself, whatever stands above it.
    is_plain_price = any("preis" in label.folded and not label.all("register") for label in rows)
    adds_a_meter = any(label.all("meter") and "charged" in label.all("role_before")[:1] for label in rows)
    # A base price for another meter is no smaller than the plain one.
    could_replace = previous.kind == "base_price" and ("meters" in previous.when or site.figure.value >= previous.value)
    names_a_meter = not could_replace and any(label.all("meter") for label in rows)
    if is_plain_price or ((adds_a_meter or names_a_meter) and previous.kind != "metering"):
        return False
    return not _is_named(site) or (not site.in_table and site.lead_word == "auf")


def _is_a_case(label: Label) -> bool:
    return bool(label.all("register") or label.all("rates") or label.bands or label.tier)


def _is_named(site: Site) -> bool:
    """Words stand at it that are more than conditions."""
    labels = [label for label in site.close if label.source != "column" and not only_restates(label)]
    return any(label.words - _qualifier_words(label) for label in labels)


def _qualifier_words(label: Label) -> set[str]:
    hits = [hit for hit in label.hits if hit.facet in _QUALIFIERS]
    return {word for hit in hits for word in label.folded[hit.start : hit.end].split()}


def _is_energy_price(site: Site, among_levies: bool) -> bool:
    if any("green" in label.all("option") for label in site.close):
        return True
    if among_levies:
        return False
    if any(label.all("markup") for label in site.close):
        return True
    is_qualified = any(map(_is_a_case, site.close))
    under_unit = site.in_table and any(label.units for label in site.close if label.source == "column")
    is_bare = not _is_named(site) and site.figure.form != "integer"  # A whole number may be a chart's scale.
    return (is_qualified or under_unit or is_bare) and abs(site.figure.value) > _LEAST_ENERGY_PRICE


def _is_about_a_meter(site: Site) -> bool:
    return any(label.all("meter") or label.all("option") or "zahler" in label.folded for label in site.labels[:4])


def _is_fee_beside(previous: Price, site: Site) -> bool:
    return previous.is_fee and previous.site.block == site.block


def _is_base_price(site: Site, earlier: list[Price]) -> bool:
    on_energy_row = any(one.site.line == site.line and one.kind == "energy_price" for one in earlier)
    is_bare = not any(label.words for label in site.close if label.source != "column")
    return (on_energy_row or is_bare) and site.figure.value < _BEYOND_ANY_BASE_PRICE


def _is_mentioned_in_passing(site: Site) -> bool:
    """A round sum in a sentence that says nothing of paying."""
    sentence = [label for label in site.labels if label.source in ("own", "sentence")]
    is_sentence = not site.in_table and sum(len(label.text) for label in sentence) > 40
    return is_sentence and site.figure.form == "integer" and not any(label.all("paying") for label in sentence)
