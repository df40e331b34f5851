"""What a person decided about a tariff."""

from typing import Any, Literal

from pydantic import AwareDatetime, Field

from .base import Model

Action = Literal["confirm", "correct", "add", "remove", "answer", "accept", "approve"]
Subject = Literal["tariff", "component", "fee", "term", "doubt", "finding"]


class Place(Model):
    """Where the value that a decision is about stands in its document."""

    text: str
    """The value's own words."""
    start: int | None = None
    """Offset of their first character."""
    page: int | None = None
    """Their page, from 1."""
    box: tuple[float, float, float, float] | None = None
    """Their box on that page, as in evidence."""
    line: int | None = None
    """Their line in a text file."""
    cell: str | None = None
    """Their cell in a workbook."""


class Decision(Model):
    """One step of a review."""

    action: Action
    """What was done. `answer` is for a doubt, `accept` for a finding and `approve` for the tariff."""
    subject: Subject
    """What it was done to. Fields such as the name, `banding` and `spot` belong to `tariff`."""
    id: str = ""
    """The id of a component or fee, the kind of a term or doubt, or the key of a finding."""
    place: Place | None = None
    """Where the subject was read; null for what has no place in the document."""
    old: dict[str, Any] = {}
    """The fields as they were, spelt as in the catalogue and without evidence. For a doubt, its `question`; for a
    finding, its `rule`; for an approval, the `fingerprint` of the values that were approved."""
    new: dict[str, Any] = {}
    """The fields as they are to be. For a doubt, the label of the candidate as `answer`, where one was picked."""
    reason: str = ""
    """Why, in the reviewer's words."""
    by: str = Field(min_length=1)
    """Who decided."""
    at: AwareDatetime
    """When."""


class StaleDecision(Model):
    """A decision that is kept, but not applied."""

    tariff: str
    """The id of the tariff that it was made for."""
    cause: str
    """Why it is not applied, in words."""
    decision: Decision
    """The decision."""


class AcceptedFinding(Model):
    """A finding of the validator that a person has looked at and lets stand."""

    key: str
    """The finding's stable key."""
    rule: str
    """The rule that reported it."""
    reason: str
    """Why it may stand."""
    by: str
    """Who accepted it."""
    at: AwareDatetime
    """When."""


class Review(Model):
    """The state of a tariff's review."""

    state: Literal["open", "approved", "stale"] = "open"
    """`approved`: a person approved exactly these values. `stale`: some decisions no longer apply, since the document
    or its reading changed, and nobody has approved since."""
    decisions: list[Decision] = []
    """The decisions that were applied, in order. The tariff holds the corrected values, and `old` what was read."""
    accepted: list[AcceptedFinding] = []
    """The findings that may stand."""
    stale: list[StaleDecision] = []
    """The decisions that were not applied."""


class RemovedTariff(Model):
    """A tariff that was read, and that a person took out of the catalogue."""

    tariff: str
    """Its id."""
    decision: Decision
    """Who removed it, and why."""
