"""Turns the prices of a draft into the catalogue's components."""

from typing import Any

from ...schema import Component, Conditions, SpotRule
from ..prices import Price
from ..prices.units import is_per_meter_size
from .bonuses import bonus_of, starts_in_second_year
from .draft import Draft, evidence_of

_METERS = ("conventional", "modern", "smart")


def component_of(price: Price, draft: Draft) -> Component:
    return Component.model_validate(
        {
            "id": draft.id_of(price),
            "kind": price.kind,
            "role": price.role,
            "net": price.printed(price.net),
            "gross": price.printed(price.gross),
            "unit": price.unit or "EUR/year",
            "per_meter_size": is_per_meter_size(price),
            "when": _conditions(price),
            "limit": price.when.get("limit"),
            "bonus": bonus_of(price) if price.kind == "bonus" else None,
            "evidence": evidence_of(price),
            "passed_on": price.passed_on,
            "replaces": price.replaces,
            "net_excludes": price.net_excludes,
            "restates": price.restates,
            "sum_of": price.sum_of,
        }
    )


def spot_component(rule: SpotRule, draft: Draft) -> Component:
    """Where the first month has a fixed price, the exchange price starts with the second."""
    starts_later = any(price.when.get("contract_month") == "first" for price in draft.charged("energy_price"))
    when = Conditions(first_contract_month=2 if starts_later else None)
    return Component(
        id="spot_price", kind="spot_price", role="charged", when=when, passed_on=True, evidence=rule.evidence[:1]
    )


def _conditions(price: Price) -> Conditions:
    when = price.when
    fields: dict[str, Any] = {
        name: when[name] for name in ("register", "option", "concession_class", "controllable_device") if name in when
    }
    for measure in ("kwh", "inhabitants"):
        if band := when.get(measure):
            fields |= {f"{measure}_min": band.low or None, f"{measure}_max": band.high}
    fields["meters"] = [meter for meter in _METERS if meter in when.get("meters", ())]
    if "module" in when:
        fields["module"] = int(when["module"])
    if month := when.get("contract_month"):
        fields |= {"last_contract_month": 1} if month == "first" else {"first_contract_month": 2}
    if price.kind == "bonus" and starts_in_second_year(price):
        fields["first_contract_month"] = 13
    if price.is_old:
        fields["valid_to"] = price.scope.get("to")
    fields |= {name: when[name] for name in ("valid_from", "valid_to") if name in when}
    return Conditions.model_validate(fields)
