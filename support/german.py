"""Numbers and days as people in Germany type and read them."""

import re
from datetime import date
from decimal import Decimal

from .decoding import plain
from .errors import TarifwerkError

_LONGEST_NUMBER = 30
_PLAIN_NUMBER = re.compile(r"[+-]?[0-9]+(?:[.,][0-9]+)?")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}(?P<mark>[., '])[0-9]{3}(?:(?P=mark)[0-9]{3})*(?P<decimals>[.,][0-9]+)?")
_AMBIGUOUS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_GERMAN_DAY = re.compile(r"(?P<day>[0-9]{1,2})\. ?(?P<month>[0-9]{1,2})\. ?(?P<year>[0-9]{4}|[0-9]{2})")
_ISO_DAY = re.compile(r"(?P<year>[0-9]{4})-(?P<month>[0-9]{1,2})-(?P<day>[0-9]{1,2})")
_YEARS = range(1990, 2100)


def parse_number(text: str, *, small: bool = False) -> Decimal:
    """`3500,5`, `3500.5` and `3.500,5` are one number; `3.500` is ambiguous and refused.

    `small` says that thousands are out of the question, as for ct/kWh: `1.558` is then a decimal.
    """
    typed = plain(text).strip()
    if len(typed) > _LONGEST_NUMBER:
        raise TarifwerkError(f'"{typed[:_LONGEST_NUMBER]}…" is too long for a number')
    if _AMBIGUOUS.fullmatch(typed) and not small:
        whole, decimal = re.sub("[.,]", "", typed), typed.replace(".", ",").rstrip("0").rstrip(",")
        decimal += "0" if _AMBIGUOUS.fullmatch(decimal) else ""
        raise TarifwerkError(f'"{typed}" is ambiguous: write {whole} or {decimal}')
    if _PLAIN_NUMBER.fullmatch(typed):
        return Decimal(typed.replace(",", "."))
    grouped = _GROUPED.fullmatch(typed)
    if not grouped or (grouped["decimals"] or "").startswith(grouped["mark"]):
        raise TarifwerkError(f'"{typed}" is not a number such as 3500 or 3500,5')
    return Decimal(typed.replace(grouped["mark"], "").replace(",", "."))


def parse_day(text: str) -> date:
    """`31.12.2025`, `31.12.25` or `2025-12-31`."""
    typed = plain(text).strip()
    found = _GERMAN_DAY.fullmatch(typed) or _ISO_DAY.fullmatch(typed)
    if not found:
        raise TarifwerkError(f'"{typed[:40]}" is not a day such as 31.12.2025 or 2025-12-31')
    year = int(found["year"]) + (2000 if len(found["year"]) == 2 else 0)
    if year not in _YEARS:
        raise TarifwerkError(f'"{typed}" is not between {_YEARS[0]} and {_YEARS[-1]}')
    try:
        return date(year, int(found["month"]), int(found["day"]))
    except ValueError:
        raise TarifwerkError(f'"{typed}" is not in the calendar') from None


def format_number(number: Decimal | int) -> str:
    """`1.497,29`, with the digits that the number has."""
    return f"{Decimal(number):,f}".translate(str.maketrans(",.", ".,"))


def format_day(day: date) -> str:
    return f"{day:%d.%m.%Y}"
