"""Whether two prices would apply to one customer at one time."""

from ..context import Label
from ..prices import Price
from ..quantities.bands import Band

_EXCLUSIVE = ("register", "option", "limit", "contract_month", "concession_class", "controllable_device", "inhabitants")
_OPPOSITE = {(True, False), (False, True)}


def compete(one: Price, other: Price) -> bool:
    is_in_another_unit = one.unit != other.unit and one.values != other.values and one.site.line == other.site.line
    if one.kind != other.kind or is_in_another_unit:
        return False
    if any(one.when.get(facet) != other.when.get(facet) for facet in _EXCLUSIVE):
        return False
    meters, other_meters = (price.when.get("meters", frozenset()) for price in (one, other))
    if (meters or other_meters) and not meters & other_meters:
        return False
    band, other_band = one.when.get("kwh"), other.when.get("kwh")
    if not band or not other_band:
        return True
    # In one ladder, "bis 6.000" and "bis 10.000" follow each other, but "ab 6.001" and "bis 10.000" cannot.
    run_opposite_ways = {
        (band.low is None, band.high is None),
        (other_band.low is None, other_band.high is None),
    } == _OPPOSITE
    in_two_ladders = run_opposite_ways or _ladder(one) != _ladder(other)
    return (band == other_band and not band.width) or (in_two_ladders and _overlap(band, other_band))


def _ladder(price: Price) -> tuple[int, Label | None]:
    """Its table, and the heading in it that is more than a tier's."""
    headings = (label for label in price.site.labels_from("group") if not (label.bands or label.tier or label.kinds))
    return price.site.block, next(headings, None)


def _overlap(one: Band, other: Band) -> bool:
    low = max(one.low or 0, other.low or 0)
    return all(band.high is None or band.high > low for band in (one, other))
