"""How large a meter or price file may be. Ten years of quarter-hours are 350,000 rows."""

from ...support.files import MEGABYTE
from ..series import SeriesFault

FILE_BYTES = 100 * MEGABYTE
MARKUP_BYTES = 30 * MEGABYTE
"""For XML, JSON and EDIFACT."""
UNPACKED_BYTES = 300 * MEGABYTE
ROWS = 1_100_000
COLUMNS = 200
CELLS = 10_000_000


def check(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise SeriesFault(f"more than the limit of {limit:,} {what}")
