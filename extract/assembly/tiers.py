"""Completes the bands of a product: documents often print only one end of each."""

from collections import Counter, defaultdict
from itertools import pairwise

from ..prices import Price
from ..quantities.bands import Band


def complete_bands(prices: list[Price]) -> None:
    ladders: dict[tuple[object, ...], list[Price]] = defaultdict(list)
    for price in sorted(prices, key=lambda one: one.start):
        if "kwh" in price.when:
            facets = (price.when.get(facet) for facet in ("register", "meters", "option", "controllable_device"))
            ladders[price.kind, price.unit, price.is_old, price.role == "included", *facets].append(price)
    for ladder in ladders.values():
        _complete(ladder)
    _lend_to_named_tiers(prices)


def _complete(ladder: list[Price]) -> None:
    reached = None
    for price in ladder:
        band: Band = price.when["kwh"]
        if reached is not None and band.low is None and band.high is None:
            price.when["kwh"] = band = Band(reached + 1, reached + band.width if band.width else None, zone=band.zone)
        reached = band.high if band.high is not None else reached
    bands = sorted(
        {price.when["kwh"] for price in ladder}, key=lambda band: (band.high or band.low or 0, band.high is None)
    )
    completed = {band: band for band in bands}
    for lower, upper in pairwise(bands):
        if completed[lower].high is None and upper.low:
            completed[lower] = completed[lower]._replace(high=upper.low - 1)
        if upper.low is None and lower.high is not None:
            completed[upper] = upper._replace(low=lower.high + 1)
    for price in ladder:
        price.when["kwh"] = completed[price.when["kwh"]]


def _lend_to_named_tiers(prices: list[Price]) -> None:
    """A breakdown's column "Stufe 1" has the band that the price table gives that tier."""
    printed = {(price.when["tier"], price.when["kwh"]) for price in prices if {"tier", "kwh"} <= price.when.keys()}
    counts = Counter(name for name, _ in printed)
    known: dict[str, Band] = {name: band for name, band in printed if counts[name] == 1}
    for price in prices:
        name = price.when.get("tier")
        if name and "kwh" not in price.when:
            bands = [known[name]] if name in known else [band for tier, band in known.items() if tier.startswith(name)]
            if bands:
                lows, highs = [band.low or 0 for band in bands], [band.high for band in bands]
                price.when["kwh"] = Band(min(lows) or None, None if None in highs else max(high or 0 for high in highs))


def band_faults(prices: list[Price]) -> list[Price]:
    """The prices at which a ladder of bands has a gap or an overlap."""
    ladders: dict[tuple[object, ...], list[Price]] = defaultdict(list)
    for price in prices:
        if "kwh" in price.when and "limit" not in price.when:
            facets = (price.when.get(facet) for facet in ("register", "meters", "option", "controllable_device"))
            ladders[price.kind, *facets].append(price)
    faults = []
    for ladder in ladders.values():
        ladder.sort(key=lambda price: price.when["kwh"].low or 0)
        for lower, upper in pairwise(ladder):
            high, low = lower.when["kwh"].high, upper.when["kwh"].low
            if lower.when["kwh"] != upper.when["kwh"] and (high is None or low is None or low - high not in (0, 1)):
                faults += [lower, upper]
    return faults
