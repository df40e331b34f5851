"""A price list that was saved as CSV."""

import csv
import io
from collections import Counter

_FEWEST_COLUMNS = 3
_LONGEST_CELL = 200


def with_tabs(text: str) -> str:
    """The same rows parted by tabs, if nearly all lines are records of one width; else the text as it is."""
    for delimiter in ";,":
        if delimiter not in text or "\t" in text:
            continue
        try:
            rows = list(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True))
        except csv.Error:
            continue
        if _is_a_table([row for row in rows if row], needs_quotes=delimiter == ",", text=text):
            return "\n".join("\t".join(" ".join(cell.split()) for cell in row) for row in rows)
    return text


def _is_a_table(rows: list[list[str]], needs_quotes: bool, text: str) -> bool:
    """Between commas, a German amount stands in quotes or has a point."""
    width, count = Counter(map(len, rows)).most_common(1)[0] if rows else (0, 0)
    is_regular = width >= _FEWEST_COLUMNS and count >= max(2, len(rows) - 3, 0.6 * len(rows))
    splits_amounts = (
        needs_quotes
        and ',"' not in text
        and not any("." in cell and cell[0].isdigit() for row in rows for cell in row[1:] if len(cell) < 8)
    )
    return is_regular and not splits_amounts and all(len(cell) < _LONGEST_CELL for row in rows for cell in row)
