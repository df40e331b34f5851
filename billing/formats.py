"""A bill as JSON or CSV, and the published schema of the JSON."""

import csv
import io
from collections.abc import Iterable, Sequence
from decimal import Decimal
from importlib.resources import files

from ..support.spreadsheet import inert
from .comparison import Comparison
from .model import Bill, Line


def bill_json(bill: Bill) -> str:
    return bill.model_dump_json(indent=2) + "\n"


def published_schema() -> str:
    return files(__package__).joinpath("bill.schema.json").read_text(encoding="utf-8")


def totals(bill: Bill) -> list[tuple[str, str, Decimal]]:
    """The rows below the lines: a key, a label and an amount."""
    rows = [("net", "Net", bill.net)]
    rows += [("vat", f"VAT {share.rate} % on {share.net}", share.vat) for share in bill.vat_rates]
    rows.append(("gross", "Total", bill.gross))
    if bill.paid is not None:
        rows.append(("paid", "Instalments paid", bill.paid))
        rows.append(
            ("balance", "Balance due" if bill.balance >= 0 else "Balance, in the customer's favour", bill.balance)
        )
    return [*rows, ("next_instalment", "Next monthly instalment", bill.next_instalment)]


def bill_csv(bill: Bill) -> str:
    """The column `section` tells the lines that add up from included amounts, totals and remarks."""
    columns = ["section", *Line.model_fields]
    rows = [{"section": "line", **dict(line)} for line in bill.lines]
    rows += [{"section": "included", **dict(line)} for line in bill.included]
    rows += [{"section": key, "label": label, "amount": amount} for key, label, amount in totals(bill)]
    rows += [{"section": "warning", "label": text} for text in bill.warnings]
    rows += [{"section": "note", "label": text} for text in bill.notes]
    return csv_text([columns, *([row.get(column) for column in columns] for row in rows)])


def comparison_csv(comparison: Comparison) -> str:
    rows: list[Sequence[object]] = [("rank", "tariff", "name", "net", "vat", "gross", "remarks")]
    for rank, bill in enumerate(comparison.bills, 1):
        rows.append((rank, bill.tariff, bill.name, bill.net, bill.vat, bill.gross, " ".join(bill.warnings)))
    for one in comparison.unpriced:
        rows.append((None, one.tariff, one.name, None, None, None, " | ".join(map(str, one.missing))))
    return csv_text(rows)


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows([_cell(value) for value in row] for row in rows)
    return out.getvalue()


def _cell(value: object) -> object:
    if isinstance(value, Decimal):
        return f"{value:f}"
    return inert(value) if isinstance(value, str) else value
