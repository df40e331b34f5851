"""Reads meter and price files. The format is told from the content, never from the name."""

from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

from ...support import InputError
from ...support.decoding import decode, plain
from ...support.files import read_bytes
from ..series import LoadCurve, Prices, SeriesFault
from . import home_assistant, limits
from .layout import LoadLayout, Unclear, UnclearLayout
from .load_table import load_from_table
from .mscons import load_from_mscons
from .price_feeds import prices_from_json, prices_from_xml
from .price_table import prices_from_table
from .table import Table, csv_table
from .workbook import workbook_table

_FOREIGN = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel file; save it as XLSX or CSV",
    b"%PDF": "a PDF file; export the values as CSV or XLSX",
    b"\x1f\x8b": "a gzip archive; unpack it first",
}


def read_load(
    path: str | PathLike[str], layout: LoadLayout | None = None, *, content: bytes | None = None
) -> LoadCurve:
    """From CSV, XLSX or MSCONS. With `content`, such as an upload, `path` is only the name."""
    file, layout = Path(path), layout or LoadLayout()
    with naming_the_file(file):
        source = _opened(file, content)
        if isinstance(source, Table):
            return load_from_table(source, layout, file.name)
        if source.startswith("UN"):
            return load_from_mscons(source, layout, file.name)
        raise SeriesFault("XML or JSON, but a meter file is CSV, XLSX or MSCONS")


def read_prices(path: str | PathLike[str], *, content: bytes | None = None) -> Prices:
    """The day-ahead prices for DE-LU. With `content`, such as an upload, `path` is only the name."""
    file = Path(path)
    with naming_the_file(file, has_flags=False):
        source = _opened(file, content)
        if isinstance(source, Table):
            return prices_from_table(source, file.name)
        if source.startswith("UN"):
            raise SeriesFault("an EDIFACT message, which holds no prices")
        return (prices_from_xml if source.startswith("<") else prices_from_json)(source, file.name)


@contextmanager
def naming_the_file(file: str | PathLike[str], *, has_flags: bool = True) -> Iterator[None]:
    try:
        yield
    except Unclear as question:
        if not has_flags:
            raise InputError(file, f"{question}; write it as in 2025-12-31T23:00+01:00,84.70") from None
        raise UnclearLayout(file, question.with_flag, question.field, question.choices) from None
    except SeriesFault as fault:
        raise InputError(file, str(fault)) from None


def _opened(file: Path, content: bytes | None) -> Table | str:
    """A table, or the text of XML, JSON or EDIFACT."""
    content = read_bytes(file, limits.FILE_BYTES) if content is None else content
    limits.check(len(content), limits.FILE_BYTES, "bytes")
    if content.startswith(b"PK"):
        return workbook_table(content)
    for signature, cause in _FOREIGN.items():
        if content.startswith(signature):
            raise SeriesFault(cause)
    text = decode(content, file)
    text = text if text.isascii() else plain(text)
    if text.lstrip().startswith(("<", "{", "[{", "UNA:", "UNB+", "UNH+")):
        limits.check(len(text), limits.MARKUP_BYTES, "characters")
        return text.strip()
    return home_assistant.home_assistant_table(text) if text.startswith(home_assistant.SIGNATURE) else csv_table(text)
