"""A catalogue as rows."""

from collections.abc import Iterator
from decimal import Decimal

from ...support.spreadsheet import Cell
from ..catalogue import Catalogue, Tariff
from ..values import values_of
from ..wording import place, qualifiers, statement

Table = list[list[Cell]]
"""The first row holds the headers."""

_TARIFF: list[Cell] = ["tariff", "supplier", "name", "commodity", "valid_from", "valid_to", "review", "doubts"]
_VALUE: list[Cell] = ["type", "kind", "role", "net", "gross", "unit", "value", "conditions", "document", "place"]


def tariff_table(catalogue: Catalogue) -> Table:
    return [_TARIFF, *map(_tariff_cells, catalogue.tariffs)]


def value_table(catalogue: Catalogue) -> Table:
    """A row for each value. Each names its tariff in full, so that it can be sorted and filtered."""
    files = {document.id: document.file for document in catalogue.documents}
    rows = [[*_tariff_cells(tariff), *cells] for tariff in catalogue.tariffs for cells in _value_cells(tariff, files)]
    return [[*_TARIFF, *_VALUE], *rows]


def doubt_table(catalogue: Catalogue) -> Table:
    rows: Table = [
        [tariff.id, doubt.kind, doubt.question, place(doubt.evidence)]
        for tariff in catalogue.tariffs
        for doubt in tariff.doubts
    ]
    return [["tariff", "kind", "question", "place"], *rows]


def _tariff_cells(tariff: Tariff) -> list[Cell]:
    names = [tariff.id, tariff.supplier.name, tariff.name, tariff.commodity]
    state = tariff.review.state if tariff.review else "open"
    return [*names, tariff.valid_from, tariff.valid_to, state, len(tariff.doubts)]


def _value_cells(tariff: Tariff, files: dict[str, str]) -> Iterator[list[Cell]]:
    for value in values_of(tariff):
        if not value.fields:
            continue
        net, gross = (Decimal(value.fields[side]) if side in value.fields else None for side in ("net", "gross"))
        unit = "EUR" if value.subject == "fee" else value.fields.get("unit")
        words = None if value.subject in ("component", "fee") else statement(value)
        file = files.get(value.evidence[0].document) if value.evidence else None
        what = [value.subject, value.kind, value.fields.get("role")]
        yield [*what, net, gross, unit, words, qualifiers(value), file, place(value.evidence)]
