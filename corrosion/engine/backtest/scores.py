"""How well a method foretold the calls, and how much of that could be chance."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import stdtrit

from corrosion.engine.backtest.calls import BAND, CallForecasts
from psim.arrays import Bools, Floats

LEVELS = np.linspace(0.05, 0.95, 19).round(2)
STRETCHES = 20
NOISE_ERRORS = float(stdtrit(STRETCHES - 1, 0.975))
"""Chance leaves a gap of this many standard errors one time in twenty."""


@dataclass(frozen=True)
class Estimate:
    value: float
    standard_error: float

    @property
    def beyond_noise(self) -> bool:
        return abs(self.value) > NOISE_ERRORS * self.standard_error


@dataclass(frozen=True)
class Score:
    """Errors are forecast less call, in percent of the wall."""

    rmse_pct: Estimate
    bias_pct: Estimate
    spread_pct: float
    """The errors' standard deviation: the RMSE that is left if the hidden tool is to blame for all the bias."""
    crps_pct: Estimate
    coverage: Estimate
    """The share of calls within the 90% band."""
    deep_above_band: float | None
    """The share that ended above the band, of those that were last called deep. None if none was."""
    calibration: list[float]
    """The share of calls under the forecast's quantile, at each of `LEVELS`."""
    rmse_gap_pct: Estimate
    crps_gap_pct: Estimate
    """Behind the method that is best by that score, on the same flaws."""


def estimate(statistic: Callable[[Floats], Floats], *columns: Floats | Bools) -> Estimate:
    """A statistic of the columns' means. Flaws are in order along the line.

    Neighbours share their soil and their tool's errors, so the jackknife leaves out whole stretches.
    """
    table = np.array(columns, float)
    stretches = np.array_split(table, STRETCHES, axis=1)
    without = [(table.sum(axis=1) - each.sum(axis=1)) / (table.shape[1] - each.shape[1]) for each in stretches]
    each_out = np.array([statistic(np.maximum(means, table.min(axis=1))) for means in without])
    return Estimate(float(statistic(table.mean(axis=1))), float(each_out.std() * np.sqrt(STRETCHES - 1)))


def score(forecasts: dict[str, CallForecasts], calls_pct: Floats, deep: Bools) -> dict[str, Score]:
    squares = {name: (each.mean_pct - calls_pct) ** 2 for name, each in forecasts.items()}
    least_squares = min(squares.values(), key=lambda each: each.mean())
    least_crps = min((each.crps_pct for each in forecasts.values()), key=lambda each: each.mean())

    def mean(values: Floats | Bools) -> Estimate:
        return estimate(lambda means: means[0], values)

    return {
        name: Score(
            rmse_pct=estimate(lambda means: np.sqrt(means[0]), squares[name]),
            bias_pct=mean(each.mean_pct - calls_pct),
            spread_pct=float(np.std(each.mean_pct - calls_pct)),
            crps_pct=mean(each.crps_pct),
            coverage=mean((each.rank >= BAND[0]) & (each.rank <= BAND[1])),
            deep_above_band=float(np.mean(each.rank[deep] > BAND[1])) if deep.any() else None,
            calibration=np.mean(each.rank[:, None] <= LEVELS, axis=0).tolist(),
            rmse_gap_pct=estimate(lambda means: np.sqrt(means[0]) - np.sqrt(means[1]), squares[name], least_squares),
            crps_gap_pct=mean(each.crps_pct - least_crps),
        )
        for name, each in forecasts.items()
    }
