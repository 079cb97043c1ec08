"""The simulated study of Heidary (2019), section 5.5: a stretch of pits whose every depth is known."""

from dataclasses import dataclass

import numpy as np

from psim.arrays import Bools, Floats


@dataclass(frozen=True)
class PitRecipe:
    """The defaults are those of the paper's Table 5.4. Percentages are of the wall."""

    starts_per_year: float = 80.0
    k: float = 0.12
    exponent: float = 0.771
    scale_mm: float = 3.5
    wall_mm: float = 8.41
    offset_pct: float = 2.04
    gain: float = 0.97
    scatter_pct: float = 5.97
    detection_depth_pct: float = 10.0
    credible_depth_pct: float = 20.0
    """0 for a tool that makes no false calls."""
    threshold_pct: float = 1.0
    """The paper states none, but its false calls are without limit as a call nears zero."""


@dataclass(frozen=True)
class SimulatedPits:
    """Arrays are by age of the pipe and by pit."""

    started: Bools
    depth_pct: Floats
    """As in the paper, a pit goes on growing past the wall."""
    reported: Bools
    calls_pct: list[Floats]
    """What a run at each age would list, in whole numbers, with its false calls."""


def simulate_pits(recipe: PitRecipe, ages_years: tuple[float, ...], rng: np.random.Generator) -> SimulatedPits:
    """The paper draws each depth afresh at each age. Here a pit keeps its path, so the runs see the same pits."""
    began_years = rng.uniform(0, ages_years[-1], rng.poisson(recipe.starts_per_year * ages_years[-1]))
    pit_ages_years = np.maximum(np.array(ages_years)[:, None] - began_years, 0)
    shapes = np.diff(recipe.k * pit_ages_years**recipe.exponent, axis=0, prepend=0)
    depth_pct = rng.gamma(shapes, recipe.scale_mm).cumsum(axis=0) / recipe.wall_mm * 100
    detected = rng.random(depth_pct.shape) < 1 - np.exp(-depth_pct / recipe.detection_depth_pct)
    calls_pct = np.minimum(rng.normal(recipe.offset_pct + recipe.gain * depth_pct, recipe.scatter_pct).round(), 100)
    reported = detected & (calls_pct >= recipe.threshold_pct)
    listed = [_with_false_calls(calls[at], recipe, rng) for calls, at in zip(calls_pct, reported, strict=True)]
    return SimulatedPits(pit_ages_years > 0, depth_pct, reported, listed)


def _with_false_calls(calls_pct: Floats, recipe: PitRecipe, rng: np.random.Generator) -> Floats:
    """As many at each depth as make the share exp(−y / credible depth) of its calls false."""
    if not recipe.credible_depth_pct:
        return calls_pct
    return np.repeat(calls_pct, 1 + rng.poisson(1 / np.expm1(calls_pct / recipe.credible_depth_pct)))
