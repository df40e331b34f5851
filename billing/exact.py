"""From exact fractions to the decimals of a bill."""

from decimal import Decimal
from fractions import Fraction

_CENT = Decimal("0.01")


def round_half_up(numerator: int, denominator: int) -> int:
    """Halves go away from zero, so a credit mirrors a charge."""
    size = (2 * abs(numerator) + denominator) // (2 * denominator)
    return size if numerator >= 0 else -size


def rounded(value: Fraction) -> int:
    return round_half_up(*value.as_integer_ratio())


def euros(cents: int) -> Decimal:
    return _CENT * cents


def shown(value: Fraction, places: int) -> Decimal:
    """For display only: rounded to `places`, without trailing zeros."""
    return shown_ratio(*value.as_integer_ratio(), places)


def shown_ratio(numerator: int, denominator: int, places: int) -> Decimal:
    if denominator == 1:
        return Decimal(numerator)
    digits = round_half_up(numerator * 10**places, denominator)
    while places and digits % 10 == 0:
        digits, places = digits // 10, places - 1
    return Decimal(digits).scaleb(-places)
