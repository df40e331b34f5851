"""The answers that a doubt offers."""

from dataclasses import replace

from ...schema import Candidate
from ..prices import Price
from .components import component_of
from .draft import Draft
from .fees import fee_of

_UNPLACED_AS = {"ct/kWh": ("energy_price", "other"), "EUR": ("bonus",)}


def in_words(price: Price) -> str:
    amounts = " / ".join(f"{price.amount(figure):f}" for figure in (price.net, price.gross) if figure)
    return f"{amounts} {price.unit or ''}".strip()


def for_price(doubt_kind: str, draft: Draft, price: Price) -> list[Candidate]:
    if price.is_fee:
        return [Candidate(label="As read", fees=[fee_of(price, draft)])]
    component = component_of(price, draft)
    changes: dict[str, dict[str, object]] = {"As read": {}}
    if doubt_kind == "net_or_gross":
        amount = component.gross if component.net is None else component.net
        changes = {"Gross": {"net": None, "gross": amount}, "Net": {"net": amount, "gross": None}}
    elif doubt_kind == "role" and not price.is_core:
        changes = {"Inside the price": {"role": "included"}, "On top of the price": {"role": "charged"}}
    elif doubt_kind == "unit" and price.unit != "ct/kWh":
        changes = {"Per year": {"unit": "EUR/year"}, "Per month": {"unit": "EUR/month"}}
    elif doubt_kind == "conditions":
        changes |= {"On top of the ordinary price": {"replaces": False}} if price.replaces else {}
        changes["Not to be billed"] = {"role": "informative"}
    return [Candidate(label=label, components=[component.model_copy(update=new)]) for label, new in changes.items()]


def for_unplaced(price: Price) -> list[Candidate]:
    scratch = Draft([], None)
    candidates = [Candidate(label="No price of this tariff")]
    for kind in _UNPLACED_AS.get(price.unit or "", ("base_price", "metering")):
        component = component_of(replace(price, kind=kind, role="charged"), scratch)
        components = [component.model_copy(update={"id": f"{kind}-at-{price.start}"})]
        candidates.append(Candidate(label=f"Charged, as {kind.replace('_', ' ')}", components=components))
    if price.unit == "EUR":
        fee = fee_of(replace(price, kind="other", is_fee=True), scratch)
        candidates.append(Candidate(label="A fee", fees=[fee.model_copy(update={"id": f"other_fee-at-{price.start}"})]))
    return candidates


def for_homeless(price: Price) -> list[Candidate]:
    if price.kind is None:
        return for_unplaced(price)
    component = component_of(replace(price, role="charged"), Draft([], None))
    components = [component.model_copy(update={"id": f"{price.kind}-at-{price.start}"})]
    return [
        Candidate(label="No price of this tariff"),
        Candidate(label="Charged in this tariff", components=components),
    ]


def for_rivals(draft: Draft, rivals: list[Price]) -> list[Candidate]:
    alone = [
        Candidate(label=f"Only {in_words(price)}", removes=[draft.id_of(one) for one in rivals if one is not price])
        for price in rivals
    ]
    return [*alone, Candidate(label="All of them, added up")]
