"""A corroding line whose every flaw is known at every date."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from psim.arrays import Bools, Floats

_JOINT_M = 12.2

Growth = Callable[[Floats], Floats]
"""Each flaw's depth in mm, from the years since it began."""


@dataclass(frozen=True)
class LineRecipe:
    length_m: float
    wall_mm: float
    year_installed: int
    flaws: int
    median_depth_mm: float
    """After 30 years of growth."""
    internal_share: float = 0.3
    hot_spots: int = 8
    """Stretches of failed coating or standing water, where flaws are denser and faster."""
    hot_spot_speed: tuple[float, float] = (1.0, 1.7)
    """The bounds of how many times faster."""
    joint_sd_m: float = 0.25
    pup_share: float = 0.06
    """The share of joints that were cut short."""


@dataclass(frozen=True)
class SimulatedLine:
    """Depth follows a power law of the time since a flaw began, unless `growth` gives another."""

    recipe: LineRecipe
    welds_m: Floats
    distance_m: Floats
    clock_deg: Floats
    internal: Bools
    began_year: Floats
    depth_at_30_years_mm: Floats
    exponent: Floats
    length_over_depth: Floats
    width_over_length: Floats
    growth: Growth | None = None

    def power_law_mm(self, age_years: Floats) -> Floats:
        return np.asarray(self.depth_at_30_years_mm * (age_years / 30) ** self.exponent)

    def depth_pct(self, year: float | Floats) -> Floats:
        depth_mm = (self.growth or self.power_law_mm)(np.maximum(year - self.began_year, 0))
        return np.asarray(np.minimum(depth_mm / self.recipe.wall_mm * 100, 100))

    def length_mm(self, year: float | Floats) -> Floats:
        return 8 + self.length_over_depth * self.depth_pct(year) / 100 * self.recipe.wall_mm


def _lay_pipe(recipe: LineRecipe, length_m: float, rng: np.random.Generator) -> Floats:
    joints = int(length_m / _JOINT_M * 1.2) + 2
    is_pup = rng.random(joints) < recipe.pup_share
    lengths_m = np.where(is_pup, rng.uniform(3, 11, joints), rng.normal(_JOINT_M, recipe.joint_sd_m, joints))
    welds_m = np.concatenate([[0.0], np.cumsum(lengths_m)])
    return welds_m[welds_m <= length_m]


def replace_pipe(
    line: SimulatedLine, start_m: float, old_length_m: float, new_length_m: float, rng: np.random.Generator
) -> SimulatedLine:
    """After a cut-out or a reroute. Flaws keep their numbers, and those that were cut out never grow."""
    end_m, longer_m = start_m + old_length_m, new_length_m - old_length_m
    new_welds_m = start_m + np.append(_lay_pipe(line.recipe, new_length_m - 1, rng), new_length_m)
    welds_m = line.welds_m
    return replace(
        line,
        recipe=replace(line.recipe, length_m=line.recipe.length_m + longer_m),
        welds_m=np.concatenate([welds_m[welds_m < start_m], new_welds_m, welds_m[welds_m > end_m] + longer_m]),
        distance_m=line.distance_m + longer_m * (line.distance_m > end_m),
        began_year=np.where((line.distance_m >= start_m) & (line.distance_m <= end_m), np.inf, line.began_year),
    )


def simulate_line(recipe: LineRecipe, rng: np.random.Generator) -> SimulatedLine:
    count = recipe.flaws
    welds_m = _lay_pipe(recipe, recipe.length_m, rng)

    spot = rng.integers(recipe.hot_spots, size=count)
    spots_m = rng.uniform(0.03, 0.97, recipe.hot_spots) * recipe.length_m
    spot_is_internal = np.arange(recipe.hot_spots) < round(recipe.internal_share * recipe.hot_spots)
    spot_speed = rng.uniform(*recipe.hot_spot_speed, recipe.hot_spots)
    clustered = rng.random(count) < 0.55
    distance_m = np.where(
        clustered, rng.normal(spots_m[spot], 0.006 * recipe.length_m), rng.uniform(0, recipe.length_m, count)
    )
    internal = np.where(clustered, spot_is_internal[spot], rng.random(count) < recipe.internal_share)
    return SimulatedLine(
        recipe=recipe,
        welds_m=welds_m,
        distance_m=np.clip(distance_m, 1, recipe.length_m - 1),
        clock_deg=rng.normal(180, np.where(internal, 20, 70)) % 360,  # water lies in the bottom of the pipe
        internal=internal,
        began_year=recipe.year_installed + rng.gamma(2.0, 7.0, count),
        depth_at_30_years_mm=recipe.median_depth_mm
        * rng.lognormal(0, 0.42, count)
        * np.where(clustered, spot_speed[spot], 1),
        exponent=rng.uniform(0.7, 1.2, count),
        length_over_depth=rng.lognormal(np.log(22), 0.75, count),
        width_over_length=rng.lognormal(np.log(0.8), 0.35, count),
    )
