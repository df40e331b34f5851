"""An amount that nothing names may be what the tariff costs at a consumption that the document gives."""

from collections.abc import Iterator
from decimal import Decimal

from ..prices import Price
from ..quantities.bands import find_bands
from .products import Product

_TIMES_A_YEAR = {"EUR/year": 1, "EUR/month": 12}
_MOST_CONSUMPTIONS = 20


def set_aside_worked_costs(prices: list[Price], products: list[Product], folded: str) -> None:
    unnamed = [price for price in prices if price.kind is None and not price.aside and price.unit != "ct/kWh"]
    if not unnamed:
        return
    consumptions = [found.number for found in find_bands(folded) if found.measure == "kwh" and not found.band]
    costs = [cost for product in products for kwh in consumptions[:_MOST_CONSUMPTIONS] for cost in _costs(product, kwh)]
    for price in unnamed:
        # An instalment is rounded to the euro.
        allowed = 1 if price.value == price.value.to_integral() else Decimal("0.02")
        if any(
            abs(cost / times - price.value) <= allowed for cost in costs for times in (1, 11, 12) if price.value > 20
        ):
            price.aside = "example"
    for product in products:
        examples = {price.site for price in unnamed if price.aside}
        product.prices = [price for price in product.prices if price.site not in examples]


def _costs(product: Product, kwh: int) -> Iterator[Decimal]:
    """Of a year, before and after the bonuses."""
    bonus = sum(_gross(price) for price in product.prices if price.kind == "bonus")
    for base in (price for price in product.prices if price.kind == "base_price" and price.unit in _TIMES_A_YEAR):
        for energy in product.energy:
            cost = _gross(base) * _TIMES_A_YEAR[base.unit or ""] + kwh * _gross(energy) / 100
            yield from (cost, cost - bonus)


def _gross(price: Price) -> Decimal:
    return max(price.values)
