"""A table's cells and columns while they are being worked out."""

from dataclasses import dataclass, field

from .model import Phrase, overlap


@dataclass(eq=False)
class Entry:
    """A cell in the making: at first one phrase, later all the lines that belong to it."""

    phrases: list[Phrase]
    line: int
    is_figure: bool
    columns: range = range(0)
    rows: range = range(0)
    stacked: list["Entry"] = field(default_factory=list)
    """Further figures in the same cell."""

    @property
    def head(self) -> Phrase:
        return self.phrases[0]


@dataclass(eq=False)
class Column:
    left: float
    right: float
    members: list[Entry] = field(default_factory=list)

    @property
    def holds_figures(self) -> bool:
        return 3 * sum(member.is_figure for member in self.members) > len(self.members)

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    def add(self, entry: Entry) -> None:
        self.members.append(entry)
        self.left = min(self.left, entry.head.left)
        self.right = max(self.right, entry.head.right)


def touched_columns(phrase: Phrase, columns: list[Column]) -> list[int]:
    return [
        index
        for index, column in enumerate(columns)
        if overlap(phrase.left, phrase.right, column.left, column.right) > 0
    ]
