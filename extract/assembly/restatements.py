"""A price per month beside the same price per year is one charge."""

from dataclasses import replace
from decimal import Decimal
from itertools import combinations

from ...law.rounding import slack
from ..prices import Price
from ..prices.price import agree
from .draft import Draft

_TIMES_A_YEAR = {"EUR/year": 1, "EUR/month": 12, "EUR/day": 365}


def mark_restatements(draft: Draft) -> None:
    """The fuller of the two counts, else the first."""
    for one, other in combinations([price for price in draft.components if price.unit in _TIMES_A_YEAR], 2):
        is_same_charge = (one.kind, one.role) == (other.kind, other.role) and agree(one.when, other.when)
        if not is_same_charge or one.unit == other.unit or one.role == "informative":
            continue
        _mend_side(one, other)
        amounts_agree = _amounts_agree(one, other)
        if amounts_agree or (one.site.block == other.site.block and one.when == other.when and _are_near(one, other)):
            original, restated = sorted((one, other), key=lambda price: (price.is_single, price.start))
            restated.role, restated.restates = "informative", draft.id_of(original)
            if amounts_agree:
                one.confirmed = other.confirmed = one.confirmed or one.is_single
            else:
                original.problems["arithmetic"] = "The price per month and the price per year do not agree."


def _yearly(price: Price, amount: Decimal) -> Decimal:
    return abs(amount) * _TIMES_A_YEAR[price.unit or ""]


def _mend_side(one: Price, other: Price) -> None:
    """An amount with no word of its own on VAT is whichever of the two it restates."""
    single, pair = sorted((one, other), key=lambda price: len(price.sites))
    if single.is_single and not pair.is_single and not single.site.basis and not _amounts_agree(single, pair):
        turned = replace(single, net=single.gross, gross=single.net)
        if _amounts_agree(turned, pair):
            single.net, single.gross = turned.net, turned.gross


def _amounts_agree(one: Price, other: Price) -> bool:
    sides = ((one.net, other.net), (one.gross, other.gross))
    fits = [
        abs(_yearly(one, mine.value) - _yearly(other, theirs.value))
        <= 2 * (_yearly(one, slack(mine.value)) + _yearly(other, slack(theirs.value)))
        for mine, theirs in sides
        if mine and theirs
    ]
    return any(fits) if fits else _are_near(one, other)


def _are_near(one: Price, other: Price) -> bool:
    """Within a quarter, which allows for VAT."""
    low, high = sorted(_yearly(price, price.value) for price in (one, other))
    return high * 4 <= low * 5
