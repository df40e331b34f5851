import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...support import InputError, TarifwerkError
from ..options import CataloguePath, TariffQuery
from ..terminal import say

if TYPE_CHECKING:
    from ...schema.exporting import Export


class Format(StrEnum):
    json = "json"
    csv = "csv"
    xlsx = "xlsx"
    bo4e = "bo4e"


def export(
    path: CataloguePath,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            help="A folder for json and bo4e, a file for csv and xlsx. A single file may go to standard output.",
            show_default=False,
        ),
    ] = None,
    format: Annotated[
        Format | None, typer.Option(help="By default csv or xlsx where -o ends so, else json.", show_default=False)
    ] = None,
    tariff: TariffQuery = None,
    approved_only: Annotated[bool, typer.Option("--approved-only", help="Leave out what nobody approved.")] = False,
) -> None:
    """Write tariffs for other systems: a JSON or BO4E file for each, or one CSV or XLSX table.

    Example: tarifwerk export corpus/catalogue.json -o out/tariffs --approved-only
    """
    from ...schema import exporting, load_catalogue
    from ...schema.exporting.formats import subset
    from ...schema.lookup import find_versions
    from ...schema.wording import counted

    format = format or {".csv": Format.csv, ".xlsx": Format.xlsx}.get(
        output.suffix.lower() if output else "", Format.json
    )
    catalogue = load_catalogue(path)
    chosen = subset(catalogue, find_versions(catalogue, tariff)) if tariff else catalogue
    kept = exporting.approved_only(chosen) if approved_only else chosen
    if not kept.tariffs:
        raise InputError(path, "no tariff is approved" if chosen.tariffs else "it holds no tariff")
    result = exporting.export(kept, format.value)
    if output:
        _write(result, output, format, path)
    elif len(result.files) > 1 or (format == Format.xlsx and sys.stdout.isatty()):
        raise TarifwerkError("say with -o where to write, or choose one tariff with --tariff")
    else:
        sys.stdout.buffer.writelines(result.files.values())
    for tariff_id in result.incomplete:
        say(f"warning: {tariff_id}: its prices are incomplete in BO4E")
    if count := sum(map(len, result.omissions.values())):
        say(f"BO4E could not hold {counted(count, 'value')} in full. Each file lists its own in tarifwerk.omissions.")
    if doubtful := sum(bool(one.doubts) for one in kept.tariffs):
        say(f"warning: {counted(doubtful, 'tariff')} with open doubts")
    left_out = f"; {len(chosen.tariffs) - len(kept.tariffs)} left out as not approved" if approved_only else ""
    say(f"{counted(len(kept.tariffs), 'tariff')} exported{left_out}.")


def _write(result: "Export", output: Path, format: Format, source: Path) -> None:
    from ...support.files import write_atomically

    is_one_file = format in (Format.csv, Format.xlsx) or (len(result.files) == 1 and output.suffix == ".json")
    is_folder = output.is_dir() or not is_one_file
    if is_folder and not output.is_dir() and (output.exists() or output.suffix == ".json"):
        raise InputError(output, "there is a file for each tariff, so -o needs a folder")
    targets = {output / name if is_folder else output: content for name, content in result.files.items()}
    if any(target.resolve() == source.resolve() for target in targets):
        raise InputError(source, "the export would overwrite the catalogue itself")
    for target, content in targets.items():
        write_atomically(target, content)
    if is_folder and not is_one_file:
        for other in sorted(set(output.glob("*.json")) - set(targets)):
            say(f"warning: {other} is not part of this export; remove it if it is left from an earlier one")
