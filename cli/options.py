"""Arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

CataloguePath = Annotated[
    Path, typer.Argument(metavar="CATALOGUE", help="A catalogue that extract wrote.", show_default=False)
]
TariffQuery = Annotated[
    str | None, typer.Option("--tariff", help="An id, or a part of an id or name that is unique.", show_default=False)
]
RateFiles = Annotated[
    list[Path] | None,
    typer.Option("--rates", metavar="FILE", help="TOML that adds or overrides statutory rates.", show_default=False),
]
Jobs = Annotated[
    int | None,
    typer.Option("--jobs", "-j", min=1, help="Processes to use; by default one per core.", show_default=False),
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on the Dask cluster of this scheduler.", show_default=False)
]
Join = Annotated[bool, typer.Option("--join", help="Read the documents as parts of one contract.")]
Reviews = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR",
        help="Where the review files are, if not beside the documents.",
        exists=True,
        file_okay=False,
        show_default=False,
    ),
]
