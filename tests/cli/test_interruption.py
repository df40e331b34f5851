"""Ctrl-C and a kill, while the workers are busy."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from documents import SHEET

CATALOGUE = Path(__file__).resolve().parents[2] / "corpus" / "catalogue.json"
SECONDS = 120
WAYS = {
    "Ctrl-C": lambda process: os.killpg(process.pid, signal.SIGINT),
    "terminate": subprocess.Popen.terminate,
    "kill": subprocess.Popen.kill,
}

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="workers are found through /proc")


def interrupted(way, *arguments):
    """The exit status and the messages. The pipe closes only when every worker has ended too."""
    command = [sys.executable, "-m", "tarifwerk.cli", *arguments, "--jobs", "2"]
    options = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, "text": True, "start_new_session": True}
    with subprocess.Popen(command, **options, preexec_fn=_hear_ctrl_c) as process:
        deadline = time.monotonic() + SECONDS
        while len(Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()) < 2:
            assert process.poll() is None and time.monotonic() < deadline, "no workers were started"
            time.sleep(0.01)
        WAYS[way](process)
        messages = process.communicate(timeout=SECONDS)[1]
    return process.returncode, messages


def _hear_ctrl_c():
    """A test run in the background passes on that it ignores the signal."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@pytest.mark.parametrize(("way", "status"), [("Ctrl-C", 130), ("terminate", -15), ("kill", -9)])
def test_extract_leaves_the_old_catalogue_and_no_worker(way, status, tmp_path):
    output = tmp_path / "out" / "catalogue.json"
    output.parent.mkdir()
    output.write_bytes(CATALOGUE.read_bytes())
    for number in range(50):
        (tmp_path / f"{number}.txt").write_text(SHEET, "utf-8")
    assert interrupted(way, "extract", tmp_path, "-o", output, "--no-cache") == (status, "")
    assert (list(output.parent.iterdir()), output.read_bytes()) == ([output], CATALOGUE.read_bytes())


@pytest.mark.parametrize(("way", "status"), [("Ctrl-C", 130), ("kill", -9)])
def test_batch_ends_with_its_workers(way, status, tmp_path):
    meters = tmp_path / "meters.csv"
    meters.write_text("meter,kwh\n" + "".join(f"m{number},3500\n" for number in range(200_000)))
    year = ["--from", "2026-01-01", "--to", "2026-12-31"]
    assert interrupted(way, "batch", CATALOGUE, meters, "--tariff", "lindenstrom-fix", *year) == (status, "")
