"""Ways to set out the products' prices. Each takes a style and gives blocks."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from itertools import groupby

from .blocks import Heading, Paragraph, Table
from .invent import with_vat
from .style import german


def under_product_names(layout):
    def repeated(style):
        return [block for item in style.truth.products for block in (Heading(item.name), layout(style, item.prices))]

    repeated.__name__ = layout.__name__
    return repeated


@under_product_names
def units_in_cells(style, prices):
    return Table([["", *style.side_names()], *([style.label(price), *style.amounts(price)] for price in prices)])


@under_product_names
def unit_column(style, prices):
    rows = [["Preisbestandteil", "Einheit", *style.side_names()]]
    rows += [[style.label(price), style.unit(price), *style.numbers(price)] for price in prices]
    if style.choose("unit last", [True, False]):
        rows = [[label, *numbers, unit] for label, unit, *numbers in rows]
    return Table(rows)


@under_product_names
def sides_stacked(style, prices):
    rows = [
        [f"{style.label(price)} {side}", amount]
        for price in prices
        for side, amount in zip(style.side_names(), style.amounts(price), strict=True)
    ]
    return Table(rows, header_rows=0)


@under_product_names
def transposed(style, prices):
    header = ["", *(f"{style.label(price)} in {style.unit(price)}" for price in prices)]
    return Table([header, *map(list, zip(style.side_names(), *map(style.numbers, prices), strict=True))])


@under_product_names
def second_side_in_brackets(style, prices):
    rows = [[style.label(price), "{} ({})".format(*style.amounts(price))] for price in prices]
    return Table([["", "{} ({})".format(*style.side_names())], *rows])


@under_product_names
def with_vat_amount(style, prices):
    first, second = style.side_names()
    rows = [["", first, style.word("sides", "vat"), second]]
    for price in prices:
        left, right = style.numbers(price)
        rows.append([f"{style.label(price)} ({style.unit(price)})", left, german(price.gross - price.net), right])
    return Table(rows)


@under_product_names
def bands_as_rows(style, prices):
    order = style.choose("base price first", [1, -1])
    bands = [list(band)[::order] for _, band in groupby(prices, lambda price: price.kwh_max)]
    return _grouped_columns(style, "Jahresverbrauch", {style.band(band[0]): band for band in bands})


@under_product_names
def outline(style, prices):
    blanks = [""] * len(style.truth.sides)
    rows = [["", *style.side_names()]]
    for number, kind in enumerate(["energy_price", "base_price"], 1):
        own = [price for price in prices if price.kind == kind]
        title = f"{number}. {style.kind(own[0])}"
        if len(own) == 1:
            rows.append([title, *style.amounts(own[0])])
            continue
        rows.append([title, *blanks])
        for index, price in enumerate(own, 1):
            rows.append([f"{number}.{index} {style.register(price) or style.band(price)}", *style.amounts(price)])
    return Table(rows)


@under_product_names
def prose(style, prices):
    sentences = []
    for price in prices:
        sides = zip(style.amounts(price), style.truth.sides, strict=True)
        first, *others = (f"{amount} {'netto' if side == 'net' else 'brutto'}" for amount, side in sides)
        sentences.append(f"{style.label(price)}: {first}{''.join(f' ({other})' for other in others)}.")
    return Paragraph(" ".join(sentences))


@under_product_names
def old_beside_new(style, prices):
    start = style.truth.valid_from
    days = {"eve": style.day(start - timedelta(days=1)), "day": style.day(start)}
    titles = [title.format(**days) for title in style.word("notes", "old_and_new")]
    rows = [
        [f"{style.label(price)} in {style.unit(price)}", *style.numbers(_older(style, price)), *style.numbers(price)]
        for price in prices
    ]
    return Table(_two_header_rows(style, "", titles) + rows, header_rows=2)


def products_as_columns(style):
    products = style.truth.products
    rows = [
        [f"{style.label(row[0])} in {style.unit(row[0])}", *_numbers(style, row)]
        for row in zip(*(product.prices for product in products), strict=True)
    ]
    return [Table(_two_header_rows(style, "", [product.name for product in products]) + rows, header_rows=2)]


def products_as_rows(style):
    return [_grouped_columns(style, "Tarif", {product.name: product.prices for product in style.truth.products})]


def fitting(truth):
    """The layouts that can show this offer without ambiguity."""
    layouts = [units_in_cells, unit_column, sides_stacked]
    if len(truth.sides) == 2:
        layouts += [second_side_in_brackets, with_vat_amount]
    if truth.shape == "dynamic":
        return layouts
    layouts += [outline, products_as_columns]
    if truth.shape == "banded":
        return layouts + [bands_as_rows] * 4
    return [*layouts, transposed, prose, old_beside_new, products_as_rows]


def _older(style, price):
    rise = Decimal("1.84")
    if price.net is None:
        return replace(price, gross=price.gross + rise)
    return replace(price, net=price.net + rise, gross=with_vat(price.net + rise, style.truth.vat_percent))


def _numbers(style, prices):
    return [number for price in prices for number in style.numbers(price)]


def _two_header_rows(style, corner, titles):
    spanned = [None] * (len(style.truth.sides) - 1)
    return [
        [corner, *(cell for title in titles for cell in (title, *spanned))],
        ["", *style.side_names() * len(titles)],
    ]


def _grouped_columns(style, corner, rows):
    columns = next(iter(rows.values()))
    titles = [
        " ".join(filter(None, [style.kind(price), style.register(price), style.unit(price)])) for price in columns
    ]
    body = [[name, *_numbers(style, prices)] for name, prices in rows.items()]
    return Table(_two_header_rows(style, corner, titles) + body, header_rows=2)
