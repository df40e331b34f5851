"""What an amount is paid for, or why it is no price at all."""

from difflib import get_close_matches
from functools import cache

from .. import vocabulary
from ..context import Label, Site
from ..lexicon import Hit, fold
from .price import CORE_KINDS, LEVIES, MOST, Price
from .units import printed_unit

_GRID = ("grid", "grid_base_price", "grid_energy_price")
# Of several names in one label, the first of these is meant: "Grundpreis Messstellenbetrieb" is metering.
_PRECEDENCE = (LEVIES, ("bonus",), _GRID[1:], ("metering",), _GRID, ("supplier_share",), ("other",))
_PRONOUNS = (
    "diese ",
    "dieser ",
    "dieses ",
    "sie betr",
    "er betr",
    "es betr",
    "ihre hohe",
    "die hohe betr",
    "derzeit ",
    "zurzeit ",
)
_LIKENESS = 0.88
_LOWEST_THRESHOLD = 50
_CLOSE = ("own", "row", "column", "sentence")


def read_subject(price: Price) -> None:
    site = price.site
    currency, per = printed_unit(site)
    if "other" in site.figure.unit.per or ("other" in per and not per & {"kWh", "year", "month"}):
        price.aside = "not_a_price"
        return
    price.aside = _aside(site)
    one_off = currency != "ct" and not site.figure.unit.per & {"kWh", "MWh"}
    for index, label in enumerate(site.labels):
        kind = _component(label, site, currency)
        fee = _fee(label, site) if one_off else None
        if fee and (not kind or not per or fee == "smart_meter_installation") and kind not in (*CORE_KINDS, "bonus"):
            if _names_a_fee(label, site, bool(per)):
                price.kind, price.is_fee, price.subject = fee, True, label
                return
        elif kind or (label.source in ("own", "row", "column") and label.all("sum")):
            _take_component(price, kind, label, site.labels[index + 1 :])
            if price.kind in (*_GRID, "base_price") and currency == "EUR" and _is_deducted(site, label):
                price.kind = "bonus"
            return
    if kind := _misspelt(site):
        price.kind = kind
    elif one_off and not per and currency and any(label.all("fee_note") for label in site.labels):
        price.kind, price.is_fee = "other", True


def _is_deducted(site: Site, label: Label) -> bool:
    """A supplier's share may be negative too, but it is then listed under one."""
    is_reduction = bool(label.all("deduction") or label.all("bonus") or label.all("module"))
    return is_reduction and (site.figure.value < 0 or "grid_reduction" in label.all("bonus"))


def _misspelt(site: Site) -> str | None:
    """OCR gets a letter or two of a long word wrong."""
    for label in site.labels:
        for word in label.words if label.source in ("own", "row", "column") and not label.is_prose else ():
            if len(word) > 8 and (close := get_close_matches(word, _long_names(), 1, _LIKENESS)):
                return _long_names()[close[0]]
    return None


@cache
def _long_names() -> dict[str, str]:
    names = vocabulary.load("components")["component"]
    return {fold(name).strip("*!"): kind for kind in names for name in names[kind] if len(name) > 8 and kind != "bonus"}


def _component(label: Label, site: Site, currency: str | None) -> str | None:
    value = abs(site.figure.value)

    def fits(kind: str) -> bool:
        if kind in LEVIES:
            return (
                currency != "EUR" and value <= MOST[kind] if label.source != "own" or currency else value <= MOST[kind]
            )
        wrong_currency = {"base_price": "ct", "metering": "ct", "capacity_price": "ct"}.get(kind)
        if kind == "energy_price" and currency == "EUR":
            is_far = label.source in ("heading", "caption", "group")
            return not (printed_unit(site) if is_far else site.figure.unit).period
        return currency is None or currency != wrong_currency

    if label.source == "note":
        refers_back = any(one.source == "sentence" and one.folded.startswith(_PRONOUNS) for one in site.labels)
        return next((hit.value for hit in label.hits_of("component")[-1:] if refers_back and fits(hit.value)), None)
    if not site.in_table and label.is_prose and label.source != "own" and label.start > site.figure.start:
        return None
    named = [kind for kind in label.kinds if fits(kind) or _is_plainly(label, kind, site)]
    if label.source in ("own", "sentence") and (not site.in_table or label.is_prose):
        return _nearest_in_prose(
            label, site, named, fits_levy=[k for k in label.holds + label.lacks if k in LEVIES and fits(k)]
        )
    if label.source in ("heading", "caption", "group") and len(set(named) - {*CORE_KINDS, "spot_price"}) > 1:
        return None  # A heading over several components names none of them.
    if not named and label.source in ("own", "row"):
        named = [kind for kind in label.holds + label.lacks if kind in LEVIES and fits(kind)]
    return _foremost(named)


def _is_plainly(label: Label, kind: str, site: Site) -> bool:
    """A label on the amount's own line is believed even if the amount is far off, for the validator to report."""
    on_its_line = label.source in ("own", "row") and site.line - 200 < label.start and len(label.kinds) == 1
    return on_its_line and kind in LEVIES and label.start >= site.line and site.in_table and len(label.text) < 90


def _nearest_in_prose(label: Label, site: Site, named: list[str], fits_levy: list[str]) -> str | None:
    hits = [hit for hit in label.hits_of("component") if hit.value in named + fits_levy]
    if not hits:
        return None
    if label.start > site.figure.start:
        return hits[0].value
    close = [hit for hit in hits if hits[-1].start - hit.end < 25 and not _parted(label, hit, hits[-1])]
    return hits[-1].value if hits[-1].value in LEVIES else _foremost([hit.value for hit in close])


def _parted(label: Label, one: Hit, other: Hit) -> bool:
    return (
        any(one.end <= hit.start < other.start for hit in label.hits_of("role"))
        or "," in label.text[one.end : other.start]
    )


def _foremost(kinds: list[str]) -> str | None:
    if kinds[:1] == ["base_price"] and "metering" in kinds and "supplier_share" in kinds:
        return "base_price"
    for group in _PRECEDENCE:
        if found := [kind for kind in kinds if kind in group]:
            return found[0]
    if "spot_price" in kinds and "energy_price" in kinds:
        return "energy_price"
    return kinds[0] if kinds else None


def _take_component(price: Price, kind: str | None, label: Label, outer: tuple[Label, ...]) -> None:
    """A plain "Grundpreis" is what the heading over it says: a grid fee, the supplier's share, a sum."""
    price.kind, price.subject = kind, label
    site = price.site
    sums = [one for one in site.labels if one.source in ("own", "row", "column") and _is_sum(one, site)]
    if kind in CORE_KINDS and not sums:
        for above in outer:
            if above.source in ("sentence", "note") or (
                above.source == "heading" and not site.in_table and len(above.kinds) > 1
            ):
                continue
            named = {one for one in above.kinds if one not in CORE_KINDS}
            if above.source in ("group", "caption") and _is_sum(above, site) and "supplier_share" not in named:
                sums.append(above)
            elif len(named) == 1 or named == {"grid", "metering"} or "supplier_share" in named:
                narrower = "supplier_share" if "supplier_share" in named else "grid" if "grid" in named else named.pop()
                unit_fits = (narrower in LEVIES and kind == "energy_price" and above.source in ("row", "column")) or (
                    narrower == "metering"
                    and kind == "base_price"
                    and above.kinds[0] != "base_price"
                    and above.folded.strip(": ") != "messung"
                )
                if narrower in ("supplier_share", "grid") or unit_fits:
                    price.kind, price.totals = narrower, kind
            is_heading = above.source in ("heading", "caption")
            if named or sums or above.all("role") or (is_heading and (above.words or above.all("basis"))):
                break
    if price.kind == "supplier_share":
        price.totals = price.totals or next((one for one in label.kinds if one in CORE_KINDS), None)
    elif sums and price.kind != "bonus" and not (price.kind in LEVIES and len(label.kinds) == 1):
        price.kind, price.totals = "total", kind if kind in CORE_KINDS else None
    if price.kind == "spot_price" and site.lead_word in ("+", "plus", "zzgl", "zuzuglich"):
        price.kind = "energy_price"


def _is_sum(label: Label, site: Site) -> bool:
    hits = label.hits_of("sum")
    if label.source == "own" and not site.in_table:
        return (
            any(len(label.text) - hit.end < 45 and label.text[hit.start] != "=" for hit in hits)
            and label.start < site.figure.start
        )
    return any(label.text[hit.start] != "=" or hit.start < 3 for hit in hits)


def _fee(label: Label, site: Site) -> str | None:
    hits = label.hits_of("fee")
    if not hits:
        return None
    kinds = [hit.value for hit in hits if hit.value != "other"] or ["other"]
    if label.source in ("own", "sentence", "note") and not site.in_table and label.start < site.figure.start:
        # "Wiederherstellung nach einer Unterbrechung" is a reconnection, wherever the second word stands.
        last_two = hits[-2:]
        linked = len(last_two) == 2 and " nach " in label.folded[last_two[0].end : last_two[1].start][:25]
        return last_two[0].value if linked else kinds[-1]
    if label.source in ("group", "caption", "heading") and len(set(kinds)) > 1:
        return "other"
    return (
        "other"
        if hits[0].value == "other" and label.source in ("own", "row") and hits[0].start < 25 and len(set(kinds)) > 1
        else kinds[0]
    )


def _names_a_fee(label: Label, site: Site, periodic: bool) -> bool:
    return not (periodic and site.figure.unit.period and label.source not in ("own", "row")) and not (
        periodic and label.source in ("heading", "caption", "note")
    )


def _aside(site: Site) -> str | None:
    value = site.figure.value
    if not site.in_table and site.lead_word == "um" and not _is_a_surcharge(site):
        return "difference"
    if site.lead_word == "um" and any(word in site.labels[0].folded[-25:] for word in ("hochstens", "maximal")):
        return "not_a_price"
    if not site.in_table and not value and site.lead_word in ("unter", "auf", "als"):
        return "not_a_price"
    if (
        value in (100, 150)
        and not site.figure.unit.per
        and (site.lead_word in ("mindestens", "wenigstens") or _follows_arrears(site))
    ):
        return "threshold"
    for label in site.labels:
        if label.source in ("own", "row", "sentence") and label.all("fee") and _is_last(label, "fee", site):
            return None
        reasons = [reason for reason in label.all("aside") if reason != "informative"]
        close = label.source in _CLOSE
        if (
            "threshold" in reasons
            and close
            and value >= _LOWEST_THRESHOLD
            and value % 10 == 0
            and not site.figure.unit.per
        ):
            return "threshold"
        if "difference" in reasons and label.source in ("column", "row") and not label.dates and not label.all("age"):
            return "difference"
        if "not_a_price" in reasons and (close or not _is_named(site)):
            return "not_a_price"
        if "example" in reasons and _illustrates(label, site):
            return "example"
    return None


def _follows_arrears(site: Site) -> bool:
    sentence = [label for label in site.labels if label.source == "sentence"]
    return any("threshold" in label.all("aside") and "mindestens" in label.folded for label in sentence)


def _is_a_surcharge(site: Site) -> bool:
    """ "Mit Wandler erhöht sich der Preis um" is a charge; "steigt zum 1. Mai um" compares two prices."""
    sentence = [label for label in site.labels if label.source in ("own", "sentence")]
    is_conditional = any(label.all("option") or label.all("meter") or label.all("module") for label in sentence)
    is_a_change = any(label.dates or label.all("change") for label in sentence)
    return is_conditional or not is_a_change


def _is_last(label: Label, facet: str, site: Site) -> bool:
    """No word of arrears stands between the fee's name and the amount."""
    asides = [hit for hit in label.hits_of("aside") if hit.value == "threshold"]
    if site.in_table and label.source == "row":
        return True
    if label.start > site.figure.start:
        return label.hits_of(facet)[0].start < 25 and not asides
    return not asides or asides[-1].start < label.hits_of(facet)[-1].start


def _is_named(site: Site) -> bool:
    return any(label.kinds for label in site.labels if label.source in ("own", "row", "column"))


def _illustrates(label: Label, site: Site) -> bool:
    """A word such as "Beispiel" sets aside what it leads to, and not a price that merely shares a line with it."""
    hits = [hit for hit in label.hits_of("aside") if hit.value == "example"]
    if label.source in ("group", "heading", "caption"):
        if "included" in label.all("role") or any(one.all("fee") for one in site.labels[:3]):
            return False
        return any(
            "beispiel" in label.folded[hit.start : hit.end] or "muster" in label.folded[hit.start : hit.end]
            for hit in hits
            if not label.folded[: hit.start].endswith("zum ")
        ) or not _is_named(site)
    if label.source == "note" or (label.start > site.figure.start and label.source != "row"):
        return not _is_named(site)
    hits = [
        hit
        for hit in hits
        if not label.folded.startswith(("z.", "z ", "zb", "bspw"), hit.start)
        or (label.source == "own" and len(label.text) - hit.end < 4)
    ]
    if label.source == "sentence":
        hits = [hit for hit in hits if label.folded.count("(", 0, hit.start) == label.folded.count(")", 0, hit.start)]
    if label.source == "column":
        return bool(hits) and not label.dates and not label.all("age")
    return bool(hits)
