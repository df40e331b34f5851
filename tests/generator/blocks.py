"""A document before it has a file format."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Table:
    """A cell of None belongs to the cell on its left."""

    rows: list[list[str | None]]
    header_rows: int = 1
