"""Home Assistant's energy export, which has one column for each time."""

import csv

from ..series import SeriesFault
from . import limits
from .table import Table

SIGNATURE = "entity_id,type,unit,"


def home_assistant_table(text: str) -> Table:
    limits.check(text.count(","), limits.CELLS, "cells")
    try:
        (_, _, _, *stamps), *rows = csv.reader(text.strip().splitlines())
    except csv.Error as error:
        raise SeriesFault(f"not a CSV file ({error})") from None
    drawn = [row for row in rows if row[1:2] == ["grid_consumption"] and len(row) > 3]
    limits.check(len(drawn), limits.COLUMNS, "meters")
    columns = zip(stamps, *(row[3:] for row in drawn), strict=False)
    # Its columns may be five minutes apart while only the full hours are filled.
    filled = [(number, list(cells)) for number, cells in enumerate(columns, 4) if any(cells[1:])]
    if not filled:
        raise SeriesFault("it has no values of the type grid_consumption")
    return Table("", ["start (UTC)", *(f"{row[0]} ({row[2]})" for row in drawn)], filled, ",")
