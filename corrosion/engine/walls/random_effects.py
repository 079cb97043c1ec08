"""The gamma process whose rate differs from point to point, by EM (Liao et al., equations 1 to 7)."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice, pairwise

import numpy as np
from scipy.optimize import minimize
from scipy.special import betaln, digamma, gammaln, polygamma

from corrosion.engine.walls.stationary import gamma_log_likelihood
from corrosion.engine.walls.steps import Steps
from psim.arrays import Floats

FEWEST_POINTS = 3
_MOST_ITERATIONS = 50
_LOG_SHAPE_BOUNDS, _LOG_K_BOUNDS = (np.log(1e-4), np.log(1e6)), (np.log(1e-2), np.log(1e6))
_SAME_LOG_LIKELIHOOD = 1e-6


@dataclass(frozen=True)
class RandomEffectsFit:
    """A point's loss in t years of a period is Gamma(shape t, γ), and its γ is drawn from Gamma(k, λ)."""

    shapes_per_year: tuple[float, ...]
    """One for each period."""
    k: float | None
    """None at the boundary k → ∞, where the points differ no more than chance explains, and all have the mean γ."""
    lambda_mm: float | None
    mean_rate_per_mm: float
    """The mean of γ, which is k / λ."""
    log_likelihood: float
    """Of the losses in mm."""


def log_likelihood(steps: Steps, shapes_per_year: Floats, k: float, lambda_mm: float) -> float:
    """Equation 1, rearranged so that it keeps its digits as k grows."""
    shape = shapes_per_year[steps.period] * steps.years
    total, lost_mm = np.bincount(steps.point, shape), np.bincount(steps.point, steps.loss_mm)
    points = gammaln(total) - betaln(total, k) - k * np.log1p(lost_mm / lambda_mm) - total * np.log(lambda_mm + lost_mm)
    return float(points.sum() + np.sum((shape - 1) * np.log(steps.loss_mm) - gammaln(shape)))


def em_iterations(steps: Steps, shapes_per_year: Floats, k: float, lambda_mm: float) -> Iterator[RandomEffectsFit]:
    """The start, then each iteration, without end. The likelihood never falls."""
    lost_mm = np.bincount(steps.point, steps.loss_mm)
    while True:
        yield _fit(steps, shapes_per_year, k, lambda_mm)
        total = np.bincount(steps.point, shapes_per_year[steps.period] * steps.years) + k
        rate, log_rate = total / (lambda_mm + lost_mm), digamma(total) - np.log(lambda_mm + lost_mm)
        k = _gamma_shape(np.log(rate.mean()) - log_rate.mean())
        lambda_mm = k / rate.mean()
        shapes_per_year = _shapes(steps, log_rate[steps.point], shapes_per_year)


def fit_random_effects(steps: Steps) -> RandomEffectsFit | None:
    """The maximum of the likelihood. None where the steps are too few, or too even, to have one.

    EM crawls where the likelihood is flat in k, so a small gain is no proof of a maximum. A quasi-Newton search goes
    on from where it stops, and the result is compared with the limit k → ∞, which no iteration reaches.
    """
    points, periods = len(np.unique(steps.point)), len(np.unique(steps.period))
    if points < FEWEST_POINTS or len(steps) <= points + periods:
        return None
    common = _common_rate(steps, periods)
    iterations = em_iterations(steps, np.array(common.shapes_per_year), 2.0, 2.0 / common.mean_rate_per_mm)
    for before, start in islice(pairwise(iterations), _MOST_ITERATIONS):
        if start.log_likelihood - before.log_likelihood < 1e-3:
            break

    def at(logs: Floats) -> RandomEffectsFit:
        k, mean_rate = np.exp(logs[-2:])
        return _fit(steps, np.exp(logs[:-2]), k, k / mean_rate)

    first = np.log([*start.shapes_per_year, start.k or 1, start.mean_rate_per_mm])
    varied = _maximum(at, first, [*[_LOG_SHAPE_BOUNDS] * periods, _LOG_K_BOUNDS, (-30, 30)])
    best = varied if varied.log_likelihood > common.log_likelihood + _SAME_LOG_LIKELIHOOD else common
    return None if np.log(max(best.shapes_per_year)) > _LOG_SHAPE_BOUNDS[1] - 1 else best


def _fit(steps: Steps, shapes_per_year: Floats, k: float, lambda_mm: float) -> RandomEffectsFit:
    likelihood = log_likelihood(steps, shapes_per_year, k, lambda_mm)
    return RandomEffectsFit(
        tuple(shapes_per_year.tolist()), float(k), float(lambda_mm), float(k / lambda_mm), likelihood
    )


def _common_rate(steps: Steps, periods: int) -> RandomEffectsFit:
    def at(logs: Floats) -> RandomEffectsFit:
        shape = np.exp(logs)[steps.period] * steps.years
        rate = float(shape.sum() / steps.loss_mm.sum())
        likelihood = gamma_log_likelihood(steps.loss_mm, shape, rate)
        return RandomEffectsFit(tuple(np.exp(logs).tolist()), None, None, rate, likelihood)

    return _maximum(at, np.full(periods, -np.log(steps.years.mean())), [_LOG_SHAPE_BOUNDS] * periods)


def _maximum(
    at: Callable[[Floats], RandomEffectsFit], start: Floats, bounds: list[tuple[float, float]]
) -> RandomEffectsFit:
    options = {"ftol": 1e-13, "maxfun": 20_000}
    return at(minimize(lambda logs: -at(logs).log_likelihood, start, jac="3-point", bounds=bounds, options=options).x)


def _gamma_shape(gap: float) -> float:
    """The root of ln k − ψ(k) = gap (equation 4), by Newton's method on 1/k."""
    k = 0.5 / gap
    for _ in range(8):
        k = 1 / (1 / k + (np.log(k) - digamma(k) - gap) / (k - k**2 * polygamma(1, k)))
    return float(k)


def _shapes(steps: Steps, log_rate: Floats, shapes_per_year: Floats) -> Floats:
    """Equation 6, for intervals of any length: in each period, Σ t ψ(shape t) = Σ t (E ln γ + ln loss)."""
    target = np.log(steps.loss_mm) + log_rate
    for _ in range(50):
        shape = shapes_per_year[steps.period] * steps.years
        excess = np.bincount(steps.period, steps.years * (digamma(shape) - target))
        step = excess / np.bincount(steps.period, steps.years * shape * polygamma(1, shape))
        shapes_per_year = shapes_per_year * np.exp(-step.clip(-1, 1))
        if np.abs(step).max() < 1e-10:
            break
    return shapes_per_year
