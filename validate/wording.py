"""The names of things in messages."""

import json

from ..law import Rate
from ..schema import Component, Fee
from ..schema.wording import named

# Those that read differently inside a sentence.
_NAMES = {
    "base_price": "base price",
    "energy_price": "energy price",
    "metering": "metering charge",
    "other": "further amount",
    "notice": "notice period",
    "notice_after_term": "notice period after the first term",
    "moving_notice": "notice on moving house",
    "price_change_notice": "warning of a price change",
    "price_change_exit": "right to leave on a price change",
    "payment_due": "time to pay a bill",
    "disconnection_threat": "threat of a disconnection",
    "disconnection_announcement": "announcement of a disconnection",
    "disconnection_threshold": "threshold of arrears",
    "default_interest_consumer": "default interest for consumers",
    "default_interest_business": "default interest for businesses",
}


def name_of(kind: str) -> str:
    return _NAMES.get(kind) or named(kind)


def title_of(item: Component | Fee) -> str:
    """Such as "energy price (NT, up to 4000 kWh)"."""
    if isinstance(item, Fee):
        return "fee" if item.kind == "other" else f"{item.kind.replace('_', ' ')} fee"
    when = item.when
    details = [when.register and when.register.upper(), " or ".join(when.meters) + " meter" if when.meters else None]
    details = [detail for detail in (*details, band_of(item)) if detail]
    return name_of(item.kind) + (f" ({', '.join(map(str, details))})" if details else "")


def band_of(component: Component) -> str:
    low, high = component.when.kwh_min, component.when.kwh_max
    if high is None:
        return "" if low is None else f"from {low} kWh"
    return f"up to {high} kWh" if low is None else f"{low} to {high} kWh"


def subject_of(item: Component | Fee) -> str:
    """Names an item without its id, which depends on its position."""
    if isinstance(item, Fee):
        return f"fee {item.kind} {item.variant}"
    return f"{item.kind} {json.dumps(item.when.model_dump(mode='json', exclude_defaults=True), sort_keys=True)}"


def days_of(rate: Rate) -> str:
    """Such as "2024", or "2024-07-01 to 2024-12-31"."""
    first, last = rate.valid_from, rate.valid_to
    if (first.month, first.day, last.month, last.day) != (1, 1, 12, 31):
        return f"{first} to {last}"
    return str(first.year) if first.year == last.year else f"{first.year} to {last.year}"


def listed(words: list[str], last_link: str = "and") -> str:
    return words[0] if len(words) == 1 else f"{', '.join(words[:-1])} {last_link} {words[-1]}"
