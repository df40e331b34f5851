"""Each amount in a document, and what became of it."""

from collections import defaultdict
from collections.abc import Iterator

from rich.console import Group, RenderableType

from ..schema import Catalogue, Evidence, SourceDocument, Tariff
from ..schema.wording import place
from .terminal import styled, table

_REASONS = {
    "statute": "in a reprinted statute",
    "threshold": "a threshold of arrears",
    "example": "an example",
    "repetition": "repeats another amount",
    "vat_amount": "the VAT in a price",
    "difference": "a difference between prices",
    "superseded": "superseded",
    "partial_net": "a net price without its tax",
    "other_product": "part of another product's price",
    "not_a_price": "no price of the supply",
}


def explanation(document: SourceDocument, catalogue: Catalogue) -> RenderableType:
    tariffs = [tariff for tariff in catalogue.tariffs if document.id in tariff.documents]
    entries = [("", f"set aside: {_REASONS[one.reason]}", one.evidence) for one in document.set_aside]
    entries += [(tariff.name, fate, evidence) for tariff in tariffs for fate, evidence in _fates(tariff)]
    names: dict[Evidence, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for name, fate, evidence in entries:
        for one in (one for one in evidence if one.document == document.id):
            names[one][fate].append(name)
    rows = [
        [one.text, place([one]), "; ".join(_whose(fate, own, tariffs) for fate, own in names[one].items())]
        for one in sorted(names, key=lambda one: one.start or 0)
    ]
    title = f"{document.file}: no tariff, since {document.turned_away}" if document.turned_away else document.file
    amounts = [table(["Amount", "Where", "What became of it"], rows, right=["Amount"])] if rows else []
    return Group(styled(title, "bold"), *amounts, "")


def _fates(tariff: Tariff) -> Iterator[tuple[str, list[Evidence]]]:
    yield from ((f"{one.kind}, {one.role}", one.evidence) for one in tariff.components if one.unit)
    yield from ((f"fee {one.kind}", one.evidence) for one in tariff.fees if (one.net, one.gross) != (None, None))
    yield from ((f"doubt: {one.question}", one.evidence) for one in tariff.doubts if one.kind != "competing_terms")
    if threshold := tariff.terms.get("disconnection_threshold"):
        yield "the threshold of arrears for a disconnection", threshold.evidence


def _whose(fate: str, names: list[str], tariffs: list[Tariff]) -> str:
    return f"{fate} ({', '.join(names)})" if any(names) and len(names) < len(tariffs) else fate
