"""The headings that are open at each point of a document.

Formats show the rank of a heading in different ways, and often not at all. So a new heading closes the one with the
same style of number, else the one that speaks of the same thing, else the last one of its size.
"""

from dataclasses import dataclass
from functools import cached_property

from .labels import Label, Labels

PLAIN = 7
"""The level of a line that stands alone but is not set off."""
_MOST_IN_A_RUN = 4
_FAMILIES = {
    "customer": "audience", "usage": "audience", "rates": "rates", "register": "register", "module": "module",
    "arrangement": "arrangement", "supply": "supply", "meter": "meter", "basis": "basis", "tier": "band",
    "age": "validity", "fee": "subject", "sum": "subject",
}  # fmt: skip
# A heading that only speaks of these stands inside a product's section, and does not end it.
_WITHIN_A_PRODUCT = frozenset({"rates", "register", "arrangement", "meter", "basis", "band", "subject", "module"})


@dataclass(eq=False)
class _Heading:
    label: Label
    level: int
    local: bool
    """It belongs to one table or list."""

    @cached_property
    def families(self) -> set[str]:
        label = self.label
        families = {family for facet, family in _FAMILIES.items() if label.one(facet)}
        if label.kinds or label.all("role") or label.all("aside"):
            families.add("subject")
        if label.bands:
            families.add("band")
        if label.dates:
            families.add("validity")
        return families

    @property
    def is_narrow(self) -> bool:
        """It speaks of one component, of one register, or of an example."""
        return bool(self.label.kinds or self.label.all("aside")) or self.families == {"register"}

    @property
    def minor(self) -> bool:
        if self.families and self.families <= _WITHIN_A_PRODUCT and "module" not in self.families:
            return True
        return not self.families and all(word.isdigit() for word in self.label.words)


class Outline:
    def __init__(self) -> None:
        self._open: list[_Heading] = []
        self._run: list[_Heading] = []
        self._after_table = False

    def add(self, label: Label, level: int = PLAIN, local: bool = False) -> None:
        """Headings that follow each other directly form a run, in which each is inside the one before."""
        if any(_is_sibling(heading.label, label) for heading in self._open):
            self._settle(len(self._run))
        elif label.numbering or level < PLAIN:
            for index, earlier in enumerate(self._run):
                if earlier.level > level or _is_sibling(earlier.label, label):
                    self._settle(index + 1)
                    self._settle(len(self._run))
                    break
        self._run.append(_Heading(label, level, local))

    def labels(self) -> Labels:
        """The open headings for the content that follows, nearest first."""
        self._settle(len(self._run))
        return tuple(heading.label for heading in reversed(self._open))

    def peek(self) -> Labels:
        """As `labels`, while the run of headings may still go on."""
        return tuple(heading.label for heading in reversed(self._open + self._run))

    def pass_number(self, label: Label) -> None:
        """A numbered row or clause ends the section of the number before it."""
        self._settle(len(self._run))
        self._close_sibling(label)

    def end_table(self, had_amounts: bool) -> None:
        """The headings in a table of prices may hold for the next one. Those among a form's blanks do not."""
        self._after_table = True
        if not had_amounts:
            self._run = [heading for heading in self._run if not heading.local or heading.families - {"register"}]
            self.close_local()

    def close_local(self) -> None:
        self._open = [heading for heading in self._open if not heading.local]
        self._after_table = False

    def close_subject(self) -> None:
        """A sum ends the list that it sums."""
        while self._open and self._open[-1].level >= PLAIN and "subject" in self._open[-1].families:
            self._open.pop()

    def close_all(self) -> None:
        self._open, self._run = [], []

    def _settle(self, count: int) -> None:
        run, self._run = self._run[:count], self._run[count:]
        if not run:
            return
        if self._after_table and not all(heading.local and heading.minor for heading in run):
            self.close_local()
        self._after_table = False
        level = min(heading.level for heading in run)
        while self._open and self._open[-1].level > level and not _is_above(self._open[-1].label, run[0].label):
            self._open.pop()
        if not any([self._close_sibling(heading.label) for heading in run]):  # noqa: C419
            self._close_peers([heading for heading in run if heading.level == level], level)
        self._open += run[:1] + run[1:][-_MOST_IN_A_RUN:]

    def _close_sibling(self, label: Label) -> bool:
        for index, heading in enumerate(self._open):
            if _is_sibling(heading.label, label):
                del self._open[index:]
                return True
        return False

    def _close_peers(self, run: list[_Heading], level: int) -> None:
        first_peer = len(self._open)
        while first_peer and self._open[first_peer - 1].level == level:
            if _is_above(self._open[first_peer - 1].label, run[0].label):
                break
            first_peer -= 1
        families = set().union(*(heading.families for heading in run))
        alike = [index for index in range(first_peer, len(self._open)) if self._open[index].families & families]
        # A title that only happens to share a subject with a minor heading stays open.
        if all(heading.minor for heading in run):
            alike = [index for index in alike if self._open[index].minor]
            if level < PLAIN and not families:  # A new section, whatever about, ends one about a single price.
                alike = [index for index in range(first_peer, len(self._open)) if self._open[index].is_narrow]
        elif not alike or not all(heading.families for heading in run):
            major = [index for index in range(first_peer, len(self._open)) if not self._open[index].minor]
            alike += major[-sum(not heading.minor for heading in run) :] or [first_peer]
        if alike:
            del self._open[min(alike) :]


def _is_sibling(earlier: Label, later: Label) -> bool:
    one, other = earlier.numbering, later.numbering
    return bool(one and other and one[0] == other[0] and one[1] >= other[1])


def _is_above(earlier: Label, later: Label) -> bool:
    return bool(earlier.numbering and later.numbering and not _is_sibling(earlier, later))
