"""Whatever a series file holds, the answer is a value or one clear error."""

import io
import json
import subprocess
import sys
import zipfile
from contextlib import suppress

import pytest
from billing_cases import CORPUS
from hypothesis import given, settings
from hypothesis import strategies as st

from tarifwerk.billing import read_load, read_prices
from tarifwerk.billing.readers import limits
from tarifwerk.support import InputError

SAMPLES = [
    *(
        "\n".join((CORPUS / "samples" / name).read_text(encoding="utf-8").splitlines()[:9])
        for name in ("load.csv", "prices.csv")
    ),
    "Zeit,Zeit (UTC),Zählerstand (Wh)\n27.10.2024 02:00,27.10.2024 00:00,1\n27.10.2024 02:00,27.10.2024 01:00,2\n",
    "entity_id,type,unit,2025-07-01T00:00Z,2025-07-01T01:00Z\na,grid_consumption,kWh,1,2",
    "von;bis;kWh\n01.01.2025;31.01.2025;300\n01.02.2025;28.02.2025;280",
    "Datum;von;Zone;ct/kWh\n01/13/2024;00:00;CET;0,01\n01/13/2024;01:00;CET;-1",
    json.dumps({"unix_seconds": [1733785200, 1733788800], "price": [1.5, None], "unit": "EUR/MWh"}),
    json.dumps(
        {
            "data": [
                {"start_timestamp": 1754110800000, "end_timestamp": 1754114400000, "marketprice": 8, "unit": "Eur/MWh"}
            ]
        }
    ),
    "UNA:+,? 'UNH+1+MSCONS:D'LOC+172+A'QTY+220:1,4'DTM+163:202507010000?+02:303'DTM+164:202507010015?+02:303'UNT+9+1'",
    "<a><type>A44</type><TimeSeries><Period><timeInterval><start>2025-10-05T22:00Z</start><end>2025-10-05T23:00Z</end>"
    "</timeInterval><resolution>PT15M</resolution><Point><position>1</position><price.amount>5</price.amount></Point>"
    "</Period></TimeSeries></a>",
]
SCRAPS = st.sampled_from(
    [*"0129;,.:-+/'\"\n\t e", "", "NaN", "1e99", "9" * 30, "24:00", "31.03.2024 02:30", "null", "kW", "bis"]
)
HEADERS = st.sampled_from(
    ["", "von", "bis", "Zeit (UTC)", "timestamp", "kWh", "W", "Zählerstand kWh", "EUR/MWh", "Area"]
)
CELLS = SCRAPS | st.sampled_from(
    [
        "01.07.2025",
        "02.07.2025",
        "00:15",
        "01:00 - 02:00",
        "2025-07-01T00:00Z",
        "2025-07-01 00:15",
        "1751328000",
        "1.234",
        "CET",
        "45000",
    ]
)


def assert_value_or_clear_error(content):
    for read in (read_load, read_prices):
        with suppress(InputError):
            series = read("x", content=content)
            assert len(series.values) == len(series.known) > 0


@settings(max_examples=600)
@given(
    st.sampled_from(SAMPLES),
    st.lists(st.tuples(st.integers(0, 400), st.integers(0, 12), SCRAPS), min_size=1, max_size=3),
)
def test_damaged_files(text, edits):
    for place, length, scrap in edits:
        start = place % (len(text) + 1)
        text = text[:start] + scrap + text[start + length :]
    assert_value_or_clear_error(text.encode())


@settings(max_examples=400)
@given(st.lists(HEADERS, max_size=4), st.lists(st.lists(CELLS, min_size=1, max_size=4), max_size=4))
def test_arbitrary_tables(headers, rows):
    assert_value_or_clear_error("\n".join(";".join(row) for row in [headers, *rows]).encode())


@given(st.sampled_from([b"", b"PK\3\4", b"<", b"{", b"UNB+"]), st.binary(max_size=60))
def test_arbitrary_bytes(start, rest):
    assert_value_or_clear_error(start + rest)


def oversized(path):
    with path.open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)


def bomb(path):
    out = io.BytesIO()
    with (
        zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/workbook.xml", "w") as entry,
    ):
        for _ in range(limits.UNPACKED_BYTES // 2**20 + 1):
            entry.write(bytes(2**20))
    path.write_bytes(out.getvalue())


@pytest.mark.skipif(sys.platform != "linux", reason="the caps on memory and time need Linux")
@pytest.mark.parametrize(
    "write",
    [
        oversized,
        bomb,
        lambda path: path.write_text("1\n" * (limits.ROWS + 1)),
        lambda path: path.write_text("1\r" * (limits.ROWS + 1)),
        lambda path: path.write_text("01.07.2025 00:00" + ";1" * 5_000_000),
        lambda path: path.write_text("1" * 20_000_000),
    ],
)
def test_past_a_limit_the_refusal_is_quick_and_small(tmp_path, write):
    write(tmp_path / "big")
    script = """
import resource, sys
from tarifwerk.billing import read_load
from tarifwerk.support import InputError
resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
try:
    read_load(sys.argv[1])
except InputError as error:
    print(error.cause)
"""
    done = subprocess.run(
        [sys.executable, "-c", script, tmp_path / "big"],
        capture_output=True,
        text=True,
        env={"OPENBLAS_NUM_THREADS": "1"},
    )
    assert "limit" in done.stdout, done.stderr
