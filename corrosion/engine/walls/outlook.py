"""One monitoring point: its remaining life, or why it has none."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from corrosion.engine.walls import life
from corrosion.engine.walls.points import WallHistory
from corrosion.engine.walls.posterior import PointState, Population, infer_point
from psim.units import DAYS_PER_YEAR

_JUMP_MM, _JUMP_SHARE = 1.0, 0.15
_ODD_RISE_SDS, _ODD_FALL_SDS = 4.0, 3.0


@dataclass(frozen=True)
class Life:
    """Low and high bound a 90% interval. A date is None where it is over a century after the last reading."""

    rate_mm_per_year: float
    """The median."""
    rate_low_mm_per_year: float
    rate_high_mm_per_year: float
    early_date: dt.date | None
    """By when the chance of being under the minimum is 5%. The date to plan by."""
    median_date: dt.date | None
    late_date: dt.date | None
    probability: tuple[float, ...]
    """Of being under the minimum, by year: cumulative, and not conditioned on anything since the last reading."""


@dataclass(frozen=True)
class PointOutlook:
    history: WallHistory
    at_minimum: bool
    """The last reading is at or under the minimum."""
    short_term_mm_per_year: float | None = None
    """From the last two readings alone."""
    long_term_mm_per_year: float | None = None
    """From the first and the last."""
    life: Life | None = None
    warnings: tuple[str, ...] = ()
    state: PointState | None = field(default=None, repr=False, compare=False)


@dataclass(frozen=True)
class Fan:
    """The true wall from the last reading on, with its 90% interval."""

    dates: list[dt.date]
    low_mm: list[float]
    median_mm: list[float]
    high_mm: list[float]


def jump_in(history: WallHistory) -> dt.date | None:
    """The date of a reading so much thicker than an earlier one that no gauge's error explains it."""
    thinnest_mm = np.minimum.accumulate(history.thickness_mm)
    jumps = history.thickness_mm - thinnest_mm > np.maximum(_JUMP_MM, _JUMP_SHARE * thinnest_mm)
    return history.dates[jumps.argmax()] if jumps.any() else None


def outlook_of(
    history: WallHistory, population: Population | None, as_of: dt.date, years: Sequence[int]
) -> PointOutlook:
    read_mm, ages = history.thickness_mm, history.years
    outlook = PointOutlook(history, at_minimum=bool(read_mm) and read_mm[-1] <= history.minimum_mm)
    if jump := jump_in(history):
        warning = (
            f"The reading of {jump} is far thicker than an earlier one, so no life is given. Correct the wrong "
            "reading or, if the pipe was replaced, leave out those from before."
        )
        return replace(outlook, warnings=(warning,))
    if len(read_mm) < 2 or population is None:
        return replace(outlook, warnings=("A remaining life needs readings on two dates.",))
    state = infer_point(history, population)
    low, median, high = life.rate_quantiles_mm_per_year(state).tolist()
    since = np.maximum((as_of - history.dates[-1]).days / DAYS_PER_YEAR + np.array(years), 0)
    chance = np.maximum.accumulate(life.chance_below(state, history.minimum_mm, since))
    lives = life.life_years(state, history.minimum_mm)
    if outlook.at_minimum:  # a measurement under the limit is acted on, whatever the model makes of its error
        lives[0] = 0
    early, middle, late = (_after(history.dates[-1], each) if np.isfinite(each) else None for each in lives)
    return replace(
        outlook,
        short_term_mm_per_year=float((read_mm[-2] - read_mm[-1]) / (ages[-1] - ages[-2])),
        long_term_mm_per_year=float((read_mm[0] - read_mm[-1]) / ages[-1]),
        life=Life(median, low, high, early, middle, late, tuple(chance.tolist())),
        warnings=_doubts(history, population, median),
        state=state,
    )


def forecast_fan(outlook: PointOutlook, as_of: dt.date) -> Fan:
    """To somewhat past the median date, within 5 to 30 years of `as_of`. Empty where the point has no life."""
    if outlook.state is None or outlook.life is None:
        return Fan([], [], [], [])
    last = outlook.history.dates[-1]
    ahead = np.clip(1.25 * ((outlook.life.median_date or dt.date.max) - as_of).days / DAYS_PER_YEAR, 5, 30)
    # Closer together at first, where the band opens as the root of time.
    years = np.linspace(0, 1, 25) ** 1.5 * ((as_of - last).days / DAYS_PER_YEAR + ahead)
    return Fan([_after(last, each) for each in years], *life.wall_quantiles_mm(outlook.state, years).tolist())


def _after(date: dt.date, years: float) -> dt.date:
    return date + dt.timedelta(days=int(years * DAYS_PER_YEAR))


def _doubts(history: WallHistory, population: Population, rate_mm_per_year: float) -> tuple[str, ...]:
    years, loss_mm = np.diff(history.years), -np.diff(history.thickness_mm)
    error = 2 * population.scatter_mm**2
    doubts = []
    if len(years) == 1:
        doubts.append("With two readings, its rate leans on those of the other points.")
    if (rises := -loss_mm > _ODD_RISE_SDS * np.sqrt(error)).any():
        doubts.append(
            f"The reading of {history.dates[rises.argmax() + 1]} is thicker than the one before by more than "
            "reading error explains. Check both."
        )
    spread_mm = np.sqrt(error + rate_mm_per_year**2 * years[-1] / population.shape_per_year)
    if loss_mm[-1] - rate_mm_per_year * years[-1] > _ODD_FALL_SDS * spread_mm:
        doubts.append(
            "The last reading is much thinner than the history led one to expect. If the corrosion has quickened, "
            "the life is too long: measure again."
        )
    if min(history.thickness_mm[:-1]) <= history.minimum_mm < history.thickness_mm[-1]:
        doubts.append("An earlier reading was at or under the minimum.")
    return tuple(doubts)
