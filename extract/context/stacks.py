"""Text that was copied from a PDF may give all the names of a list first, and then all its amounts, or the reverse."""

from itertools import groupby, pairwise

from ..document import Block, Document, Paragraph
from .figures import ProseFigures, is_bare
from .labels import Label

_LONGEST_NAME = 90


def names_of_stacked_amounts(document: Document, figures: ProseFigures) -> dict[Block, Label]:
    """For each line in such a run of bare amounts, its name."""

    def sort_of(block: Block) -> str | None:
        if not isinstance(block, Paragraph) or block.end - block.start > _LONGEST_NAME:
            return None
        if found := figures.within(block.start, block.end):
            return "amount" if is_bare(block, found) else None
        label = _label(document, block)
        return "name" if label.kinds or label.all("fee") else None

    if not _has_stacked_amounts(document):
        return {}
    runs = [(sort, list(blocks)) for sort, blocks in groupby(document.blocks, key=sort_of)]
    named: dict[Block, Label] = {}
    for index, (sort, amounts) in enumerate(runs):
        beside = [run for run in (*runs[max(0, index - 1) : index], *runs[index + 1 : index + 2]) if run[0] == "name"]
        lists = [names for _, names in beside if len(names) > 1 and len(amounts) % len(names) == 0]
        if sort == "amount" and lists:
            named |= _in_order(document, figures, amounts, lists[0])
    return named


def _has_stacked_amounts(document: Document) -> bool:
    short = [
        isinstance(one, Paragraph) and one.end - one.start < 30 and document.text[one.start].isdigit()
        for one in document.blocks
    ]
    return any(one and other for one, other in pairwise(short))


def _in_order(
    document: Document, figures: ProseFigures, amounts: list[Block], names: list[Block]
) -> dict[Block, Label]:
    """Column by column, unless the first two amounts are one price's net and gross."""
    labels = [_label(document, block) for block in names]
    first, second = sorted(figures.within(block.start, block.end)[0].value for block in amounts[:2])
    columns = len(amounts) // len(names)
    by_rows = columns > 1 and first < second < first * 5 / 4 and labels[0].kinds != labels[1].kinds
    return {block: labels[index // columns if by_rows else index % len(names)] for index, block in enumerate(amounts)}


def _label(document: Document, block: Block) -> Label:
    return Label(document.text[block.start : block.end], block.start, "row")
