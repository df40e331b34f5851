"""Sets aside the sentences that name a levy or a fee without saying what today's price holds."""

import re
from bisect import bisect_left

from ...lexicon import Hit, fold
from ..cues import find_cues
from ..footnotes import footnote_anchor
from .sentence import Sentence
from .signals import INSIDE, is_preposition

_REACH = 600
_RELATIVE_CLAUSE = re.compile(r", (?:mit )?(?:die|der|das|welche[rs]?|deren|dessen|denen) [^,]*(?=,)")
_FIRST_WORD = re.compile(r"[a-z]{2}")


def is_about_something_else(sentence: Sentence) -> bool:
    """It speaks of changes to come, of a guarantee's scope, or of what a disconnection costs."""
    cues, names = sentence.cues, sentence.names
    if cues and names:
        if is_in_remark(sentence, names[0], cues[0]):
            return True
    elif "elsewhere" in sentence.words.between(sentence.start, max((hit.end for hit in cues + names), default=0)):
        return True
    if "contract" in sentence.words and all(cue.value in INSIDE for cue in sentence.cues):
        # That the contract covers the use of the grid does not say that the price does.
        return True
    return _is_about_guarantee(sentence) or _is_cost_of_disconnection(sentence)


def is_in_remark(sentence: Sentence, name: Hit, cue: Hit) -> bool:
    """A remark such as "Änderungen vorbehalten" does not undo the list before it, but what follows is its own."""
    end = max(name.start, cue.start)
    asides = [found.span() for found in _RELATIVE_CLAUSE.finditer(sentence.structure.folded, sentence.start, end)]
    remarks = sentence.words.between(_opening(sentence, cue), end).named("elsewhere")
    return any(not any(first < remark.start < last for first, last in asides) for remark in remarks)


def is_hypothetical(sentence: Sentence, name: Hit) -> bool:
    """It adds to the price only if a fee rises, or if the customer picks another meter operator."""
    first_word = _FIRST_WORD.search(sentence.structure.folded, sentence.start, sentence.end)
    openings = sentence.words.of_facet("opening")
    opening = next((hit for hit in openings if first_word and hit.start == first_word.start()), None)
    if opening and opening.value == "change":
        return True
    is_any_meter = name.value in ("metering", "meter") and not sentence.meters(name)
    return is_any_meter and (opening is not None or "own_operator" in sentence.words)


def _opening(sentence: Sentence, cue: Hit) -> int:
    """Where the words begin that may take a cue out of the present."""
    is_of_price = is_preposition(sentence.structure.folded, cue) and sentence.components.between(0, cue.start).hits
    is_first_name = not any(name.start < cue.start for name in sentence.names)
    return cue.start if is_of_price and is_first_name else sentence.start


def _is_about_guarantee(sentence: Sentence) -> bool:
    structure, words = sentence.structure, sentence.words
    if "guarantee" in words or "garantie" in footnote_anchor(structure, sentence.start):
        is_billed_besides = "besides" in words and "charge" in words and "elsewhere" not in words
        return not is_billed_besides
    if "guaranteed" in words:
        # "Der garantierte Preis gilt zzgl. Netzentgelt" adds to the price. "... umfasst nicht" limits the guarantee.
        return not any(cue.value == "plus" for cue in sentence.cues)
    if "price" in words:
        return False
    sentences = structure.sentences_at(sentence.start)
    index = bisect_left(sentences, (sentence.start, sentence.start))
    if index and Sentence(structure, *sentences[index - 1]).words.any_of("guarantee", "guaranteed"):
        return not any(cue.value == "plus" for cue in sentence.cues)
    heading = fold(structure.heading_at(sentence.start))
    return "garantie" in heading and "preise" not in heading


def _is_cost_of_disconnection(sentence: Sentence) -> bool:
    structure = sentence.structure
    if "kosten des netzbetreibers" not in structure.folded[sentence.start : sentence.end]:
        return False
    start = max(structure.span_at(sentence.start)[0], sentence.start - _REACH)
    return "disconnect" in find_cues(structure, start, sentence.end)
