"""Reads a term whose length is given as that of the first term: a guarantee "für die Laufzeit", or a renewal."""

from bisect import bisect_left
from collections.abc import Sequence

from ...schema.terms import TermKind
from ..lexicon import Hit
from .durations import Reading
from .statements import Statement


def read_echo(statement: Statement) -> Reading | None:
    """The phrase that refers to the first term. Its value is the phrase's key."""
    cues = statement.cues
    if cues.any_of("by_default", "menu"):
        return None
    is_guarantee = "guarantee" in statement.said or ("price" in cues and "fix" in cues)
    phrases: list[tuple[TermKind, tuple[str, ...], bool]] = [
        ("renewal", ("same_length",), cues.any_of("renew", "renewal") and not is_guarantee),
        ("price_guarantee", ("as_long_as_term", "until_then"), is_guarantee and "conditional" not in cues),
    ]
    for kind, names, is_meant in phrases:
        if is_meant and (hits := cues.named(*names)):
            return Reading(kind, hits[0].value, hits[0].start, hits[0].end)
    if "guarantee" in statement.label and not statement.values:
        for noun in cues.named("term"):
            if _is_all_after_label(statement, noun):
                return Reading("price_guarantee", "as_long_as_term", noun.start, noun.end)
    return None


def _is_all_after_label(statement: Statement, noun: Hit) -> bool:
    """As in "Preisgarantie: Erstlaufzeit"."""
    folded = statement.structure.folded
    return folded.endswith(": ", statement.start, noun.start) and not folded[noun.end : statement.end].strip(" .*")


def resolve_echo(statement: Statement, echo: Reading, first_terms: Sequence[Reading]) -> Reading | None:
    """With the first term of its own paragraph, or else the document's only one."""
    paragraph = statement.structure.span_at(statement.start)
    first, last = (bisect_left(first_terms, edge, key=lambda term: term.start) for edge in paragraph)
    values = {term.value for term in first_terms[first:last] or (first_terms if echo.value != "until_then" else [])}
    if len(values) != 1 or (echo.kind == "renewal" and not min(values).startswith("P")):
        return None
    return echo._replace(value=values.pop())
