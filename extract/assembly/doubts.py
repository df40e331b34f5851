"""Asks about everything in a draft that could make a price wrong."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from ...schema import Candidate, Component, Doubt
from .. import vocabulary
from ..prices import Price
from .bases import is_statutory
from .components import component_of, fee_of
from .draft import Draft, evidence_of
from .tidying import competing
from .tiers import band_faults

_USUAL = {key: tuple(map(Decimal, bounds)) for key, bounds in vocabulary.load("magnitudes")["usual"].items()}
_UNPLACED_AS = {"ct/kWh": ("energy_price", "other"), "EUR": ("bonus",)}


def find_doubts(draft: Draft) -> list[Doubt]:
    return [
        *_missing_prices(draft),
        *(doubt for price in draft.prices for doubt in _about_price(draft, price)),
        *(_about_rivals(draft, group) for group in competing(draft)),
        *_about_conditions(draft),
    ]


def doubt(
    kind: str, question: str, draft: Draft, prices: list[Price], candidates: list[Candidate] | None = None
) -> Doubt:
    fields: dict[str, Any] = {
        "kind": kind,
        "question": question,
        "about": [draft.id_of(price) for price in prices if price.kind],
        "candidates": candidates or [],
        "evidence": [evidence for price in prices for evidence in evidence_of(price)],
    }
    return Doubt.model_validate(fields)


def _printed(price: Price) -> str:
    amounts = " / ".join(f"{price.amount(figure):f}" for figure in (price.net, price.gross) if figure)
    return f"{amounts} {price.unit or ''}".strip()


def _missing_prices(draft: Draft) -> Iterator[Doubt]:
    ordinary = [price for price in draft.charged() if "option" not in price.when]
    energy = [price for price in ordinary if price.kind == "energy_price"]
    if not energy:
        yield doubt("missing_price", "The documents give no energy price for this tariff.", draft, [])
    elif not any(
        price.kind == "base_price" or (price.kind == "metering" and "meters" not in price.when) for price in ordinary
    ):
        yield doubt(
            "missing_price",
            "No base price was found. Has this tariff none?",
            draft,
            energy[:1],
            [Candidate(label="It has none")],
        )
    registers = {price.when.get("register") for price in energy if "limit" not in price.when}
    if "ht" in registers and "nt" not in registers:
        yield doubt("missing_price", "There is a high rate, but no low rate was found.", draft, energy)
    elif None in registers and len(registers) > 1 and not draft.dynamic:
        yield doubt("conditions", "Some energy prices name a register and some do not.", draft, energy)


def _about_price(draft: Draft, price: Price) -> Iterator[Doubt]:
    if price.kind is None:
        yield _unplaced(draft, price)
        return
    matters = price.role == "charged" or price.is_fee
    problems = dict(price.problems) if matters or "role" in price.problems else {}
    if _is_bare_surcharge(draft, price):
        problems["conditions"] = f"{_printed(price)} comes on top of the price. Does every customer pay it?"
    if (
        price.net
        and price.gross
        and not price.confirmed
        and price.net.value != price.gross.value
        and price.role == "charged"
    ):
        problems["arithmetic"] = f"Net and gross ({_printed(price)}) do not fit each other at any VAT rate."
    elif (
        price.net
        and price.gross
        and price.net.value == price.gross.value != 0
        and price.role == "charged"
        and price.kind != "bonus"
    ):
        problems["arithmetic"] = "Net and gross are the same amount."
    is_uncertain = any(site.figure.form == "noisy" for site in price.sites) or any(
        one.ocr for one in evidence_of(price)
    )
    if is_uncertain and not price.confirmed and not is_statutory(price) and price.role != "informative":
        problems["ocr"] = f"{_printed(price)} comes from character recognition, and no arithmetic confirms it."
    if price.role == "charged" and not _is_usual(draft, price):
        problems.setdefault(
            "unit", f"{_printed(price)} is unusual for this price. Is it the whole price, in this unit?"
        )
    for kind, question in problems.items():
        yield doubt(kind, question, draft, [price], _candidates(kind, draft, price))


def _is_bare_surcharge(draft: Draft, price: Price) -> bool:
    """A sentence that adds a second base or energy price nearly always has a condition."""
    is_second = price.role == "charged" and price.is_core and len(draft.charged(price.kind or "")) > 1
    return is_second and bool(draft.extra(price, "on_top")) and not (price.when or price.site.in_table or draft.dynamic)


def _is_usual(draft: Draft, price: Price) -> bool:
    parts_on_top = bool(draft.charged("grid_energy_price")) or any(
        one.kind == "grid_energy_price" for one in draft.unpriced
    )
    market = (
        "spot"
        if draft.dynamic or parts_on_top or "option" in price.when or draft.extra(price, "on_top")
        else draft.commodity
    )
    low, high = _USUAL.get(f"{price.kind} {market if price.unit == 'ct/kWh' else price.unit}", (None, None))
    return low is None or high is None or low <= price.value <= high


def _candidates(kind: str, draft: Draft, price: Price) -> list[Candidate]:
    if price.is_fee:
        return [Candidate(label="As read", fees=[fee_of(price, draft)])]
    component = component_of(price, draft)
    amount = component.net if component.net is not None else component.gross
    changes: dict[str, dict[str, object]] = {"As read": {}}
    if kind == "net_or_gross":
        changes = {"Gross": {"net": None, "gross": amount}, "Net": {"net": amount, "gross": None}}
    elif kind == "role" and not price.is_core:
        changes = {"Inside the price": {"role": "included"}, "On top of the price": {"role": "charged"}}
    elif kind == "unit" and price.unit != "ct/kWh":
        changes = {"Per year": {"unit": "EUR/year"}, "Per month": {"unit": "EUR/month"}}
    return [
        Candidate(label=label, components=[component.model_copy(update=update)]) for label, update in changes.items()
    ]


def _unplaced(draft: Draft, price: Price) -> Doubt:
    def as_kind(kind: str) -> Component:
        component = component_of(
            Price(
                price.sites, kind, unit=price.unit, net=price.net, gross=price.gross, scale=price.scale, role="charged"
            ),
            draft,
        )
        return component.model_copy(update={"id": f"{kind}-at-{price.start}"})

    candidates = [Candidate(label="No price of this tariff")]
    scratch, draft = draft, Draft([], None)
    for kind in _UNPLACED_AS.get(price.unit or "", ("base_price", "metering")):
        candidates.append(Candidate(label=f"Charged, as {kind.replace('_', ' ')}", components=[as_kind(kind)]))
    if price.unit == "EUR":
        fee = fee_of(Price(price.sites, "other", True, net=price.net, gross=price.gross), draft)
        candidates.append(Candidate(label="A fee", fees=[fee.model_copy(update={"id": f"other_fee-at-{price.start}"})]))
    return doubt("unplaced_amount", f"What is the amount {_printed(price)}?", scratch, [price], candidates)


def _about_rivals(draft: Draft, group: list[Price]) -> Doubt:
    ids = [draft.id_of(price) for price in group]
    candidates = [
        Candidate(label=f"Only {_printed(price)}", removes=[other for other in ids if other != draft.id_of(price)])
        for price in group
    ]
    name = (group[0].kind or "").replace("_", " ")
    question = f"There are {len(group)} amounts for the {name}, under the same conditions. Which applies?"
    return doubt("competing_prices", question, draft, group, [*candidates, Candidate(label="All of them, added up")])


def _about_conditions(draft: Draft) -> Iterator[Doubt]:
    core = draft.charged("energy_price", "base_price")
    inside = {
        one.kind: one
        for one in draft.components
        if one.role == "included" and one.unit == "ct/kWh" and one.kind != "supplier_share"
    }
    dearest = max((price.value for price in core if price.kind == "energy_price"), default=None)
    if dearest is not None and sum(price.value for price in inside.values()) > dearest:
        question = "These are said to be inside the energy price, but together they exceed it. Do they come on top?"
        on_top = [component_of(price, draft).model_copy(update={"role": "charged"}) for price in inside.values()]
        yield doubt(
            "role", question, draft, list(inside.values()), [Candidate(label="On top of the price", components=on_top)]
        )
    if faults := band_faults(core):
        yield doubt("conditions", "These bands leave a gap or overlap.", draft, list(dict.fromkeys(faults)))
    if tiers := [
        price for price in core if "tier" in price.when and not price.when.keys() & {"kwh", "limit", "register"}
    ]:
        yield doubt("conditions", "These prices belong to a tier whose limits were not found.", draft, tiers)
