"""The numbers of a column, whose decimal mark the whole column decides."""

import re
from collections.abc import Iterable
from decimal import Decimal

from ..series import SeriesFault
from .layout import Unclear
from .words import WORDS, quoted

_MISSING = frozenset(WORDS["missing"])
_NUMBER = re.compile(r"[+-]?(?=[.,]?[0-9])[0-9., '’]{1,40}(?:[eE][+-]?[0-9]{1,2})?")
_EXPONENT = re.compile(r"[+-]?[0-9]+(?:[.,][0-9]+)?[eE][+-]?[0-9]+")
_AMBIGUOUS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_WRITTEN = {
    mark: re.compile(rf"[+-]?(?:[0-9]*|[1-9][0-9]{{0,2}}(?:[{other} '’][0-9]{{3}})+)(?:[{mark}][0-9]*)?")
    for mark, other in (".,", ",.")
}
_GROUPING = {mark: str.maketrans({mark: ".", **dict.fromkeys(other + " '’")}) for mark, other in (".,", ",.")}
_MARKS = {"comma": ",", "point": "."}
_USUAL_MARK = {",": ".", ";": ","}


def is_missing(cell: str) -> bool:
    return cell.lower() in _MISSING


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def decimal_mark(cells: Iterable[str], separator: str, given: str | None) -> str:
    if given:
        return _MARKS[given]
    votes = dict.fromkeys(".,", 0)
    doubtful: dict[str, str] = {}
    for cell in cells:
        if _AMBIGUOUS.fullmatch(cell):
            doubtful.setdefault(cell[-4], cell)
        elif is_number(cell):
            fitting = [mark for mark, pattern in _WRITTEN.items() if pattern.fullmatch(cell)]
            if len(fitting) == 1:
                votes[fitting[0]] += 1
    if any(votes.values()):
        mark = max(votes, key=lambda one: votes[one])
        # A lone "1.234" among decimal commas is more likely a slip than a thousand.
        if doubtful.keys() <= {mark} or any("." in cell and "," in cell for cell in cells):
            return mark
    elif doubtful.keys() <= {_USUAL_MARK.get(separator)}:
        return next(iter(doubtful), ".")
    example = min(doubtful.values())
    raise Unclear(f"in {quoted(example)} the mark may part decimals or thousands", "decimal", list(_MARKS))


def read_number(cell: str, mark: str) -> Decimal | None:
    """None for a cell that marks a missing value."""
    if is_missing(cell):
        return None
    if is_number(cell):
        if _EXPONENT.fullmatch(cell):
            return Decimal(cell.replace(",", "."))
        if _WRITTEN[mark].fullmatch(cell):
            return Decimal(cell.translate(_GROUPING[mark]))
    raise SeriesFault(f"{quoted(cell)} is not a number with a decimal {'point' if mark == '.' else 'comma'}")
