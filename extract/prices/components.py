"""Which component a label names."""

from .. import vocabulary
from ..context import Label, Site
from ..lexicon import Hit
from .price import CORE_KINDS, LEVIES, MOST
from .units import printed_unit

GRID = ("grid", "grid_base_price", "grid_energy_price")
# Of several names in one label, the first of these is meant: "Grundpreis Messstellenbetrieb" is metering.
_PRECEDENCE = (LEVIES, ("bonus",), GRID[1:], ("metering",), GRID, ("supplier_share",), ("other",))
_OWN_PARTS = frozenset({"supplier_share", "base_price", "capacity_price"})
_NEVER_IN_CENTS = ("base_price", "metering", "capacity_price")
_PRONOUNS = tuple(vocabulary.load("names")["pronouns"])


def component_named_by(label: Label, site: Site, currency: str | None) -> str | None:
    def fits(kind: str) -> bool:
        return could_be(kind, label, site, currency)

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


def could_be(kind: str, label: Label, site: Site, currency: str | None) -> bool:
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
