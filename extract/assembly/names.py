"""Gives each product a name: its title, and what tells it from its sisters."""

import re
from collections import Counter

from .. import vocabulary
from ..context import Label
from ..context.labels import is_common_word
from ..lexicon import fold
from .products import Product
from .source import Source

_TOKEN = re.compile(r"[^\s„“”\"»«:|☐☒\[\]¹²³⁴⁵⁶⁷⁸⁹⁾*,;()?!]+")
_QUOTED = re.compile(r"[„\"»“]([^\"“”«\n]{3,45})[“”\"«]")
_BRAND = re.compile(
    r"[a-zäöü][A-ZÄÖÜ]|\w(?:strom|gas|therm|wärme)\b|\b[a-zäöü]+(?:strom|gas)|(?:Strom|Gas|Erdgas) [A-ZÄÖÜa-z]|[A-Z]{2,5} [A-Z][a-z]"
)
_COMPANY = re.compile(r"gmbh|\b(?:ag|eg|kg|aor)\b|werke?n?\b|straße|str\.|www\.|@|telefon|\d{5}")
_FACETS = ("customer", "usage", "arrangement", "rates", "module", "supply", "commodity")
_FALLBACK = {
    "household": "Haushalt", "business": "Gewerbe", "single": "Eintarif", "dual": "Zweitarif", "heat_pump": "Wärmepumpe",
    "storage_heating": "Speicherheizung", "heating": "Heizstrom", "vehicle": "Autostrom", "joint": "gemeinsame Messung",
    "separate": "getrennte Messung", "1": "Modul 1", "2": "Modul 2", "3": "Modul 3", "basic": "Grundversorgung",
    "substitute": "Ersatzversorgung", "special": "Sondervertrag", "electricity": "Strom", "gas": "Gas",
}  # fmt: skip
_EPITHETS = frozenset(vocabulary.load("names")["epithets"].split())
_LONGEST = 6
"""Words in a name."""
Name = tuple[str, int, int]
"""The words, and where they stand."""


def name_products(source: Source) -> dict[Product, tuple[str, Name | None]]:
    products = source.products
    title = find_title(source)
    own = {product: _own_name(product, products) for product in products}
    names = {}
    for product in products:
        head = (
            own[product]
            if own[product] and (len(products) == 1 or _BRAND.search(own[product][0]) or not title)
            else title
        )  # type: ignore[index]
        parts = [part[0] for part in (head, own[product]) if part] or [default_name(product.scope)]
        sisters = [other for other in products if (own[other] and own[other][0]) == (own[product] and own[product][0])]  # type: ignore[index]
        for facet in _FACETS:
            if facet in product.scope and len({sister.scope.get(facet) for sister in sisters}) > 1:
                if not any(product.scope[facet] in Label(part, 0, "row").all(facet) for part in parts):
                    parts.append(_printed_word(product, facet))
        names[product] = (_joined(parts), head or own[product])
    return names


def default_name(scope: dict[str, str]) -> str:
    return " ".join(_FALLBACK[scope[facet]] for facet in ("supply", "commodity") if scope.get(facet)) or "Tarif"


def _joined(parts: list[str]) -> str:
    kept = [
        part for part in dict.fromkeys(parts) if not any(part != other and fold(part) in fold(other) for other in parts)
    ]
    return " ".join(kept)


def _printed_word(product: Product, facet: str) -> str:
    for label in product.labels:
        for hit in label.hits_of(facet):
            if hit.value == product.scope[facet] and facet in ("rates", "arrangement") and hit.end - hit.start > 5:
                return " ".join(label.text[hit.start : hit.end].split())
    return _FALLBACK[product.scope[facet]]


def _own_name(product: Product, products: list[Product]) -> Name | None:
    """The name in the labels that not all products share, or in the row of a lone product."""
    labels = [
        label
        for label in product.labels
        if not label.is_prose and not label.bands and not label.tier and label.source != "caption"
        and (not all(label in other.labels for other in products) or (label.source in ("row", "column") and not label.kinds))
        and (label.source in ("heading", "group", "column") or all(label in price.labels for price in product.energy) or label.words & product.words)
    ]  # fmt: skip
    found = [(label, name) for label in labels if (name := _name_in(label))]
    telling = [name for label, name in found if label.words & product.words]
    branded = [name for _, name in found if _BRAND.search(name[0])]
    plain = [
        name
        for label, name in found
        if (_unknown_words(label) and label.source != "heading") or (_unknown_words(label) and len(products) > 1)
    ]
    if telling:
        ordered = sorted(set(telling + branded[:1]), key=lambda name: name[1])
        return _joined([name[0] for name in ordered]), *ordered[0][1:]
    return next(iter(branded + (plain if len(products) > 1 else [])), None)


def _unknown_words(label: Label) -> bool:
    known = " ".join(
        label.folded[max(0, hit.start - 12) : hit.end]
        for hit in label.hits
        if hit.facet in _FACETS and hit.facet != "commodity"
    )
    return not known and bool(label.words - {"strom", "gas", "erdgas"})


def find_title(source: Source) -> Name | None:
    """The most name-like stretch of the document's first headings, or of those over its prices."""
    text = source.document.text
    above = {label for product in source.products for label in product.labels}
    first_price = min((product.start for product in source.products), default=len(text))
    headings = [
        (level, label)
        for index, (level, label) in enumerate(source.layout.headings)
        if index < 6 or label in above or (label.start < first_price + 3000 and level < 3)
    ]
    headings += [
        (7, label)
        for label in above
        if label.source in ("group", "caption") and all(label in one.labels for one in source.products)
    ]
    scores: Counter[Name] = Counter()
    for level, label in headings:
        for name in _names_in(label):
            words = fold(name[0])
            is_branded = bool(_BRAND.search(name[0]))
            repeats = min(2, source.structure.folded.count(words) // 2)
            if is_branded or (level < 3 and label.start < first_price and len(name[0].split()) < 4):
                scores[name] = 3 * is_branded + 2 * (label in above) + repeats + (level < 3) + (label.start < 200)
    for found in _QUOTED.finditer(text, 0, first_price):
        if _BRAND.search(found[1]) and not _COMPANY.search(fold(found[1])):
            scores[found[1].strip(), *found.span(1)] = 4 + source.structure.folded.count(fold(found[1])) // 8
    return max(scores, key=lambda name: (scores[name], -name[1]), default=None)


def _name_in(label: Label) -> Name | None:
    names = _names_in(label)
    return next((name for name in names if _BRAND.search(name[0])), names[0] if names else None)


def _names_in(label: Label) -> list[Name]:
    """The runs of words that are no common words, prices' names, units or dates."""
    runs: list[list[re.Match[str]]] = [[]]
    for token in _TOKEN.finditer(label.text):
        word = fold(token[0]).strip(".-")
        is_known = any(start < token.end() and token.start() < end for start, end in label.known_spans)
        is_common = not word or is_known or is_common_word(word)
        if runs[-1] and label.text[runs[-1][-1].end() : token.start()] != " ":
            runs.append([])
        elif (runs[-1] and word in _EPITHETS) or (runs[-1] and token[0] == "&"):
            is_common = False
        runs.append([]) if is_common else runs[-1].append(token)
    names = []
    for run in runs:
        words = label.text[run[0].start() : run[-1].end()].rstrip(".-& ") if run else ""
        is_generic = all(
            Label(token[0], 0, "row").all("supply") or fold(token[0]).strip("-") in ("strom", "gas", "erdgas", "grund")
            for token in run
        )
        if (len(run) <= _LONGEST and not is_generic and not _COMPANY.search(fold(words)) and not words.islower()) or (
            words.islower() and _BRAND.search(words) and len(run) < 4
        ):
            if any(letter.isalpha() for letter in words):
                names.append((words, label.start + run[0].start(), label.start + run[0].start() + len(words)))
    return names
