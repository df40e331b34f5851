"""Tariffs as the terminal shows them."""

from collections import defaultdict

from rich.console import Group, RenderableType

from ..schema import Catalogue, Evidence, SourceDocument, Tariff
from ..schema.values import values_of
from ..schema.wording import decision_text, place, qualifiers, statement, title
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
_COLUMNS = {"component": ("role", "net", "gross", "unit"), "fee": ("net", "gross"), "term": ("value",)}
_RULES = ("banding", "time_windows", "spot")


def overview(catalogue: Catalogue) -> RenderableType:
    rows = [
        [
            tariff.id,
            _headline(tariff, "energy_price"),
            _headline(tariff, "base_price"),
            styled(len(tariff.doubts) or "", "yellow"),
        ]
        for tariff in catalogue.tariffs
    ]
    notes = [
        styled(f"{one.file}: no tariff, since {one.turned_away}", "dim")
        for one in catalogue.documents
        if one.turned_away
    ]
    legend = styled("Prices are gross unless marked.", "dim")
    return Group(table(["Tariff", "Energy price", "Base price", "Doubts"], rows, right=["Doubts"]), legend, *notes)


def _headline(tariff: Tariff, kind: str) -> str:
    charged = [one for one in tariff.components if one.role == "charged" and not one.when.option]
    prices = [one for one in charged if one.kind == kind and one.unit]
    prices = [one for one in prices if one.unit == prices[0].unit]
    side = "gross" if all(one.gross is not None for one in prices) else "net"
    amounts = sorted({amount for one in prices if (amount := getattr(one, side)) is not None})
    if not amounts:
        return "missing"
    span = f"{amounts[0]}" if len(amounts) == 1 else f"{amounts[0]} to {amounts[-1]}"
    extras = (
        {one.kind for one in charged if one.unit == "ct/kWh" or one.kind == "spot_price"} - {kind}
        if kind == "energy_price"
        else set()
    )
    on_top = " + spot" * ("spot_price" in extras) + " + more" * bool(
        extras - {"spot_price"} and not any(one.net_excludes for one in prices)
    )
    return f"{span} {prices[0].unit}{' net' * (side == 'net')}{on_top}"


def details(tariff: Tariff) -> RenderableType:
    facts = [tariff.commodity, tariff.customer, tariff.usage, tariff.contract and f"{tariff.contract} supply"]
    facts += [tariff.valid_from and f"from {tariff.valid_from}", tariff.valid_to and f"to {tariff.valid_to}"]
    facts += [tariff.vat_rate and f"VAT {tariff.vat_rate} %", tariff.review and f"review {tariff.review.state}"]
    parts: list[RenderableType] = [
        styled(f"{tariff.name}, {tariff.supplier.name or 'supplier unknown'}", "bold"),
        styled(f"{tariff.id}: {', '.join(str(fact) for fact in facts if fact)}"),
    ]
    values = values_of(tariff)
    components, fees, terms = (
        [
            [one.kind, *(one.fields.get(name, "") for name in columns), qualifiers(one), place(one.evidence)]
            for one in values
            if one.subject == subject
        ]
        for subject, columns in _COLUMNS.items()
    )
    for headers, rows in (
        (["Component", "Role", "Net", "Gross", "Unit", "When", "Where"], components),
        (["Fee", "Net", "Gross", "Note", "Where"], fees),
        (["Term", "Value", "Note", "Where"], terms),
    ):
        parts += ["", table(headers, rows, right=["Net", "Gross"])] if rows else []
    parts += ["", *(styled(f"{title(one)}: {statement(one)}") for one in values if one.id in _RULES and one.fields)]
    if review := tariff.review:
        parts += [styled(f"{one.by}, {one.at:%Y-%m-%d}: {decision_text(one)}") for one in review.decisions]
        parts += [styled(f"Stale, since {one.cause}: {decision_text(one.decision)}", "yellow") for one in review.stale]
    for doubt in tariff.doubts:
        answers = "; ".join(candidate.label for candidate in doubt.candidates)
        where = f" ({place(doubt.evidence)})" if doubt.evidence else ""
        parts.append(styled(f"Doubt{where}: {doubt.question}{f' [{answers}]' if answers else ''}", "yellow"))
    return Group(*parts)


def accounting(document: SourceDocument, catalogue: Catalogue) -> RenderableType:
    """Each amount in a document, and what became of it."""
    fates: dict[int, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    places: dict[int, Evidence] = {}
    tariffs = [tariff for tariff in catalogue.tariffs if document.id in tariff.documents]
    entries = [(f"set aside: {_REASONS[one.reason]}", "", one.evidence) for one in document.set_aside]
    for tariff in tariffs:
        entries += [(f"{one.kind}, {one.role}", tariff.name, one.evidence) for one in tariff.components if one.unit]
        entries += [
            (f"fee {one.kind}", tariff.name, one.evidence)
            for one in tariff.fees
            if (one.net, one.gross) != (None, None)
        ]
        entries += [
            (f"doubt: {one.question}", tariff.name, one.evidence)
            for one in tariff.doubts
            if one.kind != "competing_terms"
        ]
    for fate, name, evidence in entries:
        for one in evidence:
            if one.document == document.id and one.start is not None:
                fates[one.start][fate].append(name)
                places[one.start] = one
    rows = [
        [
            places[start].text,
            place([places[start]]),
            "; ".join(
                f"{fate} ({', '.join(names)})" if any(names) and len(names) < len(tariffs) else fate
                for fate, names in fates[start].items()
            ),
        ]
        for start in sorted(places)
    ]
    heading = styled(
        document.file + (f": no tariff, since {document.turned_away}" if document.turned_away else ""), "bold"
    )
    return Group(
        heading, *([table(["Amount", "Where", "What became of it"], rows, right=["Amount"])] if rows else []), ""
    )
