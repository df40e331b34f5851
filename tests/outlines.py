"""Builds documents for the tests of structure, terms and drafting, without a reader in between."""

from itertools import groupby
from textwrap import dedent

from tarifwerk.extract.readers.builder import CellDraft, DocumentBuilder, Run
from tarifwerk.extract.structure import analyse


def outline(text):
    """Each line is a paragraph, "# " marks a heading, lines that begin with "|" are a table, and "¶" breaks a line."""
    builder = DocumentBuilder()
    for is_table, lines in groupby(dedent(text).strip().split("\n"), key=lambda line: line.startswith("|")):
        if is_table:
            builder.table(
                CellDraft([Run(cell.strip().replace("¶", "\n"))], row, column)
                for row, line in enumerate(lines)
                for column, cell in enumerate(line.strip("|").split("|"))
            )
        else:
            for line in lines:
                words = line.removeprefix("# ").replace("¶", "\n")
                builder.paragraph([Run(words)], heading=2 if line.startswith("# ") else 0)
    return analyse(builder.build("test", "text"))
