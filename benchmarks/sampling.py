"""The fast fit beside the full model, at full size: `python -m benchmarks.sampling [simulated] [real]`."""

import os
import sys
import time
from pathlib import Path

import numpy as np

from benchmarks.backtest import REAL
from corrosion.engine.evidence import line_up
from corrosion.engine.growth import GrowthFit, fit_growth, forecast_depths, infer_flaws
from corrosion.engine.histories import Histories, build_histories
from corrosion.engine.sampling import sample_growth
from corrosion.runs import read_dated_runs
from psim.arrays import Floats
from tests.support.growth import known_line

AHEAD_YEARS = 7


def forecast_pct(histories: Histories, fit: GrowthFit) -> Floats:
    """Each flaw's mean depth and 95th percentile."""
    found = np.empty((2, len(histories)))
    for block in forecast_depths(infer_flaws(histories, fit), histories.run_years[-1:] + AHEAD_YEARS):
        found[:, block.anomalies] = block.mean()[:, 0], block.quantiles(0.95)[0][:, 0]
    return found


def compare(name: str, histories: Histories) -> None:
    started_s = time.process_time()
    fast = fit_growth(histories)
    fitted_s = time.process_time()
    full = sample_growth(histories, None, np.random.default_rng(0))
    found = full.diagnostics
    print(f"{name}: {len(histories):,} flaws, {len(found.parameters)} parameters")
    print(f"  processor time: fast {fitted_s - started_s:.1f} s, full {time.process_time() - fitted_s:.0f} s")
    print(
        f"  {found.draws} draws a chain, {found.divergences} divergences, "
        f"R-hat at most {max(each.r_hat or np.inf for each in found.parameters):.3f}, "
        f"ESS at least {min(min(each.bulk_ess, each.tail_ess) for each in found.parameters):.0f}"
    )
    gaps = sorted((abs(each.gap_sds or 0), each.label) for each in found.parameters)
    print(
        f"  means differ by {gaps[len(gaps) // 2][0]:.2f} sd at the median, {gaps[-1][0]:.2f} at most ({gaps[-1][1]})"
    )
    if full.fit is None:
        print("  not converged:", *found.reasons)
        return
    differences = forecast_pct(histories, fast) - forecast_pct(histories, full.fit)
    for what, each in zip(("mean depth", "95th percentile"), differences, strict=True):
        print(
            f"  {what} in {AHEAD_YEARS} years, fast less full, % of wall: "
            f"{each.mean():+.2f} on average, from {each.min():+.2f} to {each.max():+.2f}"
        )


def main() -> None:
    wanted, folder = sys.argv[1:] or ["simulated", "real"], os.environ.get("PSIM_REFERENCE_DATA")
    if "simulated" in wanted:
        compare("Simulated", known_line().histories)
    if "real" in wanted and folder:
        files, dates = REAL["Three runs"]
        runs = read_dated_runs([str(Path(folder, "data", "inspections", each)) for each in files], dates)
        compare("Real workbook", build_histories(line_up(runs)))
    elif "real" in wanted:
        print("Set PSIM_REFERENCE_DATA for the real workbook.")


if __name__ == "__main__":
    main()
