"""What a person decided about a tariff, as the catalogue shows it."""

from typing import Literal

from .base import Model


class Review(Model):
    """The state of a tariff's review."""

    state: Literal["open", "approved", "stale"] = "open"
    """`stale`: the document changed after the decisions were made."""
