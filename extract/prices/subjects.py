"""What an amount is paid for."""

from difflib import get_close_matches
from functools import cache

from .. import vocabulary
from ..context import Label, Labels, Site
from ..lexicon import Hit, fold
from .asides import reason_to_set_aside
from .fees import can_name_a_periodic_fee, fee_named_by
from .price import CORE_KINDS, LEVIES, MOST, Price
from .units import printed_unit

_GRID = ("grid", "grid_base_price", "grid_energy_price")
# Of several names in one label, the first of these is meant: "Grundpreis Messstellenbetrieb" is metering.
_PRECEDENCE = (LEVIES, ("bonus",), _GRID[1:], ("metering",), _GRID, ("supplier_share",), ("other",))
_OWN_PARTS = frozenset({"supplier_share", "base_price", "capacity_price"})
_NEVER_IN_CENTS = ("base_price", "metering", "capacity_price")
_PRONOUNS = tuple(vocabulary.load("names")["pronouns"])
_LIKENESS = 0.88
_SHORTEST_MISSPELT = 9


def read_subject(price: Price) -> None:
    site = price.site
    currency, per = printed_unit(site)
    if "other" in site.figure.unit.per or ("other" in per and not per & {"kWh", "year", "month"}):
        price.aside = "not_a_price"
        return
    price.aside = reason_to_set_aside(site)
    could_be_a_fee = currency != "ct" and not site.figure.unit.per & {"kWh", "MWh"}
    for index, label in enumerate(site.labels):
        kind = _component_named_by(label, site, currency)
        fee = fee_named_by(label, site) if could_be_a_fee and kind not in (*CORE_KINDS, "bonus") else None
        if (
            kind == "grid"
            and not per
            and currency == "EUR"
            and any(one.all("fee") for one in site.labels[index : index + 3])
        ):
            kind = None  # The grid operator is only mentioned in a fee's wording.
        if fee and (not kind or not per or fee == "smart_meter_installation"):
            if not per or can_name_a_periodic_fee(label, site):
                price.kind, price.is_fee, price.subject = fee, True, label
                return
        elif kind or (label in site.close and label.all("sum")):
            _take_component(price, kind, label, site.labels[index + 1 :])
            return
    price.kind = _misspelt(site)
    is_a_charge = could_be_a_fee and currency and not per and any(label.all("fee_note") for label in site.labels)
    if not price.kind and is_a_charge:
        price.kind, price.is_fee = "other", True


def _misspelt(site: Site) -> str | None:
    """OCR gets a letter or two of a long word wrong."""
    for word in (word for label in site.close if not label.is_prose for word in sorted(label.words)):
        if len(word) >= _SHORTEST_MISSPELT and (close := get_close_matches(word, _long_names(), 1, _LIKENESS)):
            return _long_names()[close[0]]
    return None


@cache
def _long_names() -> dict[str, str]:
    return {
        fold(name).strip("*!"): kind
        for kind, names in vocabulary.load("components")["component"].items()
        for name in names
        if len(name) >= _SHORTEST_MISSPELT and kind != "bonus"
    }


def _component_named_by(label: Label, site: Site, currency: str | None) -> str | None:
    def fits(kind: str) -> bool:
        return _could_be(kind, label, site, currency)

    if label.source == "note":
        refers_back = any(one.folded.startswith(_PRONOUNS) for one in site.labels_from("sentence"))
        last_sentence = label.folded.rfind(". ", 0, len(label.folded.rstrip()) - 1)
        named = [hit.value for hit in label.hits_of("component") if hit.start > last_sentence and hit.value in LEVIES]
        meant = named[-1:] + label.all("component")[-1:]
        return next((kind for kind in meant if refers_back and fits(kind)), None)
    if not site.in_table and label.is_prose and label.source != "own" and not site.follows(label):
        return None
    named = [kind for kind in label.kinds if fits(kind) or _is_plainly(label, kind, site)]
    levies = [kind for kind in label.holds + label.lacks if kind in LEVIES and fits(kind)]
    if label.source == "sentence" and (levy := _last_levy_after(label, site)) and fits(levy):
        return levy
    if label.source in ("own", "sentence") and (not site.in_table or label.is_prose):
        added = [hit.value for hit in label.hits_of("component")[-1:] if _leads_to_amount(label, hit, site)]
        return _nearest_in_prose(label, site, named + levies + list(filter(fits, added)))
    if label.is_heading and len(set(named) - {*CORE_KINDS, "spot_price"}) > 1:
        return None  # A heading over several components names none of them.
    return _foremost(named or (levies if label.source in ("own", "row") else []))


def _leads_to_amount(label: Label, name: Hit, site: Site) -> bool:
    """As in "zzgl. Grundpreis in Höhe von"."""
    return site.follows(label) and label.folded[name.end :].strip() in ("von", "in hohe von")


def _last_levy_after(opening: Label, site: Site) -> str | None:
    """In a sentence that lists levies, an amount with no name is another of the one named last."""
    return next((kind for kind in site.since(opening).all("component")[-1:] if kind in LEVIES), None)


def _could_be(kind: str, label: Label, site: Site, currency: str | None) -> bool:
    """The amount's size and unit allow it."""
    if kind in LEVIES:
        return currency != "EUR" and abs(site.figure.value) <= MOST[kind]
    if kind in ("energy_price", "spot_price") and currency == "EUR":
        return not (printed_unit(site) if label.is_heading or kind == "spot_price" else site.figure.unit).period
    return currency != "ct" or kind not in _NEVER_IN_CENTS


def _is_plainly(label: Label, kind: str, site: Site) -> bool:
    """A levy's name in the amount's own row is believed even if the amount is far off, for the validator to report."""
    in_its_row = site.in_table and label.source in ("own", "row") and site.line - label.end < 60
    return in_its_row and kind in LEVIES and len(label.kinds) == 1 and len(label.text) < 90


def _nearest_in_prose(label: Label, site: Site, kinds: list[str]) -> str | None:
    hits = [hit for hit in label.hits_of("component") if hit.value in kinds]
    if not hits:
        return None
    if not site.follows(label):
        return hits[0].value
    close = [hit for hit in hits if hits[-1].start - hit.end < 25 and not _are_parted(label, hit, hits[-1])]
    return hits[-1].value if hits[-1].value in LEVIES else _foremost([hit.value for hit in close])


def _are_parted(label: Label, one: Hit, other: Hit) -> bool:
    has_verb_between = any(one.end <= hit.start < other.start for hit in label.hits_of("role"))
    return has_verb_between or "," in label.text[one.end : other.start]


def _foremost(kinds: list[str]) -> str | None:
    if kinds[:1] == ["base_price"] and "metering" in kinds and _OWN_PARTS.intersection(kinds[1:]):
        return "base_price"  # The label lists what it is made of.
    if "supplier_share" in kinds and "grid" in kinds:
        return "supplier_share"  # All that is left after the levies.
    for group in _PRECEDENCE:
        if found := [kind for kind in kinds if kind in group]:
            return found[0]
    if "spot_price" in kinds and "energy_price" in kinds:
        return "energy_price"
    return kinds[0] if kinds else None


def _take_component(price: Price, kind: str | None, label: Label, outer: Labels) -> None:
    names_a_grid_price = kind == "grid" and set(label.kinds) == {"grid", "energy_price"} and label.source == "row"
    price.kind, price.subject = "grid_energy_price" if names_a_grid_price else kind, label
    site = price.site
    is_sum = any(_is_sum(one, site) for one in site.close)
    if kind in CORE_KINDS and _is_part_of_the_grid_fee(site):
        price.kind = "grid"
    elif kind in CORE_KINDS and not is_sum:
        is_sum = _narrow_by_headings(price, outer)
    if price.kind == "supplier_share":
        price.totals = price.totals or next((one for one in label.kinds if one in CORE_KINDS), None)
    elif is_sum and price.kind != "bonus" and not (price.kind in LEVIES and len(label.kinds) == 1):
        price.kind, price.totals = "total", kind if kind in CORE_KINDS else None
    elif price.kind == "spot_price" and _is_added_to_spot(site):
        price.kind = "energy_price"
    elif price.kind == "energy_price" and (levy := _levy_in_the_price(site, label, outer)):
        price.kind = levy
    elif price.kind in (*_GRID, "base_price") and _is_deducted(site, label):
        price.kind = "bonus"


def _is_part_of_the_grid_fee(site: Site) -> bool:
    """As in "das Netzentgelt, bestehend aus einem Grundpreis von"."""
    opening = next((label for label in site.labels_from("sentence") if site.follows(label)), None)
    hits = [hit for hit in opening.hits if hit.facet in ("component", "made_of")] if opening else []
    return [hit.value for hit in hits[:2]] == ["grid", "made_of"]


def _narrow_by_headings(price: Price, outer: Labels) -> bool:
    """A plain "Grundpreis" is what the heading over it says. Returns whether that is a sum."""
    site = price.site
    for above in outer:
        is_topic_of_prose = above.source == "heading" and not site.in_table and len(above.kinds) > 1
        if above.source in ("sentence", "note") or is_topic_of_prose or _only_precedes(above):
            continue
        named = set(above.kinds) - set(CORE_KINDS)
        if above.source in ("group", "caption") and _is_sum(above, site) and "supplier_share" not in named:
            return True
        narrower = _narrower_kind(price.kind, above, named)
        if narrower and _could_be(narrower, above, site, None):
            price.kind, price.totals = narrower, price.kind
        opens_a_section = above.source in ("heading", "caption") and (above.words or above.all("basis"))
        if named or above.all("role") or opens_a_section:
            break
    return False


def _only_precedes(label: Label) -> bool:
    """A sentence before a table that does not point to it."""
    return label.source == "caption" and label.text.endswith(".") and not label.all("pointer")


def _narrower_kind(kind: str | None, above: Label, named: set[str]) -> str | None:
    if "supplier_share" in named:
        return "supplier_share"
    if named in ({"grid"}, {"grid", "metering"}):
        return "grid"
    if kind == "energy_price" and len(named) == 1 and named <= LEVIES and above.source in ("row", "column"):
        return min(named)
    is_about_metering = named == {"metering"} and above.kinds[0] != "base_price"
    # "Messung" alone heads a column of meter arrangements.
    names_an_arrangement = above.source != "heading" and all(
        above.word_at(hit) == "messung" for hit in above.hits_of("component")
    )
    return "metering" if kind == "base_price" and is_about_metering and not names_an_arrangement else None


def _is_sum(label: Label, site: Site) -> bool:
    hits = label.hits_of("sum")
    if label.source == "own" and not site.in_table:
        return site.follows(label) and any(len(label.text) - hit.end < 45 and label.word_at(hit) != "=" for hit in hits)
    return any(label.word_at(hit) != "=" or hit.start < 3 for hit in hits)


def _levy_in_the_price(site: Site, label: Label, outer: Labels) -> str | None:
    """As in "Im Arbeitspreis macht das 0,455 ct aus", after words on a levy."""
    if site.in_table or not label.folded.startswith(("im ", "in ", "am ")):
        return None
    levies = (kind for one in outer for kind in reversed(one.kinds) if kind in LEVIES)
    return next((kind for kind in levies if site.figure.value <= MOST[kind]), None)


def _is_added_to_spot(site: Site) -> bool:
    own = [label for label in site.labels_from("own", "row")[:1] if site.follows(label)]
    last_named = [hit.facet for label in own for hit in label.hits if hit.facet in ("component", "markup")][-1:]
    return site.lead_word in ("+", "plus", "zzgl", "zuzuglich") or last_named == ["markup"]


def _is_deducted(site: Site, label: Label) -> bool:
    is_reduction = bool(label.all("deduction") or label.all("bonus") or label.all("module"))
    is_negative = site.figure.value < 0 or "grid_reduction" in label.all("bonus")
    return is_reduction and is_negative and printed_unit(site).currency == "EUR"
