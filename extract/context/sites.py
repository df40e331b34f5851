"""An amount in its place."""

from dataclasses import dataclass, field
from functools import cached_property

from ..quantities.amounts import Figure
from ..structure import Structure
from .labels import Label, Labels, Source


@dataclass(eq=False)
class Site:
    structure: Structure
    figure: Figure
    labels: Labels
    line: int
    """The offset of its table row or, in prose, of the first of the amounts that are written together."""
    block: int
    """The offset of its table or paragraph."""
    in_table: bool = False
    """It has a table cell more or less to itself."""
    column: int = 0
    basis: str | None = None
    """`net` or `gross`, where a word beside this one amount says so."""
    lead_word: str = ""
    """The word before the amounts, such as `von`, `auf` or `um`."""
    notes: Labels = ()
    """The footnotes whose marks stand at the amount or its labels."""
    lost_a_note: bool = False
    """One of those marks has no footnote."""
    anchors: list[Labels] = field(default_factory=list)
    """For an amount in a footnote: the contexts in which the footnote's mark stands."""

    def labels_from(self, *sources: Source) -> Labels:
        return tuple(label for label in self.labels if label.source in sources)

    @cached_property
    def close(self) -> Labels:
        """Its own words, its row and its column."""
        return self.labels_from("own", "row", "column")

    @cached_property
    def heading(self) -> Label | None:
        """The nearest heading above it."""
        return next((label for label in self.labels if label.is_heading), None)

    def since(self, opening: Label) -> Label:
        """The words between a sentence's opening and this amount, if others stand between them."""
        start = max(opening.end, self.figure.start - 200)
        return Label(self.structure.folded[start : self.figure.start], start, "sentence")

    def follows(self, label: Label) -> bool:
        return label.start < self.figure.start
