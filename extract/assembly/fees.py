"""Turns the prices of a draft into the catalogue's fees."""

import re

from ...schema import Fee
from ..context import Label
from ..prices import Price
from .draft import Draft, evidence_of
from .source import Source

_AT_COST = re.compile(r"aufwand|tatsachlich")
_OF_ALL = re.compile(r"beide|jeweils|alle|\bje\b")


def fee_of(price: Price, draft: Draft) -> Fee:
    close = price.site.labels_from("own", "row")
    net, gross = price.printed(price.net), price.printed(price.gross)
    vat_free = _is_vat_free(price)
    if vat_free and price.is_single:
        net, gross = None, price.value
    return Fee.model_validate(
        {
            "id": draft.id_of(price),
            "kind": price.kind,
            "net": net,
            "gross": gross,
            "variant": next((value for label in close for value in label.all("fee_variant")), None),
            "vat_free": True if vat_free else False if price.confirmed or _is_said_to_hold_vat(price) else None,
            "at_cost": any("at_cost" in label.all("fee_note") for label in close + price.site.notes),
            "evidence": evidence_of(price),
        }
    )


def _is_said_to_hold_vat(price: Price) -> bool:
    return any(
        label.all("vat_basis") == ["gross"] and label.all("vat") for label in price.site.labels_from("own", "row")
    )


def _is_vat_free(price: Price) -> bool:
    if price.net and price.gross:
        return price.net.value == price.gross.value
    site = price.site
    close = site.labels_from("own", "row")
    about_all = tuple(label for label in site.labels_from("sentence") if _OF_ALL.search(label.folded))
    if any("vat_free" in label.all("fee_note") for label in close + site.notes + about_all):
        return True
    remarks = () if site.in_table else close[-1:] + about_all
    return any(label.all("vat_basis") == ["net"] and "ohne" in label.folded for label in remarks)


def fees_at_cost(source: Source) -> list[Fee]:
    """The fees that a row or sentence names with "nach Aufwand" in place of an amount."""
    text, structure = source.document.text, source.structure
    fees: dict[str, Fee] = {}
    for found in _AT_COST.finditer(structure.folded):
        start, end = structure.sentence_at(found.start())
        if end - start < 60:  # A cell, whose fee is named earlier in the row.
            start = max(text.rfind("\n", 0, start) + 1, start - 150)
        label = Label(text[start:end], start, "sentence")
        if structure.part_at(start).foreign or end - start > 400 or "nicht" in label.folded:
            continue
        for hit in label.hits_of("fee") if "at_cost" in label.all("fee_note") else ():
            if hit.value != "other" and hit.end - hit.start < 40:
                evidence = [structure.evidence(start + hit.start, start + hit.end)]
                fee = Fee.model_validate({"kind": hit.value, "at_cost": True, "evidence": evidence})
                fees.setdefault(hit.value, fee)
    return list(fees.values())
