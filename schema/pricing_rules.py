"""Rules on how a tariff's components apply: bands, time windows and spot prices."""

from typing import Annotated, Literal

from pydantic import Field

from .base import Amount, Evidence, Model
from .prices import Month, Register

Day = Literal["mon", "tue", "wed", "thu", "fri", "sat", "sun", "holiday"]
ClockTime = Annotated[str, Field(pattern=r"^(([01][0-9]|2[0-3]):[0-5][0-9]|24:00)$")]


class Banding(Model):
    """How the consumption bands of the energy and base price apply."""

    method: Literal["whole", "zones", "best"]
    """`whole`: the band of the yearly consumption prices all of it. `zones`: each band prices the kWh inside it.
    `best`: the cheapest band prices all of it (Bestabrechnung)."""
    keyed_on: Register | None = None
    """The register whose consumption alone chooses the band."""
    evidence: list[Evidence] = []
    """Where it was read."""


class TimeWindow(Model):
    """Hours of local time that belong to a register. Hours in no window belong to the register that has none."""

    register: Register = Field(...)
    """The register."""
    start: ClockTime
    """The start, included."""
    end: ClockTime
    """The end, left out. One that is not after the start lies on the next day."""
    days: list[Day] = []
    """The days on which the window starts; empty for all."""
    months: list[Month] = []
    """The season, as calendar months; empty for the whole year."""
    standard_time: bool = False
    """The clock stays on CET in summer. Where one window says so, that holds for all of the tariff's."""
    evidence: list[Evidence] = []
    """Where it was read."""


MonthlyMean = Literal["mean", "mean_of_daily_means", "h0_weighted", "h25_weighted"]


class SpotRule(Model):
    """How the `spot_price` component follows the exchange."""

    market: Literal["day_ahead", "intraday"] = "day_ahead"
    """The auction, for the DE-LU zone."""
    interval: Literal["hour", "quarter_hour", "market", "month"] | None = None
    """How often the price changes. `market`: hourly until the auction went to quarter-hours, then with it."""
    weighting: MonthlyMean | Literal["load_weighted"] | None = None
    """How the price is formed where the interval is a month."""
    transition: MonthlyMean | None = None
    """How the monthly price is formed while there is no smart meter."""
    surcharge_percent: Amount | None = None
    """A surcharge as a share of the spot price."""
    surcharge_on: Literal["price", "absolute_price"] | None = None
    """Whether that surcharge follows the sign of a negative price."""
    evidence: list[Evidence] = []
    """Where it was read."""
