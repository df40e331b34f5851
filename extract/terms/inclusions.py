"""Finds what a document says is inside its prices, and what it says comes on top."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, cast

from ...schema.catalogue import Commodity
from ...schema.document import PartKind
from ...schema.prices import ComponentKind, Meter
from ..document import Document
from ..lexicon import Hit, fold
from ..structure import Structure
from ..structure.sentences import Span
from .commodity import commodity_at
from .cues import find_cues
from .footnotes import footnote_anchor
from .governing import PRICES, Sentence
from .lists import cited_clause, list_items
from .screening import find_price_sentences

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
_ROLES: dict[str, Role] = {
    "with": "included", "inside": "included", "bare_with": "included",
    "without": "charged", "plus": "charged", "billed": "charged",
}  # fmt: skip
_METERS: tuple[Meter, ...] = ("conventional", "modern", "smart")
_AMOUNT_NEARBY = re.compile(r"\w*:? ?\d")
_CLAUSE_RANGE = re.compile(r"ziff\w*\.? (\d[\d.]*?)\.? bis (?:ziff\w*\.? )?(\d[\d.]*\d)")
_BOTH_PRICES = re.compile(r"(?:grund|arbeits|verbrauchs)- ?(?:und|bzw|sowie|/)")
_COMMODITY_OF: dict[str, Commodity] = {
    **dict.fromkeys(
        ("electricity_tax", "eeg_levy", "chp_levy", "offshore_levy", "special_grid_use_levy"), "electricity"
    ),
    **dict.fromkeys(("energy_tax", "co2_price", "gas_storage_levy", "balancing_levy"), "gas"),
}
_LONGEST_CAPTION = 160
_REACH = 600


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
class _Claim:
    """What one cue says of the names that it governs."""

    role: Role
    passed_on: bool
    basis: Basis | None


def find_inclusions(document: Document, structure: Structure) -> list[Inclusion]:
    """Each statement about a tax, a levy, a grid fee or metering, in the order of the text."""
    found: dict[tuple[int, ComponentKind], Inclusion] = {}
    passed_on: list[Span] = []
    for sentence in find_price_sentences(structure):
        if sentence.cues and not _is_about_something_else(structure, sentence):
            passed_on += _passed_on_clauses(structure, sentence)
            listed = list(_in_list(structure, sentence))
            for inclusion in listed or _in_sentence(structure, sentence):
                found.setdefault((inclusion.start, inclusion.kind), inclusion)
    inclusions = [found[key] for key in sorted(found)]
    for start, end in dict.fromkeys(passed_on):
        first, last = (bisect_left(inclusions, edge, key=lambda inclusion: inclusion.start) for edge in (start, end))
        inclusions[first:last] = [replace(one, passed_on=one.role == "charged") for one in inclusions[first:last]]
    return inclusions


def _passed_on_clauses(structure: Structure, sentence: Sentence) -> Iterator[Span]:
    """As in "Hinzu kommen die Bestandteile nach den Ziffern 4.2 bis 4.8 in der jeweils geltenden Höhe"."""
    cited = _CLAUSE_RANGE.search(structure.folded, sentence.start, sentence.end)
    if cited and "passed_on" in sentence.words and "plus" in sentence.words:
        clauses = {clause.number: clause for clause in structure.part_at(sentence.start).clauses}
        if cited[1] in clauses and cited[2] in clauses:
            yield clauses[cited[1]].start, clauses[cited[2]].end


def _is_about_something_else(structure: Structure, sentence: Sentence) -> bool:
    words = sentence.words
    last = max(hit.end for hit in (*sentence.cues, *sentence.names))
    # A remark after the list, such as "Änderungen vorbehalten", does not undo it.
    if words.between(sentence.start, last).any_of("elsewhere") or "guarantee" in words:
        return True
    if "garantie" in footnote_anchor(structure, sentence.start) or _is_cost_of_disconnection(structure, sentence):
        return True
    if "price" in words:
        return False
    sentences = structure.sentences_at(sentence.start)
    index = bisect_left(sentences, (sentence.start, sentence.start))
    if index and "guarantee" in Sentence(structure, *sentences[index - 1]).words:
        return True
    heading = fold(structure.heading_at(sentence.start))
    return "garantie" in heading and "preise" not in heading


def _is_cost_of_disconnection(structure: Structure, sentence: Sentence) -> bool:
    if "kosten des netzbetreibers" not in structure.folded[sentence.start : sentence.end]:
        return False
    start = max(structure.span_at(sentence.start)[0], sentence.start - _REACH)
    return "disconnect" in find_cues(structure, start, sentence.end)


def _in_sentence(structure: Structure, sentence: Sentence) -> Iterator[Inclusion]:
    seen = set()
    for name, cue in sorted(sentence.governed(), key=lambda one: one.name.facet == "group"):
        claim = _claim(structure, sentence, cue, [sentence]) if cue else None
        if cue and claim and _is_meant(structure, sentence, name, cue):
            for inclusion in _inclusions(structure, sentence, name, claim):
                if (inclusion.kind, inclusion.role, inclusion.basis) not in seen:
                    seen.add((inclusion.kind, inclusion.role, inclusion.basis))
                    yield inclusion


def _in_list(structure: Structure, lead_in: Sentence) -> Iterator[Inclusion]:
    """The items under a sentence such as "Der Preis erhöht sich um folgende Bestandteile:"."""
    cue = lead_in.cues[-1]
    names_own = any(name.facet == "component" for name in lead_in.names)
    is_open = structure.folded.endswith((":", " um", " aus"), 0, lead_in.end) or "list_follows" in lead_in.words
    is_open = is_open or cited_clause(structure, (lead_in.start, lead_in.end)) is not None
    if not is_open or names_own or cue.value in ("without", "billed", "bare_with"):
        return
    items = [Sentence(structure, *span) for span in list_items(structure, (lead_in.start, lead_in.end))]
    is_table = bool(items) and structure.cell_at(items[0].start) != structure.cell_at(lead_in.start)
    claim = _claim(structure, lead_in, cue, items)
    if claim is None or (is_table and cue.value == "made_of"):
        return
    for item in items:
        passed_on = claim.role == "charged" and (claim.passed_on or "passed_on" in item.words)
        kinds = set()
        for name, own_cue in item.governed():
            is_free = own_cue is None or own_cue.value == "billed" or own_cue.start > name.start
            if is_free and name.value not in kinds and name.facet == "component":
                kinds.add(name.value)
                yield from _inclusions(structure, item, name, _Claim(claim.role, passed_on, claim.basis))


def _claim(structure: Structure, sentence: Sentence, cue: Hit, members: list[Sentence]) -> _Claim | None:
    role = _role_of_members(sentence, cue, members) if cue.value == "made_of" else _ROLES[cue.value]
    is_caption = sentence.end - sentence.start <= _LONGEST_CAPTION
    if role is None or not ("price" in sentence.words or is_caption or _follows_price(structure, sentence)):
        return None
    return _Claim(role, role == "charged" and "passed_on" in sentence.words, _basis(structure, sentence, cue))


def _role_of_members(sentence: Sentence, cue: Hit, members: list[Sentence]) -> Role | None:
    """After "setzt sich zusammen aus", what is listed beside the supplier's own prices is paid beside them."""
    if "price" not in sentence.words.between(sentence.start, cue.start):
        return None
    listed = {hit.value for member in members for hit in member.components if hit.start >= cue.end}
    is_passed_on = any("passed_on" in member.words for member in members)
    if listed & {"base_price", "spot_price"} or ("energy_price" in listed and is_passed_on):
        return "charged"
    return "included"


def _follows_price(structure: Structure, sentence: Sentence) -> bool:
    """Both "Er enthält ..." and "Hinzu kommen ..." go on from a sentence about the price."""
    before = structure.folded[max(sentence.start - 300, 0) : sentence.start]
    return any(word in before for word in ("preis", "entgelt", "tarif", "kwh"))


def _is_meant(structure: Structure, sentence: Sentence, name: Hit, cue: Hit) -> bool:
    is_metering = name.value in ("metering", "meter")
    if cue.value == "billed":
        return name.value == "metering" and bool(sentence.words.of_facet("meter"))
    if name.value == "meter":
        # "mit Zähler" alone names a variant of the price.
        if cue.value == "plus":
            return bool(sentence.meters(name))
        return cue.value in ("with", "inside") or (cue.value == "bare_with" and len(sentence.names) > 1)
    if cue.value == "without" and is_metering and structure.cell_at(name.start):
        # A row "ohne Messung" is a variant of the price, for customers who pay their metering elsewhere.
        return False
    if name.facet == "group":
        following = [other for other in sentence.names if other.start > name.start and other.facet == "component"]
        is_spelt_out = bool(following) and any(mark in structure.folded[name.end : following[0].start] for mark in ":(")
        is_only_vat = name.value == "taxes" and len(sentence.names) == 1
        return not is_spelt_out and not is_only_vat
    return True


def _inclusions(structure: Structure, sentence: Sentence, name: Hit, claim: _Claim) -> Iterator[Inclusion]:
    part = structure.part_at(name.start)
    implied = {_COMMODITY_OF[other.value] for other in sentence.names if other.value in _COMMODITY_OF}
    scope = implied.pop() if len(implied) == 1 else commodity_at(structure, sentence.start, sentence.end)
    kinds = (
        _GROUPS[name.value] if name.facet == "group" else [(kind, None) for kind in _kinds(structure, sentence, name)]
    )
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


def _kinds(structure: Structure, sentence: Sentence, name: Hit) -> list[ComponentKind]:
    """Grid fees are both kinds, unless the words beside them, or the price that holds them, say which."""
    if name.value != "grid":
        return [cast(ComponentKind, name.value)]
    prices = sentence.components.named(*PRICES[:2])
    near = [hit for hit in prices if 0 <= name.start - hit.end <= 6 or 0 <= hit.start - name.end <= 2]
    holders = [hit for hit in prices if hit.end <= sentence.cues[0].start] if sentence.cues else []
    said = {hit.value for hit in near or holders}
    is_ambiguous = len(said) != 1 or (not near and sentence.words.any_of("plus", "without", "made_of"))
    if is_ambiguous or _BOTH_PRICES.search(structure.folded, sentence.start, sentence.end):
        return ["grid_base_price", "grid_energy_price"]
    return ["grid_base_price" if "base_price" in said else "grid_energy_price"]


def _basis(structure: Structure, sentence: Sentence, cue: Hit) -> Basis | None:
    """The last "netto" or "brutto" before the cue that qualifies a price rather than an amount."""
    folded = structure.folded
    for hit in reversed(sentence.words.between(sentence.start, cue.start + 1).of_facet("basis")):
        follows_amount = any(letter.isdigit() for letter in folded[max(hit.start - 14, sentence.start) : hit.start][2:])
        is_net_end_price = hit.value == "gross" and "netto" in folded[max(hit.start - 7, 0) : hit.start]
        if not _AMOUNT_NEARBY.match(folded, hit.end) and not (follows_amount and hit.end - hit.start <= 6):
            return "net" if is_net_end_price else cast(Basis, hit.value)
    return None
