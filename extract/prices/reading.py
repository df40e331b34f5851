"""From amounts in their places to prices and fees."""

from decimal import Decimal
from itertools import pairwise

from ..context import Label, Site
from .conditions import read_conditions
from .inference import infer_kind, levy_of_that_amount
from .misprints import pair_misprints
from .pairing import name_other_halves, pair_across, pair_up
from .price import Price
from .redundancy import (
    set_aside_headline_bonus,
    set_aside_partial_nets,
    set_aside_repetitions,
    set_aside_second_gross,
    set_aside_vat,
)
from .roles import read_role
from .scope import scope_of
from .subjects import read_subject
from .units import printed_unit, read_unit

_LEAST_AMOUNT = Decimal("0.001")
_LOOK_BACK = 12


def read_prices(sites: list[Site]) -> list[Price]:
    prices: list[Price] = []
    for site in sites:
        price = Price([site], scope=scope_of(site.labels))
        read_subject(price)
        if price.kind in (None, "grid", "other") and not price.aside:
            price.kind = levy_of_that_amount(site) or price.kind
        if not price.is_fee and not any(unit.per for label in site.close for unit in label.units):
            _lend_unit(site, prices[-_LOOK_BACK:])
        if price.kind is None and not price.aside:
            infer_kind(price, prices[-_LOOK_BACK:])
        if _is_money(price):
            read_unit(price)
            read_conditions(price)
            read_role(price)
            if price.kind == "base_price" and price.role == "charged" and "meters" in price.when:
                price.kind = "metering"  # A surcharge on the base price, for a type of meter.
            prices.append(price)
    _mark_superseded_in_prose(prices)
    prices = pair_up(prices)
    set_aside_vat(prices)
    set_aside_partial_nets(prices)
    set_aside_second_gross(prices)
    set_aside_repetitions(prices)
    name_other_halves(prices)
    prices = pair_misprints(pair_across(prices))
    set_aside_repetitions(prices)
    _borrow_periods(prices)
    set_aside_headline_bonus(prices)
    _keep_sole_examples(prices)
    _question_lone_halves(prices)
    return prices


def _lend_unit(site: Site, earlier: list[Price]) -> None:
    """A unit that is printed in the first of several rows holds for those below."""
    above = [one.site for one in earlier if (one.site.block, one.site.column) == (site.block, site.column)]
    if above and site.in_table and not printed_unit(site).currency:
        units = (label.unit_alone() for label in above[-1].labels_from("row", "column"))
        site.labels += tuple(filter(None, units))[:1]


def _is_money(price: Price) -> bool:
    """A number with no currency is money only if a label close to it names a price, or net or gross."""
    site = price.site
    if site.figure.unit.currency or site.basis:
        return True
    if any(unit.currency for label in site.labels_from("row", "column") for unit in label.units):
        return True
    if any(map(_measures_something_else, site.labels_from("row", "column"))):
        return False
    if 0 < abs(site.figure.value) < _LEAST_AMOUNT:
        return False
    is_named = price.subject in site.close or any(label.all("basis") for label in site.close)
    return is_named or bool(printed_unit(site).currency) or (bool(price.kind) and site.in_table)


def _measures_something_else(label: Label) -> bool:
    return "other" in label.all("measure") and not (label.units or label.kinds or label.all("vat"))


def _mark_superseded_in_prose(prices: list[Price]) -> None:
    """As in "sinkt von 36,05 auf 34,45 Cent"."""
    old_lines = {
        price.site.line
        for price, following in pairwise(prices)
        if (price.site.lead_word, following.site.lead_word) == ("von", "auf")
        and following.site.block == price.site.block
    }
    for price in prices:
        if price.site.line in old_lines:
            price.scope.pop("from", None)
        if price.site.line in old_lines or price.site.lead_word in ("statt", "bisher", "vorher"):
            price.scope["old"] = True


def _keep_sole_examples(prices: list[Price]) -> None:
    """A page may show its prices nowhere but in a worked example."""
    energy = [price for price in prices if price.kind == "energy_price"]
    if any(not price.aside for price in energy):
        return
    blocks = {price.site.block for price in energy if price.aside == "example"}
    for price in (price for price in prices if price.is_core and price.aside == "example"):
        in_own_words = any(label.all("aside") for label in (*price.site.close, *price.site.labels_from("sentence")))
        if not in_own_words and any(abs(price.site.block - block) < 300 for block in blocks):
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
