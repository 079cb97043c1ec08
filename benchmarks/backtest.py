"""Every growth method scored alike: on the real runs under PSIM_REFERENCE_DATA, and on simulated lines' true depths."""

import os
import time
from pathlib import Path

import numpy as np
from scipy.stats import norm

from corrosion.engine import DEPTHS_PCT, DepthForecast
from corrosion.engine.backtest import Backtest, run_backtest, summarise
from corrosion.engine.evidence import line_up
from corrosion.engine.families import Family
from corrosion.engine.families.trend import fit_trend
from corrosion.engine.histories import Histories, build_histories
from corrosion.engine.methods import METHODS
from corrosion.runs import read_dated_runs
from psim_demo.engine import LAWS
from tests.support.growth import YEARS, known_line

REAL = {
    "Three runs": (["three-runs.xlsx"], ["2007-06-19", "2015-05-06", "2022-02-23"]),
    # The files give only years 1, 3, 5 and 7.
    "Four runs": ([f"four-runs/year{n}.csv" for n in (1, 3, 5, 7)], [f"200{n}-01-01" for n in (1, 3, 5, 7)]),
}
SEEDS = 3
AHEAD_YEARS = 7


def true_depths(method: Family, histories: Histories, flaws: np.ndarray, years: float) -> DepthForecast:
    weights = np.empty((len(flaws), 1, len(DEPTHS_PCT)))
    for block in method.forecast(histories, flaws, np.full((len(flaws), 1), years)):
        weights[block.anomalies] = block.weights
    return DepthForecast(flaws, weights)


def one_value_rmse(method: Family, histories: Histories, found: Backtest) -> float:
    """With the forecast cut down to its mean depth before the threshold is allowed for."""
    known, kept = histories.until(len(histories.run_years) - 1)
    depth_pct = true_depths(method, known, np.searchsorted(kept, found.flaws), found.ahead_years).mean()[:, 0]
    cut = (found.threshold_pct - depth_pct) / found.scatter_pct
    call_pct = depth_pct + found.scatter_pct * norm.pdf(cut) / norm.sf(cut)
    return float(np.sqrt(np.mean((call_pct - found.hidden_call_pct) ** 2)))


def real(name: str, histories: Histories) -> None:
    started = time.perf_counter()
    found = run_backtest(histories)
    seconds, summary = time.perf_counter() - started, summarise(found)
    known, _ = histories.until(len(histories.run_years) - 1)
    stated_pct, trend = float(np.nanmedian(known.sizing_sd_pct[:, -1])), fit_trend(known)
    wide_pct = stated_pct * max(trend.scatter_multiple if trend else 1, 1)
    wide = run_backtest(histories, scatter_pct=wide_pct)
    print(f"\n{name}: {len(found.flaws):,} anomalies, {summary['deep_anomalies']} deep, ", end="")
    print(f"scatter {found.scatter_pct:.1f}%, {seconds:.1f} s\n")
    print(f"| Method | RMSE | Behind by | Bias | CRPS | In band | Deep, above | At {wide_pct:.1f}% | As one value |")
    for method in found.methods:
        score = found.scores[method.name]
        gap, above = score.rmse_gap_pct, score.deep_above_band
        print(
            f"| {method.label} | {score.rmse_pct.value:.2f} | {gap.value:.2f} ± {gap.standard_error:.2f} "
            f"| {score.bias_pct.value:+.1f} | {score.crps_pct.value:.2f} | {score.coverage.value:.0%} "
            f"| {'–' if above is None else format(above, '.0%')} | {wide.scores[method.name].rmse_pct.value:.1f} "
            f"| {one_value_rmse(method, histories, found):.1f} |"
        )
    print(*summary["verdict"], *summary["warnings"], sep="\n")


def simulated() -> None:
    cells: dict[str, list[str]] = {method.label: [] for method in METHODS.values()}
    for law in LAWS:
        lines = [known_line(law, seed) for seed in range(SEEDS)]
        for method in METHODS.values():
            errors, within, above = [], [], []
            for line in lines:
                flaws = np.flatnonzero(line.histories.called[:, -1])
                true_pct = line.depth_pct(YEARS[-1] + AHEAD_YEARS)[flaws]
                forecast = true_depths(method, line.histories, flaws, AHEAD_YEARS)
                low, high = (each[:, 0] for each in forecast.quantiles(0.05, 0.95))
                errors += (forecast.mean()[:, 0] - true_pct).tolist()
                within += ((true_pct >= low) & (true_pct <= high)).tolist()
                above += (true_pct > high)[line.histories.depth_pct[flaws, -1] >= 45].tolist()
            rmse = np.sqrt(np.mean(np.square(errors)))
            cells[method.label].append(f"{rmse:.1f}, {np.mean(within):.0%}, {np.mean(above):.0%}")
    print(f"\nTrue depth {AHEAD_YEARS} years on, over {SEEDS} lines: RMSE, share in the band, share of deep above it\n")
    print("| Method |", " | ".join(LAWS), "|")
    for label, row in cells.items():
        print(f"| {label} |", " | ".join(row), "|")


def main() -> None:
    if folder := os.environ.get("PSIM_REFERENCE_DATA"):
        for name, (files, dates) in REAL.items():
            runs = read_dated_runs([str(Path(folder, "data/inspections", file)) for file in files], dates)
            real(name, build_histories(line_up(runs)))
    else:
        print("Set PSIM_REFERENCE_DATA to backtest the real runs too.")
    simulated()


if __name__ == "__main__":
    main()
