"""Signs that OCR mistakes for others, where the place in the line leaves no doubt. Amounts are never touched."""

import re
from itertools import pairwise

from .engine import Reading

_MISREAD = {
    re.compile(r"(?<![a-z])[kK][wW]{1,2}h\b"): "kWh",
    re.compile(r"(?<![A-Za-z])[cC](?:[vuUV]/?|t[Il]?|[il]/)kWh"): "ct/kWh",
    re.compile(r"(?<![A-Za-z])(?:[€E][lI]|E/)a(?![a-z])"): "€/a",
    re.compile(r"\bC[O0][,;z](?=-)"): "CO₂",
}
_SECTION = re.compile(r"\d{1,3}[a-z]?")
_FUSED_SECTION = re.compile(r"\(?8\d\d?[a-z]?")
_OF_A_LAW = re.compile(r"Abs\b|Absatz|[A-Z][a-z]*[A-Z]|[A-Z][a-z]+(?:gesetz|verordnung)")


def mend_lookalikes(line: list[Reading]) -> None:
    for word in line:
        word.text = word.text.replace("$", "§").replace("ı", "i")
        for misread, meant in _MISREAD.items():
            word.text = misread.sub(meant, word.text)
    for number, following in pairwise(line):
        if _FUSED_SECTION.fullmatch(number.text) and following.text.startswith(("Abs", "Strom", "EnWG")):
            number.text = number.text.replace("8", "§", 1)
    for sign, number, following in zip(line, line[1:], line[2:], strict=False):
        if sign.text in ("8", "(8", "S") and _SECTION.fullmatch(number.text) and _OF_A_LAW.match(following.text):
            sign.text = sign.text[:-1] + "§"
