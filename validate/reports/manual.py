"""The page that explains the rules."""

import textwrap

from ..rules import RULES

_WIDTH = 120
_OPENING = """\
# Rules

<!-- Generated from the rules' docstrings by `make schemas`. -->

`tarifwerk rules ID` prints one of these. [Validation](validation.md) describes the command and its reports.
"""


def rules_page() -> str:
    table = ["| Rule | Finds |", "|---|---|"]
    table += [f"| [`{rule.id}`](#{rule.id}) | {rule.summary} |" for rule in RULES.values()]
    blocks = [_OPENING.rstrip(), "\n".join(table)]
    for rule in RULES.values():
        paragraphs = [rule.summary, *rule.explanation, f"**Example.** {rule.example}", f"**Basis.** {rule.basis}"]
        blocks += [f"## {rule.id}", *(textwrap.fill(one, _WIDTH, break_on_hyphens=False) for one in paragraphs)]
    return "\n\n".join(blocks) + "\n"
