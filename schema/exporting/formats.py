"""The export formats, and the files that each consists of."""

import hashlib
import io
import re
import zipfile
from collections import Counter
from dataclasses import dataclass, field
from typing import Literal, get_args

from ...support import TarifwerkError
from ..catalogue import Catalogue, Tariff
from ..storage import catalogue_json

ExportFormat = Literal["json", "csv", "xlsx", "bo4e"]
FORMATS: tuple[ExportFormat, ...] = get_args(ExportFormat)
_LONGEST_NAME = 200


@dataclass(frozen=True)
class Export:
    files: dict[str, bytes]
    """By name. A name holds no folder."""
    omissions: dict[str, list[str]] = field(default_factory=dict)
    """What the format could not hold, by the tariff's id."""
    incomplete: list[str] = field(default_factory=list)
    """Ids of the tariffs for which that includes something that is charged."""

    def zipped(self) -> bytes:
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in self.files.items():
                archive.writestr(name, content)
        return buffer.getvalue()


def approved_only(catalogue: Catalogue) -> Catalogue:
    return subset(catalogue, [one for one in catalogue.tariffs if one.review and one.review.state == "approved"])


def subset(catalogue: Catalogue, tariffs: list[Tariff]) -> Catalogue:
    """A catalogue of these tariffs and the documents that they were read from."""
    needed = {document for tariff in tariffs for document in tariff.documents}
    return Catalogue(documents=[one for one in catalogue.documents if one.id in needed], tariffs=tariffs)


def export(catalogue: Catalogue, format: ExportFormat = "json") -> Export:
    """`json` and `bo4e` give a file for each tariff; `csv` and `xlsx` give one for all."""
    if format in ("csv", "xlsx"):
        from .spreadsheets import as_csv, as_xlsx

        return Export({f"tariffs.{format}": as_csv(catalogue) if format == "csv" else as_xlsx(catalogue)})
    stems = _file_stems(catalogue.tariffs)
    if format == "json":
        texts = {f"{stems[one.id]}.json": catalogue_json(subset(catalogue, [one])) for one in catalogue.tariffs}
        return Export({name: text.encode() for name, text in texts.items()})
    if format != "bo4e":
        raise TarifwerkError(f"there is no export format {format}; there are {', '.join(FORMATS)}")
    try:
        from .bo4e_tariff import as_bo4e
    except ImportError:
        raise TarifwerkError('BO4E needs its package: run pip install ".[bo4e]" in the checkout') from None
    results = {tariff.id: as_bo4e(tariff) for tariff in catalogue.tariffs}
    return Export(
        {f"{stems[key]}.bo4e.json": result.json.encode() for key, result in results.items()},
        {key: result.omissions for key, result in results.items() if result.omissions},
        [key for key, result in results.items() if not result.has_all_prices],
    )


def _file_stems(tariffs: list[Tariff]) -> dict[str, str]:
    """An id comes from a user's file, so it must neither name a path nor collide on a disk that ignores case."""
    stems = {one.id: re.sub(r"[^a-z0-9_-]", "-", one.id.lower().replace("/", "_")) for one in tariffs}
    uses = Counter(stems.values())
    return {
        key: stem
        if uses[stem] == 1 and 0 < len(stem) <= _LONGEST_NAME
        else f"{stem[:_LONGEST_NAME]}_{hashlib.sha256(key.encode()).hexdigest()[:8]}"
        for key, stem in stems.items()
    }
