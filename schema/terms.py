"""The periods and other terms of a contract."""

from typing import Literal

from .base import Evidence, Model

TermKind = Literal[
    "initial_term", "renewal", "notice", "notice_after_term", "moving_notice", "price_change_notice",
    "price_change_exit", "payment_due", "price_guarantee", "maximum_term", "withdrawal_period",
    "disconnection_threat", "disconnection_announcement", "disconnection_threshold", "termination_form",
    "default_interest_consumer", "default_interest_business",
]  # fmt: skip


class Term(Model):
    """One term of the contract, in the supplier's own wording and never from a reprinted statute."""

    value: str
    """An ISO 8601 duration such as `P1M`, except as follows. `initial_term`: also an end date, or `none`.
    `renewal`: also `indefinite`, or `none` where the contract ends. `price_guarantee`: also an end date.
    `price_change_exit`: `yes` or `no`. `disconnection_threshold`: euros. `termination_form`: `text`, `written` or
    `none`. `default_interest_*`: percentage points over the base rate."""
    anchor: Literal["any_day", "month_end", "quarter_end", "year_end", "term_end"] | None = None
    """The day for which notice can be given."""
    counts_from: Literal["conclusion", "delivery_start", "receipt", "bill_date"] | None = None
    """The event from which the period runs."""
    working_days: bool = False
    """The days of the period are Werktage."""
    excludes: list[Literal["vat", "taxes", "levies", "grid_fees", "metering"]] = []
    """What a price guarantee does not cover."""
    evidence: list[Evidence] = []
    """Where it was read."""
