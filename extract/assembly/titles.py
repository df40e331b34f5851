"""Finds the stretches of a label that could be a product's name, and the one that a whole document is about."""

import re
from collections import Counter
from typing import NamedTuple

from .. import vocabulary
from ..context import Label
from ..context.labels import is_common_word
from ..context.outline import PLAIN
from ..lexicon import fold
from .source import Source

_WORDS = vocabulary.load("names")
_EPITHETS, _GENERIC = (frozenset(_WORDS[name].split()) for name in ("epithets", "generic"))
_TOKEN = re.compile(r"[^\s„“”\"»«:|·☐☒\[\]¹²³⁴⁵⁶⁷⁸⁹⁾*,;()?!]+")
_QUOTED = re.compile(r"[„\"»“]([^\"“”«\n]{3,45})[“”\"«]")
_BRAND = re.compile(
    r"""[a-zäöü][A-ZÄÖÜ]                          # a capital inside a word
      | [a-zäöü]{4}\.[a-zäöü]{3}(?<!com|net)     # a point inside a word
      | \w(?:strom|gas|therm|wärme)\b             # a compound
      | (?:Strom|Gas|Erdgas)\ [A-ZÄÖÜa-z1-9]      # the commodity with an epithet
      | [A-Z]{2,5}[\ -][A-Za-z][a-z]              # initials and a word""",
    re.VERBOSE,
)
_COMPANY = re.compile(
    r"gmbh|\b(?:ag|eg|kg|aor)\b|straße|str\.|(?:platz|weg|allee|gasse|ring|damm|markt) \d|www\.|@|telefon|\d{5}"
)
_UTILITY = re.compile(r"werke?n?\b")
_INFLECTIONS = ("e", "en", "em", "er", "es", "ig", "ich", "end")
_LONGEST = 6
"""Words in a name."""
_COINED = re.compile(r"[a-zäöü](?:Strom|Gas|Therm|Wärme|STROM|GAS)(?!G|N)|\w (?:Strom|Gas) [A-ZÄÖÜ]")
_OPENING = 1500
_FIRST_HEADINGS = 6


class Name(NamedTuple):
    text: str
    start: int
    end: int

    @property
    def is_branded(self) -> bool:
        return bool(_BRAND.search(self.text))


def find_title(source: Source, supplier: str) -> Name | None:
    """The most name-like stretch of the document's first headings, or of those over its prices."""
    above = {label for product in source.products for label in product.labels}
    first_price = min((product.start for product in source.products), default=0)
    folded, file_title = source.structure.folded, fold(source.document.title)
    scores: Counter[Name] = Counter()
    for level, label in _headings(source, above, first_price):
        if label.text.endswith("?"):
            continue
        is_prominent = level < 3 and label.start < first_price
        for name in names_in(label):
            words = fold(name.text)
            follows_a_cue = (
                label.folded[: name.start - label.start].rstrip(": ").endswith(tuple(_WORDS["cues"].split()))
            )
            if name.is_branded or follows_a_cue or (is_prominent and len(words.split()) < 4):
                repeats = min(2, folded.count(words) // 2)
                signs = (follows_a_cue, level < 3, label.start < 200, words in file_title)
                scores[name] = 3 * name.is_branded + 2 * (label in above) + repeats + sum(signs)
    for found in _QUOTED.finditer(source.document.text, 0, first_price):
        name = Name(found[1].strip(), *found.span(1))
        if name.is_branded and not _COMPANY.search(fold(name.text)):
            inner = [score for other, score in scores.items() if name.start <= other.start < name.end]
            scores[name] = max([3 + folded.count(fold(name.text)) // 8, *inner]) + 1
    candidates = [name for name in scores if not _is_the_suppliers(name, supplier)]
    best = max(candidates, key=lambda name: (scores[name], -name.start), default=None)
    return (
        best
        if best and best.is_branded
        else _coined_in(source.document.text[: min(first_price, _OPENING)], supplier) or best
    )


def _coined_in(opening: str, supplier: str) -> Name | None:
    """A name that stands in running text must be unmistakable."""
    names = names_in(Label(opening, 0, "sentence")) if _COINED.search(opening) else []
    return next((name for name in names if _COINED.search(name.text) and not _is_the_suppliers(name, supplier)), None)


def _headings(source: Source, above: set[Label], first_price: int) -> list[tuple[int, Label]]:
    headings = [
        (level, label)
        for index, (level, label) in enumerate(source.layout.headings)
        if index < _FIRST_HEADINGS or label in above or (label.start < first_price + 3000 and level < 3)
    ]
    over_all = [label for label in above if all(label in product.labels for product in source.products)]
    return headings + [(PLAIN, label) for label in over_all if label.source in ("group", "caption")]


def _is_the_suppliers(name: Name, supplier: str) -> bool:
    """The supplier's own name, or its initials."""
    return fold(name.text) in fold(supplier) or len(name.text) < 4


def best_name_in(label: Label) -> Name | None:
    names = names_in(label)
    return next((name for name in names if name.is_branded), names[0] if names else None)


def names_in(label: Label) -> list[Name]:
    names = []
    for run in _runs(label):
        words = label.text[run[0].start() : run[-1].end()].rstrip(".-& ")
        name = Name(words, label.start + run[0].start(), label.start + run[0].start() + len(words))
        is_generic = all(_is_generic(token[0]) for token in run) or not any(map(str.isalpha, words))
        is_adjective = (
            run[0][0].islower() and (len(run) == 1 or run[0][0].endswith(_INFLECTIONS)) and not _BRAND.search(run[0][0])
        )
        is_company = _COMPANY.search(fold(words)) or (_UTILITY.search(fold(words)) and not name.is_branded)
        if len(run) <= _LONGEST and not (is_generic or is_adjective or is_company):
            names.append(name)
    return names


def _is_generic(word: str) -> bool:
    return fold(word).strip("-") in _GENERIC or bool(Label(word, 0, "row").all("supply"))


def _runs(label: Label) -> list[list[re.Match[str]]]:
    """The runs of words that are no common words, prices' names, units or dates."""
    runs: list[list[re.Match[str]]] = [[]]
    for token in _TOKEN.finditer(label.text):
        word = fold(token[0]).strip(".-")
        follows = bool(runs[-1]) and label.text[runs[-1][-1].end() : token.start()] == " "
        is_known = any(start < token.end() and token.start() < end for start, end in label.known_spans)
        if follows and (word in _EPITHETS or word == "&"):
            runs[-1].append(token)
        elif (
            not word
            or is_known
            or is_common_word(word.rpartition("-")[2] if word.endswith("vertrag") else word)
            or word in ("z.b", "bspw")
            or token[0].endswith("-")
        ):
            runs.append([])
        elif follows:
            runs[-1].append(token)
        else:
            runs.append([token])
    return [run for run in runs if run]
