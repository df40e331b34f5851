"""How extraction grows: with the length of a text, with one long line, and with the number of documents.

python benchmarks/extract_scale.py

Ten times the input should take about ten times as long.
"""

import resource
import sys
import tempfile
import time
from pathlib import Path

from tarifwerk.extract import extract
from tarifwerk.extract.interpret import interpret
from tarifwerk.extract.readers import read_content
from tarifwerk.schema import SourceDocument

CORPUS = Path(__file__).resolve().parents[1] / "corpus" / "documents"
MOST = 15
TITLE = "Stadtwerke Beispiel GmbH\n\n" + 10 * "Das sind die Preise für den Strom, die wir ab dem Beginn berechnen.\n\n"
TEXTS = {
    "clauses": lambda number: (
        f"{number % 90 + 1}. Die Rechnung ist nach zwei Wochen fällig. Eine Mahnung kostet 1,50 €.\n"
    ),
    "products": lambda number: (
        f"\nAuStrom T{number}\nArbeitspreis\t{20 + number % 20},00 ct/kWh netto\nGrundpreis\t100,00 €/Jahr netto\n"
    ),
    "rows": lambda number: f"Stromsteuer für die Anlage {number}\t2,05 ct/kWh\t2,44 ct/kWh\n",
    "one line of words": lambda number: "und der Preis ist bis zum Ende mit einer Frist von ",
    "one line of amounts": lambda number: f"und {number},50 € (netto) ",
    "one line of digits": lambda number: "1.1 1,1 - ",
    "one line of marks": lambda number: "* ( [ <b $ ~ _ ",
    "one word": lambda number: "preisstrom",
}


def seconds_for(text: str, runs: int) -> float:
    """For one run, as the mean of several."""
    start = time.process_time()
    for _ in range(runs):
        interpret([(SourceDocument(id="text", file="text", sha256=""), read_content(text.encode(), "text", "text"))])
    return (time.process_time() - start) / runs


def seconds_for_documents(count: int) -> float:
    samples = [path for path in sorted(CORPUS.iterdir()) if path.suffix != ".json"]
    with tempfile.TemporaryDirectory() as folder:
        for number in range(count):
            sample = samples[number % len(samples)]
            Path(folder, f"{number}{sample.suffix}").write_bytes(sample.read_bytes())
        start = time.perf_counter()
        assert len(extract(folder).catalogue.documents) == count
        return time.perf_counter() - start


def main() -> int:
    ratios = []
    for name, piece in TEXTS.items():
        # Both sizes run for about as long, and in turns, so that the machine's noise hits them alike.
        once, tenfold = (TITLE + "".join(map(piece, range(count))) for count in (100, 1000))
        turns = [(seconds_for(once, 10), seconds_for(tenfold, 1)) for _ in range(3)]
        short, long = map(min, zip(*turns, strict=True))
        ratios.append(long / short)
        print(f"{name:20} ten times the text: {ratios[-1]:.1f} times as long ({long:.2f} s)")
    few, many = seconds_for_documents(100), seconds_for_documents(1000)
    peak = max(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)) / 1024
    print(f"1,000 documents on all cores: {many:.0f} s, {many / few:.1f} times 100; largest process {peak:.0f} MB")
    return int(max(*ratios, many / few) > MOST)


if __name__ == "__main__":
    sys.exit(main())
