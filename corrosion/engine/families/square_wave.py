"""The Poisson square wave (Heidary 2019, eq. 3.6, after Bazán and Beck): a flaw's rate is redrawn at random times."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from corrosion.engine.depths import DepthForecast
from corrosion.engine.families.linear import mean_pct_per_year
from corrosion.engine.families.start import Start, find_start, reach_by_gamma
from corrosion.engine.histories import Histories
from psim.arrays import Floats, Ints, Numbers

_PULSE_COV = 1.0
"""The depths can't give both the pulses' spread and their length, so heights are exponential. Provisional."""


@dataclass(frozen=True)
class SquareWave:
    mean_pct_per_year: float
    pulse_cov: float
    pulses_per_year: float

    def reach(self, age_years: float, years: Floats) -> Floats:
        """Growth is taken as gamma, with the wave's exact mean and variance."""
        cov = self.pulse_cov * np.sqrt(_variance_left(self.pulses_per_year * years))
        return reach_by_gamma(self.mean_pct_per_year * years, cov)


def _variance_left(pulses: Numbers) -> Floats:
    """The variance of the wave's average over a time that holds so many pulses, as a share of one pulse's."""
    pulses = np.maximum(pulses, 1e-6)
    return np.asarray(2 * (pulses + np.expm1(-pulses)) / pulses**2)


def fit_square_wave(start: Start) -> SquareWave:
    """As many pulses as average out, over the pipe's life, to the spread that the flaws show."""
    left = (start.rate_cov / _PULSE_COV) ** 2
    if left >= _variance_left(1e-3):
        return SquareWave(mean_pct_per_year(start), start.rate_cov, 0.0)
    pulses = brentq(lambda pulses: float(_variance_left(pulses)) - left, 1e-3, 2 / left)
    return SquareWave(mean_pct_per_year(start), _PULSE_COV, pulses / float(start.age_years.mean()))


def forecast(histories: Histories, flaws: Ints, elapsed_years: Floats) -> Iterator[DepthForecast]:
    start = find_start(histories)
    return start.by_process(fit_square_wave(start).reach, flaws, elapsed_years)
