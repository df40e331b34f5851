"""What a meter file may leave unsaid."""

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from typing import Literal

from ...support import InputError
from ..series import SeriesFault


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
