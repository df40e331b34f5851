"""A year of 35,040 quarter-hours under a dynamic tariff, beside NREL's PySAM Utilityrate5, on one core."""

import statistics
import sys
import time
from collections.abc import Callable
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path

import numpy as np
from PySAM import Utilityrate5

from tarifwerk.billing import Customer, LoadCurve, Prices, bill, versions
from tarifwerk.billing.clock import BERLIN
from tarifwerk.billing.engine import Biller
from tarifwerk.law import Law
from tarifwerk.schema import load_catalogue

QUARTERS = 35_040
METERS = 50
ROUNDS = 15
FIRST, LAST = date(2026, 1, 1), date(2026, 12, 31)
TARGETS = {"one full bill": 10, "batch, per meter": 30}


def pysam_model(eur_per_kwh: list[float], eur_per_month: float) -> Utilityrate5.Utilityrate5:
    model = Utilityrate5.new()
    model.Lifetime.assign({"analysis_period": 1, "inflation_rate": 0, "system_use_lifetime_output": 0})
    model.SystemOutput.assign({"gen": [0] * QUARTERS, "degradation": [0]})
    all_hours = [[1] * 24] * 12
    model.ElectricityRates.assign(
        {
            "en_electricity_rates": 1,
            "rate_escalation": [0],
            "ur_metering_option": 4,
            "ur_monthly_fixed_charge": eur_per_month,
            "ur_en_ts_buy_rate": 1,
            "ur_ts_buy_rate": eur_per_kwh,
            "ur_ec_sched_weekday": all_hours,
            "ur_ec_sched_weekend": all_hours,
            "ur_ec_tou_mat": [[1, 1, 1e38, 0, 0, 0]],
        }
    )
    return model


def milliseconds(work: Callable[[], object], repeats: int) -> float:
    start = time.process_time()
    for _ in range(repeats):
        work()
    return (time.process_time() - start) * 1000 / repeats


def main() -> None:
    random, start = np.random.default_rng(1), datetime(2026, 1, 1, tzinfo=BERLIN)
    cents_per_mwh, watt_hours = random.integers(-5000, 25000, QUARTERS), random.integers(0, 220, (METERS, QUARTERS))
    prices = Prices.from_eur_per_mwh(start, 15, (Decimal(int(one)) / 100 for one in cents_per_mwh))
    loads = [LoadCurve.from_kwh(start, 15, (Decimal(one) / 1000 for one in row.tolist())) for row in watt_hours]
    tariff = versions(load_catalogue(Path(__file__).parents[1] / "corpus/catalogue.json"), "tidewatt")
    ours = bill(tariff, FIRST, LAST, loads[0], prices=prices)
    per_kwh = sum(line.rate for line in ours.lines if line.rate_unit == "ct/kWh" and line.kind != "spot_price")
    per_year = sum(line.rate for line in ours.lines if line.rate_unit == "EUR/year")
    model = pysam_model((cents_per_mwh / 1e5 + float(per_kwh) / 100).tolist(), float(per_year) / 12)
    model.Load.load = (watt_hours[0] * 4 / 1000).tolist()
    model.execute(0)
    theirs = model.Outputs.utility_bill_wo_sys_year1
    print(f"Net: {ours.net} EUR in {len(ours.lines)} lines; PySAM gives {theirs:.2f}")
    if abs(float(ours.net) - theirs) > 0.005 * len(ours.lines):
        sys.exit("The two do not price the same thing.")

    def batch() -> None:
        biller = Biller(tariff, FIRST, LAST, Customer(), prices, Law.load())
        for load in loads:
            biller.totals(load)

    # In turns, so that a busy moment of the machine slows all three alike.
    times: dict[str, list[float]] = {"PySAM": [], "one full bill": [], "batch, per meter": []}
    for _ in range(ROUNDS):
        times["PySAM"].append(milliseconds(lambda: model.execute(0), 3))
        times["one full bill"].append(milliseconds(lambda: bill(tariff, FIRST, LAST, loads[0], prices=prices), 30))
        times["batch, per meter"].append(milliseconds(batch, 1) / METERS)
    medians = {name: statistics.median(found) for name, found in times.items()}
    print(f"PySAM, execute alone: {medians['PySAM']:.2f} ms")
    for name, target in TARGETS.items():
        print(f"{name}: {medians[name]:.3f} ms, {medians['PySAM'] / medians[name]:.1f} times as fast (target {target})")


if __name__ == "__main__":
    main()
