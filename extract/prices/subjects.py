"""What an amount is paid for."""

from difflib import get_close_matches
from functools import cache

from .. import vocabulary
from ..context import Site
from ..lexicon import fold
from .asides import reason_to_set_aside
from .components import component_named_by
from .fees import can_name_a_periodic_fee, fee_named_by
from .narrowing import take_component
from .price import CORE_KINDS, Price
from .units import printed_unit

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
        kind = component_named_by(label, site, currency)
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
            take_component(price, kind, label, site.labels[index + 1 :])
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
