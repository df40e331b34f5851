"""Bills, comparisons and deadlines as the terminal shows them."""

from collections.abc import Iterator

from rich.console import Group, RenderableType
from rich.text import Text

from ..billing import Bill, Comparison, Deadlines, Line
from ..billing.contract_dates import TITLES
from ..billing.formats import totals
from .terminal import styled, table

_HEADERS = ["Item", "Days", "Calculation", "EUR"]


def bill_view(bill: Bill) -> RenderableType:
    bases = list(dict.fromkeys(line.basis for line in bill.lines + bill.included))
    whole = (bill.first_day, bill.last_day)
    is_split = any((line.first_day, line.last_day) != whole for line in bill.lines + bill.included)

    def lines_table(lines: list[Line], below: list[list[str | Text]]) -> RenderableType:
        rows = [_row(line, bases.index(line.basis) + 1, len(bill.vat_rates) > 1) for line in lines] + below
        kept = [index for index, header in enumerate(_HEADERS) if is_split or header != "Days"]
        result = table([_HEADERS[index] for index in kept], [[row[index] for index in kept] for row in rows], ["EUR"])
        result.rows[len(lines) - 1].end_section = True
        result.columns[-1].no_wrap = True
        return result

    sums: list[list[str | Text]] = []
    for key, label, amount in totals(bill):
        style = "bold" if key in ("gross", "balance") else ""
        sums.append(["", "", styled(label, style), styled(amount, style)])
    parts: list[RenderableType] = [
        styled(", ".join(filter(None, [bill.name, bill.supplier])), "bold"),
        styled(f"{bill.first_day} to {bill.last_day}: {bill.kwh} kWh of {bill.commodity}, {bill.meter} meter"),
        *(styled(f"Warning: {warning}", "yellow") for warning in bill.warnings),
        "",
        lines_table(bill.lines, sums),
    ]
    if bill.included:
        parts += ["", styled("Included in the prices (§ 40(3) EnWG)", "bold"), lines_table(bill.included, [])]
    parts += ["", *(styled(f"[{number}] {basis}", "dim") for number, basis in enumerate(bases, 1))]
    return Group(*parts, *_notes(bill.notes))


def _row(line: Line, basis: int, with_vat: bool) -> list[str | Text]:
    formula = f"{line.formula}, VAT {line.vat_rate} %" if with_vat else line.formula
    label = Text.assemble(styled(line.label), styled(f" [{basis}]", "dim"))
    return [label, f"{line.first_day:%d.%m.}–{line.last_day:%d.%m.%y}", formula, str(line.amount)]


def _notes(notes: list[str]) -> Iterator[RenderableType]:
    if notes:
        yield ""
    yield from (styled(f"Note: {note}") for note in notes)


def comparison_view(comparison: Comparison) -> RenderableType:
    parts: list[RenderableType] = []
    bills = comparison.bills
    if bills:
        rows = [
            [str(rank), bill.tariff + " !" * bool(bill.warnings), str(bill.gross), f"+{bill.gross - bills[0].gross}"]
            for rank, bill in enumerate(bills, 1)
        ]
        parts.append(table(["", "Tariff", "EUR with VAT", "More"], rows, right=["", "EUR with VAT", "More"]))
        parts += _notes([note for note in bills[0].notes if all(note in bill.notes for bill in bills)])
    if any(bill.warnings for bill in bills):
        parts += ["", styled("! Warnings", "bold yellow")]
        parts += [part for bill in bills if bill.warnings for part in _listed(bill.tariff, bill.warnings)]
    if comparison.unpriced:
        parts += ["", styled("Not ranked", "bold")]
        parts += [part for one in comparison.unpriced for part in _listed(one.tariff, list(map(str, one.missing)))]
    return Group(*parts)


def _listed(title: str, items: list[str]) -> list[RenderableType]:
    return [styled(title), *(styled(f"  - {item}", "dim") for item in items)]


def deadlines_view(dates: Deadlines) -> RenderableType:
    rows = [
        [title, f"{day:%a} {day}" + " (past)" * (day < dates.today)]
        for field, title in TITLES.items()
        if (day := getattr(dates, field))
    ]
    heading = styled(f"{dates.name}, delivered from {dates.start}, as of {dates.today}", "bold")
    return Group(heading, "", table(["Deadline", "Day"], rows), *_notes(dates.notes))
