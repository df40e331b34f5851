"""What a reviewer types, as values of the catalogue."""

import re
from decimal import Decimal

from ..schema.reviewing.editing import term_forms
from ..schema.wording import duration
from ..support import TarifwerkError
from ..support.decoding import plain
from ..support.german import parse_day, parse_number
from .markup import german

_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(\.[0-9]{3})+")
_PERIOD = re.compile(r"([0-9]{1,4}) ?([a-zä]+)")
_PERIOD_WORDS = {
    "D": ("day", "days", "tag", "tage", "tagen"),
    "W": ("week", "weeks", "woche", "wochen"),
    "M": ("month", "months", "monat", "monate", "monaten"),
    "Y": ("year", "years", "jahr", "jahre", "jahren"),
}
_GERMAN_WORDS = {
    "keine": "none", "unbefristet": "indefinite", "unbestimmt": "indefinite", "ja": "yes", "nein": "no",
    "textform": "text", "schriftform": "written",
}  # fmt: skip
_EXAMPLES = {"duration": "12 Monate", "date": "31.12.2026", "number": "100"}


def quantity(text: str) -> Decimal:
    """Of kWh or inhabitants, in which a point before three digits can only part thousands."""
    typed = plain(text).strip()
    return parse_number(typed.replace(".", "") if _THOUSANDS.fullmatch(typed) else typed)


def whole_number(text: str) -> int:
    number = quantity(text)
    if number < 0 or number != int(number):
        raise TarifwerkError(f'"{text}" is not a whole number such as 10000')
    return int(number)


def term_hint(kind: str) -> str:
    return " or ".join(_EXAMPLES.get(form, form) for form in term_forms(kind))


def term_text(value: str) -> str:
    return duration(value) if value.startswith("P") else german(value)


def term_value(kind: str, text: str) -> str:
    forms, typed = term_forms(kind), " ".join(plain(text).lower().split())
    word = _GERMAN_WORDS.get(typed, typed)
    if word in forms and word not in _EXAMPLES:
        return word
    if "number" in forms:
        return f"{parse_number(typed):f}"
    if "date" in forms and re.fullmatch(r"[0-9. -]{6,}", typed):
        return parse_day(typed).isoformat()
    if "duration" in forms:
        if re.fullmatch(r"p([0-9]+[ymwd])+", typed):
            return typed.upper()
        period = _PERIOD.fullmatch(typed)
        for letter, words in _PERIOD_WORDS.items():
            if period and period[2] in words:
                return f"P{int(period[1])}{letter}"
    raise TarifwerkError(f'"{text}" is not like {term_hint(kind)}')
