"""The columns of a file of many meters."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ..customer import REGISTERS
from ..readers.layout import LoadLayout, Unclear
from ..readers.load_columns import may_be_consumption
from ..readers.load_values import POWER, SCALES, with_header
from ..readers.transformer import factor_question, holds_factor
from ..readers.words import in_words, load_unit, says
from ..series import SeriesFault

_WORD = re.compile("[a-zäöüß]+")


@dataclass(frozen=True)
class Columns:
    """Positions among `names`."""

    names: tuple[str, ...]
    meter: int
    time: int | None
    """None where each meter has one row with its total."""
    values: dict[str | None, int]
    """By register; a consumption without one stands under None."""
    annual: int | None

    @property
    def used(self) -> list[int]:
        return sorted(
            index for index in (self.meter, self.time, self.annual, *self.values.values()) if index is not None
        )

    def unit(self, index: int, layout: LoadLayout) -> str:
        unit = layout.unit or load_unit(self.names[index]) or (None if self.time is not None else "kWh")
        if not unit or (unit in POWER and self.time is None):
            raise Unclear("it does not name the unit of its values", "unit", list(SCALES))
        if self.time is None and with_header(layout, self.names[index], unit).values == "register":
            raise SeriesFault("a single reading is not a consumption; give the kWh of the period")
        return unit


def find_columns(names: Sequence[str], layout: LoadLayout) -> Columns | None:
    """None if these are not the headers."""
    free = {index: in_words(name.strip()) for index, name in enumerate(names)}

    def take(fits: Callable[[str], object]) -> int | None:
        index = next((index for index, name in free.items() if fits(name)), None)
        free.pop(-1 if index is None else index, None)
        return index

    annual = take(lambda name: says(name, "annual"))
    meter = take(lambda name: says(name, "meter") and not load_unit(name))
    time = take(lambda name: says(name, "start"))
    time = take(lambda name: says(name, "time") or says(name, "end")) if time is None else time
    values: dict[str | None, int] = {}
    for register in REGISTERS if time is None else ():
        index = take(lambda name, register=register: register in _WORD.findall(name))  # type: ignore[misc]
        if index is not None:
            values[register] = index
    if len(values) == 1 and meter is not None and any(map(load_unit, filter(may_be_consumption, free.values()))):
        raise SeriesFault("one column names its register and another does not; head them kwh_ht and kwh_nt")
    if not values:
        if layout.column:
            fitting = [
                index for index in free if layout.column.lower() in (names[index].strip().lower(), str(index + 1))
            ]
        else:
            possible = [index for index, name in free.items() if may_be_consumption(name)]
            fitting = [index for index in possible if load_unit(free[index])] or (possible if len(free) == 1 else [])
        if len(fitting) > 1 and meter is not None:
            raise Unclear("several columns may hold the consumption", "column", [names[index] for index in fitting])
        values = {None: fitting[0]} if fitting else {}
    if meter is None or not values:
        return None
    if any(cell.strip()[:1].isdigit() for cell in names):
        return None  # A title row, such as a meter's number.
    if layout.factor is None and any(map(holds_factor, names)):
        raise factor_question("it has a column of transformer factors, which are not applied meter by meter", [])
    columns = Columns(tuple(names), meter, time, values, annual)
    for index in values.values():
        columns.unit(index, layout)  # A fault of the header is one error, and not one for each meter.
    return columns
