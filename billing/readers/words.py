"""What the header of a column says."""

import re
from functools import cache

from ..kinds import read_data

WORDS = read_data("columns")
_LETTER = "[a-zäöüß]"
_LONGEST_HEADER = 500
_LOAD_UNIT = re.compile(rf"(?<!{_LETTER})(?<!/)((?:[km][ _-]?)?wh|(?:k[ _-]?)?w)(?!{_LETTER})")
_LOAD_UNITS = {"kwh": "kWh", "mwh": "MWh", "wh": "Wh", "kw": "kW", "w": "W"}


@cache
def _pattern(group: str) -> re.Pattern[str]:
    words = (
        rf"(?<!{_LETTER}){word}(?!{_LETTER})" if len(word) <= 5 and word.isalpha() else re.escape(word)
        for word in WORDS[group]
    )
    return re.compile("|".join(words))


def says(header: str, group: str) -> bool:
    """Whether it holds a word of that group in `columns.toml`."""
    return bool(_pattern(group).search(header[:_LONGEST_HEADER].lower()))


def load_unit(header: str) -> str | None:
    units = {re.sub("[ _-]", "", unit) for unit in _LOAD_UNIT.findall(header[:_LONGEST_HEADER].lower())}
    return _LOAD_UNITS[units.pop()] if len(units) == 1 else None


def quoted(text: str) -> str:
    return f'"{text[:60]}…"' if len(text) > 60 else f'"{text}"'
