"""What a named amount turns out to be by the labels around it: a sum, a part, a markup or a deduction."""

from ..context import Label, Labels, Site
from .components import GRID, could_be
from .price import CORE_KINDS, LEVIES, MOST, Price
from .units import printed_unit


def take_component(price: Price, kind: str | None, label: Label, outer: Labels) -> None:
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
    elif price.kind in (*GRID, "base_price") and _is_deducted(site, label):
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
        if narrower and could_be(narrower, above, site, None):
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
