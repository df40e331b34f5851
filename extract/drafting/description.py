"""Gathers what the catalogue records of a document's drafting."""

import datetime
from typing import TypedDict

from ...schema import Evidence
from ...schema.document import Mention, Part, Placeholder, Reference
from ..document import Document
from ..structure import Structure
from .dating import own_date
from .mentions import find_mentions
from .placeholders import find_placeholders
from .references import find_references


class Description(TypedDict):
    """Fields of `SourceDocument`."""

    parts: list[Part]
    references: list[Reference]
    placeholders: list[Placeholder]
    mentions: list[Mention]
    date: datetime.date | None
    date_evidence: list[Evidence]


def describe(document: Document, structure: Structure) -> Description:
    date = own_date(structure)
    return Description(
        parts=[
            Part(
                kind=part.kind,
                start=part.start,
                end=part.end,
                clauses=[] if part.foreign else list(dict.fromkeys(clause.number for clause in part.clauses)),
            )
            for part in structure.parts
        ],
        references=list(find_references(structure)),
        placeholders=find_placeholders(structure),
        mentions=find_mentions(structure),
        date=date.day if date else None,
        date_evidence=[structure.evidence(date.start, date.end)] if date else [],
    )
