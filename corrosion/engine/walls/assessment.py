"""The remaining life of every monitoring point of a line, with the fits and what to beware of."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from corrosion.engine.walls.outlook import PointOutlook, jump_in, outlook_of
from corrosion.engine.walls.points import WallHistory
from corrosion.engine.walls.posterior import PRIOR_RATE_MM_PER_YEAR, PRIOR_SCATTER_MM, fit_population
from corrosion.engine.walls.random_effects import RandomEffectsFit, fit_random_effects
from corrosion.engine.walls.stationary import StationaryFit, fit_stationary, fitted_shares
from corrosion.engine.walls.steps import loss_steps
from psim import words

REJECT_BELOW_P = 0.05
_FEW_INTERVALS = 20


@dataclass(frozen=True)
class WallFit:
    """Of the points that have two readings or more, and no jump."""

    intervals: int
    """Between successive readings."""
    not_thinner: int
    """The intervals in which the wall seems to stay the same or to grow."""
    scatter_mm: float
    """The standard deviation of a reading's error, as estimated."""
    resolution_mm: float
    """The step to which the readings are rounded, or 0."""
    shape_per_year: float
    """Of the forecast's gamma process."""
    stationary: StationaryFit | None
    random_effects: RandomEffectsFit | None
    fitted_shares: tuple[float, ...]
    """What the KS test compares with a uniform distribution."""


@dataclass(frozen=True)
class WallAssessment:
    as_of: dt.date
    years: tuple[int, ...]
    points: tuple[PointOutlook, ...]
    """In the order given."""
    fit: WallFit | None
    warnings: tuple[str, ...]


def assess_walls(
    histories: Sequence[WallHistory], as_of: dt.date, rng: np.random.Generator, years: int = 30
) -> WallAssessment:
    """`rng` serves only the refitted KS test."""
    ahead = tuple(range(years + 1))
    usable = [each for each in histories if len(each.dates) > 1 and not jump_in(each)]
    if not usable:
        return WallAssessment(as_of, ahead, tuple(outlook_of(each, None, as_of, ahead) for each in histories), None, ())
    population, steps = fit_population(usable), loss_steps(usable)
    losses_mm = -np.concatenate([np.diff(each.thickness_mm) for each in usable])
    stationary = fit_stationary(steps, rng)
    fit = WallFit(
        intervals=len(losses_mm),
        not_thinner=int(np.sum(losses_mm <= 0)),
        scatter_mm=population.scatter_mm,
        resolution_mm=population.resolution_mm,
        shape_per_year=population.shape_per_year,
        stationary=stationary,
        random_effects=fit_random_effects(steps),
        fitted_shares=tuple(fitted_shares(steps, stationary).tolist()) if stationary else (),
    )
    points = tuple(outlook_of(each, population, as_of, ahead) for each in histories)
    return WallAssessment(as_of, ahead, points, fit, _warnings(fit))


def _warnings(fit: WallFit) -> tuple[str, ...]:
    warnings = []
    if fit.intervals < _FEW_INTERVALS:
        warnings.append(
            f"With only {words.count(fit.intervals, 'interval')} between readings, the lives lean on default priors: "
            f"a rate near {PRIOR_RATE_MM_PER_YEAR} mm a year and a reading error near {PRIOR_SCATTER_MM} mm."
        )
    if fit.not_thinner:
        warnings.append(
            f"In {fit.not_thinner:,} of {words.count(fit.intervals, 'interval')} the wall seems to stay the same or "
            "to grow. The remaining lives use every reading as it is, and take that for reading error. The two "
            "maximum-likelihood fits need losses, so they average such readings with their neighbours, leave out a "
            "point that shows no loss, and count the error as corrosion."
        )
    if fit.stationary and fit.stationary.ks_p_refitted < REJECT_BELOW_P:
        warnings.append(
            "The KS test rejects one steady gamma process for all points. The remaining lives allow for unequal "
            "points and for reading error, but not for a rate that is changing: look at the histories."
        )
    return tuple(warnings)
