"""Units of money, such as `ct/kWh`, `€ je ZP/Jahr` and `Euro monatlich`."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from .. import vocabulary

_WORDS = vocabulary.load("units")


def alternatives(words: Iterable[str]) -> str:
    """A pattern for any of the words, as a whole word."""
    ordered = sorted(words, key=lambda word: (-len(word), word))
    return "(?:" + "|".join(re.escape(word) + ("(?![a-zß])" if word[-1].isalpha() else "") for word in ordered) + ")"


def _meanings(section: str) -> dict[str, str]:
    return {word: meaning for meaning, words in _WORDS[section].items() for word in words}


_CURRENCIES, _PER, _ADVERBS = _meanings("currency"), _meanings("per"), _meanings("adverb")
_LINK = alternatives(_WORDS["words"]["link"])
# A lone "c" is a cent only before "/kWh".
CURRENCY = rf"(?:{alternatives(set(_CURRENCIES) - {'c'})}|c(?=/k))"
NOT_MONEY = alternatives(_WORDS["words"]["not_money"])
_PER_PART = (
    rf"(?:/ ?(?:{_LINK} )?|(?<![a-zß]){_LINK} )(?:{alternatives(_WORDS['words']['filler'])} )?"
    rf"(?P<per>{alternatives(_PER)})|(?<![a-zß])(?P<adverb>{alternatives(_ADVERBS)})"
)
_NEXT_PART = re.compile(rf"\.? ?(?:\(?(?:netto|brutto)\)? ?)?(?:{_PER_PART}|(?P<bare>kwh))")
_ANY_PART = re.compile(rf"(?<![a-zß])(?P<currency>{CURRENCY})|{_PER_PART}")


class PrintedUnit(NamedTuple):
    """As much of a unit as one place prints."""

    currency: str | None = None
    per: frozenset[str] = frozenset()

    @property
    def period(self) -> str | None:
        return next((period for period in ("month", "year", "day") if period in self.per), None)


def currency_of(word: str) -> str:
    return _CURRENCIES[word]


def read_per(folded: str, position: int) -> tuple[frozenset[str], int]:
    """What a price is per, by the words from `position` on, and where those words end."""
    per: set[str] = set()
    while len(per) < 4 and (found := _NEXT_PART.match(folded, position)):
        meaning = _PER[found["per"] or found["bare"]] if not found["adverb"] else _ADVERBS[found["adverb"]]
        if meaning in per:
            break
        per.add(meaning)
        position = found.end()
    return frozenset(per), position


def find_units(folded: str) -> list[tuple[int, int, PrintedUnit]]:
    """The units and parts of units in a label."""
    units: list[tuple[int, int, PrintedUnit]] = []
    position = 0
    while found := _ANY_PART.search(folded, position):
        per, end = read_per(folded, found.end() if found["currency"] else found.start())
        position = max(end, found.end())
        units.append((found.start(), position, PrintedUnit(_CURRENCIES.get(found["currency"] or ""), per)))
    return units
