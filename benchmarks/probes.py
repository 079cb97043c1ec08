"""Heidary's changed-conditions study beside the hierarchical model alone, and the filter's speed."""

import time

import numpy as np

from psim_demo.verify.probes import study
from tests.probes.readings import readings, track

SEEDS = 20
CASES = {
    "The paper's change": {},
    "Half of that change": {"severity": 0.5},
    "No change": {"severity": 0.0},
    "The paper's change, unlike pits": {"pit_spread": 0.2},
}


def accuracy() -> None:
    print(f"{f'Mean of {SEEDS} lines: alone, with probe':36} RMSE, mm       Cut (worst)   Within ±10%  In the 90% band")
    for name, case in CASES.items():
        scores = [study(seed, **case) for seed in range(SEEDS)]
        rmse_mm, within, covered = np.mean([(s.rmse_mm, s.within_pct, s.covered_pct) for s in scores], axis=0)
        worst = min(1 - s.rmse_mm[1] / s.rmse_mm[0] for s in scores)
        print(
            f"{name:36} {rmse_mm[0]:.3f}, {rmse_mm[1]:.3f}  {1 - rmse_mm[1] / rmse_mm[0]:4.0%} ({worst:4.0%})    "
            f"{within[0]:3.0f}%, {within[1]:3.0f}%   {covered[0]:3.0f}%, {covered[1]:3.0f}%"
        )


def speed() -> None:
    for years in (2, 20):
        hours, _, loss_mm = readings(years, 0.1, years - 0.5, 0.3)
        started = time.process_time()
        found = track(hours, loss_mm)
        print(
            f"{years} years of hourly readings: {time.process_time() - started:.2f} s, "
            f"{found.rate_mm_per_year:.3f} mm a year where the truth is 0.3"
        )


if __name__ == "__main__":
    accuracy()
    speed()
