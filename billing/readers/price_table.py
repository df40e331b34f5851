"""Day-ahead prices from a table: SMARD, ENTSO-E, netztransparenz.de, energy-charts or plain."""

import re
from decimal import Decimal

import numpy as np

from ..clock import HOUR_SECONDS, QUARTER_HOUR_AUCTION, QUARTER_SECONDS, Flags, Integers
from ..series import MOST_EUR_MWH, PER_EUR_MWH, Prices, SeriesFault, price_series
from .instants import stated_zone, zone_in_words
from .intervals import Intervals, intervals, resolution_in_words, side_by_midnight
from .table import Table
from .times import NO_OFFSET, Times, find_times
from .words import in_words, quoted, says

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
    found = _UNIT.search(in_words(text))
    return PER_EUR_MWH * _EUR_MWH["ct" if found[1][0] == "c" else "eur", found[2]] if found else None


def prices_from_table(table: Table, name: str) -> Prices:
    table = _coupled_auction(table)
    times, time_columns = find_times(table)
    index = _price_column(table, time_columns)
    header, zone = table.headers[index], stated_zone(table, times, time_columns)
    _check_titles(table.titles, header)
    beside = (table.first_value(other) for other in range(len(table.headers)))
    scale = next(filter(None, map(price_scale, (header, *beside, table.titles))), None)
    if not scale:
        raise SeriesFault("it does not name the unit of its prices; head the column eur_per_mwh or ct_per_kwh")
    values, is_known = table.numbers(index, scale, int(MOST_EUR_MWH * PER_EUR_MWH / scale))
    found = intervals(times, values, is_known, _side(times, zone), zone)
    values, is_known = values[found.rows], is_known[found.rows]
    seconds = _with_whole_hours(found, is_known)[is_known]
    if not is_known.any():
        raise SeriesFault("it holds no prices")
    description = f"{name}, column {quoted(header)}, {zone_in_words(times, zone)}, by {resolution_in_words(seconds)}"
    return price_series(found.starts[is_known], seconds, values[is_known], description)


def _check_titles(titles: str, header: str) -> None:
    """What the column's own header says prevails."""
    if says(titles, "other_auction"):
        raise SeriesFault(EXAA)
    if says(titles, "other_zone") and not says(f"{titles} {header}", "zone"):
        raise SeriesFault("its title names another zone than DE-LU")
    if _is_gross(titles) and not says(header, "net"):
        raise SeriesFault("its title says that the prices hold VAT; a bill needs net ones")


def _is_gross(text: str) -> bool:
    return says(text, "gross") and not says(text, "net")


def _side(times: Times, zone: str | None) -> str:
    """Prices are stamped at the start by custom, unless the file says or suggests otherwise."""
    is_bare = not times.side and times.has_time_of_day and (times.offsets == NO_OFFSET).all()
    if is_bare and len(times.wall) > 1 and side_by_midnight(times, zone) == "end":
        raise SeriesFault(
            "its days end at midnight, as if a time were the end of its interval; head the column start or end"
        )
    return times.side or "start"


def _coupled_auction(table: Table) -> Table:
    """The rows for DE-LU and Sequence 1."""
    for index, header in enumerate(table.headers):
        if says(header, "area") and not price_scale(header):
            area, table = table.first_value(index), _in_germany(table, index)
            if not table.rows:
                raise SeriesFault(f"its prices are for {quoted(area)}, not for the zone DE-LU")
        elif says(header, "sequence") and not price_scale(header):
            table = table.where(not cell.endswith(tuple("23456789")) for cell in table.column(index))
            if not table.rows:
                raise SeriesFault(EXAA)
    return table


def _in_germany(table: Table, index: int) -> Table:
    fits = {cell: says(cell, "zone") or cell.lower() in ("de", "deu") for cell in set(table.column(index))}
    return table.where(fits[cell] for cell in table.column(index))


def _price_column(table: Table, time_columns: set[int]) -> int:
    headers = table.headers
    numeric = table.numeric_columns(time_columns)
    priced = [index for index in numeric if price_scale(headers[index])] or numeric
    coupled = [index for index in priced if not says(headers[index], "other_auction")]
    if priced and not coupled:
        raise SeriesFault(EXAA)
    net = [index for index in coupled if not says(headers[index], "not_the_price") and not _is_gross(headers[index])]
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
