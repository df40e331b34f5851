"""What a generated document says."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal


@dataclass(frozen=True)
class Price:
    """A component or a fee. A side that the document does not print is None."""

    kind: str
    net: Decimal | None = None
    gross: Decimal | None = None
    unit: str | None = None
    role: str = "charged"
    register: str | None = None
    kwh_max: int | None = None


@dataclass(frozen=True)
class Product:
    name: str
    prices: tuple[Price, ...]


@dataclass(frozen=True)
class Truth:
    """All but `products` holds for every product. `extras` are the components printed outside the price tables."""

    supplier: str
    commodity: str
    valid_from: date
    vat_percent: int
    shape: str
    sides: tuple[str, ...]
    band_limits: tuple[int, ...]
    products: tuple[Product, ...]
    extras: tuple[Price, ...]
    fees: tuple[Price, ...]
    terms: dict[str, str]
