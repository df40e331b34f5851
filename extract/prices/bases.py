"""What the labels say of an amount's basis: net, gross, or net without a tax."""

import re
from collections import defaultdict

from ..context import Site
from .price import LEVIES, Price

_AMOUNT = re.compile(r"\d,\d\d(?! ?%)")


def note_printed_bases(prices: list[Price]) -> None:
    cells: dict[tuple[int, int], list[Site]] = defaultdict(list)
    for price in prices:
        cells[price.site.line, price.site.column].append(price.site)
    for sites in cells.values():
        for index, site in enumerate(sites):
            site.basis = site.basis or _printed_basis(site, index, len(sites))


def _printed_basis(site: Site, index: int, count: int) -> str | None:
    """A header such as "brutto (netto)" names the `count` amounts of one cell in their order."""
    for label in site.labels:
        if label not in site.close:
            break
        bases = label.all("basis")
        if len(set(bases)) > 1:
            return bases[index] if len(bases) == count else None
        has_an_amount_of_its_own = label.source == "row" and _AMOUNT.search(label.text)
        if bases and not has_an_amount_of_its_own and (count == 1 or label.source == "column"):
            return bases[0] if count == 1 else None
    return None


def stated_basis(price: Price) -> str | None:
    """What the nearest label or footnote says of a single amount."""
    site = price.site
    if site.basis:
        return site.basis
    for label in (*site.close, *site.notes, *site.labels):
        bases = label.all("basis") or label.all("vat_basis")
        leads_to_the_amounts = label.is_heading and label.folded.rstrip(": ").endswith(("betragt", "betragen"))
        if len(set(bases)) == 1 or (bases and leads_to_the_amounts):
            return bases[-1]
    return None


def lacks_a_levy(price: Price) -> bool:
    labels = [label for label in (*price.site.close[:3], *price.site.notes) if LEVIES.isdisjoint(label.holds)]
    return any(LEVIES.intersection(label.lacks) or "ohne steuer" in label.folded for label in labels)
