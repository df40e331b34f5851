"""The real documents, meter files and price files."""

import csv
import json
import re
import subprocess
import sys
from datetime import date
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

from tarifwerk.billing import Customer, compare, read_load, read_prices
from tarifwerk.billing.clock import quarters, whole_month
from tarifwerk.billing.series import PER_EUR_MWH, PER_KWH
from tarifwerk.billing.spot import monthly_mean
from tarifwerk.support import InputError


def test_every_reference_bill_is_right(shared):
    command = Path(sys.executable).with_name("tarifwerk")
    done = subprocess.run(
        [sys.executable, shared / "tools/check_bills.py", "--command", command], capture_output=True, text=True
    )
    count = len(json.loads((shared / "bills.json").read_text(encoding="utf-8")))
    assert done.stdout.strip() == f"{count} of {count} bills right"


def test_every_real_tariff_is_ranked_or_has_a_reason(real_catalogue):
    for commodity in ("electricity", "gas"):
        customer = Customer(commodity=commodity, ignore_validity=True)
        found = compare(real_catalogue, date(2025, 1, 1), date(2025, 12, 31), 3500, customer)
        assert found.bills and all(one.missing for one in found.unpriced)


def test_every_meter_file_gives_the_total_of_the_manifest(shared):
    with (shared / "market/manifest.tsv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["file"].startswith("meter/")]
    assert len(rows) == len(list((shared / "market/meter").iterdir()))
    for row in rows:
        path = shared / "market" / row["file"]
        if "NOT consumption" in row["quirks"]:
            with pytest.raises(InputError, match="redispatch"):
                read_load(path)
            continue
        curve = read_load(path)
        if "in 2025" in row["quirks"]:
            assert (
                round(curve.cut(curve.values, *quarters(date(2025, 1, 1), date(2025, 12, 31))).sum() / PER_KWH) == 3737
            )
        else:
            assert curve.kwh == Decimal(re.search(r"(\d+\.\d{3})\b", row["quirks"])[1])


@pytest.mark.parametrize(
    ("name", "column", "months", "profiles"),
    [
        ("smard_de_hour_2024.csv", "smard", 12, True),
        ("smard_de_hour_2025-01_2026-02.csv", "smard", 14, False),
        ("smard_de_quarter_2025-12.xlsx", "entsoe_seq1", 1, True),
        ("smard_en_quarter_2025-05.csv", "smard", 1, True),
        ("entsoe_old_2024_part.csv", "entsoe_seq1", 9, True),
        ("entsoe_gui_seq1-seq2_2025-h1.csv", "entsoe_seq1", 5, True),
        ("netztransparenz_2024-01_2025-01.csv", "netztransparenz", 13, False),
        ("plain_quarter_2025-01_2026-06.csv", "entsoe_seq1", 17, True),
    ],
)
def test_a_price_file_gives_the_monthly_means(shared, name, column, months, profiles):
    series = read_prices(shared / "market/prices" / name)
    with (shared / "market/monthly-means.csv").open(encoding="utf-8") as file:
        rows = {date.fromisoformat(row["period"] + "-01"): row for row in csv.DictReader(file) if "-" in row["period"]}
    covered = [day for day in rows if not series.gaps(*quarters(*whole_month(day)))]
    assert len(covered) == months
    # demandlib's H0 table differs from the BDEW workbook's by up to 0.06 W a value.
    checks = [
        ("mean", column, "0.0005"),
        ("h25_weighted", "h25_dyn_weighted", "0.0005"),
        ("h0_weighted", "h0_dyn_weighted", "0.005"),
    ]
    for day in covered:
        for method, heading, tolerance in checks if profiles else checks[:1]:
            expected = Fraction(rows[day][f"{heading}_eur_mwh"])
            assert abs(10 * monthly_mean(series, day, method) - expected) <= Fraction(tolerance), (day, method)


@pytest.mark.parametrize(
    ("name", "other", "known"),
    [
        ("entsoe_a44_2024-10-06.xml", "smard_de_hour_2024.csv", 192),
        ("energy-charts_api.json", "smard_de_hour_2024.csv", 192),
        ("awattar_de_2025-08-02.json", "smard_de_hour_2025-01_2026-02.csv", 68),
    ],
)
def test_a_short_feed_agrees_with_smard(shared, name, other, known):
    feed, smard = (read_prices(shared / "market/prices" / file) for file in (name, other))
    assert feed.known.sum() == known
    assert (feed.values == smard.cut(smard.values, feed.start, feed.start + known)).all()


def test_an_omitted_point_has_the_price_before_it(shared):
    assert read_prices(shared / "market/prices/entsoe_a44_2024-10-06.xml").values[14 * 4] == -PER_EUR_MWH // 100


@pytest.mark.parametrize(
    ("name", "cause"), [("energy-charts_de_EXAA_2023.csv", "EXAA"), ("smard_en_day_2024-11.csv", "daily")]
)
def test_unfit_prices_are_refused_with_the_reason(shared, name, cause):
    with pytest.raises(InputError) as refusal:
        read_prices(shared / "market/prices" / name)
    assert cause in refusal.value.cause


def test_wrong_offsets_give_way_to_an_unbroken_wall_clock(shared):
    content = (shared / "market/prices/energy-charts_de_EXAA_2023.csv").read_bytes().replace(b"EXAA", b"")
    series = read_prices("x.csv", content=content)
    assert series.known.all() and len(series.values) == 35_040
