"""How large an input may be. Each limit is far above any real document."""

from ...support import InputError
from ...support.files import MEGABYTE

FILE_BYTES = 200 * MEGABYTE
MARKUP_BYTES = 30 * MEGABYTE
UNPACKED_BYTES = 100 * MEGABYTE
CHARACTERS = 5_000_000
CELLS = 200_000
SECONDS = 600
"""For one document, or one group of joined documents."""
NESTING = 200
SPAN = 200
"""Rows or columns that one cell may cover; a larger span is cut to this."""


def check(count: int, limit: int, what: str, file: str) -> None:
    if count > limit:
        raise InputError(file, f"more than the limit of {limit:,} {what}")
