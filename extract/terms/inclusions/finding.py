"""Finds what a document says is inside its prices, and what it says comes on top."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace

from ....schema.prices import ComponentKind
from ...document import Document
from ...lexicon import Hit
from ...structure import Structure
from ...structure.sentences import Span
from ..screening import find_price_sentences
from .claims import claim_of, is_meant
from .kinds import Inclusion, inclusions_of
from .lists import cited_clause, list_items
from .neighbours import captions_of, ticked_column
from .relevance import is_about_something_else, is_hypothetical, is_in_remark
from .sentence import Sentence
from .signals import OPPOSITES

_CLAUSE_RANGE = re.compile(r"ziff\w*\.? (\d[\d.]*?)\.? bis (?:ziff\w*\.? )?(\d[\d.]*\d)")
_REACH_OF_VAT = 30
_LONGEST_TAIL = 60


def find_inclusions(document: Document, structure: Structure) -> list[Inclusion]:
    """Each statement about a tax, a levy, a grid fee or metering, in the order of the text."""
    found: dict[tuple[int, ComponentKind], Inclusion] = {}
    passed_on: list[Span] = []
    for span in find_price_sentences(structure):
        sentence = Sentence(structure, *span)
        if not sentence.cues:
            stated = list(_by_neighbour(sentence))
        elif is_about_something_else(sentence):
            continue
        else:
            passed_on += _passed_on_clauses(sentence)
            listed = list(_in_list(sentence))
            own = [one for one in _in_sentence(sentence) if one.named or not listed]
            stated = own + listed
        for inclusion in stated:
            found.setdefault((inclusion.start, inclusion.kind), inclusion)
    inclusions = [found[key] for key in sorted(found)]
    for start, end in dict.fromkeys(passed_on):
        first, last = (bisect_left(inclusions, edge, key=lambda inclusion: inclusion.start) for edge in (start, end))
        inclusions[first:last] = [replace(one, passed_on=one.role == "charged") for one in inclusions[first:last]]
    return inclusions


def _passed_on_clauses(sentence: Sentence) -> Iterator[Span]:
    """As in "Hinzu kommen die Bestandteile nach den Ziffern 4.2 bis 4.8 in der jeweils geltenden Höhe"."""
    structure = sentence.structure
    cited = _CLAUSE_RANGE.search(structure.folded, sentence.start, sentence.end)
    if cited and "passed_on" in sentence.words and any(cue.value in ("plus", "passed") for cue in sentence.cues):
        clauses = {clause.number: clause for clause in structure.part_at(sentence.start).clauses}
        if cited[1] in clauses and cited[2] in clauses:
            yield clauses[cited[1]].start, clauses[cited[2]].end


def _in_sentence(sentence: Sentence) -> Iterator[Inclusion]:
    seen = set()
    for name, cue in sorted(sentence.governed.items(), key=lambda pair: pair[0].facet == "group"):
        claim = claim_of(sentence, cue, [sentence]) if cue else None
        if cue and claim and is_meant(sentence, name, cue) and not is_in_remark(sentence, name, cue):
            if claim.role == "charged" and is_hypothetical(sentence, name):
                continue
            for inclusion in inclusions_of(sentence, name, claim):
                if (inclusion.kind, inclusion.role, inclusion.basis) not in seen:
                    seen.add((inclusion.kind, inclusion.role, inclusion.basis))
                    yield inclusion


def _by_neighbour(sentence: Sentence) -> Iterator[Inclusion]:
    """Names with no cue of their own, and "inklusive" or "Diese kommen hinzu" in a cell or a sentence nearby."""
    for caption, cue in _cues_nearby(sentence):
        if not caption.names and sentence.names and not any(map(is_about_something_else, (caption, sentence))):
            if claim := claim_of(caption, cue, [sentence]):
                for name in _free_names(sentence):
                    yield from inclusions_of(sentence, name, claim)
            return


def _cues_nearby(sentence: Sentence) -> Iterator[tuple[Sentence, Hit]]:
    head, is_affirmed = ticked_column(sentence) or (None, False)
    if head and (cue := _open_cue(head)) and (is_affirmed or cue.value in OPPOSITES):
        yield head, cue if is_affirmed else cue._replace(value=OPPOSITES[cue.value])
    for caption in captions_of(sentence):
        if cue := _open_cue(caption) or _in_place_of_amount(sentence, caption):
            yield caption, cue


def _in_place_of_amount(names: Sentence, caption: Sentence) -> Hit | None:
    """A row of a price table whose amount is "in der jeweils gültigen Höhe" is paid like the other rows."""
    hits = caption.words.named("passed_on", "by_reference")
    has_amount = any(map(str.isdigit, caption.structure.folded[caption.start : caption.end]))
    is_beside = caption.start > names.start and not has_amount
    return hits[0]._replace(facet="cue", value="passed") if hits and is_beside else None


def _in_list(lead_in: Sentence) -> Iterator[Inclusion]:
    """The items under a sentence such as "Der Preis erhöht sich um folgende Bestandteile:"."""
    structure, cue = lead_in.structure, _open_cue(lead_in)
    if not cue or not _introduces_list(lead_in, cue):
        return
    items = [Sentence(structure, *span) for span in list_items(structure, (lead_in.start, lead_in.end))]
    is_table = bool(items) and structure.cell_at(items[0].start) != structure.cell_at(lead_in.start)
    claim = claim_of(lead_in, cue, items)
    if claim is None or (is_table and cue.value in ("made_of", "owed")):
        return
    for item in items:
        passed_on = claim.role == "charged" and (claim.passed_on or "passed_on" in item.words)
        for name in _free_names(item):
            yield from inclusions_of(item, name, replace(claim, passed_on=passed_on))


def _open_cue(sentence: Sentence) -> Hit | None:
    """The last cue that is not spent on the VAT, and so may govern names that stand elsewhere."""
    for cue in reversed(sentence.cues):
        is_spent = "vat" in sentence.words.between(cue.start - _REACH_OF_VAT // 2, cue.end + _REACH_OF_VAT)
        if cue.value not in ("without", "billed", "bare_with") and not (is_spent and not _announces(sentence)):
            return cue
    return None


def _announces(sentence: Sentence) -> bool:
    return "list_follows" in sentence.words or sentence.structure.folded.endswith(("sowie", "sowie:"), 0, sentence.end)


def _introduces_list(lead_in: Sentence, cue: Hit) -> bool:
    structure = lead_in.structure
    if any(name.facet == "component" for name in lead_in.names):
        return _announces(lead_in) and not structure.folded.endswith(".", 0, lead_in.end)
    if _announces(lead_in) or cited_clause(structure, (lead_in.start, lead_in.end)):
        return True
    tail = structure.folded[cue.end : lead_in.end]
    is_unfinished = len(tail) <= _LONGEST_TAIL and not tail.endswith(".") and not lead_in.names
    return tail.endswith((":", " um", " aus")) or (is_unfinished and not any(map(str.isdigit, tail)))


def _free_names(item: Sentence) -> list[Hit]:
    """The names that no cue of the item's own governs, each once. "Umlagen" counts where none is spelt out."""
    names: dict[str, Hit] = {}
    for name, cue in item.governed.items():
        if cue is None or cue.value in ("billed", "owed") or cue.start > name.start:
            names.setdefault(name.value, name)
    components = [name for name in names.values() if name.facet == "component"]
    groups = [name for name in names.values() if name.value != "meter" or item.meters(name)]
    return components or (groups if "elsewhere" not in item.words else [])
