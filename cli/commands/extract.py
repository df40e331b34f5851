from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...support import InputError
from ..options import Jobs, Join, Reviews, Scheduler
from ..terminal import console, say

if TYPE_CHECKING:
    from ...extract import Extraction
    from ...schema import Catalogue


def extract(
    paths: Annotated[
        list[Path], typer.Argument(metavar="PATH", help="Documents, or folders of them.", show_default=False)
    ],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="CATALOGUE", help="The file to write; by default, standard output."),
    ] = None,
    check: Annotated[bool, typer.Option("--check", help="Write nothing; exit 1 if CATALOGUE is out of date.")] = False,
    join: Join = False,
    reviews: Reviews = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    cache: Annotated[bool, typer.Option(help="Take unchanged documents from the cache.")] = True,
) -> None:
    """Read order forms, price sheets and AGB into a catalogue.

    Example: tarifwerk extract corpus/documents -o catalogue.json
    """
    from ...extract.readers import limits
    from ...extract.running.cache import Cache, default_folder
    from ...schema.storage import catalogue_json, load_catalogue, save_catalogue
    from ...support.workers import Workers
    from ..loading import extracted

    if check and not output:
        raise typer.BadParameter("--check needs -o CATALOGUE to compare with")
    previous = load_catalogue(output) if output and check else _catalogue_at(output)
    workers, store = (
        Workers(jobs, scheduler, limits.SECONDS),
        Cache(default_folder() if cache else None, writable=not check),
    )
    result = extracted(paths, join=join, reviews=reviews, workers=workers, cache=store, previous=previous)
    catalogue = result.catalogue
    for remark in _remarks(result):
        say(remark)
    if result.failures and previous:
        say(f"Whatever {output} held from the files that could not be read is kept.")
    has_drifted = False
    if check and previous:
        has_drifted = _report_drift(previous, catalogue)
        say(f"{output} is {'out of date; run the same command without --check' if has_drifted else 'up to date'}.")
    elif catalogue.documents:
        if output:
            save_catalogue(catalogue, output)
        else:
            print(catalogue_json(catalogue), end="")
        say(_summary(catalogue))
    raise typer.Exit(2 if result.failures else 1 if has_drifted else 0)


def _remarks(result: "Extraction") -> Iterator[str]:
    from ...schema.wording import counted

    for document in result.catalogue.documents:
        if document.turned_away:
            yield f"{document.file}: no tariff, since {document.turned_away}"
    stale = [one for document in result.catalogue.documents for one in document.stale_decisions]
    for tariff in result.catalogue.tariffs:
        stale += tariff.review.stale if tariff.review and tariff.review.state != "approved" else []
    for (tariff_id, cause), count in Counter((one.tariff, one.cause) for one in stale).items():
        yield f"warning: {tariff_id}: {counted(count, 'review decision')} not applied, since {cause}"
    for path in result.stray_reviews:
        yield f"warning: {path}: not applied, since no document has this name"


def _summary(catalogue: "Catalogue") -> str:
    from ...schema.exporting import approved_only
    from ...schema.wording import counted

    doubtful, approved = sum(bool(one.doubts) for one in catalogue.tariffs), len(approved_only(catalogue).tariffs)
    read = f"{counted(len(catalogue.tariffs), 'tariff')} from {counted(len(catalogue.documents), 'document')}"
    return f"{read}, {doubtful} with doubts{f', {approved} approved' if approved else ''}."


def _catalogue_at(output: Path | None) -> "Catalogue | None":
    """The catalogue that is about to be replaced. Any other file is left alone, so that a slip of -o loses nothing."""
    from ...schema import load_catalogue

    if not output or not output.exists() or (output.is_file() and not output.stat().st_size):
        return None
    if not output.is_file():
        raise InputError(output, "-o needs a file; leave it out to write to standard output")
    try:
        return load_catalogue(output)
    except InputError as error:
        raise InputError(output, f"{error.cause}. It is not overwritten: remove it, or choose another name") from None


def _report_drift(old: "Catalogue", new: "Catalogue") -> bool:
    from ...schema.diff import diff_catalogues
    from ..change_views import change_lines

    changes = diff_catalogues(old, new)
    for line in change_lines(changes):
        console().print(line, soft_wrap=True)
    return bool(changes)
