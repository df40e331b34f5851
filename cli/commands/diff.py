from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ..options import RateFiles
from ..terminal import console, say


class Format(StrEnum):
    text = "text"
    json = "json"


def diff(
    old: Annotated[
        Path, typer.Argument(metavar="OLD", help="A catalogue, a document or a folder.", show_default=False)
    ],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The same, later.", show_default=False)],
    kwh: Annotated[
        int | None,
        typer.Option(min=1, help="Yearly consumption; by default 3500 for electricity and 20000 for gas."),
    ] = None,
    rates: RateFiles = None,
    format: Annotated[Format, typer.Option(help="The form of the output.")] = Format.text,
) -> None:
    """List what changed in tariff terms, with the effect on a yearly bill. Exits 1 if anything did.

    Example: tarifwerk diff corpus/documents/moorhaven_erdgas_2025.pdf corpus/documents/moorhaven_erdgas_2026.pdf
    """
    from ...law import Law
    from ...schema.diff import diff_catalogues
    from ...ui.effects import yearly_effects
    from ..change_views import change_lines, changes_json
    from ..loading import catalogue_or_documents

    before, after = catalogue_or_documents([old]), catalogue_or_documents([new])
    if before.failures or after.failures:
        raise typer.Exit(2)  # The tariffs of a file that was not read would look removed.
    changes = diff_catalogues(before.catalogue, after.catalogue)
    effects = yearly_effects(changes.tariffs, kwh, Law.load(rates or []))
    if format == Format.json:
        print(changes_json(changes, effects))
    elif not changes:
        say("Nothing has changed.")
    else:
        for line in change_lines(changes, effects):
            console().print(line, soft_wrap=True)
    raise typer.Exit(1 if changes else 0)
