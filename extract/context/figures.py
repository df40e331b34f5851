"""Which of the numbers in running text are amounts."""

import re

from ..document import Document, Paragraph
from ..quantities.amounts import Figure, find_figures, mentions_money
from .rows import in_currency

LONGEST_LINE = 130
"""A paragraph up to this length is a line, such as a heading or a row that has lost its table."""
_MAYBE_AMOUNT = re.compile(r"\d(?: ?[,.] ?\d\d|,[-\d]| ?(?:€|eur|ct|cent))|(?:€|euro?) ?\d")
_CITED = re.compile(r"ziff|nr|abs|§|punkt|pos")
_MISSPELT_UNIT = re.compile(r" ?c[a-z]{0,4}\.? ?/? ?kwh")
_BASIS = re.compile(r"netto|brutto")


class ProseFigures:
    def __init__(self, document: Document, folded: str) -> None:
        self._text, self._folded = document.text, folded
        self._lost_euros = "€" not in folded and "eur" not in folded  # Some converters drop the sign.
        self.noisy = any(place.ocr for place in document.places[:: max(1, len(document.places) // 20)])

    def within(self, start: int, end: int) -> list[Figure]:
        """A number is an amount if it has a currency, or stands with one that has, or with net or gross."""
        if not _MAYBE_AMOUNT.search(self._folded, start, end):
            return []
        is_line = end - start < LONGEST_LINE
        if not (is_line or self._lost_euros or mentions_money(self._folded[start:end])):
            return []
        bullet = 2 if self._folded.startswith("- ", start) else 0  # It is no minus sign.
        figures = find_figures(self._text[start + bullet : end], start + bullet, self.noisy)
        return [
            in_currency(figure, figure.unit.currency)
            for index, figure in enumerate(figures)
            if figure.unit.currency or self._is_amount(figure, figures[max(0, index - 1) : index + 2], start, end)
        ]

    def _is_amount(self, figure: Figure, neighbours: list[Figure], start: int, end: int) -> bool:
        is_line = end - start < LONGEST_LINE
        if figure.form in ("comma", "noisy"):
            if is_line or self._lost_euros or _MISSPELT_UNIT.match(self._folded, figure.end):
                return True
        elif figure.form != "point" or not is_line or self._is_a_clause_number(figure, start):
            return False
        gaps = (max(one.left - figure.right, figure.left - one.right) for one in neighbours if one.unit.currency)
        basis = _BASIS.search(self._folded, max(start, figure.left - 9), min(end, figure.right + 9))
        return bool(basis) or any(gap < 14 for gap in gaps)

    def _is_a_clause_number(self, figure: Figure, start: int) -> bool:
        return figure.start <= start + 3 or bool(_CITED.search(self._folded, max(0, figure.start - 9), figure.start))


def is_bare(paragraph: Paragraph, figures: list[Figure]) -> bool:
    """It holds hardly more than amounts."""
    return bool(figures) and figures[0].left <= paragraph.start + 3 and paragraph.end - figures[-1].right <= 20
