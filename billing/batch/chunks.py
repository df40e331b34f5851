"""Streams a file of many meters in chunks, each of which holds whole meters."""

import codecs
import csv
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from io import BufferedReader
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet

from ...support.decoding import decode, plain
from ...support.files import MEGABYTE
from ..readers import limits
from ..readers.layout import LoadLayout
from ..readers.table import SEPARATORS
from ..series import SeriesFault
from .columns import Columns, find_columns

CURVE_BYTES = 8 * MEGABYTE
TOTALS_BYTES = 32 * 1024
"""A row of totals is a whole bill, so fewer make a chunk."""
_BYTES_PER_ROW = 24
_HEAD_BYTES = 64 * 1024
_NO_HEADER = "it has no header like meter,start,kwh or meter,kwh"


@dataclass(frozen=True)
class Chunk:
    columns: Columns
    separator: str
    """Of CSV; empty where the content is an Arrow stream."""
    content: bytes

    def parse(self) -> tuple[Any, set[str]]:
        """The table of the used columns, named by position, and the meters that have a broken row."""
        if not self.separator:
            return pa.ipc.open_stream(self.content).read_all().unify_dictionaries().combine_chunks(), set()
        content = self.content if self.content.isascii() else _text(self.content).encode()
        used = [str(index) for index in self.columns.used]
        names = [str(index) for index in range(len(self.columns.names))]
        with suppress(pa.ArrowInvalid):
            table = pa.csv.read_csv(
                pa.py_buffer(content),
                pa.csv.ReadOptions(column_names=names, use_threads=False, block_size=len(content) + 1),
                pa.csv.ParseOptions(delimiter=self.separator),
                pa.csv.ConvertOptions(include_columns=used, column_types=dict.fromkeys(used, pa.string())),
            )
            # A stray quote would swallow the rows after it.
            if b'"' not in content or len(table) == sum(map(bool, content.splitlines())):
                return table.combine_chunks(), set()
        return self._parse_by_line(content)

    def _parse_by_line(self, content: bytes) -> tuple[Any, set[str]]:
        """Slower, but a fault stays in its row."""
        width, broken = len(self.columns.names), set()
        found: dict[int, list[str]] = {index: [] for index in self.columns.used}
        for line in content.splitlines():
            cells = _cells(line.decode(), self.separator) + [""] * width
            if "".join(cells[width:]).strip():
                broken.add(cells[self.columns.meter].strip())
            for index, column in found.items():
                column.append(cells[index])
        return pa.table({str(index): pa.array(column, pa.string()) for index, column in found.items()}), broken


def chunks(file: BufferedReader, layout: LoadLayout) -> Iterator[Chunk]:
    """A fault in the header is raised at once, and not at the first chunk."""
    head = file.peek(4)[:4]
    if not head:
        raise SeriesFault("the file is empty")
    if head == b"PAR1":
        return _parquet_chunks(file, layout)
    if head == b"PK\3\4":
        raise SeriesFault("a workbook or archive; save it as CSV or Parquet")
    read = _narrow_reader(file, head)
    lines = read(_HEAD_BYTES).splitlines(keepends=True)
    for number, line in enumerate(lines):
        for separator in SEPARATORS:
            if columns := find_columns(_cells(_text(line), separator), layout):
                return _csv_chunks(read, b"".join(lines[number + 1 :]), columns, separator)
    raise SeriesFault(_NO_HEADER)


def _narrow_reader(file: BufferedReader, head: bytes) -> Callable[[int], bytes]:
    """Gives bytes in which a line ends in one line feed byte, as it does not in UTF-16."""
    has_mark = head[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
    if not has_mark and b"\0" not in head:
        return file.read
    decoder = codecs.getincrementaldecoder("utf-16" if has_mark else "utf-16-le" if head[0] else "utf-16-be")("replace")
    return lambda size: decoder.decode(file.read(size)).encode()


def _text(content: bytes) -> str:
    return plain(decode(content, "") if b"\0" not in content else content.decode(errors="replace"))


def _cells(line: str, separator: str) -> list[str]:
    try:
        return next(csv.reader([line.strip("\r\n")], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return []


def _meter_of(line: str, columns: Columns, separator: str) -> str:
    return "".join(_cells(line, separator)[columns.meter : columns.meter + 1]).strip()


def _chunk_bytes(columns: Columns) -> int:
    return TOTALS_BYTES if columns.time is None else CURVE_BYTES


def _csv_chunks(read: Callable[[int], bytes], held: bytes, columns: Columns, separator: str) -> Iterator[Chunk]:
    while block := read(max(_chunk_bytes(columns), len(held))):
        held += block
        cut = _start_of_last_meter(held, columns, separator)
        limits.check(len(held) - cut, limits.FILE_BYTES, "bytes for one meter")
        if held[:cut].strip():
            yield Chunk(columns, separator, held[:cut])
        held = held[cut:]
    if held.strip():
        yield Chunk(columns, separator, held)


def _start_of_last_meter(content: bytes, columns: Columns, separator: str) -> int:
    line_end = b"\n" if b"\n" in content else b"\r"
    end, last = content.rfind(line_end), ""
    while end > 0:
        start = content.rfind(line_end, 0, end)
        meter = _meter_of(content[start + 1 : end].decode("latin-1"), columns, separator)
        if meter and last and meter != last:
            return end + 1
        end, last = start, last or meter
    return 0


def _parquet_chunks(file: BufferedReader, layout: LoadLayout) -> Iterator[Chunk]:
    names = pa.parquet.read_schema(file).names
    columns = find_columns(names, layout)
    if not columns:
        raise SeriesFault(_NO_HEADER)
    source = pa.parquet.ParquetFile(
        file, read_dictionary=[names[columns.meter]], pre_buffer=False, buffer_size=MEGABYTE
    )
    used = [names[index] for index in columns.used]
    batches = source.iter_batches(_chunk_bytes(columns) // _BYTES_PER_ROW, columns=used, use_threads=False)
    return _whole_meters((batch.rename_columns([str(index) for index in columns.used]) for batch in batches), columns)


def _whole_meters(batches: Iterator[Any], columns: Columns) -> Iterator[Chunk]:
    held: list[Any] = []
    for batch in batches:
        meters = batch.column(str(columns.meter)).dictionary_encode()
        codes = meters.indices.fill_null(-1).to_numpy()
        changes = np.flatnonzero(np.diff(codes))
        follows_on = not held or held[-1].column(str(columns.meter))[-1].as_py() == meters[0].as_py()
        if len(changes) or not follows_on:
            cut = int(changes[-1]) + 1 if len(changes) else 0
            yield _arrow_chunk([*held, batch.slice(0, cut)], columns)
            held, batch = [], batch.slice(cut)
        held.append(batch)
        limits.check(sum(map(len, held)), limits.ROWS, "rows for one meter")
    if held:
        yield _arrow_chunk(held, columns)


def _arrow_chunk(batches: list[Any], columns: Columns) -> Chunk:
    sink = pa.BufferOutputStream()
    with pa.ipc.new_stream(sink, batches[0].schema) as writer:
        for batch in batches:
            writer.write_batch(batch)
    return Chunk(columns, "", sink.getvalue().to_pybytes())
