"""The default growth model on simulated lines: its forecast beside two-point rates, and its speed and memory."""

import resource
import time
from dataclasses import astuple

import numpy as np

from corrosion.engine import fit_growth, forecast_depths, infer_flaws
from corrosion.engine.families import FAMILIES
from psim_demo.engine import LAWS
from tests.support.growth import known_line, matched_line, scores

LINES = 5


def speed() -> None:
    print("Anomalies  Fit s  Each flaw, and 7 years on s  Peak MB  Baseline: two-point s")
    for flaws in (11_500, 115_000):
        histories = known_line(flaws=flaws).histories
        marks = [time.perf_counter()]
        fit = fit_growth(histories)
        marks.append(time.perf_counter())
        for block in forecast_depths(infer_flaws(histories, fit), histories.run_years[-1] + np.array([0, 7.0])):
            block.mean()
        marks.append(time.perf_counter())
        peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        everything = np.arange(len(histories))
        for block in FAMILIES["two_point"].forecast(histories, everything, np.tile([0, 7.0], (len(histories), 1))):
            block.mean()
        fitting, inferring, baseline = np.diff([*marks, time.perf_counter()])
        print(f"{len(histories):9,}  {fitting:5.1f}  {inferring:27.1f}  {peak_mb:7.0f}  {baseline:21.1f}")


def accuracy() -> None:
    print("Law           RMSE %  Two-point  Ratio (worst)  In 90% band (range)  Deep, above (worst)")
    for law in LAWS:
        found = np.array([astuple(scores(matched_line(law, seed, flaws=3000))) for seed in range(LINES)])
        ours, two_point, in_band, above = found.T
        print(
            f"{law:12}  {ours.mean():6.1f}  {two_point.mean():9.1f}  {ours.mean() / two_point.mean():6.2f} "
            f"({(ours / two_point).max():.2f})  {in_band.mean():8.1%} ({in_band.min():.0%} to {in_band.max():.0%})  "
            f"{above.mean():10.1%} ({above.max():.1%})"
        )


if __name__ == "__main__":
    speed()
    accuracy()
