"""The values of billing's options, as people type them. An error names the option."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from ..support import TarifwerkError
from ..support.german import parse_day, parse_number

if TYPE_CHECKING:
    from ..schema import TimeWindow

_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


@contextmanager
def _naming(flag: str) -> Iterator[None]:
    try:
        yield
    except TarifwerkError as error:
        raise TarifwerkError(f"{flag}: {error}") from None


def number(flag: str, text: str, *, small: bool = False) -> Decimal:
    with _naming(flag):
        return parse_number(text, small=small)


def count(flag: str, text: str) -> int:
    """A count has no decimals, so `20.000` can only be thousands."""
    found = number(flag, re.sub("[.,]", "", text) if _THOUSANDS.fullmatch(text) else text)
    if found != int(found):
        raise TarifwerkError(f'{flag}: "{text}" is not a whole number')
    return int(found)


def day(flag: str, text: str) -> date:
    with _naming(flag):
        return parse_day(text)


def _pairs(flag: str, texts: list[str], form: str) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in texts:
        key, sign, value = text.partition("=")
        if not sign or key.strip().lower() in pairs:
            raise TarifwerkError(f'{flag}: "{text}" does not fit; give {form}')
        pairs[key.strip().lower()] = value
    return pairs


def kwh(texts: list[str]) -> Any:
    if len(texts) == 1 and "=" not in texts[0]:
        return number("--kwh", texts[0])
    pairs = _pairs("--kwh", texts, "one total, or each register once as ht=N")
    return {register: number("--kwh", value) for register, value in pairs.items()}


def amounts(texts: list[str]) -> dict[str, Decimal]:
    from ..billing.kinds import KINDS

    per_kwh = [name for name, kind in KINDS.items() if kind.unit == "ct/kWh"]
    pairs = _pairs("--set", texts, "each kind once, as metering=16.81")
    return {key: number(f"--set {key}", value, small=key.partition(".")[0] in per_kwh) for key, value in pairs.items()}


def window(text: str) -> "TimeWindow":
    from ..schema.window_text import parse_window

    with _naming("--window"):
        return parse_window(text)
