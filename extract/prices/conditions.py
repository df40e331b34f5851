"""The conditions under which a price applies: register, band, meter, option."""

import re
from collections.abc import Sequence

from ..context import Label
from ..quantities.bands import Band, find_bands
from .price import Price

_IN_TABLE = ("own", "row", "column", "group")
_METERS = frozenset({"conventional", "modern", "smart"})
_METERED_KINDS = ("base_price", "metering", "total", "supplier_share", "grid_base_price", "energy_price", None)
_FIXED_KINDS = ("metering", "base_price", "capacity_price", None)
_OPTIONS_OF_A_BONUS = ("members", "bundle", "direct_debit", "online")
_FIRST_GROUP = Band(high=1_000_000)
"""The consumption up to which § 19 StromNEV has its ordinary rate."""
_GAS_METER = re.compile(r"(?<![a-z])g ?(1,6|2,5|4|6|10|16|25|40|65|100|160|250)(?![\d,])")
_ABOVE_A_SIZE = re.compile(r"(?:uber|großer|>)[a-z ]{0,30}g ?\d")
_HOUSEHOLD_GAS_METERS = {"1,6", "2,5", "4", "6"}


def read_conditions(price: Price) -> None:
    labels = [label for label in price.labels if label.source != "note"]
    close = [label for label in labels if not label.is_prose or label.source == "own"]
    _read_register(price, close)
    _read_bands(price, _opening_with_band(price) + close)
    if price.kind in _METERED_KINDS:
        _read_meter(price, labels)
    if price.kind == "concession_fee":
        _read_concession_class(price, [label for label in close if label in price.site.close])
    elif option := _option(price, labels):
        price.when["option"] = option
        if option == "current_transformer" and price.kind == "base_price" and price.site.lead_word == "um":
            price.kind = "metering"
    for facet in ("limit", "contract_month") if price.kind == "energy_price" else ():
        if value := _nearest([label for label in close if label.source in _IN_TABLE], facet):
            price.when[facet] = value


def _opening_with_band(price: Price) -> list[Label]:
    """In "Bis 15.000 kWh beträgt der Arbeitspreis ... und der Grundpreis ...", the band holds for both."""
    site = price.site
    start, end = site.structure.sentence_at(site.figure.start)
    is_the_only_band = price.is_core and len(find_bands(site.structure.folded[start : min(end, start + 400)])) == 1
    return [
        label for label in site.labels_from("sentence")[:1] if is_the_only_band and label.bands and site.follows(label)
    ]


def _nearest(labels: Sequence[Label], facet: str) -> str | None:
    for label in labels:
        if values := label.all(facet):
            in_prose = label.source == "own" and len(label.text) > 60
            return values[-1] if in_prose else label.one(facet)
    return None


def _read_register(price: Price, labels: list[Label]) -> None:
    if price.unit == "ct/kWh":
        brief = [label for label in labels if label.source in _IN_TABLE or (len(label.text) < 45 and not label.words)]
        if register := _nearest(brief, "register"):
            price.when["register"] = register
    elif _nearest([label for label in labels if label.source in ("own", "row")], "register") == "nt":
        price.scope.setdefault("rates", "dual")


def _read_concession_class(price: Price, labels: list[Label]) -> None:
    if any("schwachlast" in one.folded and one.one("rates") == "dual" for one in labels if one.source != "column"):
        price.when.setdefault("register", "nt")
    if concession_class := _nearest(labels, "concession_class"):
        price.when["concession_class"] = concession_class


def _read_bands(price: Price, labels: list[Label]) -> None:
    headings = 0
    for label in labels:
        headings += label.source not in _IN_TABLE
        if headings > 2 or (label.source not in _IN_TABLE and len(label.text) > 90):
            continue
        if label.tier:
            price.when.setdefault("tier", label.tier)
        for measure, band in label.bands.items():
            if price.kind == "special_grid_use_levy" and band == _FIRST_GROUP:
                continue
            known: Band = price.when.setdefault(measure, band)
            is_other_end = (known.low is None) != (band.low is None) != (band.high is None)
            if label.source == "row" and is_other_end:
                price.when[measure] = Band(known.low or band.low, known.high or band.high)
        if (
            label.source in _IN_TABLE[1:]
            and label.quantities
            and not (label.bands or label.all("advice"))
            and price.is_core
        ):
            price.problems["conditions"] = "A consumption stands at this price, but not as a band. When does it apply?"


def _read_meter(price: Price, labels: list[Label]) -> None:
    for label in labels:
        if "without_metering" in label.all("option") and not label.all("meter"):
            return
        is_a_title = label.source == "heading" and (label.words or price.kind == "energy_price")
        if label.all("meter") and not (is_a_title and price.kind != "metering"):
            if price.kind != "energy_price" or label.source in _IN_TABLE:
                price.when["meters"] = _meters_in(label)
            break
    else:
        is_banded_in_prose = price.kind == "metering" and "kwh" in price.when and not price.site.in_table
        if is_banded_in_prose and any("smart" in label.all("meter") for label in price.labels):
            price.when["meters"] = frozenset({"smart"})
    names_a_device = any(label.all("device") for label in price.site.labels_from("own", "row"))
    if price.kind in ("metering", "base_price") and names_a_device and "meters" in price.when:
        price.when["controllable_device"] = True


def _meters_in(label: Label) -> frozenset[str]:
    hits = label.hits_of("meter")
    if label.source in ("own", "sentence") and len(label.text) > 80:
        hits = [hit for hit in hits if hits[-1].start - hit.end < 40]
    named = frozenset(hit.value for hit in hits)
    is_negated = any(label.folded[: hit.start].endswith(("ohne ", "kein ", "keinem ")) for hit in hits)
    return _METERS - named if is_negated else named


def _option(price: Price, labels: list[Label]) -> str | None:
    for label in labels:
        if label.source == "heading" and label.words and not label.kinds:
            continue
        options = label.all("option")
        if price.kind not in ("bonus", None):
            options = [one for one in options if one not in _OPTIONS_OF_A_BONUS]
        if price.scope.get("arrangement") == "power" and label.source not in ("own", "row"):
            options = [one for one in options if one != "power_metering"]  # It heads a product of its own.
        if price.kind == "metering":
            options = [one for one in options if one != "green"]
        if price.kind != "capacity_price":
            options = [one for one in options if one != "extra_capacity"]
        if price.kind == "base_price" and "metering" in label.holds:
            options = [one for one in options if one == "without_metering"]
        if options and (label.source in _IN_TABLE or price.kind in _FIXED_KINDS or "green" in options):
            return options[0]
        sizes = _GAS_METER.findall(label.folded) if label.source in _IN_TABLE else []
        if sizes and price.kind in _FIXED_KINDS and not label.tier:
            is_ordinary = _HOUSEHOLD_GAS_METERS.intersection(sizes) and not _ABOVE_A_SIZE.search(label.folded)
            return None if is_ordinary else f"meter_g{sizes[-1]}"
    return None
