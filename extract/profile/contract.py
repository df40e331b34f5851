"""The kind of contract, whom it is for, the VAT rate that it states, and how its bands apply."""

import re
from decimal import Decimal
from typing import Any

from ...schema import Banding
from ..document import Document
from ..lexicon import Hit
from ..quantities.bands import find_bands
from ..structure import Structure
from .passages import Found, lexicon, sentences_with, values

_OPENING = 600
_SPECIAL = re.compile(r"(?:erhalb der|keine|nicht im rahmen der) grundversorgung")
_TAX_WORD = re.compile(r"umsatzsteuer|mehrwertsteuer|mwst|ust(?![a-z])")
_RATE = re.compile(r"(?<![\d,.])(\d\d?(?:,\d\d?)?) ?(?:%|prozent(?!p)|v\. ?h\.)")
_LIMIT_CUE = re.compile(r"000 (?:kwh|kilowattstunden)")
_BANDING_CUE = re.compile(
    r"best|gunstig|billig|zone|nacheinander|gesamte|ganze|teilmenge|ersten k|ht-|niedrigst|wenigsten|geringst"
)
_NOT_EXCEEDED = re.compile(r"nicht (?:ubersteig|uberschreit)")
_VAT_REACH = 110


def _opening_hits(document: Document, facet: str) -> list[Hit]:
    hits = lexicon("contract").find(document.text[:_OPENING])
    return [hit for hit in hits if hit.facet == facet and hit.value != "none"]


def find_contract_type(document: Document, structure: Structure) -> Found[str] | None:
    for start, end in sentences_with(_SPECIAL, structure):
        if (found := _SPECIAL.search(structure.folded, start, end)) and not values(
            _opening_hits(document, "contract"), "contract"
        )[:1] == ["basic"]:
            return Found("special", structure.folded.rfind(" ", 0, found.start()) + 1, found.end())
    if hits := _opening_hits(document, "contract"):
        hit = (
            next((one for one in hits if one.value == "substitute"), hits[0])
            if "grundversorgung" not in structure.folded[:_OPENING]
            else hits[0]
        )
        return Found(hit.value, hit.start, min(hit.end, hit.start + 40))
    if found := re.search(r"erst(?:vertrags)?laufzeit|mindest(?:vertrags)?laufzeit", structure.folded):
        return Found("special", *found.span())
    return None


def find_customer_class(document: Document, structure: Structure) -> Found[str] | None:
    hits = _opening_hits(document, "customer")
    return Found(hits[0].value, hits[0].start, hits[0].end) if len({hit.value for hit in hits}) == 1 else None


def find_vat_rates(document: Document, structure: Structure) -> list[Found[Decimal]]:
    rates = []
    for start, end in sentences_with(_TAX_WORD, structure):
        taxes = [found.start() for found in _TAX_WORD.finditer(structure.folded, start, end)]
        for found in _RATE.finditer(structure.folded, start, end):
            rate = Decimal(found[1].replace(",", "."))
            if (
                5 <= rate <= 25
                and any(-25 < found.start() - tax < _VAT_REACH for tax in taxes)
                and "basiszins" not in structure.folded[start:end]
            ):
                rates.append(Found(rate, *found.span()))
    return rates


def find_consumption_limit(document: Document, structure: Structure) -> Found[int] | None:
    """The largest yearly consumption for which the tariff is offered."""
    for start, end in sentences_with(_LIMIT_CUE, structure):
        sentence = structure.folded[start:end]
        quantities = [found for found in find_bands(sentence) if found.measure == "kwh"]
        kinds = (
            values(lexicon("limit").find(sentence), "offer")
            if len(quantities) == 1 and not structure.cell_at(start)
            else []
        )
        if "offer" not in kinds or ("other" in kinds and not _NOT_EXCEEDED.search(sentence)):
            continue
        first, last, _, band = quantities[0]
        limit = (
            band.high
            if band
            else int(re.sub(r"\D", "", sentence[first:last]))
            if _NOT_EXCEEDED.search(sentence)
            else None
        )
        if limit:
            return Found(limit, start + first, start + last)
    return None


def find_banding(document: Document, structure: Structure) -> list[Found[Banding]]:
    found = []
    keyed: dict[str, Any] = {}
    for start, end in sentences_with(_BANDING_CUE, structure):
        hits = lexicon("banding").find(document.text[start:end], start)
        keyed |= {"keyed_on": "ht"} if values(hits, "keyed_on") else {}
        found += [hit for hit in hits if hit.facet == "method"]
    found.sort(key=lambda hit: ("best", "zones", "whole").index(hit.value))
    return [
        Found(
            Banding.model_validate(
                {"method": hit.value, "evidence": [structure.evidence(hit.start, hit.end)], **keyed}
            ),
            hit.start,
            hit.end,
        )
        for hit in found
    ]
