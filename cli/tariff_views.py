"""Tariffs as the terminal shows them."""

from rich.console import Group, RenderableType
from rich.text import Text

from ..schema import Catalogue, Tariff
from ..schema.values import values_of
from ..schema.wording import decision_text, place, qualifiers, statement, title
from .terminal import styled, table

_COLUMNS = {"component": ("role", "net", "gross", "unit"), "fee": ("net", "gross"), "term": ("value",)}
_RULES = ("banding", "time_windows", "spot")


def overview(catalogue: Catalogue) -> RenderableType:
    rows: list[list[str | Text]] = [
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
    words = [f"{amounts[0]} to {amounts[-1]}" if len(amounts) > 1 else str(amounts[0]), str(prices[0].unit)]
    words += ["net"] if side == "net" else []
    if kind == "energy_price":
        others = {one.kind for one in charged if one.unit in ("ct/kWh", None)} - {kind, "metering"}
        words += ["+ spot"] if "spot_price" in others else []
        words += ["+ more"] if others - {"spot_price", *prices[0].net_excludes} else []
    return " ".join(words)


def details(tariff: Tariff) -> RenderableType:
    facts: list[object] = [
        tariff.commodity,
        tariff.customer,
        tariff.usage,
        tariff.contract and f"{tariff.contract} supply",
    ]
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
