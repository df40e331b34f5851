"""Signs that the prices of one document were dealt out to its products wrongly."""

from .draft import Draft
from .tiers import band_faults

_NEAR = 120


def suspect_drafts(drafts: list[Draft]) -> set[Draft]:
    lacking = [*filter(_lacks_a_price, drafts), *_tiers_of_one_product(drafts)]
    return {draft for draft in drafts if any(_are_beside(draft, other) for other in lacking)}


def _lacks_a_price(draft: Draft) -> bool:
    """Where a product has lost a price, the one beside it may have gained it."""
    lacks_low_rate = {price.when.get("register") for price in draft.charged("energy_price")} == {"ht"}
    has_foreign_bands = bool(band_faults(draft.charged("energy_price")))
    has_odd_unit = any("unit" in price.problems for price in draft.charged("energy_price"))
    return lacks_low_rate or has_foreign_bands or has_odd_unit or not draft.charged("base_price", "metering")


def _are_beside(draft: Draft, other: Draft) -> bool:
    return any(
        mine.site.block == theirs.site.block or abs(mine.start - theirs.start) < _NEAR
        for mine in draft.charged("energy_price")
        for theirs in other.charged("energy_price")
    )


def _tiers_of_one_product(drafts: list[Draft]) -> set[Draft]:
    """Products of one band each, of which one starts where another ends."""
    bands = {}
    for draft in drafts:
        own = {price.when.get("kwh") for price in draft.charged("energy_price")}
        if len(own) == 1 and (band := own.pop()):
            bands[draft] = band
    return {
        draft
        for lower, low_band in bands.items()
        for upper, high_band in bands.items()
        if low_band.high and high_band.low and high_band.low - low_band.high in (0, 1) and _are_beside(lower, upper)
        for draft in (lower, upper)
    }
