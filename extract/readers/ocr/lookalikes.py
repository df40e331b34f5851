"""Signs that OCR mistakes for others, where the place in the line leaves no doubt. Amounts are never touched."""

import re

from .engine import Reading

_KILOWATT_HOUR = re.compile(r"(?<![a-z])[kK][wW]{1,2}h\b")
_SECTION = re.compile(r"\d{1,3}[a-z]?")
_OF_A_LAW = re.compile(r"Abs\b|Absatz|[A-Z][a-z]*[A-Z]")


def mend_lookalikes(line: list[Reading]) -> None:
    for word in line:
        word.text = _KILOWATT_HOUR.sub("kWh", word.text.replace("$", "§").replace("ı", "i"))
    for sign, number, following in zip(line, line[1:], line[2:], strict=False):
        if sign.text in ("8", "(8") and _SECTION.fullmatch(number.text) and _OF_A_LAW.match(following.text):
            sign.text = sign.text.replace("8", "§")
