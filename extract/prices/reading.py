"""From amounts in their places to prices and fees."""

from decimal import Decimal
from itertools import pairwise

from ..context import Site
from .inference import infer_kind
from .pairing import lacks_a_levy, pair_across, pair_up
from .price import LEVIES, Price, agree
from .qualifiers import read_conditions, read_role, scope_of
from .subjects import read_subject
from .units import printed_unit, read_unit

_LEAST_AMOUNT = Decimal("0.001")


def read_prices(sites: list[Site]) -> list[Price]:
    prices: list[Price] = []
    for site in sites:
        price = Price([site], scope=scope_of(site.labels))
        read_subject(price)
        if price.kind is None and not price.aside:
            infer_kind(price, prices[-12:])
        if not _is_money(price):
            continue
        read_unit(price)
        read_conditions(price)
        read_role(price)
        prices.append(price)
    _mark_superseded_in_prose(prices)
    prices = pair_up(prices)
    _set_aside_vat(prices)
    _set_aside_partial_nets(prices)
    _set_aside_repetitions(prices)
    prices = pair_across(prices)
    _set_aside_repetitions(prices)
    _borrow_periods(prices)
    _set_aside_headline_bonus(prices)
    _keep_sole_examples(prices)
    _question_lone_halves(prices)
    return prices


def _is_money(price: Price) -> bool:
    """A number with no currency is money only if a label close to it names a price, or net or gross."""
    site = price.site
    if site.figure.unit.currency or site.basis:
        return True
    close = [label for label in site.labels if label.source in ("own", "row", "column")]
    if any(
        "other" in label.all("measure") and not label.units and not label.kinds and not label.all("vat")
        for label in close
        if label.source != "own"
    ):
        return False
    if 0 < abs(site.figure.value) < _LEAST_AMOUNT:
        return False
    is_named = price.subject in close or any(label.all("basis") for label in close)
    return is_named or bool(printed_unit(site).currency) or (price.is_core and site.in_table)


def _mark_superseded_in_prose(prices: list[Price]) -> None:
    """As in "sinkt von 36,05 auf 34,45 Cent"."""
    for price, following in pairwise(prices):
        site = price.site
        if site.lead_word in ("statt", "bisher", "vorher"):
            price.scope["old"] = True
        elif site.lead_word == "von" and following.site.lead_word == "auf" and following.site.block == site.block:
            for one in prices:
                if one.site.line == site.line:
                    one.scope = {facet: value for facet, value in one.scope.items() if facet != "from"} | {"old": True}


def _set_aside_vat(prices: list[Price]) -> None:
    for price in prices:
        for label in price.labels:
            if label.source not in ("own", "row", "column") or label.kinds or label.all("fee") or label.all("basis"):
                break
            taxes = label.hits_of("vat")
            names_a_basis = (
                label.holds
                or any(hit.value == "holds" for hit in label.hits_of("aside_from"))
                or label.folded.lstrip("( ").startswith(("ohne", "mit", "exkl"))
            )
            if (
                taxes
                and not names_a_basis
                and not label.words
                and label.start < price.start
                and label.source != "column"
            ):
                price.aside = price.aside or "vat_amount"


def _set_aside_partial_nets(prices: list[Price]) -> None:
    """A price without the energy tax, printed beside the full net and gross price."""
    for price in prices:
        if price.is_core and price.is_single and lacks_a_levy(price):
            same_place = [
                one
                for one in prices
                if one.site.block == price.site.block and agree(one.scope, price.scope) and agree(one.when, price.when)
            ]
            if any(one.kind == price.kind and one.confirmed for one in same_place):
                price.aside = "partial_net"
                for levy in (one for one in same_place if one.kind in LEVIES):
                    levy.role = "included"


def _set_aside_repetitions(prices: list[Price]) -> None:
    """A breakdown or a sentence that only says again what the price table says."""
    by_value: dict[tuple[object, ...], list[Price]] = {}
    for price in prices:
        for value in price.values if price.is_core and not price.aside else ():
            by_value.setdefault((price.kind, value), []).append(price)
    for price in prices:
        if price.aside or not (price.is_core or price.kind is None):
            continue
        kinds = [price.kind] if price.kind else ["energy_price", "base_price"]
        for other in (one for kind in kinds for one in by_value.get((kind, price.value), ())):
            if other is not price and not other.aside and _repeats(price, other):
                price.aside = "repetition"
                break


def _repeats(price: Price, original: Price) -> bool:
    if not price.values <= original.values or price.unit not in (None, "EUR", original.unit):
        return False
    if price.kind is None:
        return not price.site.in_table
    lasting = {facet: value for facet, value in price.scope.items() if facet not in ("from", "to")}
    if not agree(price.when, original.when) or not agree(lasting, original.scope):
        return False
    if price.is_single and not original.is_single:
        return price.site.line != original.site.line or price.site.column == original.site.column
    in_breakdown = price.role in ("included", "breakdown") and original.role not in ("included", "breakdown")
    in_prose = not price.site.in_table and original.site.in_table
    return in_breakdown or (in_prose and agree(price.scope, original.scope))


def _set_aside_headline_bonus(prices: list[Price]) -> None:
    """ "Bis zu 175 € Bonus" only advertises the bonuses that are listed."""
    bonuses = [price for price in prices if price.kind == "bonus" and not price.aside]
    for price in bonuses:
        if price.site.lead_word == "zu" and any(other.site.lead_word != "zu" for other in bonuses):
            price.aside = "repetition"


def _keep_sole_examples(prices: list[Price]) -> None:
    """A page may show its prices nowhere but in a worked example."""
    if any(price.kind == "energy_price" and not price.aside for price in prices):
        return
    blocks = [price.site.block for price in prices if price.kind == "energy_price" and price.aside == "example"]
    for price in prices:
        in_own_words = any(
            label.all("aside") for label in price.labels if label.source in ("own", "row", "column", "sentence")
        )
        if (
            price.is_core
            and price.aside == "example"
            and not in_own_words
            and any(abs(price.site.block - block) < 300 for block in blocks)
        ):
            price.aside = None
            price.problems["conditions"] = "This price is shown in an example only. Does it hold for every customer?"


def _question_lone_halves(prices: list[Price]) -> None:
    """Where a table prints net and gross, a price with only one of them has probably lost the other."""
    paired = {(price.site.block, price.unit) for price in prices if price.is_core and not price.is_single}
    for price in prices:
        if price.is_core and price.is_single and price.site.in_table and (price.site.block, price.unit) in paired:
            price.problems["net_or_gross"] = "Other prices in this table have net and gross. Is the other half missing?"


def _borrow_periods(prices: list[Price]) -> None:
    """A surcharge in a footnote has the period of the row that bears the mark."""
    units = {site.labels: price.unit for price in prices for site in price.sites}
    for price in prices:
        if price.unit is None:
            borrowed = {units.get(anchor) for anchor in price.site.anchors} - {None, "ct/kWh"}
            price.unit = borrowed.pop() if len(borrowed) == 1 else None
