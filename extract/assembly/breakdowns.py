"""Arithmetic shows which amounts of a table are parts of another, whatever their labels are."""

from collections import defaultdict

from ..prices import Price
from ..prices.arithmetic import adds_up
from ..prices.price import same_age
from .totals import listed_before

_MOST_PARTS = 25


def recognise_breakdowns(prices: list[Price], dynamic: bool) -> None:
    columns: dict[tuple[object, ...], list[Price]] = defaultdict(list)
    live = [price for price in prices if not price.aside and not price.is_fee]
    for price in live:
        if price.site.in_table and price.is_single:
            columns[price.site.block, price.site.column, price.unit].append(price)
    if dynamic:
        _mark_sums_of_fixed_parts(live)
    wholes = [price for price in live if price.is_core and price.confirmed][: 4 * _MOST_PARTS]
    for column in (column for column in columns.values() if len(column) <= _MOST_PARTS):
        _mark_subtotals(column)
        _mark_parts([price for price in column if price.kind != "total"], wholes)


def _mark_sums_of_fixed_parts(prices: list[Price]) -> None:
    """Beside a spot price, the row under a list of parts that adds them up is only today's sum."""
    for index, price in enumerate(prices):
        if price.is_core and price.site.in_table:
            above = listed_before(price, prices[max(0, index - _MOST_PARTS) : index])
            has_a_markup = any(one.kind in (price.kind, "supplier_share") for one in above)
            if has_a_markup and len(above) > 2 and adds_up((one.value for one in above), price.value):
                price.kind, price.totals = "total", price.kind


def _mark_subtotals(column: list[Price]) -> None:
    """An amount that is followed by its parts, each with "davon"."""
    for index, price in enumerate(column):
        parts = []
        for part in column[index + 1 :]:
            if not _is_said_to_be_a_part(part):
                break
            parts.append(part.value)
        is_named_as_price = price.is_core and price.subject in price.site.close
        if parts and not is_named_as_price and not _is_said_to_be_a_part(price) and adds_up(parts, price.value):
            price.kind, price.totals = "total", None


def _is_said_to_be_a_part(price: Price) -> bool:
    return any(label.folded.lstrip("-• ").startswith("davon") for label in price.site.labels_from("row"))


def _mark_parts(column: list[Price], wholes: list[Price]) -> None:
    """A column that adds up to a price which stands elsewhere."""
    if len(column) < 3 or not any(price.kind and not price.is_core for price in column):
        return
    amounts = [price.value for price in column]
    for whole in wholes:
        if whole.unit == column[0].unit and same_age(whole, column[0]) and adds_up(amounts, whole.value):
            for price in column:
                price.role = "within_total"
                if price.is_core or price.kind is None:
                    price.kind, price.totals = "supplier_share", whole.kind
            return
