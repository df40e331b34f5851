"""What a document's sentences say is inside a tariff's price, or comes on top."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...schema import Candidate, Component, Conditions, Conflict, Doubt, Evidence
from ..prices import Price
from ..prices.price import commodity_of
from ..terms import Inclusion
from .draft import Draft

_ABOLISHED = ("eeg_levy", "interruptible_loads_levy")


class Stated(NamedTuple):
    says: Inclusion
    evidence: Evidence
    in_table: bool


def prevailing(kind: str | None, statements: Sequence[Stated]) -> list[Stated]:
    """Those of the highest-ranking part, and among them those that name the component itself."""
    about = [one for one in statements if one.says.kind == kind and not one.says.meters]
    rank = min((one.says.rank for one in about), default=0)
    best = [one for one in about if one.says.rank == rank]
    best = [one for one in best if one.says.named] or best
    # "Net without the tax, gross with it" is one statement: the tax comes on top of the net price.
    on_top = [one for one in best if one.says.role == "charged"]
    return on_top if on_top and all(one.says.basis == "gross" for one in best if one not in on_top) else best


def unpriced_components(draft: Draft, statements: Sequence[Stated]) -> Iterator[Component]:
    """Those that are said to come on top, with no amount anywhere."""
    seen: set[tuple[str, tuple[str, ...]]] = set()
    for says, evidence, _ in statements:
        kind, meters = says.kind, tuple(says.meters)
        if seen.isdisjoint({(kind, meters), (kind, ())}) and _is_open(says, draft, statements):
            seen.add((kind, meters))
            when = Conditions(meters=list(says.meters))
            yield Component(
                id=draft.new_id(kind), kind=kind, role="charged", when=when, passed_on=True, evidence=[evidence]
            )


def _is_open(says: Inclusion, draft: Draft, statements: Sequence[Stated]) -> bool:
    if says.role != "charged" or commodity_of(says.kind) not in (None, draft.commodity):
        return False
    if not says.named and says.kind in _ABOLISHED:
        return False  # A plain "Umlagen" does not mean these.
    if says.kind == "metering" and any(_holds_the_meter(price, says.meters) for price in draft.charged("base_price")):
        return False
    if says.meters:
        return not draft.charged(says.kind)
    is_priced = any(price.role != "informative" for price in draft.of_kind(says.kind))
    return not is_priced and all(one.says.role == "charged" for one in prevailing(says.kind, statements))


def doubts_about_statements(draft: Draft, statements: Sequence[Stated]) -> Iterator[Doubt]:
    """About a component with no amount that one part of the documents both includes and adds."""
    for kind in dict.fromkeys(one.says.kind for one in statements if one.says.kind != "metering"):
        kept = [one for one in prevailing(kind, statements) if not one.in_table]  # Columns may show it both ways.
        roles, bases = {one.says.role for one in kept}, {one.says.basis for one in kept}
        if len(roles) > len(bases) and kept[0].says.named and not draft.of_kind(kind):
            evidence = [one.evidence for one in kept[:4]]
            on_top = Component(id=f"{kind}-on-top", kind=kind, role="charged", passed_on=True, evidence=evidence[:1])
            answers = [Candidate(label="Inside the price"), Candidate(label="On top of the price", components=[on_top])]
            question = f"The {kind.replace('_', ' ')} is said to be inside the price, and on top of it. Which holds?"
            yield Doubt(kind="role", question=question, candidates=answers, evidence=evidence)


def _holds_the_meter(base_price: Price, meters: Sequence[str]) -> bool:
    """A base price for one type of meter holds that meter's cost."""
    return "meters" in base_price.when and base_price.when["meters"].issuperset(meters)


def conflicts_among(statements: Sequence[Stated]) -> Iterator[Conflict]:
    for kind in dict.fromkeys(one.says.kind for one in statements):
        kept = prevailing(kind, statements)
        if len({one.says.role for one in kept}) != 1 or not kept[0].says.named:
            continue
        overruled = next((one for one in statements if _is_overruled(one.says, kept[0].says)), None)
        if overruled and overruled.says.named:
            yield Conflict(
                subject=kind,
                kept=kept[0].says.role,
                overruled=overruled.says.role,
                kept_evidence=[kept[0].evidence],
                overruled_evidence=[overruled.evidence],
            )


def _is_overruled(says: Inclusion, by: Inclusion) -> bool:
    contradicts = says.kind == by.kind and says.role != by.role and not says.meters and says.basis != "gross"
    return contradicts and says.rank > by.rank
