"""Turns the prices of a draft into the catalogue's components and fees."""

import re
from decimal import Decimal
from typing import Any

from ...schema import Bonus, Component, Conditions, Fee
from ..context import Label
from ..prices import Price
from ..quantities.amounts import Figure
from ..structure import Structure
from .draft import Draft, evidence_of

_METERS = ("conventional", "modern", "smart")
_AT_COST = re.compile(r"aufwand|tatsachlich")
_ALL_WITHOUT_VAT = re.compile(r"beide|jeweils|alle")


def component_of(price: Price, draft: Draft) -> Component:
    extras = {name: value for name, value in draft.extras.get(price, {}).items() if name != "on_top"}
    return Component.model_validate(
        {
            "id": draft.id_of(price),
            "kind": price.kind,
            "role": price.role,
            "net": _amount(price, price.net),
            "gross": _amount(price, price.gross),
            "unit": price.unit or ("EUR/year" if price.value > 30 else "EUR/month"),
            "when": _conditions(price),
            "limit": price.when.get("limit"),
            "bonus": _bonus(price) if price.kind == "bonus" else None,
            "evidence": evidence_of(price),
            **extras,
        }
    )


def _amount(price: Price, figure: Figure | None) -> Decimal | None:
    return Decimal(f"{price.amount(figure):f}") if figure else None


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
    if "old" in price.scope:
        fields["valid_to"] = price.scope.get("to")
    fields |= {name: when[name] for name in ("valid_from", "valid_to") if name in when}
    return Conditions.model_validate(fields)


def _bonus(price: Price) -> Bonus:
    types = [value for label in price.labels[:4] for value in label.all("bonus")]
    if price.scope.get("module") in ("1", "3") and price.unit != "EUR":
        types.insert(0, "grid_reduction")
    kind = types[0] if types else "other"
    return Bonus.model_validate({"type": kind, "new_customers_only": kind == "new_customer"})


def fee_of(price: Price, draft: Draft) -> Fee:
    close = [label for label in price.labels if label.source in ("own", "row")]
    notes = [value for label in (*close, *price.site.notes) for value in label.all("fee_note")]
    closing = [label for label in price.labels if label.source == "sentence" and _ALL_WITHOUT_VAT.search(label.folded)]
    printed_twice = bool(price.net and price.gross and price.net.value == price.gross.value)
    without_vat = any(
        label.all("vat_basis") == ["net"] and "ohne" in label.folded
        for label in close[-1:] + closing
        if not price.site.in_table
    )
    vat_free = printed_twice or (
        price.is_single
        and ("vat_free" in notes or without_vat or any("vat_free" in label.all("fee_note") for label in closing))
    )
    net, gross = _amount(price, price.net), _amount(price, price.gross)
    return Fee.model_validate(
        {
            "id": draft.id_of(price),
            "kind": price.kind,
            "net": None if vat_free and price.is_single else net,
            "gross": net if vat_free and gross is None else gross,
            "variant": next((value for label in close for value in label.all("fee_variant")), None),
            "vat_free": True if vat_free else False if price.confirmed else None,
            "at_cost": "at_cost" in notes,
            "evidence": evidence_of(price),
        }
    )


def fees_at_cost(text: str, structure: Structure) -> list[Fee]:
    """The fees that a row or sentence names with "nach Aufwand" in place of an amount."""
    fees: dict[str, Fee] = {}
    for found in _AT_COST.finditer(structure.folded):
        start, end = structure.sentence_at(found.start())
        if end - start < 60:
            start = max(text.rfind("\n", 0, start) + 1, start - 150)
        if structure.part_at(start).foreign or end - start > 400:
            continue
        label = Label(text[start:end], start, "sentence")
        for hit in label.hits_of("fee") if "at_cost" in label.all("fee_note") and "nicht" not in label.folded else ():
            if hit.value != "other" and hit.end - hit.start < 40:
                evidence = [structure.evidence(start + hit.start, start + hit.end)]
                fees.setdefault(
                    hit.value, Fee.model_validate({"kind": hit.value, "at_cost": True, "evidence": evidence})
                )
    return list(fees.values())
