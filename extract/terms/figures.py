"""Finds the values that are no periods in a sentence's tokens: euros, percentage points and end dates."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Literal

from ..quantities.dates import find_dates
from .words import look_up

if TYPE_CHECKING:
    from spacy.tokens import Doc, Span

ValueType = Literal[
    "period", "ordinal", "rhythm", "date", "percent", "euros",
    "open_ended", "none", "text_form", "written_form", "no_form", "no_notice",
]  # fmt: skip
Found = tuple["Span", ValueType, str, bool]
"""The tokens, their type, their value, and whether the days are working days."""

_DECIMAL = re.compile(r"\d{1,4}(?:,\d\d?)?")
_END_OF_YEAR = re.compile(
    r"(?:(?:Jahresende|Ende|Ablauf|31\.12\.) (?:des (?:Kalenderj|Lieferj|J)ahres )?"
    r"|(?<=für )(?:das|die) (?:gesamten? |ganzen? )?(?:Kalenderj|Lieferj|J)ahre? (?:20\d\d(?:, | und | bis |/))*)"
    r"(20\d\d)\b"
)
_RANGE = re.compile(r" ?(?:bis(?: zum| einschließlich)?|[-–]) ?")
_REACH_OF_SIGN = 9
_CITING = ("§", "abs.", "absatz", "satz", "nr.", "ziffer", "ziff.")


def amount(kind: ValueType, sign: "Span") -> Found | None:
    tokens = sign.doc
    for index in (sign.start - 1, sign.start - 3, sign.end) if kind == "euros" else (sign.start - 1,):
        # Three back is the number of "100,- €".
        if not 0 <= index < len(tokens) or (index == sign.start - 3 and tokens[index + 2].norm_ != "-"):
            continue
        text = tokens[index].text.rstrip(".")
        word = look_up(text)
        number = text.replace(",", ".") if _DECIMAL.fullmatch(text) else None
        if number or (word and word.kind == "<number>" and kind == "percent"):
            span = tokens[min(index, sign.start) : max(index + 1, sign.end)]
            return span, kind, number or str(word and word.number), False
    return None


def shared_percent(tokens: "Doc") -> Iterator[Found]:
    """The first number of "fünf, bei Unternehmern neun Prozentpunkte" borrows its sign from the second."""
    for token in tokens[:-1]:
        if token.norm_ == "<number>" and token.nbor().norm_ in (",", "bzw.", "(") and (word := look_up(token.text)):
            ahead = tokens[token.i + 2 : token.i + _REACH_OF_SIGN]
            if any(other.norm_ == "<percent>" for other in ahead) and tokens[max(token.i - 1, 0)].norm_ not in _CITING:
                yield tokens[token.i : token.i + 1], "percent", str(word.number), False


def end_dates(sentence: str, tokens: "Doc") -> Iterator[Found]:
    """The days on which something may end: not the first of two that form a range."""
    dates = [(date.start, date.end, date.last_day.isoformat()) for date in find_dates(sentence)]
    dates += [(*found.span(), f"{found[1]}-12-31") for found in _END_OF_YEAR.finditer(sentence)]
    for start, end, day in dates:
        opens_range = any(_RANGE.fullmatch(sentence, end, other[0]) for other in dates if other[0] > end)
        if not opens_range and (span := tokens.char_span(start, end, alignment_mode="expand")):
            yield span, "date", day, False
