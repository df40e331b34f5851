from pathlib import Path
from typing import Annotated

import typer

from ..options import Join, TariffQuery
from ..terminal import console, harmless


def show(
    paths: Annotated[
        list[Path],
        typer.Argument(metavar="CATALOGUE_OR_DOCUMENTS", help="A catalogue, or documents to read.", show_default=False),
    ],
    tariff: TariffQuery = None,
    explain: Annotated[
        bool, typer.Option("--explain", help="List each amount in the documents and what became of it.")
    ] = False,
    text: Annotated[bool, typer.Option("--text", help="Print the documents' text as it is read.")] = False,
    join: Join = False,
) -> None:
    """List the tariffs, or show one in full.

    Example: tarifwerk show corpus/catalogue.json --tariff tidewatt
    """
    from ...extract import document_text
    from ...schema.lookup import find_versions
    from .. import tariff_views
    from ..explanation import explanation
    from ..loading import catalogue_or_documents

    if text:
        print("\n".join(harmless(document_text(path)) for path in paths), end="")
        return
    result = catalogue_or_documents(paths, join=join)
    catalogue, out = result.catalogue, console()
    chosen = find_versions(catalogue, tariff) if tariff else catalogue.tariffs
    if explain:
        wanted = {document for one in chosen for document in one.documents}
        for document in catalogue.documents:
            if document.id in wanted or not tariff:
                out.print(explanation(document, catalogue))
    elif tariff or len(chosen) == 1:
        for one in chosen:
            out.print(tariff_views.details(one))
    elif catalogue.documents or chosen:
        out.print(tariff_views.overview(catalogue))
    raise typer.Exit(2 if result.failures else 0)
