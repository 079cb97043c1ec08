"""The stationary gamma process by maximum likelihood, and its Kolmogorov-Smirnov test (Liao et al., section 2.1)."""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.special import digamma, gammainc, gammaln

from corrosion.engine.walls.steps import Steps
from psim.arrays import Floats, Numbers

FEWEST_STEPS = 4
_LOG_SHAPES_PER_YEAR = np.linspace(np.log(1e6), np.log(1e-4), 120)
_REPLICATES = 499


@dataclass(frozen=True)
class StationaryFit:
    """The loss in t years, at any point, is Gamma(`shape_per_year` t, `rate_per_mm`)."""

    shape_per_year: float
    rate_per_mm: float
    mean_mm_per_year: float
    log_likelihood: float
    """Of the losses in mm."""
    ks_statistic: float
    ks_p: float
    """As the paper has it, with the parameters taken as known. That flatters the fit."""
    ks_p_refitted: float
    """By simulation, allowing for the parameters having been fitted to the same losses."""


def gamma_log_likelihood(loss_mm: Floats, shape: Floats, rate_per_mm: Numbers) -> float:
    return float(
        np.sum(shape * np.log(rate_per_mm * loss_mm) - np.log(loss_mm) - rate_per_mm * loss_mm - gammaln(shape))
    )


def fit_stationary(steps: Steps, rng: np.random.Generator) -> StationaryFit | None:
    """None where the steps are too few, or so nearly in proportion to their intervals that the shape is unbounded."""
    if len(steps) < FEWEST_STEPS:
        return None
    years, loss_mm = steps.years, steps.loss_mm
    # The likelihood equation is unevenness(losses) = expected(shape), whose right side depends on the intervals alone.
    shapes = np.exp(_LOG_SHAPES_PER_YEAR)[:, None] * years
    expected = (np.log(shapes) - digamma(shapes)) @ years
    log_shape_at = CubicSpline(np.log(expected), _LOG_SHAPES_PER_YEAR)

    def fitted(losses_mm: Floats) -> tuple[Floats, Floats, Floats]:
        mean = losses_mm.sum(axis=-1, keepdims=True) / years.sum()
        unevenness = (np.log(mean * years / losses_mm) * years).sum(axis=-1, keepdims=True)
        shape = np.exp(log_shape_at(np.log(unevenness.clip(expected[0], expected[-1]))))
        return shape, shape / mean, _ks_distance(gammainc(shape * years, shape / mean * losses_mm))

    shape, rate, distance = (each.item() for each in fitted(loss_mm))
    if np.isclose(np.log(shape), _LOG_SHAPES_PER_YEAR[0]):
        return None
    from scipy.stats import kstwo  # here, since every server process would pay a quarter of a second to load it

    replicates = np.maximum(rng.gamma(shape * years, size=(_REPLICATES, len(steps))), 1e-200)
    return StationaryFit(
        shape_per_year=shape,
        rate_per_mm=rate,
        mean_mm_per_year=shape / rate,
        log_likelihood=gamma_log_likelihood(loss_mm, shape * years, rate),
        ks_statistic=distance,
        ks_p=float(kstwo.sf(distance, len(steps))),
        ks_p_refitted=float((1 + np.sum(fitted(replicates)[2] >= distance)) / (1 + _REPLICATES)),
    )


def fitted_shares(steps: Steps, fit: StationaryFit) -> Floats:
    """Each loss's place in its own fitted distribution, in rising order. They are uniform if the model is right."""
    return np.sort(gammainc(fit.shape_per_year * steps.years, fit.rate_per_mm * steps.loss_mm))


def _ks_distance(shares: Floats) -> Floats:
    count = shares.shape[-1]
    above = np.sort(shares, axis=-1) - np.arange(count) / count
    return np.maximum(above, 1 / count - above).max(axis=-1)
