"""Numbers that may be sums of money, with the unit printed beside them."""

import re
from dataclasses import dataclass
from decimal import Decimal

from ..lexicon import fold
from .units import CURRENCY, NOT_MONEY, PrintedUnit, currency_of, read_per

MARKS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾*"
_NUMBER = re.compile(
    r"""(?<![\d,])(?<!\d\.)(?:
        (?P<glued>\d{1,3},\d\d)(?P<second>\d{1,3},\d\d)(?![\d,])
      | (?P<whole>\d{1,3}(?:\.\d{3}){1,3}(?!\d)|\d{1,9})(?:,(?P<decimals>\d{1,6})|(?P<dash>[,.]\ ?--?)(?!\d)|(?![.,]\d))
      | (?P<pointed>\d{1,6}\.\d{1,5})(?![.,]\d)
    )(?!\d|,\d)""",
    re.VERBOSE,
)
# What OCR makes of a number: a gap at the comma, or a letter for a digit.
_NOISY = re.compile(r"(?<![\w,.])(?=[olis]{0,2}\d)[\dolis]{1,3}(?: ,|, | , |,)[\dolis]{2,3}(?![\w,.])")
_DIGITS = str.maketrans({"o": "0", "l": "1", "i": "1", "s": "5", " ": None})
_SUFFIX = re.compile(rf"(?:[{MARKS}]{{1,6}}\)?)? ?(?:\(?(?:netto|brutto)\)? )?(?P<currency>{CURRENCY})")
_PREFIX = re.compile(rf"(?<![a-zß])(?P<currency>{CURRENCY})\.? ?-? ?$")
_MINUS = re.compile(r"(?:^|[(:=\t]|[a-z€)] ) ?(?:-|\./\.) ?$| -$")
_NOT_MONEY = re.compile(rf"[ -]?{NOT_MONEY}")
_NUMBER_FOLLOWS = re.compile(r"\.? ?\d+,")


@dataclass(frozen=True, slots=True)
class Figure:
    """A number as printed. `start` and `end` hold the number, `left` and `right` its unit as well."""

    start: int
    end: int
    left: int
    right: int
    value: Decimal
    unit: PrintedUnit
    form: str
    """`comma`, `integer`, `point` (a point for a comma), `grouped` (1.234: thousands, or a point for a comma) or
    `noisy` (mended after OCR)."""


def mentions_money(folded: str) -> bool:
    return "€" in folded or any(word in folded for word in ("eur", "ct", "cent", "netto", "brutto"))


def find_figures(text: str, offset: int = 0, noisy: bool = False) -> list[Figure]:
    """Every number in `text` that no unit shows to be something other than money."""
    folded = fold(text)
    figures: list[Figure] = []
    for start, end, value, form in _numbers(folded, noisy):
        taken = figures[-1].right - offset if figures else 0
        if start < taken:
            continue
        before = folded[max(taken, start - 12) : start]
        prefix, suffix = _PREFIX.search(before), _SUFFIX.match(folded, end)
        if prefix and suffix and _NUMBER_FOLLOWS.match(folded, suffix.end()):
            suffix = None
        printed = suffix or prefix
        if not suffix and (_NOT_MONEY.match(folded, end) or (not prefix and folded[start - 1 : start].isalpha())):
            continue
        per, right = read_per(folded, suffix.end() if suffix else end)
        left = start - len(prefix[0]) if prefix and not suffix else start
        lead = folded[max(0, left - 6) : left]
        if value and (_MINUS.search(lead) or "-" in folded[left:start]) and not (figures and left - taken < 4):
            value = -value
        unit = PrintedUnit(currency_of(printed["currency"]) if printed else None, per)
        figures.append(Figure(offset + start, offset + end, offset + left, offset + right, value, unit, form))
    return figures


def _numbers(folded: str, noisy: bool) -> list[tuple[int, int, Decimal, str]]:
    numbers = []
    for found in _NUMBER.finditer(folded):
        if found["glued"]:
            numbers += [(*found.span(part), _decimal(found[part]), "noisy") for part in ("glued", "second")]
        elif found["pointed"]:
            numbers.append((*found.span(), Decimal(found["pointed"]), "point"))
        elif found["decimals"]:
            numbers.append((*found.span(), _decimal(found[0]), "comma"))
        elif found["whole"].startswith("0."):
            numbers.append((*found.span(), Decimal(found["whole"][:5]), "point"))
        else:
            form = "comma" if found["dash"] else "grouped" if "." in found["whole"] else "integer"
            numbers.append((*found.span(), _decimal(found["whole"]), form))
    for found in _NOISY.finditer(folded):
        mended = found[0].translate(_DIGITS)
        whole_cell = len(found[0]) == len(folded)
        gap_only = found[0].replace(" ", "") == mended
        if mended != found[0] and (whole_cell or _SUFFIX.match(folded, found.end()) or (noisy and not gap_only)):
            numbers.append((*found.span(), _decimal(mended), "noisy"))
    return sorted(numbers, key=lambda number: (number[0], -number[1]))


def _decimal(printed: str) -> Decimal:
    return Decimal(printed.replace(".", "").replace(",", "."))
