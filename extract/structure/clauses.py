"""Nests the numbered clauses of one part."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from .numbering import Marker

_OUTER_STYLES = {"capital": 0, "roman": 0, "section": 1}
_RUN_IN_HEADING = re.compile(r"([A-ZÄÖÜ][^.:?\t]{0,70}?\w{3}\)?)(?:[.:]|(?<=\w)\?) [A-ZÄÖÜ]")
_LONGEST_HEADING = 220
_WORDS_OF_RUN_IN_HEADING = 6
_WORDS_OF_HEADING_WITH_POINT = 12
_VERB = re.compile(r"\b(?:ist|sind|wird|werden|kann|können|hat|haben|gilt|gelten|beträgt|muss|darf|bedarf)\b")


@dataclass(eq=False, slots=True)
class Clause:
    number: str
    """As one would cite it: "7.3", "7.3 a", "§ 2 (1)", "II"."""
    start: int
    body: int
    """Where the text after the number begins."""
    end: int
    """Where its last sub-clause ends."""
    heading: str = ""
    parent: "Clause | None" = field(default=None, repr=False)
    children: "list[Clause]" = field(default_factory=list, repr=False)

    def lineage(self) -> Iterator["Clause"]:
        """The clause itself, then those that hold it, from the inside out."""
        clause: Clause | None = self
        while clause:
            yield clause
            clause = clause.parent


@dataclass(frozen=True, slots=True)
class _Level:
    name: str
    """The marker's style, or `item` for a list numbered from 1 inside a decimal clause."""
    marker: Marker
    clause: Clause


def nest_clauses(text: str, markers: Sequence[Marker], end: int) -> list[Clause]:
    """The clauses that `markers` open, in order. The last ones reach to `end`."""
    clauses = []
    levels: list[_Level] = []
    for marker in markers:
        heading = heading_of(text, marker)
        name = "item" if _is_list_item(marker, heading, levels) else marker.style
        depth = _depth(name, marker, levels)
        for level in levels[depth:]:
            level.clause.end = marker.start
        del levels[depth:]
        parent = levels[-1].clause if levels else None
        clause = Clause(_number(name, marker, levels), marker.start, marker.body, end, heading, parent)
        if parent:
            parent.children.append(clause)
        levels.append(_Level(name, marker, clause))
        clauses.append(clause)
    return clauses


def heading_of(text: str, marker: Marker) -> str:
    """The words that name the clause, on a line of their own or run in before its first sentence."""
    line = text[marker.body : marker.body + _LONGEST_HEADING + 1].partition("\n")[0].partition("\t")[0]
    if run_in := _RUN_IN_HEADING.match(line):
        is_name = run_in[1].count(" ") < _WORDS_OF_RUN_IN_HEADING and not _VERB.search(run_in[1])
        return run_in[1] if is_name else ""
    if len(line) > _LONGEST_HEADING or not line[:1].isupper() or line.endswith((",", ";")):
        return ""
    if line.endswith((".", ":")) and (_VERB.search(line) or line.count(" ") >= _WORDS_OF_HEADING_WITH_POINT):
        return ""
    return line.rstrip(".:")


def _is_list_item(marker: Marker, heading: str, levels: list[_Level]) -> bool:
    if marker.style != "decimal" or not marker.is_top:
        return False
    top = next((level.marker for level in levels if level.name == "decimal"), None)
    item = next((level.marker for level in levels if level.name == "item"), None)
    if item and marker.follows(item):
        return not (heading and top and marker.follows(top))
    return marker.path == (1,) and any(level.name in ("decimal", "bracket") for level in levels) and not heading


def _depth(name: str, marker: Marker, levels: list[_Level]) -> int:
    """How many of the open clauses stay open."""
    if name == "decimal":
        kept = [
            index + 1
            for index, level in enumerate(levels)
            if level.name in _OUTER_STYLES or (level.name == "decimal" and _holds(level.marker, marker))
        ]
        return max(kept, default=0)
    names = [level.name for level in levels]
    if name in names:
        return names.index(name)
    if name in _OUTER_STYLES:
        return sum(_OUTER_STYLES.get(outer, len(_OUTER_STYLES)) <= _OUTER_STYLES[name] for outer in names)
    return len(levels)


def _holds(outer: Marker, inner: Marker) -> bool:
    return len(outer.path) < len(inner.path) and inner.path[: len(outer.path)] == outer.path


def _number(name: str, marker: Marker, levels: list[_Level]) -> str:
    is_under_section = name == "decimal" and marker.is_top and levels and levels[-1].name == "section"
    if levels and (name in ("bracket", "letter", "item") or is_under_section):
        return f"{levels[-1].clause.number} {marker.label}"
    return marker.label
