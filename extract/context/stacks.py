"""Text that was copied from a PDF may give all the names of a list first, and then all its amounts, or the reverse."""

from itertools import groupby, pairwise, zip_longest

from ..document import Block, Document, Paragraph
from .figures import ProseFigures, is_bare
from .labels import Label
from .row_labels import only_restates

_LONGEST_NAME = 90


def names_of_stacked_amounts(document: Document, figures: ProseFigures) -> dict[Block, Label]:
    """For each line in such a run of bare amounts, its name."""

    def sort_of(block: Block) -> str | None:
        if not isinstance(block, Paragraph) or block.end - block.start > _LONGEST_NAME:
            return None
        if found := figures.within(block.start, block.end):
            return "amount" if is_bare(block, found) else None
        label = _label(document, block)
        if label.kinds or label.all("fee"):
            return "name"
        return "basis" if label.all("basis") and only_restates(label) else None

    if not _has_stacked_amounts(document):
        return {}
    runs = [(sort, list(blocks)) for sort, blocks in groupby(document.blocks, key=sort_of)]
    runs = [run for run in runs if run[0] != "basis"]
    named: dict[Block, Label] = {}
    names: list[Block] = []
    for (sort, blocks), following in zip_longest(runs, runs[1:]):
        if sort != "amount":
            names = blocks if sort == "name" else []
            continue
        after = following[1] if following and following[0] == "name" else []
        if fitting := next((one for one in (names, after) if len(one) > 1 and len(blocks) % len(one) == 0), None):
            named |= _in_order(document, figures, blocks, fitting)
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
