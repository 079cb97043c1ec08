"""The assessment on simulated lines: its speed beside plain sampling."""

import datetime as dt
import time

import numpy as np

from psim.inspections.engine import read_tallies
from psim_demo.engine import LineRecipe, Tool, inspect, simulate_line
from reliability.engine import Anomalies, PipeData, assess_anomalies, prepare_anomalies
from tests.support.sampling import sampled_pof

PIPE = PipeData(diameter_mm=610, smys_mpa=360, maop_mpa=6.5, year_installed=1980)
DRAWS = 1_000_000


def simulated(flaws: int) -> Anomalies:
    rng = np.random.default_rng(0)
    line = simulate_line(LineRecipe(flaws * 10.0, 8.0, 1980, flaws, median_depth_mm=1.4), rng)
    run = inspect(line, 2020, Tool(lists_welds=False), rng)
    (tally,) = read_tallies(run.csv, "simulated.csv")
    return prepare_anomalies(tally.features, tally.repairs, dt.date(2020, 1, 1), PIPE)


def speed() -> None:
    for flaws in (12_500, 125_000):
        anomalies = simulated(flaws)
        started = time.perf_counter()
        results = assess_anomalies(anomalies)
        seconds = time.perf_counter() - started
        print(f"Grid: {len(anomalies):,} anomalies in {seconds:.1f} s, {seconds / len(anomalies) * 1e3:.2f} ms each")
    started = time.perf_counter()
    sampled_pof(anomalies, results, 0, range(31), DRAWS, np.random.default_rng(0))
    print(f"Sampling, {DRAWS:,} draws: {(time.perf_counter() - started) * 1e3:,.0f} ms for one anomaly")


if __name__ == "__main__":
    speed()
