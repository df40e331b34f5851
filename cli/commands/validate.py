from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...support import InputError
from ..options import Join, RateFiles, Reviews
from ..terminal import console, say

if TYPE_CHECKING:
    from ...extract import Extraction
    from ...validate import Report


class Format(StrEnum):
    text = "text"
    json = "json"
    sarif = "sarif"
    html = "html"


class FailOn(StrEnum):
    error = "error"
    warning = "warning"
    note = "note"
    never = "never"


def validate(
    paths: Annotated[
        list[Path],
        typer.Argument(metavar="CATALOGUE_OR_DOCUMENTS", help="A catalogue, or documents to read.", show_default=False),
    ],
    as_of: Annotated[
        datetime | None,
        typer.Option(
            formats=["%Y-%m-%d", "%d.%m.%Y"],
            metavar="DATE",
            help="Ask whether it could be offered on this day; by default each document's own date counts.",
        ),
    ] = None,
    form: Annotated[Format, typer.Option("--format", help="The form of the report.")] = Format.text,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write the report to this file.")
    ] = None,
    select: Annotated[list[str] | None, typer.Option(metavar="RULE,...", help="Run only these rules.")] = None,
    ignore: Annotated[list[str] | None, typer.Option(metavar="RULE,...", help="Leave out these rules.")] = None,
    fail_on: Annotated[FailOn, typer.Option(help="The least severity that gives exit status 1.")] = FailOn.error,
    accepted: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A TOML file of findings that may stand, with reasons.")
    ] = None,
    verbose: Annotated[
        bool, typer.Option("--verbose", "-v", help="Say why a rule was not checked, and list what is accepted.")
    ] = False,
    rates: RateFiles = None,
    join: Join = False,
    reviews: Reviews = None,
) -> None:
    """Check arithmetic, levies, periods and drafting by the law of the day.

    Example: tarifwerk validate corpus/documents --as-of 2026-01-01
    """
    from ... import validate as validator
    from ...law import Law
    from ...support.files import write_atomically
    from ...validate.findings import SEVERITIES
    from ...validate.reports.sections import summary
    from ...validate.rules import chosen_rules
    from ..loading import catalogue_or_documents

    # Whatever is wrong with the flags is said before the documents are read.
    rules = [rule.id for rule in chosen_rules(_ids(select), _ids(ignore))]
    law, reasons = Law.load(rates or ()), validator.load_accepted(accepted) if accepted else {}
    result = catalogue_or_documents(paths, join=join, reviews=reviews)
    if result.failures and not result.catalogue.documents:
        raise typer.Exit(2)
    if output:
        _spare_inputs(output, [*paths, *result.paths.values(), *(rates or ()), *filter(None, [accepted])])
    report = validator.validate(result.catalogue, as_of=as_of and as_of.date(), law=law, select=rules, accepted=reasons)
    rendered = _rendered(report, result, form, verbose, in_colour=not output)
    if output:
        write_atomically(output, rendered.encode("utf-8", errors="replace"))
        say(f"{summary(report, result.catalogue)} The report is in {output}.")
    else:
        print(rendered, end="")
    for key in sorted(reasons.keys() - {finding.key for finding in report.accepted}):
        if key.partition(":")[0] in rules or key.partition(":")[0] not in validator.RULES:
            say(f"{accepted}: no finding has the key {key}; it was mended, or its values changed.")
    failing = SEVERITIES[: list(FailOn).index(fail_on) + 1] if fail_on != FailOn.never else ()
    raise typer.Exit(2 if result.failures else 1 if any(map(report.count, failing)) else 0)


def _ids(values: list[str] | None) -> list[str]:
    return [one for value in values or () for one in value.replace(",", " ").lower().split()]


def _spare_inputs(output: Path, inputs: list[Path]) -> None:
    if output.exists() and any(path.exists() and path.samefile(output) for path in inputs):
        raise InputError(output, "it is one of the inputs, and is not overwritten with the report")


def _rendered(report: "Report", result: "Extraction", form: Format, verbose: bool, in_colour: bool) -> str:
    from rich.text import Text

    from ...validate import report_html, report_json, report_sarif
    from ..finding_views import report_view

    if form == Format.json:
        return report_json(report)
    if form == Format.sarif:
        return report_sarif(report, result.catalogue, {key: _relative(path) for key, path in result.paths.items()})
    if form == Format.html:
        return report_html(report, result.catalogue, _texts(report, result))
    out = console()
    with out.capture() as captured:
        out.print(report_view(report, result.catalogue, _texts(report, result), verbose))
    text = captured.get() if in_colour else Text.from_ansi(captured.get()).plain
    return "".join(f"{line.rstrip()}\n" for line in text.splitlines())


def _relative(path: Path) -> str:
    here = Path.cwd()
    return (path.relative_to(here) if path.is_relative_to(here) else path).as_posix()


def _texts(report: "Report", result: "Extraction") -> dict[str, str]:
    """The texts of the documents that are at hand and have something to quote."""
    from ...extract import document_text

    quoted = {place.document for finding in (*report.findings, *report.accepted) for place in finding.evidence}
    texts = {}
    for identifier in sorted(quoted & result.paths.keys()):
        try:
            texts[identifier] = document_text(result.paths[identifier])
        except InputError as error:
            say(f"No passages from {error}")
    return texts
