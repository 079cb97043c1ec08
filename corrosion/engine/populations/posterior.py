"""A population's parameters: their priors, what they predict, and draws from their posterior."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import expit, gammaincinv, ndtri, xlogy

from corrosion.engine import epoch_years
from corrosion.engine.populations.calls import RunCalls
from corrosion.engine.populations.process import PitGrowth
from psim.arrays import Floats, Numbers

# Each row is a prior's centre and spread, and then the parameter's limits. All are provisional.
GROWTH_PRIOR = np.array(
    [
        [np.log(12.0), 0.8, -3.0, 6.0],  # the log of the oldest pits' mean depth, in percent
        [np.log(0.5), 0.5, -3.0, 0.4],  # the log of the paces' COV
        [np.log(8.0), 0.6, -1.0, 5.0],  # the log of the oldest pits' shape
        [0.0, 1.0, -5.0, 5.0],  # the logit of the exponent within its range
    ]
)
RUN_PRIOR = np.array(
    [
        [0.0, 0.1, -12.0, 12.0],  # the log of its calls per pit, over the newest run's
        [0.0, 0.05, -0.7, 0.7],  # the logs of its gain and scatter, over the stated ones
        [0.0, 0.2, -2.5, 1.0],
        [-3.5, 1.0, -8.0, 3.0],  # the logit of its loss of shallow calls
    ]
)
SHARED, EACH = len(GROWTH_PRIOR), len(RUN_PRIOR)
PRIOR_CALLS = 0.1
"""The shape of the gamma prior on the number of calls. It is small, as lines differ by many powers of ten."""
SHARE_SPREAD = 0.4
_USUAL_REPORTED_SHARE = 0.25
_EXPONENTS = (0.3, 1.2)
_TAIL_DEGREES = 3
_LEAST_REPORTED_SHARE = 0.01
_STRAY_SHARE = 1e-7
_TRIED_FOR_EACH_DRAW = 2


class Draws(NamedTuple):
    """From the posterior."""

    points: Floats
    mean_starts_per_year: Floats
    """For each point, given the mean number of calls."""
    chance: Floats
    """A draw of that number over its mean. It is independent of the points, so a mean needn't suffer its noise."""

    @property
    def starts_per_year(self) -> Floats:
        return self.mean_starts_per_year * self.chance


@dataclass(frozen=True)
class PopulationFit:
    """A point is a vector of the parameters: those of growth, and then those of each run."""

    runs: tuple[RunCalls, ...]
    """Oldest first."""
    laid_years: float
    """Since 1970."""
    prior: Floats
    weights: Floats
    """The power to which the likelihood of each bin of each run is raised."""
    errors: Floats
    """The share by which the model may be off in each bin. At 0 the counts are Poisson; above, negative binomial."""
    mode: Floats
    precision: Floats
    usual_calls: float = np.inf
    """How many calls a run would make here if this stretch were like the rest of its line."""

    @cached_property
    def ages_years(self) -> Floats:
        """Of the pipe, at each run."""
        return np.array([epoch_years(run.date) for run in self.runs]) - self.laid_years

    @cached_property
    def seen(self) -> Floats:
        """The true calls in each bin of each run."""
        return np.concatenate([run.true_counts for run in self.runs])

    @cached_property
    def calls(self) -> Floats:
        """The true ones of each run."""
        return np.array([run.true_counts.sum() for run in self.runs])

    @cached_property
    def anchor(self) -> int:
        """The run that the pits are counted by: the newest, unless an earlier one made clearly more calls.

        Pits don't heal, so the newest run then missed some, or drew several as one.
        """
        surplus = self.calls - self.calls[-1] - 3 * np.sqrt(self.calls + self.calls[-1])
        return int(surplus.argmax()) if surplus.max() > 0 else len(self.runs) - 1

    @cached_property
    def degrees(self) -> Floats:
        """Of each prior, as Student's t. A tool far from its specification is no great surprise.

        The newest run's count and gain are held closer, since its calls are the ones that are assessed.
        """
        degrees = np.where(np.arange(len(self.mode)) < SHARED, 1e6, _TAIL_DEGREES)
        degrees[-EACH : -EACH + 2] = 1e6
        return degrees

    def growth(self, point: Floats) -> PitGrowth:
        mean_pct, pace_cov, shape = np.exp(point[:3])
        exponent = _EXPONENTS[0] + (_EXPONENTS[1] - _EXPONENTS[0]) * expit(point[3])
        return PitGrowth(shape / self.ages_years[-1] ** exponent, exponent, mean_pct / shape, pace_cov)

    def effects(self, point: Floats) -> Floats:
        """For each run: its calls per pit, gain and scatter as multiples of the stated ones, and its shallow loss."""
        own = point[SHARED:].reshape(-1, EACH)
        return np.column_stack([np.exp(own[:, :3]), expit(own[:, 3])])

    def response(self, point: Floats, run: int) -> Floats:
        return self.runs[run].response(*self.effects(point)[run, 1:])

    def per_start(self, point: Floats) -> list[Floats]:
        """Each run's true calls by bin, for one start a year and one call a pit."""
        pits = self.growth(point).depths(self.ages_years)
        return [calls_of(pits[n], self.response(point, n)) for n in range(len(self.runs))]

    def expected(self, point: Floats, per_start: list[Floats] | None = None) -> list[Floats]:
        """Each run's true calls by bin, at the rate of initiation that fits best."""
        factors = self.effects(point)[:, 0]
        cells = [each * factor for each, factor in zip(per_start or self.per_start(point), factors, strict=True)]
        joined = np.concatenate(cells)
        rate = self.calls.sum() / joined.sum()
        for _ in range(6):
            trust = self.trust(rate * joined)
            rate = trust @ self.seen / (trust @ joined)
        return [each * rate for each in cells]

    def trust(self, expected: Floats) -> Floats:
        """What each bin is worth, beside a Poisson count of its size."""
        return self.weights / (1 + self.errors**2 * expected)

    def obscurity(self, per_start: list[Floats]) -> float:
        """In standard deviations of a prior, how far the share of pits that the newest run reports is below the usual.

        Without it, a wide tolerance lets every call be a stray reading of one of countless trivial pits.
        """
        return max(float(np.log(_USUAL_REPORTED_SHARE * self.ages_years[-1] / per_start[-1].sum())), 0) / SHARE_SPREAD

    def misfit(self, point: Floats, per_start: list[Floats]) -> float:
        """Minus twice the log of the posterior, but for a constant."""
        surprise = np.log1p(((point - self.prior[:, 0]) / self.prior[:, 1]) ** 2 / self.degrees) @ (self.degrees + 1)
        deviance = self.weights @ deviances(self.seen, np.concatenate(self.expected(point, per_start)), self.errors)
        return float(deviance + surprise + self.obscurity(per_start) ** 2)

    def draws(self, rng: np.random.Generator, count: int = 32) -> Draws:
        """A Latin hypercube from Laplace's approximation, corrected by importance.

        The posterior is a curved ridge, and a point off it can have a deep tail that the calls rule out.
        """
        tried = count * _TRIED_FOR_EACH_DRAW
        normal = ndtri(rng.permuted(np.tile(_evenly(tried), (len(self.mode), 1)), axis=1))
        points = self.mode + (np.linalg.cholesky(np.linalg.inv(self.precision)) @ normal).T
        points = np.clip(points, *self.prior[:, 2:].T)
        cells = [self.per_start(point) for point in points]
        misfits = [self.misfit(point, each) for point, each in zip(points, cells, strict=True)]
        ratios = ((normal**2).sum(axis=0) - misfits) / 2
        chances = np.exp(np.minimum(ratios - np.quantile(ratios, 0.8), 0))
        kept = np.searchsorted(chances.cumsum() / chances.sum(), _evenly(count))

        calls = PRIOR_CALLS + self.calls[self.anchor]
        chance = gammaincinv(calls, rng.permuted(_evenly(count))) / calls
        if not self.calls[self.anchor]:  # or each short, clean stretch of a line would be given a whole line's prior
            calls /= 1 + PRIOR_CALLS / max(self.usual_calls, 1e-9)
        least = _LEAST_REPORTED_SHARE * self.ages_years[self.anchor]
        return Draws(points[kept], calls / np.maximum([cells[at][self.anchor].sum() for at in kept], least), chance)


def calls_of(pits: Floats, response: Floats) -> Floats:
    return np.asarray(pits @ response + _STRAY_SHARE * pits.sum())


def deviances(seen: Floats, expected: Floats, errors: Numbers) -> Floats:
    size = np.maximum(errors, 1e-4) ** -2
    drift = (seen + size) * np.log1p((seen - expected) / (expected + size))
    return np.asarray(2 * (xlogy(seen, seen) - xlogy(seen, expected) - drift))


def _evenly(count: int) -> Floats:
    return (np.arange(count) + 0.5) / count
