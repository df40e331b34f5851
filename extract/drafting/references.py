"""Finds the places where a document cites its own clauses, and the parts in which to look for them."""

import re
from collections.abc import Iterator

from ...schema.document import Reference
from .. import vocabulary
from ..structure import Structure
from .phrases import has_any

_NUMBER = r"\d\d?(?:\.\d\d?){0,4}(?![\d,]\d|\d)"
_CITATION = re.compile(
    rf"(?:Ziff(?:er|ern|\.)?|Punkt|Pkt\.|Klausel|Abschnitt) (?:[IVX]{{1,4}}\. ?)?(?={_NUMBER})|§§? ?(?=\d)"
    # Statutes have a "Nr. 3" and an "Absatz 2", but no number with a point in it.
    r"|(?:Ziff\.|(?<![\w-])(?:Nr\.|Nummer|Absatz|Abs\.) )(?=\d\d?\.\d\d?(?:\.\d\d?){0,2}(?!\.?\d))"
)
_TARGET = re.compile(_NUMBER + r"(?P<inserted>[a-z]\b)?")
_NEXT_TARGET = re.compile(rf"\.?(?: ?ff?\.?)?(?:, | (?:und|bis|oder|sowie|bzw\.|und/oder) | ?[-–] ?)(?={_NUMBER})")
_QUANTITY = re.compile(r" ?(?:%|€|euro|eur\b|ct\b|cent|kwh|monat|woche|tag|werktag|jahr|prozent|uhr)")
_DETAIL = re.compile(
    r"(?:\.?[a-z]?\b\.?,? ?(?:ff?\b\.?|(?:abs|s|nr|lit|ziff)\. ?\w{1,2}\)?|"
    r"(?:absatz|satz|satze|nummer|buchstabe) \w{1,2}\)?|\(\d\d?\)|(?:und|bis|oder) \d{1,3}\b|\d{1,3}\b)){0,8}\.? ?"
)
_OWNER = re.compile(
    r"(?:(?P<own>dieser|dieses|der vorliegenden)|der|des|ihrer|ihres|unserer|unseres|im|in den) (?P<name>.{1,50})"
)
_STATUTE_NAME = re.compile(
    r"(?:de[rs] )?(?:[A-ZÄÖÜ][a-zäöü]*[A-Z]\w*|[\w -]{0,40}?(?:[Gg]esetz|[Vv]erordnung|ordnung))"
)
_INSIDE_STATUTE_CITATION = re.compile(r"(?:§|art\.|artikel) ?\d+ ?[a-z]?(?: (?:abs\.|absatz|satz|s\.) ?\d+){0,2} $")
_REACH_BEFORE = 40
_FEWEST_CLAUSES = 3


def find_references(structure: Structure) -> Iterator[Reference]:
    """One reference for each number cited; a range gives its two ends."""
    text = structure.document.text
    resolver = _Resolver(structure)
    for index, part in enumerate(structure.parts):
        if part.foreign:
            continue
        for citation in _CITATION.finditer(text, part.start, part.end):
            is_section = citation[0].startswith("§")
            if is_section and not resolver.has_sections:
                continue
            targets = _targets(structure, citation.end())
            if targets and not _cites_statute(structure, citation.start(), targets[-1].end(), is_section):
                owner = _owner(structure, citation.start(), targets[-1].end())
                for target in targets:
                    number = f"§ {target[0]}" if is_section else target[0].rstrip(target["inserted"] or " ")
                    number, parts = resolver.resolve(number, index, owner)
                    if parts or not is_section:
                        yield Reference(target=number, parts=parts, evidence=[structure.evidence(*target.span())])


def _targets(structure: Structure, offset: int) -> list[re.Match[str]]:
    text = structure.document.text
    targets = []
    while (target := _TARGET.match(text, offset)) and not _QUANTITY.match(structure.folded, target.end()):
        targets.append(target)
        if not (link := _NEXT_TARGET.match(text, target.end())):
            break
        offset = link.end()
    return targets


def _after_details(structure: Structure, offset: int) -> int:
    """Skips "Abs. 2 Satz 1 lit. b)"."""
    details = _DETAIL.match(structure.folded, offset)
    return details.end() if details else offset


def _cites_statute(structure: Structure, start: int, end: int, is_section: bool) -> bool:
    text, after = structure.document.text, _after_details(structure, end)
    if not is_section:
        return _INSIDE_STATUTE_CITATION.search(structure.folded, max(start - _REACH_BEFORE, 0), start) is not None
    if text.startswith(("AGB", "der AGB", "ALB", "der ALB"), after):
        return False
    # "§ 5 und § 5a StromGVV", "§ 19-Umlage"
    goes_on = text.startswith(("und §", "bis §", "oder §", "i. V. m.", "i.V.m.", ", §", "-", "Umlage"), after)
    return goes_on or _STATUTE_NAME.match(text, after) is not None


def _owner(structure: Structure, start: int, end: int) -> str | None:
    """The kind of part that the citation names, `own`, `outside`, or None where it names none."""
    names = vocabulary.load("drafting")["reference"]
    folded, after = structure.folded, _after_details(structure, end)
    if named := _OWNER.match(folded, after):
        if named["own"]:
            return "own"
        words = " ".join(named["name"].split()[:3])
        kind = next((kind for kind, phrases in names.items() if has_any(words, phrases)), None)
        is_contract = has_any(words.partition(" ")[0], ("vertrag", "vereinbarung"))
        if kind or is_contract:
            return str(kind or "outside")
    elif folded.startswith(("agb", "alb"), after):
        return "terms"
    before = folded[max(start - _REACH_BEFORE, structure.sentence_at(start)[0]) : start]
    if has_any(before + folded[after : after + _REACH_BEFORE // 2], names["outside"]):
        return "outside"
    last_word = "".join(before.split()[-1:])
    return next((kind for kind, phrases in names.items() if has_any(last_word, phrases)), None)


class _Resolver:
    def __init__(self, structure: Structure) -> None:
        self._kinds = [part.kind for part in structure.parts]
        self._numbers = [set() if part.foreign else {c.number for c in part.clauses} for part in structure.parts]
        self.has_sections = any("§ 1" in numbers for numbers in self._numbers)

    def resolve(self, number: str, home: int, owner: str | None) -> tuple[str, list[int]]:
        """The number as the parts spell it, and the parts in which it ought to be."""
        if owner == "outside":
            return number, []
        if owner in (None, "own"):
            return number, self._unnamed(number, home, owner == "own")
        parts = [index for index, kind in enumerate(self._kinds) if kind == owner and self._is_numbered(index, number)]
        # In "Ziffer 1.2.1" of a part that is divided into I and II, the first figure may stand for the numeral.
        short = number.removeprefix("1.")
        if not self._holding(number, parts) and any({"I", short} <= self._numbers[index] for index in parts):
            return short, parts
        return number, parts

    def _unnamed(self, number: str, home: int, is_own: bool) -> list[int]:
        if number in self._numbers[home]:
            return [home]
        everywhere = list(range(len(self._kinds)))
        if number.startswith("§") and not is_own and not self._is_within_reach(number, home):
            return []
        if self._kinds[home] == "terms":
            return [home] if self._is_numbered(home, number) else []
        if not is_own and (elsewhere := self._holding(number, everywhere)):
            return elsewhere
        # A form that cites "Ziffer 7.2" and has no sub-clauses means the terms that go with it.
        has_such_numbers = any(other.count(".") >= number.count(".") for other in self._numbers[home])
        return [home] if self._is_numbered(home, number) and has_such_numbers else []

    def _is_within_reach(self, section: str, home: int) -> bool:
        """A bare "§ 14a" or "§ 315" in a contract of ten sections is a statute's."""
        count = sum(other.count(" ") == 1 and other.startswith("§") for other in self._numbers[home])
        return section[2:].isdigit() and int(section[2:]) <= count + _FEWEST_CLAUSES

    def _holding(self, number: str, parts: list[int]) -> list[int]:
        return [index for index in parts if number in self._numbers[index]]

    def _is_numbered(self, index: int, number: str) -> bool:
        """The part has clauses in the style of `number`. Where its numbers were not read, nothing can be missed."""
        return (
            sum(other[0] == "§" if number[0] == "§" else other[0].isdigit() for other in self._numbers[index])
            >= _FEWEST_CLAUSES
        )
