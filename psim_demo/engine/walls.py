"""Ultrasonic monitoring points with a known truth."""

import datetime as dt
from dataclasses import dataclass

import numpy as np

from psim.arrays import Floats
from psim.units import DAYS_PER_YEAR

_MONTHS_AHEAD = 1200


@dataclass(frozen=True)
class WallRecipe:
    points: int = 12
    surveys: int = 8
    years_apart: float = 1.5
    """On average. Each survey is up to a fifth of this early or late."""
    wall_mm: float = 7.1
    median_mm_per_year: float = 0.04
    rate_log_sd: float = 0.7
    shape_per_year: float = 2.0
    """A year's loss has a coefficient of variation of one over the root of this."""
    lognormal: bool = False
    """Each year's loss is log-normal, and not gamma."""
    scatter_mm: float = 0.05
    resolution_mm: float = 0.01


@dataclass(frozen=True, eq=False)
class SimulatedWalls:
    dates: list[dt.date]
    read_mm: Floats
    """By point and survey."""
    future_mm: Floats
    """The true wall, by point and month from the last survey, for a century."""


def simulate_walls(recipe: WallRecipe, last: dt.date, rng: np.random.Generator) -> SimulatedWalls:
    due = (np.arange(recipe.surveys) + rng.uniform(-0.2, 0.2, recipe.surveys)) * recipe.years_apart
    months = np.round((due - due[0]) * 12).astype(int)
    size, shape = (recipe.points, months[-1] + 1 + _MONTHS_AHEAD), recipe.shape_per_year
    if recipe.lognormal:
        log_sd = np.sqrt(np.log1p(1 / shape))
        yearly = rng.lognormal(-(log_sd**2) / 2, log_sd, (size[0], size[1] // 12 + 1))
        pace = yearly.repeat(12, axis=1)[:, : size[1]] / 12
    else:
        pace = rng.gamma(shape / 12, 1 / shape, size)
    rates = rng.lognormal(np.log(recipe.median_mm_per_year), recipe.rate_log_sd, (recipe.points, 1))
    true_mm = recipe.wall_mm * rng.uniform(0.97, 1.03, rates.shape) - rates * pace.cumsum(axis=1)
    read_mm = true_mm[:, months] + rng.normal(0, recipe.scatter_mm, (recipe.points, recipe.surveys))
    steps = np.maximum(np.round(read_mm / recipe.resolution_mm), 1)
    dates = [last - dt.timedelta(days=round((months[-1] - month) / 12 * DAYS_PER_YEAR)) for month in months]
    return SimulatedWalls(dates, (steps * recipe.resolution_mm).round(6), true_mm[:, months[-1] :])


def survey_csv(walls: SimulatedWalls, distances_m: Floats, nominal_mm: float) -> bytes:
    """A row for each reading, survey after survey."""
    rows = [
        f"CML-{point + 1:02},{distances_m[point]:.0f},{nominal_mm:g},{date},{read_mm:.2f}"
        for date, survey_mm in zip(walls.dates, walls.read_mm.T, strict=True)
        for point, read_mm in enumerate(survey_mm)
    ]
    return "\n".join(["Point,Distance [m],Nominal wall [mm],Date,Thickness [mm]", *rows, ""]).encode()


def example_csv() -> bytes:
    """Eight points on the example line."""
    walls = simulate_walls(WallRecipe(points=8, surveys=7), dt.date(2026, 5, 12), np.random.default_rng(1))
    return survey_csv(walls, np.linspace(150, 7850, 8), 7.1)
