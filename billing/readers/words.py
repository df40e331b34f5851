"""What the header of a column says."""

import re
from functools import cache

from ..kinds import read_data

WORDS = read_data("columns")
_LETTER = "[a-zäöüß]"
_LONGEST_HEADER = 500
_CAMEL_CASE = re.compile("(?<=[a-z]{2})(?=[A-Z])")
_LOAD_UNIT = re.compile(rf"(?<!{_LETTER})(?<!/)([km]|kilo|mega)?[ _-]?(wh/h|wh|w|watt|wattstunden?)(?!{_LETTER})")
_PREFIXES = {"": "", "k": "k", "m": "M"}
_OF_ENERGY = ("wh", "wattstunde", "wattstunden")


@cache
def _pattern(group: str) -> re.Pattern[str]:
    words = (
        rf"(?<!{_LETTER}){word}(?!{_LETTER})" if len(word) <= 5 and word.isalpha() else re.escape(word)
        for word in WORDS[group]
    )
    return re.compile("|".join(words))


def says(header: str, group: str) -> bool:
    """Whether it holds a word of that group in `columns.toml`."""
    return bool(_pattern(group).search(in_words(header)))


def words_after(header: str, group: str) -> str:
    """What follows the first word of that group, if it has one."""
    found = _pattern(group).search(in_words(header))
    return found.string[found.end() :] if found else ""


def in_words(header: str) -> str:
    """In lower case, and with the words of `startUtc` apart."""
    return _CAMEL_CASE.sub(" ", header[:_LONGEST_HEADER]).lower()


def load_unit(header: str) -> str | None:
    found = _LOAD_UNIT.findall(in_words(header))
    units = {_PREFIXES[prefix[:1]] + ("Wh" if unit in _OF_ENERGY else "W") for prefix, unit in found}
    return units.pop() if len(units) == 1 else None


def quoted(text: str) -> str:
    return f'"{text[:60]}…"' if len(text) > 60 else f'"{text}"'
