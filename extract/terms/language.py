"""spaCy's German pipeline, with a tokenizer made for contracts. It needs no trained model."""

import re
from functools import cache
from typing import TYPE_CHECKING

from ..structure.sentences import abbreviations
from .words import normal_form

if TYPE_CHECKING:
    from spacy.language import Language
    from spacy.tokenizer import Tokenizer  # type: ignore[import-not-found]

_TOKENIZER = "tarifwerk.ContractTokenizer.v1"
_PREFIX = re.compile(r"^[^\w\s]")
# The point of an ordinal ("16. Tag") stays on its number.
_SUFFIX = re.compile(r"(?:[^\w\s.]|(?<!\d)\.|(?<=\d{3})\.|[¹²³⁴⁵⁶⁷⁸⁹])$")
# Compounds that hold a period come apart, so that "zweiwöchig" and "Vierwochenfrist" read like "zwei Wochen".
_INFIX = re.compile(
    r"[-–/:(€%]|(?<=\d)(?=[a-zäöü])|(?<=[a-zäöü]),|(?<=[ns])(?=frist)"
    r"|(?<=\w)(?=w(?:ö|oe?)chig|monatig|t(?:ä|ae?)gig|j(?:ä|ae?)hrig|(?:wochen|monats|tages)frist|(?:jahres|monats)vertr)|(?<=jahres)(?=vertr)"
    r"|(?<=monats)(?=vertr)",
    re.IGNORECASE,
)


@cache
def german() -> "Language":
    """The pipeline, built on first use, since importing spaCy takes longer than reading most documents."""
    import spacy
    from spacy.util import registry

    registry.tokenizers.register(_TOKENIZER, func=lambda: _contract_tokenizer)
    return spacy.blank("de", config={"nlp": {"tokenizer": {"@tokenizers": _TOKENIZER}}})


def _contract_tokenizer(nlp: "Language") -> "Tokenizer":
    from spacy.attrs import NORM, ORTH  # type: ignore[import-not-found]
    from spacy.tokenizer import Tokenizer

    # Shapes, URL tests and stop words would cost more than all the rest for each new word, and nothing reads them.
    nlp.vocab.lex_attr_getters = {NORM: normal_form}  # type: ignore[attr-defined]
    rules = {word: [{ORTH: word}] for word in sorted(abbreviations())}
    return Tokenizer(nlp.vocab, rules, _PREFIX.search, _SUFFIX.search, _INFIX.finditer)
