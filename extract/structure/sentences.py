"""Cuts a paragraph or a cell into sentences."""

import re
from functools import cache

from .. import vocabulary

Span = tuple[int, int]

_STOP = re.compile(
    r"""[.!?][“”"»«)]?[*¹²³⁴⁵⁶⁷⁸⁹⁾]* (?=[„"(*¹²³⁴⁵⁶⁷⁸⁹§•]|[A-ZÄÖÜ]|\d\d?[.)])|\n(?![a-zäöü]{2}|\((?!\w{1,2}\)|\*))"""
)
_WORD_BEFORE = re.compile(r"[^\s(„/]*$")
_NUMBER = re.compile(r"[\d.]+|[IVX]+\.")
_SHORT_FORM = re.compile(r"(?:[A-Za-zÄÖÜäöü]{1,2}\.){2,}|[A-Za-zÄÖÜäöü]\.|.*[Ss]tr\.")
_AFTER_ORDINAL = re.compile(
    r"Jan|Feb|Mär|Apr|Mai|Ju[nl]i|Aug|Sep|Okt|Nov|Dez|\d|\w*(?:[Tt]ag|[Mm]onat|[Jj]ahr|[Ww]oche|Quartal|Mahn|Stufe)"
    r"|Satz|Abs\b|Absatz"
)
_LONGEST_WORD = 40


def split_sentences(text: str, start: int, end: int) -> list[Span]:
    """The sentences of `text[start:end]`. A line break ends one, unless the next line goes on in lower case."""
    spans = []
    for stop in _STOP.finditer(text, start, end):
        if stop[0] == "\n":
            ends = text[stop.start() - 1] != ","
        else:
            ends = stop[0][0] != "." or _is_full_stop(text, start, stop.start() + 1, stop.end())
        if ends:
            spans.append((start, stop.end() - 1))
            start = stop.end()
    return [*spans, (start, end)]


@cache
def abbreviations() -> frozenset[str]:
    """The words whose point ends no sentence: spaCy's German ones, and those of contracts and price sheets."""
    from spacy.lang.de.tokenizer_exceptions import TOKENIZER_EXCEPTIONS

    wordings = vocabulary.load("structure")["abbreviations"]
    general = {word for word in TOKENIZER_EXCEPTIONS if word[0].isalpha() and word.endswith(".")}
    own = {spelling for word in wordings["known"] for spelling in (word, word[0].upper() + word[1:])}
    return frozenset((general | own) - set(wordings["also_words"]))


def _is_full_stop(text: str, sentence_start: int, after_point: int, next_word: int) -> bool:
    before = _WORD_BEFORE.search(text, max(sentence_start, after_point - _LONGEST_WORD), after_point)
    word = before[0] if before else ""
    if _NUMBER.fullmatch(word):
        is_clause_number = after_point - len(word) - sentence_start <= len("- ")
        has_year = word[-5:-1].isdigit() and len(word) > 4
        return not is_clause_number and (has_year or not _AFTER_ORDINAL.match(text, next_word))
    return not _SHORT_FORM.fullmatch(word) and word.rpartition("-")[2] not in abbreviations()
