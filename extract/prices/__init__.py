"""Reads what each amount means, and pairs net with gross."""

from .price import Price
from .reading import read_prices

__all__ = ["Price", "read_prices"]
