"""Turns the prices of a draft into the catalogue's components."""

from typing import Any

from ...schema import Bonus, Component, Conditions
from ..prices import Price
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
            "when": _conditions(price),
            "limit": price.when.get("limit"),
            "bonus": _bonus(price) if price.kind == "bonus" else None,
            "evidence": evidence_of(price),
            "passed_on": price.passed_on,
            "replaces": price.replaces,
            "net_excludes": price.net_excludes,
            "restates": price.restates,
            "sum_of": price.sum_of,
        }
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
    if price.is_old:
        fields["valid_to"] = price.scope.get("to")
    fields |= {name: when[name] for name in ("valid_from", "valid_to") if name in when}
    return Conditions.model_validate(fields)


def _bonus(price: Price) -> Bonus:
    types = [value for label in price.labels[:4] for value in label.all("bonus")]
    if price.scope.get("module") in ("1", "3") and price.unit != "EUR":
        types.insert(0, "grid_reduction")
    kind = types[0] if types else "other"
    return Bonus.model_validate({"type": kind, "new_customers_only": kind == "new_customer"})
