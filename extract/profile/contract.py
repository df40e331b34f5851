"""The kind of contract, whom it is for, the VAT rate that it states, and how its bands apply."""

import re
from decimal import Decimal

from ...schema import Banding
from ..document import Document, Paragraph
from ..lexicon import Hit
from ..quantities.bands import find_bands
from ..structure import Structure
from .passages import Found, lexicon, sentences_with, values

_OPENING = 600
_SPECIAL = re.compile(r"(?:erhalb der|keine|nicht im rahmen der) grundversorgung")
_MINIMUM_TERM = re.compile(r"(?:erst|mindest)(?:vertrags)?laufzeit")
_TAX_WORD = re.compile(r"umsatzsteuer|mehrwertsteuer|mwst|ust(?![a-z])|brutto(?=[ (]{1,2}\d\d? ?%)")
_OTHER_RATE = re.compile(r"basiszins|(?<![a-z])(?:trink|ab)?wasser(?!kraft|stoff)|(?:€|euro?) ?(?:/|je|pro) ?m[³3]")
_RATE = re.compile(r"(?<![\d,.])(\d\d?(?:,\d\d?)?) ?(?:%|prozent(?!p)|v\. ?h\.)")
_LIMIT_CUE = re.compile(r"000 (?:kwh|kilowattstunden)")
_BANDING_CUE = re.compile(
    r"best|gunstig|billig|zone|nacheinander|gesamte|ganze|teilmenge|ersten k|ht-|niedrigst|wenigsten|geringst"
)
_NOT_EXCEEDED = re.compile(r"nicht (?:ubersteig|uberschreit)")
_METHODS = ("best", "zones", "whole")
_VAT_REACH = 110


def _opening_hits(document: Document, facet: str) -> list[Hit]:
    hits = lexicon("contract").find(document.text[:_OPENING])
    menus = [block for block in document.blocks[:_OPENING] if isinstance(block, Paragraph) and block.margin]
    return [
        hit
        for hit in hits
        if hit.facet == facet
        and hit.value != "none"
        and not (document.format == "html" and any(menu.start <= hit.start < menu.end for menu in menus))
    ]


def find_contract_type(document: Document, structure: Structure) -> Found[str] | None:
    folded, hits = structure.folded, _opening_hits(document, "contract")
    for start, end in sentences_with(_SPECIAL, structure) if not hits or hits[0].value != "basic" else ():
        if found := _SPECIAL.search(folded, start, end):
            return Found("special", folded.rfind(" ", 0, found.start()) + 1, found.end())
    if "grundversorgung" not in folded[:_OPENING]:
        hits.sort(key=lambda hit: hit.value != "substitute")
    if hits:
        return Found(hits[0].value, hits[0].start, min(hits[0].end, hits[0].start + 40))
    found = _MINIMUM_TERM.search(folded)
    return Found("special", *found.span()) if found else None


def find_customer_class(document: Document, structure: Structure) -> Found[str] | None:
    hits = _opening_hits(document, "customer")
    return Found(hits[0].value, hits[0].start, hits[0].end) if len({hit.value for hit in hits}) == 1 else None


def find_vat_rates(document: Document, structure: Structure) -> list[Found[Decimal]]:
    rates = []
    for start, end in sentences_with(_TAX_WORD, structure):
        if _OTHER_RATE.search(structure.folded, start, end):
            continue
        taxes = [found.start() for found in _TAX_WORD.finditer(structure.folded, start, end)]
        for found in _RATE.finditer(structure.folded, start, end):
            rate = Decimal(found[1].replace(",", "."))
            is_former = structure.folded.startswith(" auf ", found.end())  # "von 19 % auf 7 %"
            if 5 <= rate <= 25 and not is_former and any(-25 < found.start() - tax < _VAT_REACH for tax in taxes):
                rates.append(Found(rate, *found.span()))
    return rates


def find_consumption_limit(document: Document, structure: Structure) -> Found[int] | None:
    """The largest yearly consumption for which the tariff is offered."""
    for start, end in sentences_with(_LIMIT_CUE, structure):
        sentence = structure.folded[start:end]
        quantities = [found for found in find_bands(sentence) if found.measure == "kwh"]
        if len(quantities) != 1 or structure.cell_at(start):
            continue
        first, last, _, band, number = quantities[0]
        topics, is_not_exceeded = values(lexicon("limit").find(sentence), "offer"), _NOT_EXCEEDED.search(sentence)
        if "offer" not in topics or "definition" in topics or ("other" in topics and not is_not_exceeded):
            continue
        if band and band.high:
            return Found(band.high, start + first, start + last)
        if not band and is_not_exceeded:
            return Found(number, start + first, start + last)
    return None


def find_banding(document: Document, structure: Structure) -> list[Found[Banding]]:
    """The more telling methods first."""
    hits = [
        hit
        for start, end in sentences_with(_BANDING_CUE, structure)
        for hit in lexicon("banding").find(document.text[start:end], start)
    ]
    keyed_on = "ht" if values(hits, "keyed_on") else None
    found = []
    for hit in sorted((hit for hit in hits if hit.facet == "method"), key=lambda hit: _METHODS.index(hit.value)):
        fields = {"method": hit.value, "keyed_on": keyed_on, "evidence": [structure.evidence(hit.start, hit.end)]}
        found.append(Found(Banding.model_validate(fields), hit.start, hit.end))
    return found
