"""All that stands around the price tables. Each section takes a style and gives blocks."""

from datetime import date
from random import Random

from .blocks import Heading, Paragraph, Table
from .style import german
from .wording import WORDING


def header(style):
    truth = style.truth
    return [
        Paragraph(style.word("header", "imprint").format(supplier=truth.supplier)),
        Heading(style.word("header", "title").format(commodity=style.word("header", truth.commodity)), level=1),
        Paragraph(style.word("header", "valid_from").format(day=style.day(truth.valid_from))),
    ]


def price_notes(style):
    truth = style.truth
    vat = style.word("sides", "both" if len(truth.sides) == 2 else truth.sides[0]).format(vat=truth.vat_percent)
    notes = [f"{style.footnote_mark()} {vat}".strip(), style.word("notes", truth.shape)]
    for bonus in (price for price in truth.extras if price.kind == "bonus"):
        notes.append(style.word("notes", "bonus").format(amount=style.amount(bonus, "gross")))
    return [Paragraph(note) for note in notes]


def surcharges(style):
    charged = [price for price in style.truth.extras if (price.kind, price.role) == ("metering", "charged")]
    if not charged:
        return []
    rows = [[style.word("labels", "transformer"), *style.amounts(price)] for price in charged]
    return [Heading(style.word("notes", "surcharge")), Table([["", *style.side_names()], *rows])]


def breakdown(style):
    included = [price for price in style.truth.extras if price.role == "included"]
    if not included:
        return []
    title = style.word("notes", "breakdown")
    form = style.choose("breakdown", ["prose", "list", "column for each unit"])
    if form == "prose":
        listed = ", ".join(f"{style.kind(price)} {style.amount(price, 'net')}" for price in included)
        return [Paragraph(f"{title}: {listed}.")]
    if form == "list":
        return [Heading(title), Table([[style.kind(price), style.amount(price, "net")] for price in included], 0)]
    units = list(dict.fromkeys(price.unit for price in included))
    rows = [["", *(style.word("units", unit) for unit in units)]]
    for price in included:
        rows.append([style.kind(price), *(german(price.net) if price.unit == unit else "" for unit in units)])
    sums = [german(sum(price.net for price in included if price.unit == unit)) for unit in units]
    return [Heading(title), Table([*rows, [style.word("notes", "balance"), *sums]])]


def fees(style):
    if not style.truth.fees:
        return []
    heading = Heading(style.word("notes", "fees"))
    vat_free = style.word("notes", "vat_free")
    if style.choose("fees in prose", [True, False, False]):
        return [heading, Paragraph(" ".join(_fee_sentence(style, fee, vat_free) for fee in style.truth.fees))]
    rows = [["Leistung", "netto", "brutto"]]
    for fee in style.truth.fees:
        gross = style.amount(fee, "gross")
        rows.append([style.kind(fee), *([style.amount(fee, "net"), gross] if fee.net else [gross, vat_free])])
    return [heading, Table(rows)]


def terms(style):
    sentences = {kind: _clause(style, kind, value) for kind, value in style.truth.terms.items()}
    duration = " ".join(sentences.pop(kind) for kind in ("initial_term", "renewal", "notice") if kind in sentences)
    random = Random(f"{style.seed}/clause order")
    clauses = [*filter(None, [duration]), *sentences.values(), *random.sample(WORDING["clauses"]["decoys"], 3)]
    random.shuffle(clauses)
    numbering = style.choose("numbering", ["{}. ", "({}) ", "§ {} ", ""])
    numbered = [Paragraph(numbering.format(number) + clause) for number, clause in enumerate(clauses, 1)]
    return [Heading(style.word("notes", "terms")), *numbered]


def _fee_sentence(style, fee, vat_free):
    gross = style.amount(fee, "gross")
    amount = f"{gross} brutto ({style.amount(fee, 'net')} netto)" if fee.net else f"{gross} ({vat_free})"
    return style.word("notes", "fee").format(label=style.kind(fee), amount=amount)


def _clause(style, kind, value):
    if value == "none":
        return style.word("clauses", "open_ended")
    if value == "indefinite":
        return style.word("clauses", "indefinite")
    if value.startswith("P"):
        return style.word("clauses", kind).format(**style.period(value))
    return style.word("clauses", f"{kind}_until").format(day=style.day(date.fromisoformat(value)))
