"""What each printed sum or remainder claims to be made of, for the validator to check."""

from decimal import Decimal

from ..prices import Price
from ..prices.arithmetic import adds_up
from ..prices.price import agree, same_age
from .draft import Draft
from .totals import core_kind, listed_before

_NEAR = Decimal("0.08")
"""A sum that misses by more than this share is taken to sum something else, and is left unchecked."""
Choice = tuple[list[Price], list[Price]]
"""What is added, and what is taken off."""


def link_sums(draft: Draft) -> None:
    for price in draft.components:
        if price.kind == "total" or (price.is_core and price.totals):
            _link_total(draft, price)
        elif price.kind == "supplier_share" and price.net:
            _link_remainder(draft, price)


def _side(price: Price, like: Price) -> Decimal | None:
    figure = price.net if like.net else price.gross
    if not figure or price.unit != like.unit:
        return None
    return -price.amount(figure) if price.kind == "bonus" else price.amount(figure)


def _link_total(draft: Draft, total: Price) -> None:
    above = [price for price in listed_before(total, draft.components) if _side(price, total) is not None]
    above = [price for price in above if not price.restates]
    sums = [price for price in above if price.kind == "total"]
    recent = [price for price in above if not sums or price.start > sums[-1].start]
    parts = [price for price in above if price.kind != "total"]
    choices = [recent, parts, sums[-1:] + recent, sums]
    choices += [[price for price in choice if not price.is_core] for choice in choices]
    _choose(draft, total, [(choice, []) for choice in choices if len(choice) > 1])


def _link_remainder(draft: Draft, share: Price) -> None:
    def is_alike(price: Price) -> bool:
        return _side(price, share) is not None and agree(price.when, share.when) and same_age(price, share)

    whole = [
        price for price in draft.components if price.kind == core_kind(share) and is_alike(price) and not price.totals
    ]
    parts = [
        one for one in draft.components if one.role == "included" and one.kind != "supplier_share" and is_alike(one)
    ]
    shares = [one for one in draft.components if one.kind == "supplier_share" and is_alike(one)]
    if parts and whole and len(shares) == 1:
        certain = len(whole) == 1 and len({part.kind for part in parts}) == len(parts)
        _choose(draft, share, [([price], parts) for price in whole], only_if_right=not certain)


def _choose(draft: Draft, figure: Price, choices: list[Choice], only_if_right: bool = False) -> None:
    """Of the readings that the layout allows, the one that adds up, else one that comes near."""

    def amounts(choice: Choice) -> list[Decimal]:
        plus, minus = ([_side(price, figure) or Decimal(0) for price in prices] for prices in choice)
        return plus + [-amount for amount in minus]

    right = [choice for choice in choices if adds_up(amounts(choice), figure.value)]
    if right:
        for price in (figure, *right[0][0], *right[0][1]):
            price.confirmed = price.confirmed or price.is_single
    near = sorted(choices, key=lambda choice: abs(sum(amounts(choice)) - figure.value))
    near = [choice for choice in near if abs(sum(amounts(choice)) - figure.value) <= _NEAR * abs(figure.value)]
    if chosen := right or ([] if only_if_right else near):
        figure.sum_of = draft.sum_of(*chosen[0])
