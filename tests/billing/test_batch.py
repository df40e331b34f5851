import json
import random
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal

import pyarrow as pa
import pyarrow.parquet
import pytest
from billing_cases import CORPUS, billed, command, dynamic, load, part, prices, tariff
from dask_cluster import cluster
from hypothesis import given
from hypothesis import strategies as st

from tarifwerk.billing import LoadLayout, bill_batch
from tarifwerk.billing.batch import chunks
from tarifwerk.billing.batch.output import json_line
from tarifwerk.billing.clock import BERLIN
from tarifwerk.support import InputError
from tarifwerk.support.workers import DIED, Workers

DAY = date(2025, 10, 26)
TARIFF = dynamic(part("metering", "365", kwh_max=6000), part("metering", "730", kwh_min=6001))
PRICES = prices(str(DAY), 60, range(-50, 200, 10))
HOURS = [datetime.fromtimestamp(1761429600 + 3600 * hour, BERLIN) for hour in range(25)]


@pytest.fixture(autouse=True)
def small_chunks(monkeypatch):
    monkeypatch.setattr(chunks, "CURVE_BYTES", 1500)
    monkeypatch.setattr(chunks, "_HEAD_BYTES", 100)


def readings(meter):
    chance = random.Random(meter)
    return [Decimal(chance.randrange(1400)) / 1000 for _ in HOURS]


def rows(count):
    return [(f"Zähler {n}", time, kwh) for n in range(count) for time, kwh in zip(HOURS, readings(n), strict=True)]


def csv_text(count):
    return "meter,start,kwh\n" + "".join(f"{meter},{time.isoformat()},{kwh}\n" for meter, time, kwh in rows(count))


def run(path, **options):
    return bill_batch(TARIFF, DAY, DAY, path, prices=PRICES, **{"jobs": 1} | options)


def write_german(path, encoding):
    lines = [f"{time:%d.%m.%Y %H:%M};{meter};{str(kwh).replace('.', ',')}" for meter, time, kwh in rows(12)]
    path.write_bytes("\r\n".join(["Export", "Datum;Zählpunkt;Verbrauch (kWh)", *lines, ";;", ""]).encode(encoding))


def write_parquet(path, time_of, number):
    table = pa.Table.from_pylist(
        [{"meter": meter, "start": time_of(time), "kwh": number(kwh)} for meter, time, kwh in rows(12)]
    )
    pa.parquet.write_table(table, path, row_group_size=70)


@pytest.mark.parametrize(
    "write",
    [
        lambda path: path.write_text(csv_text(12), encoding="utf-8-sig"),
        lambda path: write_german(path, "cp1252"),
        lambda path: write_german(path, "utf-16"),
        lambda path: write_parquet(
            path, lambda time: pa.scalar(int(time.timestamp()), pa.timestamp("s", "UTC")), float
        ),
        lambda path: write_parquet(path, lambda time: time.replace(tzinfo=None), Decimal),
        lambda path: write_parquet(path, datetime.isoformat, str),
    ],
)
def test_each_meter_gets_the_bill_that_it_would_get_alone(tmp_path, write):
    write(tmp_path / "meters")
    alone = [
        (f"Zähler {n}", billed(TARIFF, load(str(DAY), 60, readings(n)), str(DAY), PRICES).gross) for n in range(12)
    ]
    assert [(result.meter, result.error or result.gross) for result in run(tmp_path / "meters")] == alone


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("", "no meter readings from 2025-10-26 05:00"),
        ("Zähler 1,2025-10-26T05:00+01:00,oops", '"oops" is not a number'),
        ("Zähler 1,2025-13-26T05:00+01:00,1", "is not a date"),
        ("Zähler 1,2025-10-26T05:00+01:00,0,5", "3 cells"),
        ("Zähler 1,2025-10-26T05:00+01:00,-1", "negative"),
        ('Zähler 1,"2025-10-26T05:00+01:00,1', "is not a date"),
    ],
)
def test_one_bad_meter_does_not_stop_the_rest(tmp_path, monkeypatch, row, cause):
    monkeypatch.setattr(chunks, "CURVE_BYTES", 10**6)
    lines = csv_text(4).splitlines()
    lines[32] = row
    (tmp_path / "m.csv").write_text("\n".join(lines), encoding="utf-8")
    results = list(run(tmp_path / "m.csv"))
    assert [bool(result.gross) for result in results] == [True, False, True, True]
    assert cause in results[1].error


def test_a_meter_in_two_places_is_an_error(tmp_path):
    (tmp_path / "m.csv").write_text(csv_text(9) + csv_text(1), encoding="utf-8")
    assert "several places" in list(run(tmp_path / "m.csv"))[-1].error


def test_the_meters_of_a_lost_chunk_are_named(tmp_path, monkeypatch):
    monkeypatch.setattr(Workers, "map", lambda self, function, items: (DIED for _ in items))
    (tmp_path / "m.csv").write_text(csv_text(5), encoding="utf-8")
    assert [(one.meter, one.error) for one in run(tmp_path / "m.csv")] == [
        (f"Zähler {n}", DIED.cause) for n in range(5)
    ]


def test_totals_by_register_with_each_meters_yearly_consumption(tmp_path):
    (tmp_path / "m.csv").write_text(
        "meter;kwh_ht;kwh_nt;annual_kwh\na;100;50,5;\nb;100;0;9000\nc;100;;\nd;1.000;1;\nSumme;9;9;\n"
    )
    prices = [part("energy_price", "30", register="ht"), part("energy_price", "20", register="nt")]
    offer = tariff(*prices, part("metering", "10", kwh_max=6000), part("metering", "20", kwh_min=6001))
    results = list(bill_batch(offer, date(2025, 1, 1), date(2025, 12, 31), tmp_path / "m.csv", jobs=1))
    assert [result.net for result in results] == [Decimal("50.10"), 50, None, None]
    assert "register nt" in results[2].error and "--load-decimal" in results[3].error


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"a,b\n1,2", "no header"),
        (b"meter,register kwh\na,9", "single reading"),
        (b"PAR1cut", "cannot be read"),
    ],
)
def test_an_unusable_file_is_named(tmp_path, content, cause):
    (tmp_path / "m").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        list(run(tmp_path / "m"))


@given(
    st.integers(0, 2000),
    st.integers(0, 40),
    st.sampled_from([b"", b"\0", b"\x81", b'"', b"\r", b",", b"\n\n", b"9" * 30]),
)
def test_damage_gives_results_or_a_clear_error(tmp_path_factory, place, length, scrap):
    path, content = tmp_path_factory.getbasetemp() / "damaged.csv", csv_text(3).encode()
    path.write_bytes(content[:place] + scrap + content[place + length :])
    with suppress(InputError):
        assert not any("Tarifwerk failed" in (result.error or "") for result in run(path))


def test_the_command_reports_a_bad_meter_with_status_2(tmp_path):
    (tmp_path / "m.csv").write_text("meter,kwh\n=a,3500\nb,x\n")
    words = ["batch", CORPUS / "catalogue.json", tmp_path / "m.csv", "--tariff", "lindenstrom-fix"]
    done = command(*words, "--from", "1.1.2026", "--to", "31.12.2026")
    assert (done.returncode, done.stdout.splitlines()[1]) == (2, "'=a,3500,1111.75,211.23,1322.98,")
    assert "1 of 2 meters billed" in done.stderr


def test_cores_and_a_cluster_give_the_same_bytes_even_if_a_worker_is_stopped(tmp_path):
    path = tmp_path / "m.csv"
    path.write_text(csv_text(120), encoding="utf-8")
    expected = [json_line(result) for result in run(path, full=True)]
    assert len(expected) == 120 and all(json.loads(line)["bill"] for line in expected)
    assert [json_line(result) for result in run(path, full=True, jobs=2)] == expected
    with cluster(tmp_path) as running:
        assert [json_line(result) for result in run(path, full=True, scheduler=running.address)] == expected
        interrupted = []
        for result in run(path, full=True, scheduler=running.address):
            interrupted.append(json_line(result))
            if len(interrupted) == 30:
                running.workers[0].kill()
        assert interrupted == expected


def test_no_register_and_no_thousand_is_lost_from_a_total(tmp_path):
    def billed_kwh(text):
        (tmp_path / "m.csv").write_text(text, "utf-8")
        (result,) = bill_batch(tariff(part("energy_price", "30")), DAY, DAY, tmp_path / "m.csv", jobs=1)
        return result.error or result.kwh

    assert billed_kwh("Zählpunkt;Verbrauch HT (kWh);NT-Verbrauch [kWh]\nA;3500;1000\n") == 4500
    assert "--load-decimal" in billed_kwh("meter,kwh\nA,3.500\n")
    with pytest.raises(InputError, match="kwh_ht and kwh_nt"):
        billed_kwh("Zählpunkt;HT (kWh);Nacht (kWh)\nA;3500;1000\n")


def test_a_column_of_transformer_factors_is_not_passed_over(tmp_path):
    (tmp_path / "m.csv").write_text("meter,kwh,Wandlerfaktor\na,10,30\n", encoding="utf-8")
    fixed = tariff(part("energy_price", "30"))
    with pytest.raises(InputError, match="--load-factor"):
        list(bill_batch(fixed, DAY, DAY, tmp_path / "m.csv", jobs=1))
    (result,) = bill_batch(fixed, DAY, DAY, tmp_path / "m.csv", layout=LoadLayout(factor=30), jobs=1)
    assert result.net == Decimal("90.00")
