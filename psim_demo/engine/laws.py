"""Other laws for a simulated line to grow by, so that a model can be tried where its assumptions are false."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from psim.arrays import Floats
from psim_demo.engine.line import Growth, SimulatedLine

_CHANGE_AT_YEARS = 30  # of the pipe's age
_LONGEST_YEARS = 150
_ACTIVE_SHARE = 0.15


def power(line: SimulatedLine, rng: np.random.Generator) -> Growth:
    return line.power_law_mm


def linear(line: SimulatedLine, rng: np.random.Generator) -> Growth:
    """From the pipe's thirtieth year each flaw takes another's rate, so neither depth nor place tells of it."""
    return _then_steady(line, rng.permutation(_mean_mm_per_year(line)))


def gamma(line: SimulatedLine, rng: np.random.Generator) -> Growth:
    """Independent increments about each flaw's own rate, with a coefficient of variation of 53% over seven years."""
    return _year_by_year(line, rng.gamma(0.5, 2.0, (len(line.distance_m), _LONGEST_YEARS)))


def square_wave(line: SimulatedLine, rng: np.random.Generator) -> Growth:
    """A flaw's rate is drawn afresh about its own mean in any year with a chance of one in eight."""
    shape = (len(line.distance_m), _LONGEST_YEARS)
    pulse = np.maximum.accumulate(np.where(rng.random(shape) < 1 / 8, np.arange(_LONGEST_YEARS), 0), axis=1)
    return _year_by_year(line, np.take_along_axis(rng.gamma(2.0, 0.5, shape), pulse, axis=1))


def dormant(line: SimulatedLine, rng: np.random.Generator) -> Growth:
    """From the pipe's thirtieth year most flaws stop, and the rest grow at two and a half times their mean rate."""
    active = rng.random(len(line.distance_m)) < _ACTIVE_SHARE
    return _then_steady(line, 2.5 * active * _mean_mm_per_year(line))


def accelerating(line: SimulatedLine, rng: np.random.Generator) -> Growth:
    """A power law with an exponent of 1.3 to 1.8."""
    return replace(line, exponent=rng.uniform(1.3, 1.8, len(line.distance_m))).power_law_mm


LAWS: dict[str, Callable[[SimulatedLine, np.random.Generator], Growth]] = {
    law.__name__: law for law in (power, linear, gamma, square_wave, dormant, accelerating)
}


def grow_by(line: SimulatedLine, law: str, rng: np.random.Generator) -> SimulatedLine:
    """The same flaws, in the same places and begun at the same times, under one of `LAWS`."""
    return replace(line, growth=LAWS[law](line, rng))


def _mean_mm_per_year(line: SimulatedLine) -> Floats:
    return line.depth_at_30_years_mm / 30


def _then_steady(line: SimulatedLine, mm_per_year: Floats) -> Growth:
    change_years = np.maximum(line.recipe.year_installed + _CHANGE_AT_YEARS - line.began_year, 0)

    def depth_mm(age_years: Floats) -> Floats:
        before_years = np.minimum(age_years, change_years)
        return line.power_law_mm(before_years) + mm_per_year * (age_years - before_years)

    return depth_mm


def _year_by_year(line: SimulatedLine, multiple: Floats) -> Growth:
    """`multiple` is of the flaw's mean rate, by flaw and year of its life."""
    flaws, passed = np.arange(len(multiple)), multiple.cumsum(axis=1)

    def depth_mm(age_years: Floats) -> Floats:
        year = np.minimum(age_years, _LONGEST_YEARS - 1).astype(int)
        mean_years = passed[flaws, year] - multiple[flaws, year] * (year + 1 - age_years)
        return np.asarray(_mean_mm_per_year(line) * np.maximum(mean_years, 0))

    return depth_mm
