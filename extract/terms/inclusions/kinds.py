"""Turns a name, and what is claimed of it, into the kinds of component that are meant."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, cast

from ....schema.catalogue import Commodity
from ....schema.document import PartKind
from ....schema.prices import ComponentKind, Meter
from ...lexicon import Hit
from ..commodity import commodity_at
from .sentence import Sentence
from .signals import INSIDE, PRICES

Role = Literal["included", "charged"]
Basis = Literal["net", "gross"]

_GROUPS: dict[str, list[tuple[ComponentKind, Commodity | None]]] = {
    "taxes": [("electricity_tax", "electricity"), ("energy_tax", "gas")],
    "levies": [
        ("chp_levy", "electricity"),
        ("special_grid_use_levy", "electricity"),
        ("offshore_levy", "electricity"),
        ("balancing_levy", "gas"),
        ("gas_storage_levy", "gas"),
    ],
    "enfg": [("chp_levy", "electricity"), ("offshore_levy", "electricity")],
    "duties": [("concession_fee", None)],
    "meter": [("metering", None)],
}
_METERS: tuple[Meter, ...] = ("conventional", "modern", "smart")
_SEPARATOR = re.compile(r"[+,]|und|plus")
_BOTH_PRICES = re.compile(r"(?:grund|arbeits|verbrauchs)- ?(?:und|bzw|sowie|/)")
_COMMODITY_OF: dict[str, Commodity] = {
    **dict.fromkeys(
        ("electricity_tax", "eeg_levy", "chp_levy", "offshore_levy", "special_grid_use_levy"), "electricity"
    ),
    **dict.fromkeys(("energy_tax", "co2_price", "gas_storage_levy", "balancing_levy"), "gas"),
}


@dataclass(frozen=True, slots=True)
class Inclusion:
    kind: ComponentKind
    role: Role
    start: int
    """Where the component is named."""
    end: int
    part: PartKind
    rank: int
    """That of its part; the lower prevails."""
    passed_on: bool = False
    """It is charged in its current amount."""
    commodity: Commodity | None = None
    meters: tuple[Meter, ...] = ()
    """The meter types to which the statement is limited."""
    basis: Basis | None = None
    """The price that it speaks of: "Nettopreise zzgl. Stromsteuer" is `charged` on `net`."""
    named: bool = True
    """False where the kind is only meant by a word such as "Umlagen", and so may not exist at the document's date."""


@dataclass(frozen=True, slots=True)
class Claim:
    """What one cue says of the names that it governs."""

    role: Role
    passed_on: bool
    basis: Basis | None


def inclusions_of(sentence: Sentence, name: Hit, claim: Claim) -> Iterator[Inclusion]:
    structure = sentence.structure
    part = structure.part_at(name.start)
    implied = {_COMMODITY_OF[other.value] for other in sentence.names if other.value in _COMMODITY_OF}
    scope = implied.pop() if len(implied) == 1 else commodity_at(structure, sentence.start, sentence.end)
    kinds = _GROUPS[name.value] if name.facet == "group" else [(kind, None) for kind in _kinds(sentence, name)]
    for kind, commodity in kinds:
        if scope and commodity and scope != commodity:
            continue
        meters = tuple(meter for meter in _METERS if meter in sentence.meters(name)) if kind == "metering" else ()
        yield Inclusion(
            kind,
            claim.role,
            name.start,
            name.end,
            part.kind,
            part.rank,
            passed_on=claim.passed_on,
            commodity=commodity or _COMMODITY_OF.get(kind) or scope,
            meters=meters if len(meters) < len(_METERS) else (),
            basis=claim.basis,
            named=name.facet != "group" or name.value in ("meter", "enfg"),
        )


def _kinds(sentence: Sentence, name: Hit) -> list[ComponentKind]:
    """Grid fees are both kinds, unless the words beside them, or the price that holds them, say which."""
    if name.value != "grid":
        return [cast(ComponentKind, name.value)]
    folded = sentence.structure.folded
    prices = sentence.components.named(*PRICES[:2])
    near = [hit for hit in prices if 0 <= name.start - hit.end <= 6 or 0 <= hit.start - name.end <= 2]
    near = [hit for hit in near if not _SEPARATOR.search(folded, min(hit.end, name.end), max(hit.start, name.start))]
    own_cue = sentence.governed.get(name)
    is_held = own_cue is not None and own_cue.value in INSIDE
    holders = [hit for hit in prices if own_cue and hit.end <= own_cue.start]
    said = {hit.value for hit in near or holders}
    is_ambiguous = len(said) != 1 or (not near and not is_held)
    if is_ambiguous or _BOTH_PRICES.search(folded, sentence.start, sentence.end):
        return ["grid_base_price", "grid_energy_price"]
    return ["grid_base_price" if "base_price" in said else "grid_energy_price"]
