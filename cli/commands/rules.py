from typing import Annotated

import typer

from ..terminal import console, styled, table


def rules(
    identifier: Annotated[str | None, typer.Argument(metavar="[ID]", help="The rule to explain.")] = None,
) -> None:
    """List the validator's rules, or explain one.

    Example: tarifwerk rules net-gross
    """
    from ...validate.rules import RULES, find_rule

    out = console()
    if identifier is None:
        out.print(table(["Rule", "Finds"], [[rule.id, rule.summary] for rule in RULES.values()]))
        return
    rule = find_rule(identifier.lower())
    out.print(styled(f"{rule.id}: {rule.summary}", "bold"))
    for paragraph in (*rule.explanation, f"Example: {rule.example}", f"Basis: {rule.basis}"):
        out.print(styled(f"\n{paragraph}"), width=min(out.width, 100))
