"""Where a finding stands, in words and with the passage around it."""

from collections.abc import Mapping
from typing import NamedTuple

from ...schema import Evidence
from ...schema.wording import place as place_of
from ..findings import Finding

_REACH = 90
_MOST_PASSAGES = 3


class Passage(NamedTuple):
    place: str
    before: str
    words: str
    after: str


def passages(finding: Finding, texts: Mapping[str, str]) -> list[Passage]:
    """One for each of its first places. Without the document's text, a passage has only the value's own words."""
    found = []
    for evidence in _joined(finding.evidence, texts)[:_MOST_PASSAGES]:
        place = place_of([evidence])
        if evidence.document != finding.document:
            place = f"{evidence.document}, {place}".rstrip(", ")
        before, after = _surroundings(evidence, texts.get(evidence.document, ""))
        found.append(Passage(place, _on_one_line(before), _on_one_line(evidence.text), _on_one_line(after)))
    return found


def _is_at_hand(evidence: Evidence, text: str) -> bool:
    return evidence.start is not None and bool(text) and text[evidence.start : evidence.end] == evidence.text


def _joined(places: list[Evidence], texts: Mapping[str, str]) -> list[Evidence]:
    """Neighbours in one line, such as net and gross, become one place."""
    joined: list[Evidence] = []
    for place in places:
        text = texts.get(place.document, "")
        last = joined[-1] if joined and joined[-1].document == place.document else None
        if last and _is_at_hand(last, text) and _is_at_hand(place, text):
            start, end = min(last.start or 0, place.start or 0), max(last.end or 0, place.end or 0)
            if end - start <= _REACH and "\n" not in text[start:end]:
                joined[-1] = last.model_copy(update={"start": start, "end": end, "text": text[start:end]})
                continue
        joined.append(place)
    return joined


def _surroundings(evidence: Evidence, text: str) -> tuple[str, str]:
    if not _is_at_hand(evidence, text):
        return "", ""
    start, end = evidence.start or 0, evidence.end or 0
    before = text[max(start - _REACH, 0) : start].rpartition("\n")[2]
    after = text[end : end + _REACH].partition("\n")[0]
    if len(before) == _REACH:
        before = "… " + before.partition(" ")[2]
    if len(after) == _REACH:
        after = after.rpartition(" ")[0] + " …"
    return before, after


def _on_one_line(words: str) -> str:
    return words.replace("\t", " | ").replace("\n", " ")
