"""Electricity or gas, for the prices whose labels do not say."""

import re
from collections import Counter

from ..prices import Price
from ..prices.price import commodity_of
from ..structure import Structure

_SIGNS = {
    "electricity": re.compile(r"strom(?!kennz|mix)|elektrizitat|elektrische"),
    "gas": re.compile(r"gas(?!t[^a]|se)"),
}
_OPENING = 400
_CLEAR_LEAD = 2.5


def settle_commodities(prices: list[Price], structure: Structure) -> Counter[str]:
    """Returns how strongly the document speaks of each. Its opening and the levies that it prices weigh most."""
    votes: Counter[str] = Counter()
    folded = structure.folded
    for commodity, sign in _SIGNS.items():
        votes[commodity] += 5 * len(sign.findall(folded, 0, _OPENING))
        for part in structure.parts:
            if not part.foreign:
                votes[commodity] += len(sign.findall(folded, part.start, part.end))
    for kind in {price.kind for price in prices}:
        if levied_on := commodity_of(kind):
            votes[levied_on] += 10
    if any(price.when.get("register") or "module" in price.scope for price in prices):
        votes["electricity"] += 10
    sole = sole_commodity(votes)
    named = {price.scope.get("commodity") for price in prices if price.kind == "energy_price" and not price.aside}
    for price in prices:
        if len(named - {None}) < 2 and sole and (named <= {sole, None} or not _is_named_closely(price)):
            price.scope["commodity"] = sole
        elif price.when.get("register") or price.scope.keys() & {"usage", "module", "rates"}:
            price.scope.setdefault("commodity", "electricity")
    return votes


def _is_named_closely(price: Price) -> bool:
    return any(label.one("commodity") and not label.is_prose for label in price.labels)


def sole_commodity(votes: Counter[str]) -> str | None:
    (first, most), (_, fewer) = votes.most_common(2)
    return first if most > _CLEAR_LEAD * fewer else None
