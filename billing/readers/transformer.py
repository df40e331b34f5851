"""A file may name a transformer factor, and seldom says whether its values hold it."""

import re

from .layout import LoadLayout, Unclear, is_factor
from .table import Table
from .words import load_unit, says, words_after

_NUMBER = re.compile(r"\d+(?:[.,/]\d+)*")
# "1.000" and "1,000" may be a thousand.
_ZERO_DECIMALS = re.compile(r"(?:[.,]00?|,0{4,})$")
_MOST_OFFERED = 5


def ask_for_factor(table: Table, layout: LoadLayout) -> None:
    """Raises unless the layout has a factor, or the table names none but 1."""
    if layout.factor is not None:
        return
    places = [words_after(line, "factor") for line in table.titles.splitlines()]
    for index, header in enumerate(table.headers):
        places += [words_after(header, "factor"), *(set(table.column(index)) if holds_factor(header) else ())]
    numbers = (found[0] for place in places if (found := _NUMBER.search(place)))
    stated = sorted({_ZERO_DECIMALS.sub("", number) for number in numbers} - {"1"})[:_MOST_OFFERED]
    if stated:
        raise factor_question(f"it names a transformer factor ({', '.join(stated)})", stated)


def holds_factor(header: str) -> bool:
    """Not so "Bezug mit Wandlerfaktor (kWh)"."""
    return says(header, "factor") and not load_unit(header)


def factor_question(problem: str, stated: list[str]) -> Unclear:
    choices = [*filter(is_factor, stated), "1"]
    return Unclear(f"{problem}. By what must its values be multiplied? By 1 if they hold it already", "factor", choices)
