"""The company that sells the tariff."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import takewhile

from ...schema import Supplier
from .. import vocabulary
from ..context.labels import is_common_word
from ..document import Document
from ..lexicon import fold
from ..structure import Structure

_WORDS = vocabulary.load("profile")["supplier"]
_FORM = re.compile(" (?:" + "|".join(map(re.escape, _WORDS["legal_forms"])) + r")(?![\w-])")
_UTILITY = re.compile("(?:" + "|".join(map(re.escape, _WORDS["utilities"])) + ")n? ")
_DATIVE = re.compile(r"(?<=werke)n\b|(?<=betriebe)n\b")
_LOGOTYPE = re.compile(
    r"^(?:energie \w{4,20}|\w{4,20} ?(?:energie|versorgung|energy|stadtwerke)|\w{4,20}werke)(?=$|: )",
    re.MULTILINE | re.IGNORECASE,
)
_DOMAIN = re.compile(r"(?:www\.|@)([a-z0-9-]{3,40})\.[a-z]{2,7}\b")
_TOWN = re.compile(r" [A-ZÄÖÜ][a-zäöüß]{2,}(?<!straße)(?<!weg)(?<!platz)\b(?! \d)")
_NOT_IN_NAMES = frozenset(_WORDS["not_in_names"].split())
_PUBLIC_SITES = ("schlichtung", "bnetza", "bundes", "netztransparenz", "ec", "epex", "bfee", "dena", "energieeffizienz")
_LONGEST = 9
"""Words in a name."""
Span = tuple[int, int]


def find_supplier(document: Document, structure: Structure) -> Supplier:
    text = document.text
    spans = _candidates(text, structure.folded)
    if not spans:
        return Supplier()
    places = {" ".join(text[start:end].split()): (start, end) for start, end in reversed(spans)}
    counts = Counter(" ".join(text[start:end].split()) for start, end in spans)
    domains = "".join(_DOMAIN.findall(structure.folded)).replace("-", "")

    def weight(name: str) -> tuple[int, ...]:
        """A name counts where it stands alone and where a longer stretch of words ends in it."""
        words = fold(name).split()
        in_domain = any(word[:5] in domains for word in words[:-1] if len(word) > 3 and word not in _WORDS["utilities"])
        count = sum(times for other, times in counts.items() if other.endswith(name))
        return count + 2 * in_domain + 2 * bool(_UTILITY.match(fold(name))), not name.isupper(), len(name)

    name = max(sorted(counts, key=lambda one: -counts[one])[:40], key=weight)
    start, end = _with_town(text, [(start, end) for start, end in spans if text[start:end] == name] or [places[name]])
    name = _DATIVE.sub("", " ".join(text[start:end].split()))
    if structure.folded.endswith(("www.", "@"), 0, start):
        name = " ".join(word.upper() if len(word) < 3 else word.capitalize() for word in name.split("-"))
    return Supplier(name=name, evidence=[structure.evidence(start, end)])


def _candidates(text: str, folded: str) -> list[Span]:
    """Names with a legal form, unless a utility of another name is spoken of more often; else web addresses."""
    companies, utilities = _not_of_others(text, _with_legal_form(text)), _not_of_others(text, _utilities(text, folded))
    are_the_same = any(_shares_a_word(text, one, other) for one in companies[:30] for other in utilities[:5])
    if companies and (are_the_same or len(companies) >= len(utilities)):
        return companies
    domains = [found.span(1) for found in _DOMAIN.finditer(folded) if not found[1].startswith(_PUBLIC_SITES)]
    return utilities or domains or [found.span() for found in _LOGOTYPE.finditer(text, 0, 200) if _is_coined(found[0])]


def _is_coined(logotype: str) -> bool:
    return " " not in logotype or not all(map(is_common_word, fold(logotype).split()))


def _with_town(text: str, spans: list[Span]) -> Span:
    """A word that mostly follows the legal form is the town, and part of the name."""
    following = [(start, found) for start, end in spans if (found := _TOWN.match(text, end))]
    for town, times in Counter(found[0] for _, found in following).most_common(1):
        if times > max(2, len(spans) / 2):
            return next((start, found.end()) for start, found in following if found[0] == town)
    return spans[0]


def _not_of_others(text: str, spans: Iterable[Span]) -> list[Span]:
    return [(start, end) for start, end in spans if not any(word in fold(text[start:end]) for word in _WORDS["others"])]


def _shares_a_word(text: str, one: Span, other: Span) -> bool:
    return fold(text[other[0] : other[1]]).split()[-1] in fold(text[one[0] : one[1]])


def _is_name_word(word: str) -> bool:
    has_capital = any(letter.isupper() for letter in word[:4]) or (word[:1].isdigit() and not word.isdigit())
    return has_capital and word[0].isalnum() and word[-1] not in ':;)“"' and fold(word).strip(".,") not in _NOT_IN_NAMES


def _with_legal_form(text: str) -> Iterator[Span]:
    for found in _FORM.finditer(text):
        line = re.split(r"[\n\t|·•(„\"]", text[max(0, found.start() - 120) : found.start()])[-1]
        if name := _name_ending(line.split(" ")[-_LONGEST:]):
            yield found.start() - len(" ".join(name)), found.end()


def _name_ending(words: list[str]) -> list[str]:
    """The words at the end that make up a name."""
    first = len(words)
    for index in reversed(range(len(words))):
        word, earlier = words[index], words[:index]
        ends_phrase = word.endswith((",", ".")) and not word.endswith("-,") and len(word) > 4
        if (_is_name_word(word) or word in _WORDS["trades"]) and not ends_phrase:
            first = index
            has_its_town = index < len(words) - 1
            is_town_before = index == len(words) - 2 and _is_utility(words[-1])
            if is_town_before or (_is_utility(word) and has_its_town and not (earlier and earlier[-1] in ("und", "&"))):
                break
        elif word not in _WORDS["links"] or (word in ("der", "für") and not any(map(_is_utility, earlier))):
            break
    lacks_a_brand = all(fold(word) in _WORDS["trades"] for word in words[first:])
    has_one_in_lower_case = first and words[first - 1].isalpha() and fold(words[first - 1]) not in _NOT_IN_NAMES
    opens_the_name = first == 1 or (first > 1 and words[first - 2].lower() in ("der", "die"))
    is_no_adjective = (
        has_one_in_lower_case
        and opens_the_name
        and not is_common_word(fold(words[first - 1]))
        and not words[first - 1].endswith(("e", "en", "er", "es", "t"))
    )
    return words[first - 1 if (lacks_a_brand and has_one_in_lower_case) or is_no_adjective else first :]


def _is_utility(word: str) -> bool:
    return bool(_UTILITY.match(fold(word) + " "))


def _utilities(text: str, folded: str) -> Iterator[Span]:
    for found in _UTILITY.finditer(folded):
        if folded[found.start() - 1 : found.start()].isalpha():
            continue
        words = re.split(r"[\n\t|·•,(:;]", text[found.end() : found.end() + 60])[0].split(" ")
        count = 1 + len(list(takewhile(lambda word: fold(word) in _WORDS["town_prefixes"], words[:2])))
        name = " ".join(words[:count]).rstrip(".")
        if (
            name
            and not _is_utility(words[0])
            and (_is_name_word(words[0]) or (text[found.start()].islower() and found.start() < 200))
        ):
            yield found.start(), found.end() + len(name)
