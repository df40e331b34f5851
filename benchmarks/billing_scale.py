"""A month of quarter-hours for many meters through `tarifwerk batch`: time and memory at N and ten times N.

python benchmarks/billing_scale.py [METERS] [csv|parquet]     # 10,000 by default; the input goes to a scratch folder
"""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from datetime import datetime
from pathlib import Path

import numpy as np
import psutil
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet

from tarifwerk.billing.clock import BERLIN

QUARTERS = 31 * 96
METERS_PER_WRITE = 100
UNIX_TIMES = int(datetime(2026, 1, 1, tzinfo=BERLIN).timestamp()) + 900 * np.arange(QUARTERS)
STAMPS = [datetime.fromtimestamp(one, BERLIN).isoformat(timespec="minutes") for one in UNIX_TIMES]
CATALOGUE = Path(__file__).parents[1] / "corpus/catalogue.json"


def write_meters(path: Path, count: int) -> None:
    random, is_csv = np.random.default_rng(1), path.suffix == ".csv"
    starts = pa.array(STAMPS * METERS_PER_WRITE if is_csv else np.tile(UNIX_TIMES, METERS_PER_WRITE))
    schema = pa.schema(
        {"meter": pa.string(), "start": pa.string() if is_csv else pa.timestamp("s", "UTC"), "kwh": pa.float64()}
    )
    unquoted = pa.csv.WriteOptions(quoting_style="none")
    with (
        pa.csv.CSVWriter(path, schema, write_options=unquoted)
        if is_csv
        else pa.parquet.ParquetWriter(path, schema) as out
    ):
        for first in range(0, count, METERS_PER_WRITE):
            names = pa.array([f"5{number:010}" for number in range(first, first + METERS_PER_WRITE)])
            meters = names.take(np.repeat(np.arange(METERS_PER_WRITE), QUARTERS))
            out.write_table(
                pa.table([meters, starts, random.integers(0, 300, len(starts)) / 1000], schema.names).cast(schema)
            )


def run_batch(meters: Path, prices: Path, count: int) -> tuple[float, float]:
    """Seconds, and the peak of the resident memory of all its processes together, in MB."""
    period = ["--from", "2026-01-01", "--to", "2026-01-31"]
    words = ["batch", CATALOGUE, meters, "--tariff", "tidewatt", *period, "--prices", prices]
    start, peak = time.perf_counter(), 0
    with tempfile.TemporaryFile() as bills:
        process = psutil.Popen([sys.executable, "-m", "tarifwerk.cli", *words], stdout=bills, stderr=subprocess.PIPE)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(one.memory_info().rss for one in [process, *process.children()]))
            time.sleep(0.05)
    if f"{count} of {count} meters billed" not in (said := process.stderr.read().decode()):
        sys.exit(said)
    return time.perf_counter() - start, peak / 2**20


def main(count: int, suffix: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        prices, meters = Path(folder, "prices.csv"), Path(folder, f"meters.{suffix}")
        prices.write_text(
            "start,eur_per_mwh\n" + "".join(f"{stamp},{n % 250 - 20}\n" for n, stamp in enumerate(STAMPS))
        )
        times = []
        for size in (count // 10, count):
            write_meters(meters, size)
            seconds, megabytes = run_batch(meters, prices, size)
            times.append(seconds)
            on_disk = meters.stat().st_size / 2**20
            print(f"{size:,} meters, {on_disk:,.0f} MB of {suffix}: {seconds:.1f} s, {megabytes:.0f} MB of memory")
    print(f"Ten times the meters take {times[1] / times[0]:.1f} times as long (target: at most 12).")


if __name__ == "__main__":
    main(int(sys.argv[1]) // 1000 * 1000 if sys.argv[1:] else 10_000, sys.argv[2] if sys.argv[2:] else "parquet")
