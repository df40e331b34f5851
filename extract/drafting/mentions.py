"""Finds the topics that a contract must cover, and those that it should no longer."""

import re
from collections.abc import Iterable, Iterator

from ...schema.document import Mention
from .. import vocabulary
from ..structure import Structure
from ..structure.sentences import Span
from .phrases import has_any, occurrences, own_parts

_TELEPHONE = re.compile(r"(?:tel\b|telefon|hotline)[^\d]{0,30}\d[\d /()-]{5,20}\d")
_EMAIL = re.compile(r"@[a-z\d-]{1,60}(?:\.[a-z\d-]{1,60}){1,4}")
_ADDRESS = re.compile(r"[0-9](?<=[ \t\n-].)[0-9]{4} [A-ZÄÖÜ][a-zäöüß]+")
_PUBLIC_BODIES = ("schlichtungsstelle", "bundesnetzagentur", "bnetza", "verbraucherservice")
_PUBLIC_POSTCODES = ("10117 ", "53105 ", "53113 ")
_REACH_OF_BODY = 160
_GVV_DISCONNECTION = re.compile(
    r"§ ?19 (?:abs\.?|absatz|absatze) ?[2-7]\b[^§]{0,30}?(?:gvv|g[uvw]v?\b|grundversorgungsverordnung)"
)
_CREDITOR_LABEL = re.compile(r"glaubiger|kreditor|creditor")
# An IBAN has only digits after its country code, and a creditor id has a business code there.
_CREDITOR_ID = re.compile(r"DE(?<!\wDE) ?\d\d ?(?=\w{0,2}[A-Z])[A-Z\d]{1,4}(?: ?\d){6,14}\b")
_LABELLED_ID = re.compile(r"\bDE ?\d\d ?[A-Z\d]{3}(?: ?\d){6,12}\b(?! ?\d)")
_REACH_OF_LABEL = 90
_LENGTH_OF_ID = 18
_GROUP = re.compile(r"\S+")
_PER_TONNE = re.compile(r"(?<![\d.,])\d{2,3}(?:,\d\d)? ?(?:€|euro?) ?(?:/ ?|pro |je )(?:t\b|tonne|emissionszertifikat)")
_EUROS = re.compile(r"€|\beuro?\b")
_YEAR = re.compile(r"\b20\d\d\b")
_REACH_OF_YEAR = 300

_Found = tuple[str, str | None, Span]


def find_mentions(structure: Structure) -> list[Mention]:
    """One mention for each topic, or for each value of a topic."""
    found = (*_topics(structure), *_contacts(structure), *_creditor_ids(structure), *_prices_per_tonne(structure))
    return [Mention(topic=topic, value=value, evidence=[structure.evidence(*span)]) for topic, value, span in found]


def _topics(structure: Structure) -> Iterator[_Found]:
    data = vocabulary.load("drafting")
    for topic, phrases in data["topic"].items():
        yield from _first(topic, None, occurrences(structure, phrases))
    for topic, phrases in data["ended"].items():
        yield from _first(topic, None, _as_if_current(structure, phrases))
    for topic, rule in data["qualified"].items():
        if has_any(structure.folded, rule["near"]):
            places = occurrences(structure, rule["phrases"])
            yield from _first(topic, None, (at for at in places if has_any(_paragraph(structure, at), rule["near"])))
    for method, phrases in data["payment_method"].items():
        yield from _first("payment_method", method, occurrences(structure, phrases))
    for levy, phrases in data["levy"].items():
        yield from _first("levy", levy, _as_if_current(structure, phrases))
    yield from _first("gvv_disconnection", None, _matches(structure, _GVV_DISCONNECTION, structure.folded))


def _as_if_current(structure: Structure, phrases: list[str]) -> list[Span]:
    """A document that says once that something has ended may go on naming it."""
    statements = {at: _statement(structure, at) for at in occurrences(structure, phrases)}
    past = vocabulary.load("drafting")["past"]
    if any(has_any(words, past["ended"]) for words in statements.values()):
        return []
    return [at for at, words in statements.items() if not has_any(words, past["aside"])]


def _prices_per_tonne(structure: Structure) -> Iterator[_Found]:
    """From sentences with one such price and one year at most; others describe its path over the years."""
    seen = set()
    for place in _matches(structure, _PER_TONNE, structure.folded):
        start, end = structure.sentence_at(place[0])
        words = structure.folded[max(start, place[0] - _REACH_OF_YEAR) : min(end, place[1] + _REACH_OF_YEAR)]
        years = set(_YEAR.findall(words))
        is_plain = len(_EUROS.findall(words)) == 1 and len(years) <= 1 and not structure.cell_at(place[0])
        if is_plain and not has_any(words, vocabulary.load("drafting")["past"]["other_time"]):
            euros = re.findall(r"[\d,]+", structure.folded[slice(*place)])[0].replace(",", ".")
            if (value := " ".join([euros, *years])) not in seen:
                seen.add(value)
                yield "co2_per_tonne", value, place


def _contacts(structure: Structure) -> Iterator[_Found]:
    """The supplier's own. Only the domain of an address is kept, in case it is a customer's."""
    folded, text = structure.folded, structure.document.text
    telephones = _matches(structure, _TELEPHONE, folded)
    yield from _first("telephone", None, (_label(folded, at) for at in telephones if not _is_public(folded, at)))
    mailboxes = _matches(structure, _EMAIL, folded)
    yield from _first("email", None, (at for at in mailboxes if not has_any(folded[slice(*at)], _PUBLIC_BODIES)))
    addresses = _matches(structure, _ADDRESS, text)
    own = (at for at in addresses if not (text.startswith(_PUBLIC_POSTCODES, at[0]) and _is_public(folded, at)))
    yield from _first("supplier_address", None, own)


def _creditor_ids(structure: Structure) -> Iterator[_Found]:
    text = structure.document.text
    places = list(_matches(structure, _CREDITOR_ID, text))
    for _, end in _matches(structure, _CREDITOR_LABEL, structure.folded):
        if (found := _LABELLED_ID.search(text, end, end + _REACH_OF_LABEL)) and "IBAN" not in text[end : found.start()]:
            places.append(found.span())
    places = [_without_next_number(text, at) for at in places]
    first_places = {text[slice(*at)].replace(" ", ""): at for at in sorted(places, reverse=True)}
    for identifier, place in sorted(first_places.items()):
        yield "creditor_id", identifier, place


def _without_next_number(text: str, place: Span) -> Span:
    """An id may be printed in groups, so only its length tells it from a number that follows."""
    length = 0
    for index, group in enumerate(_GROUP.finditer(text, *place)):
        length += len(group[0])
        if length == _LENGTH_OF_ID or (index == 0 and length >= _LENGTH_OF_ID - 1):
            return place[0], group.end()
    return place


def _first(topic: str, value: str | None, places: Iterable[Span]) -> Iterator[_Found]:
    if place := next(iter(places), None):
        yield topic, value, place


def _matches(structure: Structure, pattern: re.Pattern[str], text: str) -> Iterator[Span]:
    for part in own_parts(structure):
        yield from (found.span() for found in pattern.finditer(text, part.start, part.end))


def _label(folded: str, place: Span) -> Span:
    """The word "Telefon" without the number."""
    word = re.match(r"\w+|.", folded[slice(*place)])
    return place[0], place[0] + (word.end() if word else 1)


def _is_public(folded: str, place: Span) -> bool:
    return has_any(folded[max(place[0] - _REACH_OF_BODY, 0) : place[0]], _PUBLIC_BODIES)


def _paragraph(structure: Structure, place: Span) -> str:
    return structure.folded[slice(*structure.span_at(place[0]))]


def _statement(structure: Structure, place: Span) -> str:
    """The sentence; in a table, the rest of the row."""
    start, end = structure.sentence_at(place[0])
    if structure.cell_at(place[0]):
        end = max(structure.document.text.find("\n", end), end)
    return structure.folded[start:end] + " "
