"""German numbers and units of time, in all their inflections."""

import re
from functools import cache
from typing import Literal, NamedTuple

from .. import vocabulary
from ..lexicon import fold

WordClass = Literal["<number>", "<fraction>", "<ordinal>", "<unit>", "<adjective>", "<rhythm>", "<percent>", "<euro>"]

_ADJECTIVE_ENDINGS = ("", "e", "en", "em", "er", "es")
_NOUN_ENDINGS = ("", "e", "en", "es", "s", "n")
_DIGITS = re.compile(r"\d{1,3}(\.?)")
_MONTHS_IN = {"Q": 3, "H": 6, "Y": 12}


class Word(NamedTuple):
    kind: WordClass
    number: int = 1
    """A number's value; twelfths for a fraction."""
    unit: str = ""


def look_up(word: str) -> Word | None:
    if digits := _DIGITS.fullmatch(word):
        return Word("<ordinal>" if digits[1] else "<number>", int(word.rstrip(".")))
    return _words().get(fold(word))


def normal_form(word: str) -> str:
    """What patterns see of a token: its class where it has one, or else its folded spelling."""
    known = look_up(word)
    return known.kind if known else fold(word)


def iso_period(count: Word, unit: str) -> str | None:
    """The ISO 8601 duration, in the unit that is printed where ISO has it. None for a fraction that is not whole."""
    if count.kind == "<fraction>":
        return f"P{count.number}M" if unit == "Y" else None
    if unit in ("Q", "H"):
        return f"P{count.number * _MONTHS_IN[unit]}M"
    return f"P{count.number}{'D' if unit == 'B' else unit}"


def approximate_days(period: str) -> int:
    """Good for ordering periods, and not for counting them."""
    return int(period[1:-1]) * {"D": 1, "W": 7, "M": 30, "Y": 360}[period[-1]]


@cache
def _words() -> dict[str, Word]:
    data = vocabulary.load("periods")
    stems: list[tuple[str, tuple[str, ...], Word]] = []
    for name, count in _cardinals(data["number"]).items():
        stems.append((name + ("t" if count < 20 else "st"), _ADJECTIVE_ENDINGS[1:], Word("<ordinal>", count)))
        stems.append((name, _ADJECTIVE_ENDINGS if count == 1 else ("",), Word("<number>", count)))
    stems += [(name, ("er",), Word("<number>", count)) for name, count in (("zwei", 2), ("drei", 3))]
    for name, count in data["number"]["irregular_ordinals"].items():
        stems.append((name, _ADJECTIVE_ENDINGS[1:], Word("<ordinal>", count)))
    stems += [(name, _ADJECTIVE_ENDINGS, Word("<fraction>", n)) for name, n in data["number"]["fractions"].items()]
    tables: tuple[tuple[str, WordClass, tuple[str, ...]], ...] = (
        ("unit", "<unit>", _NOUN_ENDINGS),
        ("adjective", "<adjective>", _ADJECTIVE_ENDINGS),
        ("rhythm", "<rhythm>", _ADJECTIVE_ENDINGS),
    )
    for table, kind, endings in tables:
        stems += [(name, endings, Word(kind, unit=unit)) for unit, names in data[table].items() for name in names]
    stems += [(name, ("",), Word("<percent>")) for name in data["word"]["percent"]]
    stems += [(name, ("",), Word("<euro>")) for name in data["word"]["euro"]]
    return {
        spelling + ending: word for stem, endings, word in stems for spelling in _spellings(stem) for ending in endings
    }


def _cardinals(names: dict[str, list[str]]) -> dict[str, int]:
    ones = {name: count for count, name in enumerate(names["ones"], start=1)}
    tens = {name: count * 10 for count, name in enumerate(names["tens"], start=2)}
    teens = {name: count for count, name in enumerate(names["teens"], start=10)}
    return ones | teens | tens | {f"{one}und{ten}": ones[one] + tens[ten] for one in ones for ten in tens}


def _spellings(word: str) -> set[str]:
    return {fold(word), word.replace("ä", "ae").replace("ö", "oe").replace("ü", "ue").replace("ß", "ss")}
