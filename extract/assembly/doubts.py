"""Asks about everything in a draft that could make a price wrong."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ...schema import Candidate, Doubt
from .. import vocabulary
from ..prices import Price
from ..prices.price import LEVIES
from . import candidates
from .alternatives import competing
from .bases import is_statutory
from .candidates import in_words
from .components import component_of
from .draft import Draft, evidence_of
from .roles import LARGEST_MARKUP
from .source import Source
from .tiers import band_faults

_USUAL = {key: tuple(map(Decimal, bounds)) for key, bounds in vocabulary.load("magnitudes")["usual"].items()}
_WHOLE_PRICE = {key: Decimal(amount) for key, amount in vocabulary.load("magnitudes")["whole_price"].items()}


def find_doubts(draft: Draft, is_suspect: bool) -> Iterator[Doubt]:
    yield from list(_missing_prices(draft)) or ([_about_product(draft)] if is_suspect else [])
    for price in draft.prices:
        if price.kind is None:
            question = f"What is the amount {in_words(price)}?"
            yield _doubt("unplaced_amount", question, draft, [price], candidates.for_unplaced(price))
        else:
            for kind, question in _problems(draft, price).items():
                yield _doubt(kind, question, draft, [price], candidates.for_price(kind, draft, price))
    for rivals in competing(draft):
        name = (rivals[0].kind or "").replace("_", " ")
        question = f"There are {len(rivals)} amounts for the {name}, under the same conditions. Which applies?"
        yield _doubt("competing_prices", question, draft, rivals, candidates.for_rivals(draft, rivals))
    yield from _about_parts(draft)
    yield from _about_bands(draft)
    if draft.dynamic and draft.commodity == "gas":
        yield Doubt(kind="conditions", question="The price follows a gas exchange. By which index and rule?")
    if draft.commodity is None:
        answers = [Candidate(label=name.title(), fields={"commodity": name}) for name in ("electricity", "gas")]
        yield Doubt(kind="commodity", question="Is this electricity or gas?", candidates=answers)


def doubts_about_documents(group: list[Source], homeless: list[Price]) -> Iterator[Doubt]:
    for source in group:
        for what in source.document.unread:
            yield Doubt(kind="unread", question=f"In {source.document.id}, {what}. Does it hold a price?")
    for price in filter(_is_paid_by_someone, homeless):
        question = f"The amount {in_words(price)} fits none of the products that were found. Is it this one's?"
        yield Doubt(
            kind="product", question=question, candidates=candidates.for_homeless(price), evidence=evidence_of(price)
        )


def _is_paid_by_someone(price: Price) -> bool:
    """A part of another product's price can be set aside; a price that someone pays cannot."""
    is_listed_as_part = price.role in ("included", "breakdown", "within_total") and not price.is_core
    is_part_by_kind = price.kind in ("total", "supplier_share") or (price.kind in LEVIES and price.role != "charged")
    return not (is_listed_as_part or is_part_by_kind or price.is_old or price.is_fee)


def _doubt(kind: str, question: str, draft: Draft, prices: list[Price], answers: Sequence[Candidate] = ()) -> Doubt:
    return Doubt.model_validate(
        {
            "kind": kind,
            "question": question,
            "about": [draft.id_of(price) for price in prices if price.kind],
            "candidates": answers,
            "evidence": [evidence for price in prices for evidence in evidence_of(price)],
        }
    )


def _missing_prices(draft: Draft) -> Iterator[Doubt]:
    energy = [price for price in draft.charged("energy_price") if "option" not in price.when]
    fixed = draft.charged("base_price") + [price for price in draft.charged("metering") if "meters" not in price.when]
    if not energy:
        yield _doubt("missing_price", "The documents give no energy price for this tariff.", draft, [])
    elif all("option" in price.when for price in fixed):
        question = "No base price was found. Has this tariff none?"
        yield _doubt("missing_price", question, draft, energy[:1], [Candidate(label="It has none")])
    registers = {price.when.get("register") for price in energy if "limit" not in price.when}
    if "ht" in registers and "nt" not in registers:
        yield _doubt("missing_price", "There is a high rate, but no low rate was found.", draft, energy)
    elif None in registers and len(registers) > 1 and not draft.dynamic:
        yield _doubt("conditions", "Some energy prices name a register and some do not.", draft, energy)


def _about_product(draft: Draft) -> Doubt:
    question = "The products here do not fit together. Are these prices this product's own, and all of them?"
    return _doubt(
        "product", question, draft, draft.charged("energy_price", "base_price"), [Candidate(label="They are")]
    )


def _problems(draft: Draft, price: Price) -> dict[str, str]:
    is_charged = price.role == "charged"
    problems = dict(price.problems) if is_charged or price.is_fee or "role" in price.problems else {}
    if is_charged and price.net and price.gross:
        if price.net.value != price.gross.value and not price.confirmed:
            problems["arithmetic"] = f"Net and gross ({in_words(price)}) do not fit each other at any VAT rate."
        elif price.net.value == price.gross.value != 0 and price.kind != "bonus" and not price.is_fee:
            problems["arithmetic"] = "Net and gross are the same amount."
    is_recognised = any(site.figure.form == "noisy" for site in price.sites) or any(
        one.ocr for one in evidence_of(price)
    )
    if is_recognised and is_charged and price.is_core and price.site.lost_a_note:
        problems["unread"] = "The footnote to this price was not found. Does it change the price?"
    if is_recognised and not price.confirmed and not is_statutory(price) and price.role != "informative":
        problems["ocr"] = f"{in_words(price)} comes from character recognition, and no arithmetic confirms it."
    if is_charged and _is_bare_surcharge(draft, price):
        problems["conditions"] = f"{in_words(price)} comes on top of the price. Does every customer pay it?"
    if is_charged and not _is_usual(draft, price):
        problems.setdefault(
            "unit", f"{in_words(price)} is unusual for this price. Is it the whole price, in this unit?"
        )
    return problems


def _is_bare_surcharge(draft: Draft, price: Price) -> bool:
    """A sentence that adds a second base or energy price nearly always has a condition."""
    is_second = price.is_core and price.on_top and len(draft.charged(price.kind or "")) > 1
    return is_second and not (price.when or price.site.in_table or draft.dynamic)


def _is_usual(draft: Draft, price: Price) -> bool:
    has_grid_on_top = draft.charged("grid_energy_price") or any(
        one.kind == "grid_energy_price" for one in draft.unpriced
    )
    if price.unit != "ct/kWh":
        scale = price.unit
    elif draft.dynamic or "option" in price.when or price.on_top:
        scale = "spot"
    else:
        scale = "part" if has_grid_on_top and draft.commodity != "gas" else draft.commodity
    low, high = _USUAL.get(f"{price.kind} {scale}", (price.value, price.value))
    return low <= price.value <= high


def _about_parts(draft: Draft) -> Iterator[Doubt]:
    per_kwh = [one for one in draft.components if one.role == "included" and one.unit == "ct/kWh"]
    inside = list({one.kind: one for one in per_kwh if one.kind != "supplier_share"}.values())
    energy = draft.charged("energy_price")
    if energy and sum(price.value for price in inside) > max(price.value for price in energy):
        question = "These are said to be inside the energy price, but together they exceed it. Do they come on top?"
        charged = [component_of(price, draft).model_copy(update={"role": "charged"}) for price in inside]
        yield _doubt("role", question, draft, inside, [Candidate(label="On top of the price", components=charged)])
    has_grid_fee = draft.of_kind("grid_energy_price") or any(one.kind == "grid_energy_price" for one in draft.unpriced)
    if draft.dynamic and energy and not has_grid_fee and max(price.value for price in energy) < LARGEST_MARKUP:
        question = "This markup is too small to hold the grid fee and the levies. Do they come on top?"
        yield _doubt("missing_price", question, draft, energy, [Candidate(label="It holds them")])
    on_top = [price for price in draft.charged("grid_energy_price") if not price.when.get("module")]
    if on_top and energy and min(price.value for price in energy) > _WHOLE_PRICE.get(draft.commodity or "", 0):
        question = "The energy price is high enough to hold the grid fee. Does that really come on top?"
        parts = draft.charged(*LEVIES, "grid_energy_price", "grid_base_price")
        within = [
            component_of(price, draft).model_copy(update={"role": "included", "passed_on": False}) for price in parts
        ]
        answers = [Candidate(label="On top of the price"), Candidate(label="Inside the price", components=within)]
        yield _doubt("role", question, draft, parts, answers)


def _about_bands(draft: Draft) -> Iterator[Doubt]:
    core = draft.charged("energy_price", "base_price")
    ends = [price.when["kwh"].high if "kwh" in price.when else None for price in draft.charged("energy_price")]
    others = [price for price in draft.of_kind("total", "supplier_share", "base_price") if "meters" not in price.when]
    beyond = [
        one for one in others if "kwh" in one.when and all(end and end < (one.when["kwh"].low or 0) for end in ends)
    ]
    if ends and beyond:
        yield _doubt("missing_price", "No energy price was found for the band of these amounts.", draft, beyond)
    if faults := band_faults(core):
        yield _doubt("conditions", "These bands leave a gap or overlap.", draft, list(dict.fromkeys(faults)))
    if tiers := [
        price for price in core if "tier" in price.when and not price.when.keys() & {"kwh", "limit", "register"}
    ]:
        yield _doubt("conditions", "These prices belong to a tier whose limits were not found.", draft, tiers)
