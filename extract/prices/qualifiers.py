"""Which product an amount belongs to, under which conditions, and in which role, as far as its labels say."""

import re
from datetime import date

from ..context import Label, Labels
from ..lexicon import Hit
from ..quantities.amounts import MARKS
from ..quantities.bands import Band
from .price import CORE_KINDS, Facets, Price
from .validity import validity_of

_SCOPE_FACETS = ("rates", "customer", "usage", "arrangement", "module", "supply", "commodity")
_IN_TABLE = ("own", "row", "column", "group")
_GAS_METER = re.compile(r"(?<![a-z])g ?(1,6|2,5|4|6|10|16|25|40|65|100|160|250)(?![\d,])")
_YEAR = re.compile(r"(?:[a-z]+:? )?(20\d\d)")
_METERED_KINDS = ("base_price", "metering", "total", "supplier_share", "grid_base_price", "energy_price", None)


def scope_of(labels: Labels) -> Facets:
    """For each facet, the nearest label that speaks of it decides; one that names several values leaves it open."""
    scope: Facets = {}
    settled: set[str] = set()
    for label in labels:
        if label.source == "note":
            continue
        for facet in _SCOPE_FACETS:
            values = set(label.all(facet))
            if facet == "usage" and len(values) > 1 and "general" not in values:
                values = values - {"heating"} if len(values) == 2 and "heating" in values else {"heating"}
            if facet == "customer" and "nicht" in label.folded and "business" in values:
                values = {"business"}
            if values and facet not in settled and not (label.is_prose and facet in ("supply", "customer")):
                settled.add(facet)
                if len(values) == 1:
                    scope[facet] = values.pop()
        if ("validity" not in settled or (label.source == "row" and label.header)) and (validity := _validity(label)):
            settled.add("validity")
            scope = validity | scope
    if scope.get("usage") == "general":
        del scope["usage"]
    return scope


def _validity(label: Label) -> Facets:
    found = validity_of(label)
    facets: Facets = {name: day.day if name == "from" else day.last_day for name, day in found.items()}
    tells_age = label.source in _IN_TABLE or (len(label.text) < 60 and label.source != "sentence")
    age = label.one("age") if tells_age else None
    if age == "old":
        facets["old"] = True
    elif age == "new" and not facets:
        return {"old": False} if label.source == "column" else {}
    if not facets and label.source == "column" and (year := _YEAR.fullmatch(label.folded.strip())):
        facets["year"] = date(int(year[1]), 1, 1)
    return facets


def read_conditions(price: Price) -> None:
    labels = [label for label in price.labels if label.source != "note"]
    close = [label for label in labels if not label.is_prose or label.source == "own"]
    when = price.when
    brief = [label for label in close if label.source not in ("heading", "caption") or len(label.text) < 45]
    if price.unit == "ct/kWh" and (register := _nearest(brief, "register")):
        when["register"] = register
    elif price.unit != "ct/kWh" and any(label.all("register") for label in close if label.source in ("own", "row")):
        price.scope.setdefault("rates", "dual") if _nearest(close, "register") == "nt" else None
    _read_bands(price, close)
    if price.kind in _METERED_KINDS:
        _read_meter(price, labels)
    if price.kind == "concession_fee":
        if any(
            "schwachlast" in one.folded and one.one("rates") == "dual" for one in close if one.source in ("own", "row")
        ):
            when.setdefault("register", "nt")
        if concession_class := _nearest([one for one in close if one.source in _IN_TABLE[:3]], "concession_class"):
            when["concession_class"] = concession_class
    elif option := _option(price, labels):
        when["option"] = option
        if option == "current_transformer" and price.kind == "base_price" and price.site.lead_word == "um":
            price.kind = "metering"
    if price.kind == "energy_price":
        for facet in ("limit", "contract_month"):
            if value := _nearest([one for one in close if one.source in _IN_TABLE], facet):
                when[facet] = value


def _nearest(labels: list[Label], facet: str) -> str | None:
    for label in labels:
        if values := label.all(facet):
            in_prose = label.source == "own" and len(label.text) > 60
            return values[-1] if in_prose else label.one(facet)
    return None


def _read_bands(price: Price, labels: list[Label]) -> None:
    heading_count = 0
    for label in labels:
        heading_count += label.source in ("heading", "caption")
        if heading_count > 2 or (label.source in ("heading", "caption") and len(label.text) > 90):
            continue
        if label.tier:
            price.when.setdefault("tier", label.tier)
        for measure, band in label.bands.items():
            known: Band | None = price.when.get(measure)
            if known is None:
                price.when[measure] = band
            elif label.source == "row" and (known.low is None) != (band.low is None) != (band.high is None):
                price.when[measure] = Band(known.low or band.low, known.high or band.high)
        if label.source in _IN_TABLE[1:] and label.quantities and not label.bands and price.is_core:
            price.problems["conditions"] = "A consumption stands at this price, but not as a band. When does it apply?"


def _read_meter(price: Price, labels: list[Label]) -> None:
    for label in labels:
        hits = label.hits_of("meter")
        if not hits and "without_metering" in label.all("option"):
            break
        if not hits or (
            label.source == "heading" and (label.words or price.kind == "energy_price") and price.kind != "metering"
        ):
            continue
        if label.source in ("own", "sentence") and len(label.text) > 80:
            hits = [hit for hit in hits if hits[-1].start - hit.end < 40]
        if any(label.folded[: hit.start].endswith(("ohne ", "kein ", "keinem ")) for hit in hits):
            meters = {"conventional", "modern", "smart"} - {hit.value for hit in hits}
        else:
            meters = {hit.value for hit in hits}
        if price.kind != "energy_price" or label.source in _IN_TABLE:
            price.when["meters"] = frozenset(meters)
        break
    else:
        if price.kind == "metering" and "kwh" in price.when and not price.site.in_table:
            earlier = [label for label in price.labels if "smart" in label.all("meter")]
            price.when |= {"meters": frozenset({"smart"})} if earlier else {}
    in_row = [label for label in labels if label.source in ("own", "row")]
    if (
        price.kind in ("metering", "base_price")
        and any(label.all("device") for label in in_row)
        and "meters" in price.when
    ):
        price.when["controllable_device"] = True


def _option(price: Price, labels: list[Label]) -> str | None:
    for label in labels:
        if label.source == "heading" and label.words and not label.kinds:
            continue
        options = label.all("option")
        if price.kind not in ("bonus", None):
            options = [one for one in options if one not in ("members", "bundle", "direct_debit", "online")]
        if price.kind == "base_price" and "metering" in label.holds:
            options = [one for one in options if one == "without_metering"]
        if options and (
            label.source in _IN_TABLE
            or price.kind in ("metering", "base_price", "capacity_price", None)
            or "green" in options
        ):
            return options[0]
        sizes = _GAS_METER.findall(label.folded) if label.source in _IN_TABLE else []
        if sizes and price.kind in ("metering", "base_price", None) and not label.tier:
            smallest = min(float(size.replace(",", ".")) for size in sizes)
            is_ordinary = smallest <= 6 and not re.search(r"(?:uber|großer|>)[a-z ]*g ?\d", label.folded)
            return None if is_ordinary else f"meter_g{sizes[-1]}"
    return None


def read_role(price: Price) -> None:
    figure = price.site.figure
    if price.says("aside", "informative") and price.kind in ("total", "energy_price"):
        price.role = "informative"
        return
    if price.site.lead_word == "um":
        price.role = "charged"
        return
    for label in price.labels:
        if label.source == "note":
            continue
        hits = [hit for hit in label.hits_of("role") if not _is_about_vat(label, hit)]
        if label.source in ("own", "row", "sentence", "group", "caption"):
            hits = sorted(hits + _prefixes(label))
        if label.source in ("own", "row") and price.is_core:
            # "Arbeitspreis (enthält die Stromsteuer)" says nothing of the price itself.
            names = label.hits_of("component")
            hits = [hit for hit in hits if not names or hit.start < names[0].start]
            hits = [hit for hit in hits if not label.folded.startswith(("ohne", "ex", "in"), hit.start)]
        elif label.source == "row" and len(names := label.hits_of("component")) > 1:
            hits = [hit for hit in hits if not names[0].start < hit.start < names[-1].start]
        if hits:
            hit = hits[0] if label.start > figure.start else hits[-1]
            if hit.value != "breakdown" or price.role is None:
                price.role = hit.value
            if hit.value != "breakdown":
                return


def _is_about_vat(label: Label, verb: Hit) -> bool:
    """As in "Die Bruttopreise enthalten die Umsatzsteuer"."""
    parts = [hit for hit in label.hits_of("component") if hit.value not in CORE_KINDS]
    return (
        not parts
        and any(-45 < tax.start - verb.start < 75 for tax in label.hits_of("vat"))
        and "netto" not in label.folded[verb.end :]
    )


def _prefixes(label: Label) -> list[Hit]:
    """Words such as "zzgl." that lead to a component's name, or to the list below."""
    names = label.hits_of("component")
    taxes = label.hits_of("vat")
    found = []
    for hit in label.hits_of("role_before"):
        following = next((name for name in names if name.start >= hit.end), None)
        about_vat = any(hit.end <= tax.start < (following.start if following else hit.end + 45) for tax in taxes)
        opens_label = not label.text[: hit.start].strip(f" -(•){MARKS}")
        in_prose = label.source in ("own", "sentence") and (following or len(label.text) - hit.end < 25)
        opens_label = opens_label and (
            bool(following)
            or label.text[hit.start] == "+"
            or hit.value == "included"
            or label.folded.startswith("z", hit.start)
        )
        if (
            not about_vat
            and (opens_label or in_prose)
            and not (label.text[hit.start] == "+" and not opens_label and not following)
        ):
            found.append(hit)
    return found
