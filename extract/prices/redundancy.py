"""Sets aside the amounts that only go with another: its VAT, its net without a tax, its repetition."""

from collections import defaultdict
from decimal import Decimal
from itertools import takewhile

from ..context import Label
from .arithmetic import fits_vat
from .bases import lacks_a_levy
from .price import CORE_KINDS, LEVIES, Price, agree

_MOST_ORIGINALS = 20
_IN_A_BREAKDOWN = ("included", "breakdown")


def set_aside_vat(prices: list[Price]) -> None:
    def names_nothing_else(label: Label) -> bool:
        return label.source in ("own", "row", "column") and not (label.kinds or label.all("fee") or label.all("basis"))

    for price in prices:
        labels = [label for label in takewhile(names_nothing_else, price.labels) if label.source != "column"]
        if any(_is_just_vat(label) and price.site.follows(label) for label in labels):
            price.aside = price.aside or "vat_amount"


def _is_just_vat(label: Label) -> bool:
    names_a_basis = "holds" in label.all("aside_from") or label.folded.lstrip("( ").startswith(("ohne", "mit", "exkl"))
    return bool(label.all("vat")) and not names_a_basis and len(label.words) <= len(label.all("deduction"))


def set_aside_partial_nets(prices: list[Price]) -> None:
    """A price without the energy tax, printed beside the full net and gross price."""
    for price in (price for price in prices if price.is_core and price.is_single and lacks_a_levy(price)):
        beside = [
            one
            for one in prices
            if one.site.block == price.site.block and agree(one.scope, price.scope) and agree(one.when, price.when)
        ]
        if any(one.kind == price.kind and one.confirmed for one in beside):
            price.aside = "partial_net"
            for levy in (one for one in beside if one.kind in LEVIES):
                levy.role = "included"


def set_aside_second_gross(prices: list[Price]) -> None:
    """Around a change of VAT, a row may give one net price with two gross ones."""
    pairs: dict[tuple[int, str | None], list[Price]] = defaultdict(list)
    for price in (price for price in prices if price.confirmed):
        pairs[price.site.line, price.kind].append(price)
    for price in (price for price in prices if price.is_single and price.site.basis == "gross"):
        for pair in pairs[price.site.line, price.kind][:_MOST_ORIGINALS]:
            is_alike = agree(pair.when, price.when) and pair.scope.get("from") == price.scope.get("from")
            if is_alike and price.value not in pair.values and fits_vat(pair.value, price.value):
                price.aside = price.aside or "repetition"


def set_aside_repetitions(prices: list[Price]) -> None:
    """A breakdown or a sentence that only says again what the price table says."""
    by_value: dict[tuple[str | None, Decimal], list[Price]] = defaultdict(list)
    for price in (price for price in prices if price.is_core and not price.aside):
        for value in price.values:
            by_value[price.kind, value].append(price)
    for price in (price for price in prices if not price.aside and (price.is_core or price.kind is None)):
        others = (
            one
            for kind in CORE_KINDS
            if price.kind in (kind, None)
            for one in by_value[kind, price.value][:_MOST_ORIGINALS]
        )
        if any(other is not price and not other.aside and _repeats(price, other) for other in others):
            price.aside = "repetition"


def _repeats(price: Price, original: Price) -> bool:
    is_fuller = price.is_single and not original.is_single
    if price.site.in_table and not is_fuller and price.role not in _IN_A_BREAKDOWN:
        return False
    if price.unit not in (None, "EUR", original.unit) or not price.values <= original.values:
        return False
    if price.kind is None:
        return not price.site.in_table
    lasting = {facet: value for facet, value in price.scope.items() if facet not in ("from", "to")}
    if not agree(price.when, original.when) or not agree(lasting, original.scope):
        return False
    if is_fuller:
        return price.site.line != original.site.line or price.site.column == original.site.column
    in_breakdown = price.role in _IN_A_BREAKDOWN and original.role not in _IN_A_BREAKDOWN
    in_prose = not price.site.in_table and original.site.in_table
    return in_breakdown or (in_prose and agree(price.scope, original.scope))


def set_aside_headline_bonus(prices: list[Price]) -> None:
    """A headline's "bis zu 175 € Bonus" only advertises the bonuses that are listed, and a footnote explains one."""
    bonuses = [price for price in prices if price.kind == "bonus" and not price.aside]
    rows = {site.labels for price in bonuses for site in price.sites}
    for price in (price for price in bonuses if rows.intersection(price.site.anchors)):
        price.aside = "repetition"
    if any(price.site.lead_word != "zu" for price in bonuses):
        for price in (price for price in bonuses if price.site.lead_word == "zu"):
            price.aside = "repetition"
