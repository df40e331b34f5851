"""Arithmetic on printed amounts, each of which stands for all that round to it. No statute says how to round."""

from decimal import ROUND_HALF_UP, Decimal


def last_digit(amount: Decimal) -> Decimal:
    """The worth of the last printed digit. An amount with no decimals, such as "12 €", is meant to the cent."""
    exponent = int(amount.as_tuple().exponent)
    return Decimal(1).scaleb(exponent if exponent < 0 else -2)


def slack(amount: Decimal) -> Decimal:
    """How far the unrounded amount can be from the printed one."""
    return last_digit(amount) / 2


def rounded_like(value: Decimal, printed: Decimal) -> Decimal:
    step = last_digit(printed)
    return (value / step).to_integral_value(ROUND_HALF_UP) * step + 0 * step


def factor(vat: Decimal) -> Decimal:
    return 1 + vat / 100


def explains(net: Decimal, gross: Decimal, vat: Decimal, on_top: Decimal = Decimal(0)) -> bool:
    """Some unrounded price rounds to `net` and, with `on_top` and VAT, to `gross`."""
    return abs((net + on_top) * factor(vat) - gross) < slack(net) * factor(vat) + slack(gross)


def is_slip(printed: Decimal, right: Decimal) -> bool:
    """The two differ in one digit, or by two neighbours that changed places."""
    one, other = f"{printed:f}", f"{rounded_like(right, printed):f}"
    if len(one) != len(other):
        return False
    places = [index for index in range(len(one)) if one[index] != other[index]]
    is_swap = len(places) == 2 and places[1] - places[0] == 1 and sorted(one) == sorted(other)
    return len(places) == 1 or is_swap
