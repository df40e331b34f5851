"""Day-ahead prices from a table: SMARD, ENTSO-E, netztransparenz.de, energy-charts or plain."""

import re
from decimal import Decimal

import numpy as np

from ..clock import HOUR_SECONDS, QUARTER_HOUR_AUCTION, QUARTER_SECONDS, Flags, Integers
from ..series import MOST_EUR_MWH, PER_EUR_MWH, Prices, SeriesFault, price_series
from .instants import zone_in_words
from .intervals import Intervals, intervals, resolution_in_words
from .table import Table
from .times import find_times
from .words import quoted, says

EXAA = "its prices are those of EXAA's own auction (Sequence 2), not of the coupled day-ahead auction"
_UNIT = re.compile(r"(?<![a-z])(eur|euro|€|ct|cent)s?\.?[ _]?(?:/|per|pro|je)?[ _]?([mk])[ _]?wh")
_EUR_MWH: dict[tuple[str, str], int | Decimal] = {
    ("eur", "m"): 1,
    ("eur", "k"): 1000,
    ("ct", "k"): 10,
    ("ct", "m"): Decimal("0.01"),
}


def price_scale(text: str) -> int | Decimal | None:
    """From the unit that `text` names to that of a series."""
    found = _UNIT.search(text[:500].lower())
    return PER_EUR_MWH * _EUR_MWH["ct" if found[1][0] == "c" else "eur", found[2]] if found else None


def prices_from_table(table: Table, name: str) -> Prices:
    table = _coupled_auction(table)
    times, time_columns = find_times(table)
    index = _price_column(table, time_columns)
    header = table.headers[index]
    beside = (table.first_value(other) for other in range(len(table.headers)))
    scale = next(filter(None, map(price_scale, (header, *beside, table.titles))), None)
    if not scale:
        raise SeriesFault("it does not name the unit of its prices; head the column eur_per_mwh or ct_per_kwh")
    values, is_known = table.numbers(index, scale, int(MOST_EUR_MWH * PER_EUR_MWH / scale))
    found = intervals(times, values, is_known, side=times.side or "start")
    values, is_known = values[found.rows], is_known[found.rows]
    seconds = _with_whole_hours(found, is_known)[is_known]
    if not is_known.any():
        raise SeriesFault("it holds no prices")
    description = f"{name}, column {quoted(header)}, {zone_in_words(times, None)}, by {resolution_in_words(seconds)}"
    return price_series(found.starts[is_known], seconds, values[is_known], description)


def _coupled_auction(table: Table) -> Table:
    """The rows for DE-LU and Sequence 1."""
    for index, header in enumerate(table.headers):
        if says(header, "area") and not price_scale(header):
            area, table = table.first_value(index), _where(table, index, "zone")
            if not table.rows:
                raise SeriesFault(f"its prices are for {quoted(area)}, not for the zone DE-LU")
        elif says(header, "sequence") and not price_scale(header):
            table = table.where(not cell.endswith(tuple("23456789")) for cell in table.column(index))
            if not table.rows:
                raise SeriesFault(EXAA)
    return table


def _where(table: Table, index: int, group: str) -> Table:
    fits = {cell: says(cell, group) for cell in set(table.column(index))}
    return table.where(fits[cell] for cell in table.column(index))


def _price_column(table: Table, time_columns: set[int]) -> int:
    headers = table.headers
    numeric = table.numeric_columns(time_columns)
    priced = [index for index in numeric if price_scale(headers[index])] or numeric
    coupled = [index for index in priced if not says(headers[index], "other_auction")]
    if priced and not coupled:
        raise SeriesFault(EXAA)
    net = [index for index in coupled if not says(headers[index], "not_the_price")]
    found = [index for index in net if says(headers[index], "zone")]
    if not found:
        foreign = [header for header in headers if says(header, "other_zone") and not says(header, "zone")]
        if foreign:
            raise SeriesFault(f"it has prices for {quoted(foreign[0])}, but none for the zone DE-LU")
        found = net
    if len(found) != 1:
        listed = ", ".join(quoted(headers[index]) for index in (found or numeric)[:5]) or "none holds numbers"
        raise SeriesFault(f"it does not have exactly one column of net day-ahead prices for DE-LU ({listed})")
    return found[0]


def _with_whole_hours(found: Intervals, is_known: Flags) -> Integers:
    """While the auction was hourly, SMARD put its price in the first of four rows and left the others empty."""
    seconds, starts = found.seconds.copy(), found.starts
    rows = np.flatnonzero(is_known[:-3] & (starts[:-3] % HOUR_SECONDS == 0))
    rows = rows[(starts[rows] < QUARTER_HOUR_AUCTION * QUARTER_SECONDS) & (starts[rows + 3] - starts[rows] == 2700)]
    seconds[rows[~(is_known[rows + 1] | is_known[rows + 2] | is_known[rows + 3])]] = HOUR_SECONDS
    return seconds
