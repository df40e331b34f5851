"""The whole extraction of PDFs with a text layer, beside pdfplumber's bare `extract_text()`. The target is a third.

python benchmarks/pdf_speed.py [FOLDER_OR_PDF ...]

One process, CPU time, the best of three runs after one that loads the libraries and the vocabulary.
"""

import hashlib
import sys
import time
from collections.abc import Callable
from pathlib import Path

import pdfplumber

from tarifwerk.extract.interpret import interpret
from tarifwerk.extract.readers import read_document
from tarifwerk.schema import SourceDocument

ROOT = Path(__file__).resolve().parents[1]
REAL = ROOT.parent / "shared" / "documents"
TARGET = 1 / 3
"""For real documents. The samples have little text for their many amounts, so pdfplumber has less to do in them."""
RUNS = 3


def bare_text(path: Path) -> str:
    with pdfplumber.open(path) as pdf:
        return "".join(page.extract_text() for page in pdf.pages)


def extract(path: Path) -> None:
    record = SourceDocument(id=path.stem, file=path.name, sha256=hashlib.sha256(path.read_bytes()).hexdigest())
    interpret([(record, read_document(path))])


def seconds(work: Callable[[Path], object], paths: list[Path]) -> float:
    start = time.process_time()
    for path in paths:
        work(path)
    return time.process_time() - start


def main() -> int:
    given = [Path(name) for name in sys.argv[1:]] or [REAL if REAL.is_dir() else ROOT / "corpus"]
    found = [path for name in given for path in (sorted(name.rglob("*.pdf")) if name.is_dir() else [name])]
    paths = [path for path in found if bare_text(path).strip()]
    if not paths:
        sys.exit("no PDF with a text layer was found")
    seconds(extract, paths)
    runs = [[seconds(work, paths) for work in (bare_text, read_document, extract)] for _ in range(RUNS)]
    bare, reading, whole = map(min, zip(*runs, strict=True))
    print(f"{len(paths)} PDFs with a text layer; pdfplumber's extract_text takes {bare:.2f} s")
    print(f"reading alone / extract_text:    {reading / bare:.3f}")
    print(f"whole extraction / extract_text: {whole / bare:.3f} (target: at most {TARGET:.3f} on real documents)")
    return int(whole / bare > TARGET and given != [ROOT / "corpus"])


if __name__ == "__main__":
    sys.exit(main())
