"""Finds the values that a term can have in one sentence, each with the words that frame it."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from itertools import takewhile
from typing import TYPE_CHECKING, cast

from .. import vocabulary
from .figures import Found, ValueType, amount, end_dates, shared_percent
from .language import german
from .words import Word, iso_period, look_up, normal_form

if TYPE_CHECKING:
    from spacy.tokens import Doc, Span

_REACH_OF_SUBJECT = 12
_RANGE_WORDS = ("bis", "-", "oder", "/", "bzw.")


@dataclass(frozen=True, slots=True)
class Value:
    start: int
    end: int
    type: ValueType
    value: str = ""
    """An ISO 8601 duration or date, or a decimal number."""
    working_days: bool = False
    leads: frozenset[str] = frozenset()
    """The keys of `[lead]` in periods.toml that stand just before it."""
    tails: frozenset[str] = frozenset()

    @property
    def is_deadline(self) -> bool:
        """It is called a "Frist", or is counted back from something."""
        return "notice" in self.leads | self.tails or "before" in self.tails


def find_values(sentence: str, offset: int = 0) -> list[Value]:
    """The values in order. Of two that overlap, the one that begins first and is longer counts."""
    return _grammar().read(sentence, offset)


@cache
def _grammar() -> "_Grammar":
    return _Grammar()


def _token(norm: str, optional: bool = False) -> dict[str, str]:
    return {"NORM": norm, "OP": "?"} if optional else {"NORM": norm}


def _patterns(whole: list[str]) -> dict[ValueType, list[list[dict[str, str]]]]:
    number, unit, hyphen = _token("<number>"), _token("<unit>"), _token("-", optional=True)
    fraction = _token("<fraction>")
    restated = [_token("("), number, _token(")")]
    in_words = [_token("("), _token("in"), _token("worten"), _token(":", optional=True), number, _token(")")]
    counts = [[number], [number, *restated], [number, *in_words], [number, fraction], [fraction]]
    return {
        "period": [
            *([*count, hyphen, _token(noun)] for count in counts for noun in ("<unit>", "<adjective>")),
            *([number, _token(word), unit] for word in whole),
            [unit, _token("frist")],
            [unit, _token("vertrag")],
            *([*count, hyphen, unit, hyphen, _token("vertrag")] for count in counts[:1]),
        ],
        "ordinal": [[_token("<ordinal>"), unit]],
        "rhythm": [
            [_token("<rhythm>")],
            [unit, _token("fur"), unit],
            *([_token(each), unit] for each in ("jeden", "jede", "jedes")),
        ],
        # The amount may have decimals, so it is looked for beside the sign.
        "percent": [[_token("<percent>")]],
        "euros": [[_token("<euro>")]],
    }


class _Grammar:
    def __init__(self) -> None:
        from spacy.matcher import Matcher, PhraseMatcher

        data = vocabulary.load("periods")
        nlp = german()
        self._tokenize = nlp.tokenizer
        self._padding = frozenset(map(normal_form, data["word"]["padding"]))
        self._quantities = Matcher(nlp.vocab, validate=False)
        for name, patterns in _patterns([normal_form(word) for word in data["word"]["whole"]]).items():
            self._quantities.add(name, patterns)
        self._phrases = PhraseMatcher(nlp.vocab, attr="NORM")
        for table in ("value", "lead", "tail"):
            for key, wordings in data[table].items():
                self._phrases.add(f"{table} {key}", [self._tokenize(wording) for wording in wordings])

    def read(self, sentence: str, offset: int) -> list[Value]:
        tokens = self._tokenize(sentence)
        strings = tokens.vocab.strings
        found = [_quantity(cast(ValueType, strings[key]), tokens[i:j]) for key, i, j in self._quantities(tokens)]
        leads: dict[int, set[str]] = defaultdict(set)
        tails: dict[int, set[str]] = defaultdict(set)
        for key, first, last in self._phrases(tokens):
            table, name = strings[key].split()
            if table == "value":
                found.append((tokens[first:last], cast(ValueType, name), "", False))
            elif not _is_verb_particle(tokens, first):
                (leads[last] if table == "lead" else tails[first]).add(name)
        found += end_dates(sentence, tokens)
        found += shared_percent(tokens) if any(one and one[1] == "percent" for one in found) else ()
        values = []
        reached = 0
        for span, kind, value, working in sorted(filter(None, found), key=lambda one: (one[0].start, -one[0].end)):
            if span.start >= reached:
                reached = span.end
                before = self._framing(tokens, leads, span.start, -1) | _own_leads(span)
                after = self._framing(tokens, tails, span.end, 1) | _own_tails(span)
                start, end = offset + span.start_char, offset + span.end_char
                values.append(Value(start, end, kind, value, working, before, after))
        return values

    def _framing(self, tokens: "Doc", phrases: dict[int, set[str]], edge: int, step: int) -> frozenset[str]:
        """The phrases that touch a value's edge, or have only padding between."""
        names = set(phrases.get(edge, ()))
        while 0 <= (index := edge + min(step, 0)) < len(tokens) and tokens[index].norm_ in self._padding:
            edge += step
            names.update(phrases.get(edge, ()))
        return frozenset(names)


def _quantity(kind: ValueType, span: "Span") -> Found | None:
    if kind in ("percent", "euros"):
        return amount(kind, span)
    words = [word for token in span if (word := look_up(token.text))]
    counts = [word for word in words if word.kind in ("<number>", "<ordinal>", "<fraction>")]
    if span[-1].norm_ in ("frist", "vertrag") and span[-2].whitespace_ and not counts:
        return None
    if _is_in_range(span) or _names_a_day(span):
        return None
    count = next((word for word in counts if word.kind == "<fraction>"), counts[0] if counts else Word("<number>"))
    period = iso_period(count, words[-1].unit)
    return (span, kind, period, words[-1].unit == "B") if period else None


def _is_verb_particle(tokens: "Doc", index: int) -> bool:
    """The last word of "Sie schließen ihn für ein Jahr ab" counts from nothing."""
    return tokens[index].norm_ == "ab" and (index + 1 == len(tokens) or tokens[index + 1].norm_ in (".", ",", "und"))


def _own_leads(span: "Span") -> set[str]:
    """What the value's own words say: a "Monatsfrist" is a notice, and "ein weiteres Jahr" follows another."""
    is_notice = span[-1].norm_ == "frist" or _is_length_of_deadline(span) or _shares_deadline(span)
    leads = {"notice"} if is_notice else set()
    return leads | {"further" for token in span if token.norm_.startswith("weiter")}


def _own_tails(span: "Span") -> set[str]:
    return {"contract"} if span[-1].norm_ == "vertrag" else set()


def _is_length_of_deadline(span: "Span") -> bool:
    """As in "Die Frist dafür beträgt dann sechs Wochen"."""
    before = [token.norm_ for token in span.doc[max(span.start - _REACH_OF_SUBJECT, 0) : span.start]]
    clause = list(takewhile(lambda word: word not in (",", "<unit>"), reversed(before)))
    return "frist" in clause and "betragt" in clause


def _shares_deadline(span: "Span") -> bool:
    """The first of "mit zweiwöchiger, sonst mit vierwöchiger Frist" borrows the noun of the second."""
    ahead = [token.norm_ for token in span.doc[span.end : span.end + _REACH_OF_SUBJECT]]
    return span[-1].norm_ == "<adjective>" and ahead[:1] in ([","], ["bzw."]) and "frist" in ahead


def _is_in_range(span: "Span") -> bool:
    """Neither "sechs bis 18 Monate" nor "12/24 Monate" is a single period."""
    before = span.doc[max(span.start - 2, 0) : span.start]
    return len(before) == 2 and before[0].norm_ == "<number>" and before[1].norm_ in _RANGE_WORDS


def _names_a_day(span: "Span") -> bool:
    """In "zum Ende eines Monats" and "am 15. eines Monats" the month is no period."""
    if span[0].text.lower() not in ("eines", "einer") or not span.start:
        return False
    return span.doc[span.start - 1].norm_ not in ("innerhalb", "binnen", "frist", "dauer", "von", "mit", "um")
