"""Finds the numbers that open clauses, and tells them from dates, amounts and citations of statutes."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Literal, NamedTuple

Style = Literal["roman", "capital", "section", "decimal", "bracket", "letter"]

_MARKER = re.compile(
    r"""(?:^|(?<=\t))(?:[-•–]\ |(?:Teil|Abschnitt)\ \d\ [^§\n]{0,80}(?=§))?(?P<marker>
        §\ ?(?P<section>\d\d?)(?P<inserted>[a-z]?)[.:]?
      | (?:Ziffer\ (?=\d\d?:))?(?P<decimal>[1-9]\d?(?:\.[1-9]\d?){0,4})(?P<point>\.\)|[.):]|\ \|)?
      | \((?P<bracket>\d\d?)[a-z]?\)
      | (?P<circled>[①-⑳❶-➓])
      | (?P<roman>[IVX]{1,5})[.)]
      | (?P<capital>[A-H])[.)]
      | \(?(?P<letter>[a-z])(?:\)|\.\)|\.(?!\ ?[A-Za-zÄ]\.))
    )(?:[ \t]+|$|(?<=\.)(?=[A-ZÄÖÜ][a-zäöü]))""",
    re.VERBOSE | re.MULTILINE,
)
_RUN_IN = re.compile(
    r"[.:!?] (?P<marker>(?P<decimal>[1-9]\d?(?:\.[1-9]\d?){0,4})(?P<point>\.)?|\((?P<bracket>\d\d?)\)) (?=[A-ZÄÖÜ])"
)
_CITING_WORD = re.compile(r"(?:Ziff|Nr|Abs|Art|Pkt|vgl|gem|bzw|\bS)\.$")
_COUNTED_THING = re.compile(
    r"(?:Januar|Februar|März|April|Mai|Ju[nl]i|August|September|Oktober|November|Dezember|Quartal|Halbjahr"
    r"|(?:Liefer|Kalender|Vertrags|Werk)?(?:[Mm]onat|[Jj]ahr|[Tt]ag)(?:e|en|es|s)?|Wochen?|Stunden?|Uhr|Person(?:en)?"
    r"|Euro|EUR|Cent|Ct|ct|kWh?|MWh|Prozent|bis|und|oder)\b|[€%\d]"
)
_CITATION = re.compile(r"Abs\b|Absatz|Nr\b|Satz|[A-ZÄÖÜ][a-zäöü]*[A-Z][A-Za-z]*\b(?<![A-Z]{6})|[a-z(-]|Umlage|Strom ?N")
_ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"]
_ROMAN += [f"X{numeral}" for numeral in _ROMAN]


class Marker(NamedTuple):
    start: int
    body: int
    """Where the text after the number begins."""
    style: Style
    label: str
    """The number without its punctuation."""
    path: tuple[int, ...]
    """Its position: (7, 3) for "7.3", (2,) for "b" or "II"."""

    @property
    def is_top(self) -> bool:
        return self.style in ("roman", "section") or (self.style == "decimal" and len(self.path) == 1)

    def follows(self, other: "Marker") -> bool:
        """It is the next number after `other`, on any level."""
        if self.style != other.style:
            return False
        successors = [(*other.path[:depth], number + 1) for depth, number in enumerate(other.path)]
        return self.path in (*successors, (*other.path, 1))


def find_markers(text: str) -> list[Marker]:
    """The clause numbers in order: at the start of a line or a cell, or after a full stop where one is due."""
    markers: list[Marker] = []
    latest: dict[Style, Marker] = {}
    for found in sorted([*_at_line_starts(text), *_RUN_IN.finditer(text)], key=lambda found: found.start("marker")):
        marker = _marker(found)
        if marker and _is_plausible(marker, found, latest.get(marker.style)):
            markers.append(marker)
            latest[marker.style] = marker
    return markers


def _at_line_starts(text: str) -> Iterator[re.Match[str]]:
    for start in (0, *(found.end() for found in re.finditer(r"[\n\t]", text))):
        if found := _MARKER.match(text, start):
            yield found


def _marker(found: re.Match[str]) -> Marker | None:
    groups = found.groupdict()
    place = found.start("marker"), found.end()
    if label := groups["decimal"]:
        return Marker(*place, "decimal", label, tuple(map(int, label.split("."))))
    if label := groups["bracket"]:
        return Marker(*place, "bracket", found["marker"], (int(label),))
    if label := groups["circled"]:
        number = int(unicodedata.numeric(label))
        return Marker(*place, "decimal", str(number), (number,))
    if label := groups["section"]:
        return Marker(*place, "section", f"§ {label}{groups['inserted']}", (int(label),))
    if label := groups["roman"]:
        return Marker(*place, "roman", label, (_ROMAN.index(label) + 1,)) if label in _ROMAN else None
    label = groups["capital"] or groups["letter"]
    return Marker(*place, "capital" if label.isupper() else "letter", label, (ord(label.lower()) - ord("a") + 1,))


def _is_plausible(marker: Marker, found: re.Match[str], previous: Marker | None) -> bool:
    text = found.string
    is_due = marker.follows(previous) if previous else False
    in_sequence = is_due or marker.path == (1,)
    if found.re is _RUN_IN:
        cited = _CITING_WORD.search(text, max(0, found.start() - 5), found.start() + 1)
        has_form = marker.style == "bracket" or len(marker.path) > 1 or bool(found["point"])
        return is_due and has_form and not cited and not _COUNTED_THING.match(text, marker.body)
    if marker.style == "decimal" and not found["circled"]:
        return _is_decimal_number(marker, found, is_due)
    if marker.style == "section":
        is_near = previous is not None and 0 <= marker.path[0] - previous.path[0] <= 3
        return (in_sequence or is_near) and not _CITATION.match(text, marker.body)
    return in_sequence or marker.style in ("bracket", "decimal") or found["marker"].endswith(")")


def _is_decimal_number(marker: Marker, found: re.Match[str], is_due: bool) -> bool:
    text = found.string
    first = text[marker.body : marker.body + 1]
    is_nested = len(marker.path) > 1
    if _COUNTED_THING.match(text, marker.body) and not (is_due and is_nested):
        return False
    if text[marker.start - 1 : marker.start] == "\t":
        return bool(found["point"] or is_nested) and first.isupper() and not found[0].endswith("\t")
    if first in ("", "\n"):
        return is_due and bool(found["point"] or is_nested)
    if is_nested:
        # A wrapped line may begin with the number of a clause that it refers to.
        return is_due or not first.islower()
    if found["point"] == ")":
        return first.isupper() and (is_due or marker.path == (1,))
    return bool(found["point"]) or (first.isupper() and (is_due or marker.path == (1,)))
