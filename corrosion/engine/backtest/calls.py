"""From a forecast of true depth to a forecast of the next tool's call, given that it is reported."""

from dataclasses import dataclass, fields

import numpy as np
from scipy.special import ndtr

from corrosion.engine.depths import DEPTHS_PCT
from psim.arrays import Floats

BAND = (0.05, 0.95)
_CELLS = 400


@dataclass(frozen=True)
class CallForecasts:
    """In percent of the wall, by flaw."""

    mean_pct: Floats
    low_pct: Floats
    high_pct: Floats
    rank: Floats
    """The chance that was given to a call shallower than the one that came. Uniform if the forecast is calibrated."""
    crps_pct: Floats
    """The continuous ranked probability score. For a forecast of one value it is the absolute error."""

    @classmethod
    def empty(cls, count: int) -> "CallForecasts":
        return cls(*np.full((len(fields(cls)), count), np.nan))


def forecast_calls(weights: Floats, calls_pct: Floats, scatter_pct: float, threshold_pct: float) -> CallForecasts:
    """`weights` are by flaw and each of `DEPTHS_PCT`. The tool is unbiased, and calls nothing deeper than the wall.

    Being reported is evidence too: it favours the deeper of a flaw's possible depths.
    """
    edges_pct = np.linspace(threshold_pct, 100, _CELLS + 1)
    step_pct = edges_pct[1] - edges_pct[0]
    # A forecast that leaves no chance of any report is left with a call at the threshold.
    beyond = weights @ ndtr((DEPTHS_PCT[:, None] - edges_pct) / scatter_pct)
    reported = np.maximum(beyond[:, :1], 1e-300)
    beyond /= reported
    beyond[:, 0] = 1
    in_cell = (beyond[:, 1:] + beyond[:, :-1]) / 2

    def quantile(share: float) -> Floats:
        drop = np.maximum(beyond[:, :-1] - beyond[:, 1:], 1e-300)
        return np.asarray(threshold_pct + step_pct * np.clip((beyond[:, :-1] - (1 - share)) / drop, 0, 1).sum(axis=1))

    under_call = np.clip((calls_pct[:, None] - edges_pct[:-1]) / step_pct, 0, 1)
    beyond_call = np.sum(weights * ndtr((DEPTHS_PCT - calls_pct[:, None]) / scatter_pct), axis=1)
    return CallForecasts(
        mean_pct=threshold_pct + step_pct * in_cell.sum(axis=1),
        low_pct=quantile(BAND[0]),
        high_pct=quantile(BAND[1]),
        rank=np.clip(1 - beyond_call / reported[:, 0], 0, 1),
        crps_pct=step_pct * np.sum(under_call * (1 - in_cell) ** 2 + (1 - under_call) * in_cell**2, axis=1),
    )
