"""The values of billing's options, as people type them. An error names the option."""

import re
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from ..support import TarifwerkError
from ..support.german import parse_day, parse_number

if TYPE_CHECKING:
    from ..schema import TimeWindow

_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_WINDOW = re.compile(r"(\w+)=([0-9]{1,2}:[0-9]{2})-([0-9]{1,2}:[0-9]{2})((?:,\w+)*)", re.ASCII)


def number(flag: str, text: str, *, small: bool = False) -> Decimal:
    try:
        return parse_number(text, small=small)
    except TarifwerkError as error:
        raise TarifwerkError(f"{flag}: {error}") from None


def count(flag: str, text: str) -> int:
    """A count has no decimals, so `20.000` can only be thousands."""
    found = number(flag, re.sub("[.,]", "", text) if _THOUSANDS.fullmatch(text) else text)
    if found != int(found):
        raise TarifwerkError(f'{flag}: "{text}" is not a whole number')
    return int(found)


def day(flag: str, text: str) -> date:
    try:
        return parse_day(text)
    except TarifwerkError as error:
        raise TarifwerkError(f"{flag}: {error}") from None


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
    """`nt=22:00-06:00`, then any weekdays and months after commas."""
    from pydantic import ValidationError

    from ..schema import TimeWindow

    fault = TarifwerkError(f'--window: "{text}" is not like nt=22:00-06:00 or ht=17:00-20:00,mon,tue,1,2')
    found = _WINDOW.fullmatch(text.lower().replace(" ", ""))
    if not found:
        raise fault
    limits = found[4].split(",")[1:]
    fields = {"register": found[1], "start": found[2].zfill(5), "end": found[3].zfill(5)}
    days, months = [one for one in limits if not one.isdigit()], [one for one in limits if one.isdigit()]
    try:
        return TimeWindow.model_validate({**fields, "days": days, "months": months})
    except ValidationError:
        raise fault from None
