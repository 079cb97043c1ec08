"""A point's future wall, and when it reaches a limit. Years count from its last reading."""

from collections.abc import Callable

import numpy as np
from scipy.special import gammaincc, ndtr

from corrosion.engine.walls.posterior import PointState
from psim.arrays import Floats, Numbers

LONGEST_LIFE_YEARS = 100.0
QUANTILES = np.array([0.05, 0.5, 0.95])
_AS_GOOD_AS_NORMAL = 1e4


def chance_below(state: PointState, wall_mm: Numbers, years: Numbers) -> Floats:
    """The chance that the true wall is under `wall_mm` after `years`. It only thins, so this is cumulative.

    In each component, the gamma loss plus the normal doubt about today's wall is taken as the shifted gamma with the
    same first three moments, which is exact where either is alone.
    """
    loss_mm = state.rate_mm_per_year * np.expand_dims(years, -1)
    scale_mm = state.rate_mm_per_year / state.shape_per_year
    variance = state.wall_variance_mm2 + loss_mm * scale_mm
    margin = (state.wall_mm - loss_mm - np.expand_dims(wall_mm, -1)) / np.sqrt(variance)
    shape = np.broadcast_to(variance**3 / np.maximum(loss_mm * scale_mm**2, 1e-100) ** 2, margin.shape)
    chance, skewed = ndtr(-margin), shape < _AS_GOOD_AS_NORMAL
    shape = shape[skewed]
    chance[skewed] = gammaincc(shape, np.maximum(shape + margin[skewed] * np.sqrt(shape), 0))
    return np.minimum(chance @ state.weights, 1)


def life_years(state: PointState, minimum_mm: float) -> Floats:
    """The `QUANTILES` of the time to the minimum. Infinite beyond the longest life."""
    now, ever = chance_below(state, minimum_mm, np.array([0, LONGEST_LIFE_YEARS]))
    years = _bisect(lambda years: chance_below(state, minimum_mm, years), QUANTILES, LONGEST_LIFE_YEARS)
    return np.where(now >= QUANTILES, 0, np.where(ever < QUANTILES, np.inf, years))


def wall_quantiles_mm(state: PointState, years: Floats) -> Floats:
    """The true wall, by quantile and year."""
    thickest_mm = np.max(state.wall_mm + 3 * np.sqrt(state.wall_variance_mm2))
    shares = np.repeat(QUANTILES[:, None], len(years), axis=1)
    return _bisect(lambda wall_mm: chance_below(state, wall_mm, years), shares, float(thickest_mm))


def rate_quantiles_mm_per_year(state: PointState) -> Floats:
    rates, index = np.unique(state.rate_mm_per_year, return_inverse=True)
    weights = np.bincount(index, state.weights)
    return np.interp(QUANTILES, np.cumsum(weights) - weights / 2, rates)


def _bisect(rising: Callable[[Floats], Floats], targets: Floats, highest: float) -> Floats:
    """From below, to one part in 65,000 of `highest`: less than a day in a century."""
    low = np.zeros_like(targets)
    for step in highest / 2.0 ** np.arange(1, 17):
        low = np.where(rising(low + step) < targets, low + step, low)
    return low
