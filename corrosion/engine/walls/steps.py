"""Readings as the strictly positive losses that a gamma likelihood needs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import isotonic_regression

from corrosion.engine.walls.points import WallHistory
from psim.arrays import Floats, Ints

# Rounding in the means must not leave two equal levels apart by 1e-16, which would pass for a loss.
_SAME_MM = 1e-9


@dataclass(frozen=True, eq=False)
class Steps:
    """One entry for each interval of each point."""

    point: Ints
    """Numbered from 0, with none left out."""
    period: Ints
    """Which of the intervals that all points share, or 0 throughout where they share none."""
    years: Floats
    loss_mm: Floats

    def __len__(self) -> int:
        return len(self.loss_mm)

    @classmethod
    def of_table(cls, losses_mm: Floats, years: Floats) -> "Steps":
        """From a row for each point and a column for each interval, whose lengths are `years`."""
        point, period = np.indices(losses_mm.shape).reshape(2, -1)
        return cls(point, period, years[period], losses_mm.ravel())


def falling_levels(history: WallHistory) -> tuple[Floats, Floats]:
    """Years and thicknesses that only fall: neighbours that don't are replaced by their mean, at their mean date.

    This is the least-squares falling curve. Unlike dropping or zeroing a rise, it keeps noise of both signs.
    """
    level_mm = isotonic_regression(history.thickness_mm, increasing=False).x
    block = np.cumsum(np.diff(level_mm, prepend=level_mm[0]) < -_SAME_MM)
    size = np.bincount(block)
    return np.bincount(block, history.years) / size, np.bincount(block, history.thickness_mm) / size


def loss_steps(histories: Sequence[WallHistory]) -> Steps:
    """A point that shows no loss at all has no step, and is left out."""
    levels = [(each.dates, *falling_levels(each)) for each in histories]
    levels = [(dates, years, level_mm) for dates, years, level_mm in levels if len(years) > 1]
    if not levels:
        return Steps.of_table(np.empty((0, 0)), np.empty(0))
    if all(dates == levels[0][0] and len(years) == len(dates) for dates, years, _ in levels):
        return Steps.of_table(-np.diff([level_mm for *_, level_mm in levels]), np.diff(levels[0][1]))
    point = np.repeat(np.arange(len(levels)), [len(years) - 1 for _, years, _ in levels])
    return Steps(
        point,
        np.zeros_like(point),
        np.concatenate([np.diff(years) for _, years, _ in levels]),
        np.concatenate([-np.diff(level_mm) for *_, level_mm in levels]),
    )
