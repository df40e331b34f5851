"""The peak memory of extracting a PDF of 200 pages of two-column small print. The target is 500 MB.

python benchmarks/pdf_memory.py

Each size is extracted in a fresh process, and the peak includes the interpreter and all libraries.
"""

import multiprocessing
import resource
import sys
import tempfile
import textwrap
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from pdf_speed import extract
from reportlab.pdfgen.canvas import Canvas

TARGET_MB = 500
CLAUSE = (
    "Der Lieferant rechnet den Verbrauch an Strom einmal im Jahr ab. Für eine weitere Rechnung, die der Kunde "
    "wünscht, berechnet er 12,50 €. Einwände gegen eine Rechnung sind binnen sechs Wochen in Textform zu erheben, "
    "und ein Guthaben wird mit dem nächsten Abschlag verrechnet, soweit nichts anderes vereinbart ist."
)


def write_pdf(path: Path, pages: int) -> None:
    canvas = Canvas(str(path))
    for page in range(pages):
        canvas.setFont("Helvetica", 9)
        canvas.drawString(40, 800, "Stadtwerke Beispiel GmbH: Preise und Bedingungen für die Lieferung von Strom")
        for y, cells in ((775, ("", "netto", "brutto")), (762, ("Arbeitspreis", "30,00 ct/kWh", "35,70 ct/kWh"))):
            for x, cell in zip((40, 200, 400), cells, strict=True):
                canvas.drawString(x, y, cell)
        for column in range(2):
            text = canvas.beginText(40 + 265 * column, 730)
            text.setFont("Helvetica", 7, 8.4)
            for clause in range(16):
                text.textLines(textwrap.wrap(f"{page % 99 + 1}.{16 * column + clause + 1} {CLAUSE}", 74))
            canvas.drawText(text)
        canvas.showPage()
    canvas.save()


def measure(path: Path) -> tuple[float, float]:
    start = time.process_time()
    extract(path)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1024**2 if sys.platform == "darwin" else 1024), time.process_time() - start


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        for pages in (2, 20, 200):
            path = Path(folder, f"{pages}.pdf")
            write_pdf(path, pages)
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
                peak, seconds = process.submit(measure, path).result()
            print(f"{pages:3} pages: peak {peak:.0f} MB, {seconds:.1f} s")
    print(f"target: under {TARGET_MB} MB")
    return int(peak >= TARGET_MB)


if __name__ == "__main__":
    sys.exit(main())
