"""What a meter file may leave unsaid."""

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from typing import Literal

from ...support import InputError, TarifwerkError
from ..series import SeriesFault

_MOST_FACTOR = 100_000


@dataclass(frozen=True, kw_only=True)
class LoadLayout:
    """Whatever is None is told from the file."""

    stamps: Literal["start", "end"] | None = None
    """Which end of its interval a time marks."""
    unit: Literal["kWh", "Wh", "MWh", "kW", "W", "MW"] | None = None
    values: Literal["interval", "register"] | None = None
    """Whether a value is what was used in its interval, or the meter's reading."""
    zone: Literal["local", "utc", "cet"] | None = None
    """Of times that name none. `cet` has no summer time."""
    column: str | None = None
    """A part of the header, or the column's number; `2+3` adds two. In MSCONS, a part of the location or OBIS code."""
    decimal: Literal["comma", "point"] | None = None
    factor: int | str | None = None
    """The transformer factor by which the values are still to be multiplied; 1 where they hold it already."""

    def __post_init__(self) -> None:
        if self.factor is not None and not is_factor(str(self.factor)):
            raise TarifwerkError(
                f'the transformer factor "{self.factor}" is no whole number from 1 to {_MOST_FACTOR:,}'
            )


def factor_of(layout: LoadLayout) -> int:
    return int(layout.factor or 1)


def is_factor(text: str) -> bool:
    return text.isdecimal() and len(text) <= len(str(_MOST_FACTOR)) and 1 <= int(text) <= _MOST_FACTOR


class Unclear(SeriesFault):
    """A question that a field of `LoadLayout` answers."""

    def __init__(self, problem: str, field: str, choices: Sequence[str]) -> None:
        super().__init__(problem)
        self.field, self.choices = field, list(choices)

    @property
    def with_flag(self) -> str:
        return f"{self}; give --load-{self.field} {' | '.join(self.choices)}"


class UnclearLayout(InputError):
    """A meter file that can be read once `field` of its `LoadLayout` is one of `choices`."""

    def __init__(self, file: str | PathLike[str], cause: str, field: str = "", choices: Sequence[str] = ()) -> None:
        super().__init__(file, cause)
        self.field, self.choices = field, list(choices)
