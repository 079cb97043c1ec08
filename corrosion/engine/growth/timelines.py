"""When each run and dig happened in each flaw's own growing time, and which flaws share their tables."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from corrosion.engine.growth.sensing import Digs
from corrosion.engine.histories import Histories
from psim.arrays import Bools, Floats, Ints, Numbers


def groups(*columns: Floats | Ints | Bools) -> Iterator[Ints]:
    """The indexes of each set of rows that agree in every column."""
    order = np.lexsort(columns)
    differs = np.any([column[order][1:] != column[order][:-1] for column in columns], axis=0)
    yield from np.split(order, np.flatnonzero(differs) + 1) if len(order) else ()


def rounded(values: Floats, step: float) -> Floats:
    """To within this share of each, so that values that are nearly equal share a table."""
    kinds, inverse = np.unique(np.round(np.log(values) / step), return_inverse=True)
    return np.asarray((np.bincount(inverse, values, len(kinds)) / np.bincount(inverse))[inverse])


def paused_within(start_years: Numbers, end_years: Numbers, from_years: Floats, until_years: Floats) -> Floats:
    """How much of each span falls in each pause."""
    return np.asarray(np.maximum(np.minimum(end_years, until_years) - np.maximum(start_years, from_years), 0))


@dataclass(frozen=True)
class Timelines:
    """Times are since the newest run, over the pipe's age then. Minus infinity is before the pipe was laid."""

    age_years: Floats
    run_times: Floats
    """By flaw and run."""
    dig_time: Floats
    dig_depth_pct: Floats
    dig_overtaken: Bools

    @classmethod
    def of(
        cls, histories: Histories, exposure_years: Floats | None, pausing: Bools | bool, age_step: float
    ) -> "Timelines":
        """`exposure_years` is by flaw and run: how long before the newest run each was, on the conditions' clock."""
        now, run_years = histories.run_years[-1], histories.run_years
        age_years = rounded(now - histories.laid_years, age_step)
        starts = np.where(pausing, histories.repaired_years, np.inf)
        paused = paused_within(run_years, now, starts[:, None], histories.pause_ends_years[:, None])
        ago_years = np.maximum((now - run_years if exposure_years is None else exposure_years) - paused.round(1), 0)
        run_times = np.where(run_years < histories.laid_years[:, None], -np.inf, -ago_years / age_years[:, None])
        span = np.sort([histories.dig_years, np.full(len(histories), now)], axis=0)
        growing_years = span[1] - span[0] - paused_within(span[0], span[1], starts, histories.pause_ends_years)
        dig_time = np.sign(histories.dig_years - now) * growing_years / age_years
        deeper_since = (run_years > histories.dig_years[:, None]) & (
            histories.depth_pct > histories.dig_depth_pct[:, None]
        )
        return cls(
            age_years,
            np.maximum.accumulate(run_times, axis=1),
            dig_time,
            histories.dig_depth_pct,
            np.asarray(deeper_since.any(axis=1)),
        )

    def alike(self, flaws: Ints, *columns: Bools | Ints) -> Iterator[Ints]:
        """Places in `flaws` that share their run times and each of `columns`."""
        return groups(*self.run_times[flaws].T, *columns)

    def digs(self, flaws: Ints) -> Digs:
        times = self.run_times[flaws]
        run = times.shape[1] - 1 - np.abs(times - self.dig_time[flaws, None])[:, ::-1].argmin(axis=1)
        return Digs(
            run,
            self.dig_depth_pct[flaws],
            times[np.arange(len(flaws)), run],
            self.dig_time[flaws],
            self.dig_overtaken[flaws],
        )
