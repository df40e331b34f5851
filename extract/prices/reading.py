"""From amounts in their places to prices and fees."""

import re
from decimal import Decimal
from itertools import pairwise

from ..context import Label, Site
from .pairing import lacks_a_levy, pair_across, pair_up
from .price import LEVIES, Price, agree
from .qualifiers import read_conditions, read_role, scope_of
from .subjects import read_subject
from .units import printed_unit, read_unit

_BEYOND_ANY_FEE = 700
_LEAST_AMOUNT = Decimal("0.001")
_SPEAKS_OF_PAYING = re.compile(
    r"preis|zahl|kost|entgelt|gebuhr|betrag|rechn|erhalt|bekomm|schenk|netto|brutto|aufschlag|zuschlag|nur "
)


def read_prices(sites: list[Site]) -> list[Price]:
    prices: list[Price] = []
    for site in sites:
        price = Price([site], scope=scope_of(site.labels))
        read_subject(price)
        if price.kind is None and not price.aside:
            _infer_kind(price, prices[-12:])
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


def _infer_kind(price: Price, earlier: list[Price]) -> None:
    """Where no label names the kind, the amount before it, its conditions or its unit may."""
    site = price.site
    currency, per = printed_unit(site)
    close = [label for label in site.labels if label.source in ("own", "row", "column")]
    named = any(label.words - _qualifier_words(label) for label in close if label.source != "column")
    previous = [one for one in earlier if one.site.block == site.block and one.kind and not one.is_fee]
    same_unit = [one for one in previous if (one.unit == "ct/kWh") == (currency == "ct") or not currency]
    if (
        not site.in_table
        and previous
        and previous[-1].start < site.structure.sentence_at(site.figure.start)[0]
        and len(site.structure.folded[site.block : site.figure.start]) > 200
    ):
        same_unit = []
    continues = same_unit and same_unit[-1] is previous[-1] and same_unit[-1].kind not in ("total", "spot_price")
    if currency == "EUR" and not per and any(label.all("bonus") for label in close):
        price.kind = "bonus"
    elif continues and not _is_plain_price(close) and (not named or (not site.in_table and site.lead_word == "auf")):
        price.kind, price.totals = same_unit[-1].kind, same_unit[-1].totals
    elif currency == "ct" or "kWh" in per:
        is_qualified = any(label.all("register") or label.all("rates") or label.bands or label.tier for label in close)
        is_add_on = any("green" in label.all("option") for label in close)
        under_unit = site.in_table and any(label.units for label in close if label.source == "column")
        is_listed = any(one.kind in LEVIES for one in previous)
        is_markup = any(word in label.folded for label in close for word in ("aufschlag", "zuschlag")) and not is_listed
        if (
            is_add_on
            or is_markup
            or ((is_qualified or under_unit or not named) and not is_listed and abs(site.figure.value) > 3)
        ):
            price.kind = "energy_price"
    elif currency == "EUR" and any(
        label.all("meter") or label.all("option") or "zahler" in label.folded for label in site.labels[:4]
    ):
        price.kind = "metering" if per - {"meter"} else None
    elif currency == "EUR" and per & {"year", "month"} and site.in_table:
        on_energy_row = any(one.site.line == site.line and one.kind == "energy_price" for one in earlier)
        is_plain = on_energy_row or not any(label.words for label in close if label.source != "column")
        price.kind = "base_price" if is_plain and site.figure.value < 1000 else None
    elif currency == "EUR" and not per and site.figure.value >= _BEYOND_ANY_FEE:
        price.aside = "example" if site.in_table else "not_a_price"
    elif currency == "EUR" and site.figure.form == "integer" and not site.in_table:
        sentence = " ".join(label.folded for label in site.labels if label.source in ("own", "sentence"))
        if len(sentence) > 40 and not _SPEAKS_OF_PAYING.search(sentence):
            price.aside = "not_a_price"


def _is_plain_price(labels: list[Label]) -> bool:
    """Such as "Allgemeiner Preis" or "Endpreis": it is the price itself, whatever stands above it."""
    return any("preis" in label.folded and not label.all("register") for label in labels if label.source == "row")


def _qualifier_words(label: Label) -> set[str]:
    facets = ("rates", "customer", "usage", "arrangement", "concession_class", "module")
    return {word for hit in label.hits if hit.facet in facets for word in label.folded[hit.start : hit.end].split()}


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
