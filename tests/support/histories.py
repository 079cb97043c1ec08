"""A few flaws' calls, as a table for the growth model."""

from dataclasses import replace

import numpy as np

from corrosion.engine import Histories, fit_growth, forecast_depths, infer_flaws

NOW = 50.0


def histories_of(calls_pct, sd_pct=7.8, age_years=40.0, apart_years=7.0, **changes):
    """A row for each flaw, with NaN where a run made no call. They are outside, 100 m apart, in a 10 mm wall."""
    depth_pct = np.atleast_2d(np.array(calls_pct, float))
    (count, runs), hidden = depth_pct.shape, 0 * depth_pct
    same = {
        "external": True,
        "wall_mm": 10.0,
        "laid_years": NOW - age_years,
        "one_to_one": True,
        "repaired_years": np.inf,
        "pause_ends_years": np.inf,
        "dig_years": np.nan,
        "dig_depth_pct": np.nan,
    }
    histories = Histories(
        run_years=NOW - apart_years * np.arange(runs)[::-1],
        run_names=tuple(map(str, range(runs))),
        threshold_pct=np.full(runs, 9.5),
        distance_m=100.0 * np.arange(count),
        feature=np.where(np.isnan(depth_pct), -1, np.arange(count)[:, None]),
        depth_pct=depth_pct,
        sizing_sd_pct=sd_pct + hidden,
        length_mm=40 + hidden,
        confidence=1 + hidden,
        inspected=np.ones(depth_pct.shape, bool),
        **{name: np.full(count, value) for name, value in same.items()},
    )
    return replace(histories, **{name: np.array(value) for name, value in changes.items()})


def forecast(histories, elapsed_years, fit=None, **options):
    """The mean, the standard deviation and the 5% and 95% points, each by flaw and time."""
    flaws = infer_flaws(histories, fit or fit_growth(histories))
    found = np.empty((4, len(histories), len(elapsed_years)))
    for block in forecast_depths(flaws, histories.run_years[-1] + np.array(elapsed_years, float), **options):
        found[:, block.anomalies] = block.mean(), block.sd(), *block.quantiles(0.05, 0.95)
    return found
