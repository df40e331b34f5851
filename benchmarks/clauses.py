"""The cost of the clause work, beside pdfplumber's bare `extract_text()`, and on ten times the text.

python benchmarks/clauses.py [FOLDER_OR_PDF ...]
"""

import sys
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import pdfplumber

from tarifwerk.extract.document import Block, Document, Table
from tarifwerk.extract.drafting import describe
from tarifwerk.extract.readers.pdf import read_pdf
from tarifwerk.extract.structure import analyse
from tarifwerk.extract.terms import find_inclusions, find_terms

ROOT = Path(__file__).resolve().parents[1]
RUNS = 3


def cpu_seconds(work: Callable[[], object]) -> float:
    """The least of a few runs, so that the first one's imports and compiled patterns are left out."""
    times = []
    for _ in range(RUNS):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def read_clauses(documents: list[Document]) -> None:
    for document in documents:
        structure = analyse(document)
        find_terms(document, structure)
        find_inclusions(document, structure)
        describe(document, structure)


def extract_text(paths: list[Path]) -> None:
    for path in paths:
        with pdfplumber.open(path) as pdf:
            for page in pdf.pages:
                page.extract_text()


def shifted(block: Block, by: int) -> Block:
    moved = replace(block, start=block.start + by, end=block.end + by)
    if isinstance(moved, Table):
        cells = tuple(replace(cell, start=cell.start + by, end=cell.end + by) for cell in moved.cells)
        return replace(moved, cells=cells)
    return moved


def repeated(document: Document, times: int) -> Document:
    blocks = [shifted(block, copy * len(document.text)) for copy in range(times) for block in document.blocks]
    return replace(document, text=document.text * times, blocks=blocks)


def main() -> None:
    given = [Path(name) for name in sys.argv[1:]] or [ROOT / "corpus"]
    paths = [path for name in given for path in (sorted(name.rglob("*.pdf")) if name.is_dir() else [name])]
    documents = [read_pdf(path.read_bytes(), path.stem, path.name) for path in paths]
    longer = [repeated(document, 10) for document in documents]
    pages = sum(document.pages or 0 for document in documents)
    own = cpu_seconds(lambda: read_clauses(documents))
    print(f"{len(paths)} files, {pages} pages, {own / pages * 1000:.1f} ms a page")
    print(f"clause work / pdfplumber's extract_text: {own / cpu_seconds(lambda: extract_text(paths)):.3f}")
    print(f"ten times the text / once: {cpu_seconds(lambda: read_clauses(longer)) / own:.1f}")


if __name__ == "__main__":
    main()
