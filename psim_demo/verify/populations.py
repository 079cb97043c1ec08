"""Heidary's (2019) study of a pit population, section 5.5, on fresh simulations."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from corrosion.engine.populations import PitForecast, PitTool, RunCalls, fit_population, forecast_pits
from psim.arrays import Floats
from psim.units import DAYS_PER_YEAR
from psim_demo.engine.pit_population import PitRecipe, SimulatedPits, simulate_pits
from psim_demo.verify.check import Check

AGES_YEARS = (30, 37, 42, 50)
"""Of three runs, and then of the forecast."""
_SEEDS = 10


@dataclass(frozen=True)
class Trial:
    truth: SimulatedPits
    starts_per_year: Floats
    """Draws from the posterior."""
    forecast: PitForecast


def trial(seed: int, recipe: PitRecipe = PitRecipe(), runs: int = 3) -> Trial:  # noqa: B008 (it is frozen)
    """As in the paper, the model is told the tool's specification and nothing of the pits."""
    rng = np.random.default_rng(seed)
    truth = simulate_pits(recipe, AGES_YEARS, rng)
    tool = PitTool(
        recipe.scatter_pct,
        recipe.threshold_pct - 0.5,
        recipe.detection_depth_pct,
        recipe.credible_depth_pct,
        recipe.offset_pct,
        recipe.gain,
    )
    calls = [
        RunCalls(f"Year {age}", dt.date(1970, 1, 1) + dt.timedelta(days=age * DAYS_PER_YEAR), calls_pct, tool)
        for age, calls_pct in zip(AGES_YEARS[:runs], truth.calls_pct, strict=False)
    ]
    fit = fit_population(calls, laid_years=0)
    draws = fit.draws(rng)
    return Trial(truth, draws.starts_per_year, forecast_pits(fit, draws, AGES_YEARS[-1] - AGES_YEARS[runs - 1]))


def checks() -> Iterator[Check]:
    trials = [trial(seed) for seed in range(_SEEDS)]
    rates = np.array([np.median(each.starts_per_year) for each in trials])
    pits = np.array([each.forecast.pits[:, 0].sum() / each.truth.started[2].sum() for each in trials])
    source, seeds = "Heidary 2019, 5.5", f"The mean of {_SEEDS} simulations"
    yield Check(
        source,
        "Error in the rate of initiation, of 80",
        80 - 68,
        float(np.abs(rates - 80).mean()),
        "pits a year",
        "at_most",
        note=f"{seeds}, whose rate is {rates.mean():.1f}. The paper's is 68.",
    )
    yield Check(
        source,
        "Error in the number of pits at the third run",
        100 * (1 - 2870 / 3336),
        float(100 * np.abs(pits - 1).mean()),
        "%",
        "at_most",
        note=f"{seeds}. The paper finds 2,870 of 3,336.",
    )
