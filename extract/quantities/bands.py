"""Bands of yearly consumption, and of a town's inhabitants."""

import re
from typing import NamedTuple

from .. import vocabulary
from .units import alternatives

_WORDS = vocabulary.load("bands")
_BEFORE = {word: meaning for meaning, words in _WORDS["before"].items() for word in words}
_MEASURES = {word: meaning for meaning, words in _WORDS["measure"].items() for word in words}
_COUNT = r"(?:\d{1,3}(?:[. ]\d{3}){1,3}|\d{1,8})(?![\d,]|\.\d)"
_YEARLY = r"(?: ?(?:/|pro|im|je|p\.) ?(?:jahr|a)(?![a-z])\.?| jahrlich)?"
_FILLER = r"(?:(?:zu )?(?:einem|einer) [a-z-]{4,30} (?:von )?)?"
_BAND = re.compile(
    rf"""(?:(?<![a-zß])(?P<before>{alternatives(_BEFORE)})[ \t]?{_FILLER.replace(" ", "[ ]")})?
    (?<![\d.,§])(?P<first>{_COUNT})\.?(?:[ ]?{alternatives(_MEASURES)}{_YEARLY.replace(" ", "[ ]")}(?=[ \t-]))??
    (?:[ \t]?(?:(?P<below>{alternatives(_WORDS["words"]["range_below"])})|{alternatives(_WORDS["words"]["range"])})
       [ \t]?(?P<second>{_COUNT}))?
    [ \t]?(?P<measure>{alternatives(_MEASURES)}){_YEARLY.replace(" ", "[ ]")}
    (?![ \t]?(?:-|bis)[ \t]?(?:zu[ ]|[<≤][ ]?)?\d)(?:[ ](?P<open>{alternatives(_WORDS["after"]["from"])}))?""",
    re.VERBOSE,
)
_REST = re.compile(
    rf"(?<![a-zß]){alternatives(_WORDS['words']['rest'])}"
    rf"(?: {alternatives(_WORDS['before']['up_to'])} (?P<high>{_COUNT}))?"
)
_HAS_MEASURE = re.compile(r"\d\.?[ \t]?(?:k|e)")


class Band(NamedTuple):
    """Whole numbers, both ends included."""

    low: int | None = None
    high: int | None = None
    width: int | None = None
    """"The next 30.000 kWh": the band follows on from the one before."""
    zone: bool = False
    """Its wording shows that it prices only the kWh inside it."""


class FoundBand(NamedTuple):
    start: int
    end: int
    measure: str
    band: Band | None
    """None for a quantity that is no limit, such as an example's consumption."""
    number: int = 0
    """The first that is printed."""


def find_bands(folded: str) -> list[FoundBand]:
    bands = []
    if _HAS_MEASURE.search(folded):
        bands = [
            FoundBand(*found.span(), _MEASURES[found["measure"]], _band(found), _count(found["first"]))
            for found in _BAND.finditer(folded)
        ]
    if not bands and (rest := _REST.search(folded)):
        high = _count(rest["high"]) if rest["high"] else None
        bands.append(FoundBand(*rest.span(), "kwh", Band(high=high, zone="weitere" in rest[0])))
    return bands


def _band(found: re.Match[str]) -> Band | None:
    first, relation = _count(found["first"]), "from" if found["open"] else _BEFORE.get(found["before"] or "")
    if found["second"]:
        return Band(first + (relation == "above"), _count(found["second"]) - bool(found["below"]))
    if found["before"] == "von" and not found["open"]:
        return None
    return {
        "up_to": Band(high=first),
        "below": Band(high=first - 1),
        "from": Band(low=first),
        "above": Band(low=first + 1),
        "first": Band(high=first, zone=True),
        "next": Band(width=first, zone=True),
    }.get(relation or "")


def _count(printed: str) -> int:
    return int(printed.replace(".", "").replace(" ", ""))
