"""Says what a cue claims: the role, the price that it speaks of, and whether an amount is passed on."""

import re
from typing import cast

from ...lexicon import Hit
from .kinds import Basis, Claim, Role
from .sentence import Sentence
from .signals import INSIDE, PRICES

_AMOUNT_NEARBY = re.compile(r"\w*:? ?\d")
# In "Auf die Netzentgelte fällt zusätzlich Umsatzsteuer an" only the VAT is added.
_TAXED = re.compile(r"\bauf (?:die|den|das|diese\w*) (?:[\w-]+ (?:und|sowie) (?:die|den|das) )?$")
# What is "in die Umlage eingerechnet" is not thereby in the price.
_CONTAINER = re.compile(r"\b(?:in (?:die|den|das|der)|im) $")
_LONGEST_CAPTION = 160
_REACH_OF_PRICE = 300


def claim_of(sentence: Sentence, cue: Hit, members: list[Sentence]) -> Claim | None:
    """`members` hold the names that the cue governs: the sentence itself, or the items of its list."""
    role = _role(sentence, cue, members)
    is_caption = sentence.end - sentence.start <= _LONGEST_CAPTION
    if role is None or not ("price" in sentence.words or is_caption or _follows_price(sentence)):
        return None
    return Claim(role, role == "charged" and "passed_on" in sentence.words, _basis(sentence, cue))


def is_meant(sentence: Sentence, name: Hit, cue: Hit) -> bool:
    """The cue claims something of this name, and not only of a variant of the price or of the VAT."""
    structure = sentence.structure
    is_metering = name.value in ("metering", "meter")
    if cue.value == "billed":
        return name.value == "metering" and bool(sentence.words.of_facet("meter"))
    if cue.value == "owed" and name.start < cue.start:
        # "Für die Netznutzung zahlt der Kunde einen Grundpreis" says what the price is for.
        return False
    if "vat" in sentence.words and cue.value == "plus" and _TAXED.search(structure.folded, sentence.start, name.start):
        return False
    if cue.value == "inside" and _CONTAINER.search(structure.folded, sentence.start, name.start):
        return False
    if name.value == "meter":
        return _is_meters_cost(sentence, name, cue)
    if cue.value == "without" and is_metering and structure.cell_at(name.start):
        # A row "ohne Messung" is a variant of the price, for customers who pay their metering elsewhere.
        return False
    if name.facet == "group":
        following = [other for other in sentence.names if other.start > name.start and other.facet == "component"]
        is_spelt_out = bool(following) and any(mark in structure.folded[name.end : following[0].start] for mark in ":(")
        is_only_vat = name.value == "taxes" and len(sentence.names) == 1
        return not is_spelt_out and not is_only_vat
    return True


def _is_meters_cost(sentence: Sentence, name: Hit, cue: Hit) -> bool:
    """A meter is named for many reasons. "mit Zähler" alone names a variant of the price."""
    if cue.value in ("plus", "passed", "outside", "except"):
        return bool(sentence.meters(name)) or "costs" in sentence.words
    if cue.value == "bare_with":
        return len(sentence.names) > 1
    is_priced = "costs" in sentence.words or "preis" in sentence.structure.folded[sentence.start : sentence.end]
    return cue.value in INSIDE and (is_priced or sentence.end - sentence.start <= _LONGEST_CAPTION // 2)


def _role(sentence: Sentence, cue: Hit, members: list[Sentence]) -> Role | None:
    if cue.value not in ("made_of", "owed"):
        return "included" if cue.value in INSIDE else "charged"
    # What is listed beside the supplier's own prices is paid beside them.
    listed = {hit.value for member in members for hit in member.components if hit.start >= cue.end}
    is_passed_on = any("passed_on" in member.words for member in members)
    if cue.value == "owed":
        return "charged" if is_passed_on or listed & {*PRICES} else None
    if "price" not in sentence.words.between(sentence.start, cue.start):
        return None
    if listed & {"base_price", "spot_price"} or ("energy_price" in listed and is_passed_on):
        return "charged"
    return "included"


def _follows_price(sentence: Sentence) -> bool:
    """Both "Er enthält ..." and "Hinzu kommen ..." go on from a sentence about the price."""
    before = sentence.structure.folded[max(sentence.start - _REACH_OF_PRICE, 0) : sentence.start]
    return any(word in before for word in ("preis", "entgelt", "tarif", "kwh"))


def _basis(sentence: Sentence, cue: Hit) -> Basis | None:
    """The last "netto" or "brutto" before the cue that qualifies a price rather than an amount."""
    folded = sentence.structure.folded
    for hit in reversed(sentence.words.between(sentence.start, cue.start + 1).of_facet("basis")):
        follows_amount = any(letter.isdigit() for letter in folded[max(hit.start - 14, sentence.start) : hit.start][2:])
        is_net_end_price = hit.value == "gross" and "netto" in folded[max(hit.start - 7, 0) : hit.start]
        if not _AMOUNT_NEARBY.match(folded, hit.end) and not (follows_amount and hit.end - hit.start <= 6):
            return "net" if is_net_end_price else cast(Basis, hit.value)
    return None
