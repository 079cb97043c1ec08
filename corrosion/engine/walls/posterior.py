"""What noisy readings say of each point's true wall and rate.

The model is the gamma process with random effects, with a reading error added. Nothing is fixed at an estimate: the
shape, the error, the population of rates and each point's rate are summed over grids. Given those, a filter
follows the true wall, to which a reading that rises is no more than an error.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import softmax

from corrosion.engine.walls.filtering import follow_wall
from corrosion.engine.walls.points import WallHistory
from psim.arrays import Floats

PRIOR_RATE_MM_PER_YEAR, PRIOR_SCATTER_MM, PRIOR_SHAPE_PER_YEAR = 0.05, 0.1, 2.0
"""Medians of log-normal priors. They are judgement, not measurements."""
_RATE_LOG_SD, _SCATTER_LOG_SD, _SHAPE_LOG_SD = 1.7, 1.0, 1.3
_STRAY_SHARE = 0.02
"""The prior chance that a point is unlike the rest, which keeps a hot spot from being pulled toward its neighbours."""
_RATES_MM_PER_YEAR = np.geomspace(2e-4, 20, 140)
_SHAPES_PER_YEAR = np.geomspace(0.125, 16, 11)
_SCATTERS_MM = np.geomspace(0.005, 0.8, 16)
_KS = 2.0 ** np.arange(-1, 6)
_GAUGE_STEPS_MM = (1.0, 0.5, 0.254, 0.127, 0.1, 0.05, 0.0254, 0.01)
_NEGLIGIBLE = 1e-9


@dataclass(frozen=True, eq=False)
class Population:
    """The posterior of what the points share."""

    shapes_per_year: Floats
    scatters_mm: Floats
    weights: Floats
    """By shape, scatter and population of rates."""
    resolution_mm: float
    """The step to which the readings are rounded, or 0."""

    @property
    def scatter_mm(self) -> float:
        """The standard deviation of a reading's error."""
        return float(self.weights.sum(axis=(0, 2)) @ self.scatters_mm)

    @property
    def shape_per_year(self) -> float:
        return float(np.exp(self.weights.sum(axis=(1, 2)) @ np.log(self.shapes_per_year)))


@dataclass(frozen=True, eq=False)
class PointState:
    """One point at its last reading, as a mixture. In each component the true wall is normal."""

    weights: Floats
    rate_mm_per_year: Floats
    shape_per_year: Floats
    wall_mm: Floats
    wall_variance_mm2: Floats


def fit_population(histories: Sequence[WallHistory]) -> Population:
    resolution_mm = _resolution_mm(np.concatenate([each.thickness_mm for each in histories]))
    # Rounding repeats its error while the wall stays within one step, so equal readings don't prove a perfect gauge.
    scatters_mm = np.unique(np.maximum(_SCATTERS_MM, resolution_mm / 2))
    rates, log_prior = _rate_populations()
    log_weights = (
        _log_normal(_SHAPES_PER_YEAR, PRIOR_SHAPE_PER_YEAR, _SHAPE_LOG_SD)[:, None, None]
        + _log_normal(scatters_mm, PRIOR_SCATTER_MM, _SCATTER_LOG_SD)[:, None]
        + log_prior
    )
    for history in histories:
        log_likelihood, *_ = follow_wall(history, _SHAPES_PER_YEAR, scatters_mm, _RATES_MM_PER_YEAR)
        peak = log_likelihood.max(axis=-1, keepdims=True)
        log_weights += peak + np.log(_relative(log_likelihood) @ rates)
    weights = softmax(log_weights)
    shapes, scatters = weights.sum(axis=(1, 2)) > _NEGLIGIBLE, weights.sum(axis=(0, 2)) > _NEGLIGIBLE
    return Population(_SHAPES_PER_YEAR[shapes], scatters_mm[scatters], weights[shapes][:, scatters], resolution_mm)


def infer_point(history: WallHistory, population: Population) -> PointState:
    """`history` must be one of those that the population was fitted to."""
    rates, _ = _rate_populations()
    log_likelihood, wall_mm, variance = follow_wall(
        history, population.shapes_per_year, population.scatters_mm, _RATES_MM_PER_YEAR
    )
    likelihood = _relative(log_likelihood)
    # The population already holds this point's readings, so they are divided out before they are used again.
    joint = likelihood * ((population.weights / (likelihood @ rates)) @ rates.T) + 1e-300
    weights = joint.sum(axis=1)
    mean_mm = (joint * wall_mm).sum(axis=1) / weights
    variance = (joint * (variance + (wall_mm - mean_mm[:, None]) ** 2)).sum(axis=1) / weights
    shape, rate = np.nonzero(weights > _NEGLIGIBLE)
    return PointState(
        weights[shape, rate] / weights[shape, rate].sum(),
        _RATES_MM_PER_YEAR[rate],
        population.shapes_per_year[shape],
        mean_mm[shape, rate],
        variance[shape, rate],
    )


def _relative(log_likelihood: Floats) -> Floats:
    # The floor keeps subnormal numbers, which are slow, out of the products.
    return np.exp(np.maximum(log_likelihood - log_likelihood.max(axis=-1, keepdims=True), -200))


@cache
def _rate_populations() -> tuple[Floats, Floats]:
    """The chance of each rate (rows) in each population (columns), and the populations' log prior.

    Where γ is Gamma(k, λ), the mean rate shape / γ is inverse gamma, and so has a heavy upper tail.
    """
    k, typical = (each.ravel() for each in np.meshgrid(_KS, _RATES_MM_PER_YEAR[::2]))
    ratio = typical / _RATES_MM_PER_YEAR[:, None]
    alike = softmax(k * (np.log(ratio) - ratio), axis=0)
    stray = softmax(_log_normal(_RATES_MM_PER_YEAR, PRIOR_RATE_MM_PER_YEAR, _RATE_LOG_SD))
    rates = (1 - _STRAY_SHARE) * alike + _STRAY_SHARE * stray[:, None]
    return rates, _log_normal(typical, PRIOR_RATE_MM_PER_YEAR, _RATE_LOG_SD)


def _log_normal(values: Floats, median: float, log_sd: float) -> Floats:
    return -((np.log(values / median) / log_sd) ** 2) / 2


def _resolution_mm(thickness_mm: Floats) -> float:
    """The coarsest of the usual steps, in mm or inches, that every reading is a multiple of."""
    return next(
        (step for step in _GAUGE_STEPS_MM if np.abs(thickness_mm / step - np.round(thickness_mm / step)).max() < 1e-3),
        0.0,
    )
