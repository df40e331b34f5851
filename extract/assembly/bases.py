"""Net or gross, for the amounts that are printed alone."""

import re
from decimal import Decimal
from functools import cache

from ..context import Label
from ..prices import Price
from ..prices.arithmetic import adds_up, fits_vat, known_amounts
from ..prices.bases import stated_basis
from ..prices.price import LEVIES
from ..structure import Structure
from .totals import listed_before

_TAX_WORD = re.compile(
    r"umsatzsteuer|mehrwertsteuer|mwst|ust\b|(?:netto|brutto|end)preis|(?:e|en|sich|sind) (?:netto|brutto)"
)
_ALL = re.compile(r"\balle|samtlich")
_PRICES = re.compile(r"preis|betrage|angaben|entgelte|werte")
_LAW_ITEMS = {"co2_price": "co2_certificate", "concession_fee": "concession_fee_cap"}
_PARTS = ("grid_base_price", "grid_energy_price", "supplier_share", "total", "other", "metering")


def settle_bases(prices: list[Price], structure: Structure) -> None:
    prints_both = any(price.is_core and not price.is_single for price in prices)
    document_basis = cache(lambda: _document_basis(structure, prints_both))
    _take_bases_from_sums(prices)
    signs = [price for price in prices if price.kind == "supplier_share" or (price.value and is_statutory(price))]
    breakdowns = {price.site.block for price in signs if price.is_single}
    for price in prices:
        if price.net or price.gross:
            continue
        basis = _basis(price, price.site.block in breakdowns) or (
            None if price.aside or price.is_fee else document_basis()
        )
        if basis is None:
            is_part = price.kind in LEVIES or (price.kind in _PARTS and price.role != "charged")
            basis = "net" if is_part else "gross"
            if not is_part and not price.is_fee and price.kind != "bonus":
                price.problems["net_or_gross"] = "The document does not say whether this amount is net or gross."
        setattr(price, basis, price.site.figure)


def _take_bases_from_sums(prices: list[Price]) -> None:
    """The amounts that add up to a net sum are net."""
    for total in (price for price in prices if price.kind == "total" and (price.net or price.site.basis == "net")):
        parts = [price for price in listed_before(total, prices) if not price.aside and price.kind != "total"]
        if len(parts) > 1 and adds_up((price.value for price in parts), total.value):
            for price in parts:
                price.site.basis = price.site.basis or "net"


def is_statutory(price: Price) -> bool:
    return price.value in _statutory_amounts(price)


def _statutory_amounts(price: Price) -> frozenset[Decimal]:
    return known_amounts(_LAW_ITEMS.get(price.kind, price.kind)) if price.kind in LEVIES and price.kind else frozenset()


def _basis(price: Price, in_breakdown: bool) -> str | None:
    stated = stated_basis(price)
    if price.is_fee:
        return "net" if stated == "net" and not price.says("fee_note", "vat_free") else "gross"
    heading = price.site.heading
    if price.kind in LEVIES and price.role == "included" and heading and heading.one("basis") == "net":
        return "net"  # Such a list may stand in the gross column of the table above it.
    if price.site.basis:
        return price.site.basis
    if price.kind in LEVIES:
        known = _statutory_amounts(price)
        if price.value in known:
            return "net"
        if stated == "gross" and any(fits_vat(amount, price.value) for amount in known if amount):
            return "gross"
        return "net" if price.role in ("included", "breakdown") else stated
    is_a_part = price.role in ("included", "breakdown") or (in_breakdown and price.site.in_table)
    if price.kind in _PARTS and is_a_part and not any("gross" in label.all("basis") for label in price.site.close):
        return "net"
    return stated


def _document_basis(structure: Structure, prints_both: bool) -> str | None:
    """What sentences such as "Alle Preise verstehen sich zuzüglich Umsatzsteuer" say, if they agree."""
    by_rank: dict[int, set[str]] = {}
    for start, end in {structure.sentence_at(found.start()) for found in _TAX_WORD.finditer(structure.folded)}:
        part = structure.part_at(start)
        label = Label(structure.folded[start:end], start, "sentence")
        bases = label.all("basis") + label.all("vat_basis")
        # Beside net prices, "Die Bruttopreise enthalten ..." says nothing of an amount that stands alone.
        is_of_one_column = prints_both and label.all("basis") and not _ALL.search(label.folded)
        speaks_of_prices = _PRICES.search(label.folded) or label.all("vat_basis")
        if bases and speaks_of_prices and not (part.foreign or label.all("fee") or is_of_one_column):
            by_rank.setdefault(part.rank, set()).update(bases)
    stated = by_rank[min(by_rank)] if by_rank else set()
    return stated.pop() if len(stated) == 1 else None
