"""What a rule is, and what it answers."""

import inspect
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from ..schema import Evidence
from .cases import DocumentCase, TariffCase
from .findings import Severity


@dataclass(frozen=True)
class Fault:
    severity: Severity
    """For facts that were read without doubt. The engine lowers an error where they were not."""
    subject: str
    """Tells it from the rule's other faults in the document. Part of the key, so it holds no position."""
    message: str
    stated: str | None = None
    expected: str | None = None
    basis: str | None = None
    about: Sequence[str] = ()
    evidence: Sequence[Evidence] = ()
    day: date | None = None
    """The day whose law was applied, where it is not the day on which the contract is offered."""


@dataclass(frozen=True)
class Skip:
    reason: str


Answers = Iterator[Fault | Skip]


@dataclass(frozen=True)
class Rule:
    id: str
    summary: str
    explanation: tuple[str, ...]
    """Paragraphs."""
    example: str
    basis: str
    per_document: bool = field(repr=False)
    check: Callable[[Any], Answers] = field(repr=False)


def tariff_rule(check: Callable[[TariffCase], Answers]) -> Rule:
    """The function's name gives the id. Its docstring is a summary, paragraphs, "Example: …" and "Basis: …"."""
    return _documented(check, per_document=False)


def document_rule(check: Callable[[DocumentCase], Answers]) -> Rule:
    """As `tariff_rule`, but run once for each document."""
    return _documented(check, per_document=True)


def _documented(check: Callable[[Any], Answers], per_document: bool) -> Rule:
    paragraphs = [" ".join(paragraph.split()) for paragraph in (inspect.getdoc(check) or "").split("\n\n")]

    def labelled(label: str) -> str:
        return next((one.removeprefix(label) for one in paragraphs if one.startswith(label)), "")

    return Rule(
        id=check.__name__.rstrip("_").replace("_", "-"),
        summary=paragraphs[0],
        explanation=tuple(one for one in paragraphs[1:] if not one.startswith(("Example: ", "Basis: "))),
        example=labelled("Example: "),
        basis=labelled("Basis: "),
        per_document=per_document,
        check=check,
    )
