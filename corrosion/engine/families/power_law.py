"""The power-law random variable (Heidary 2019, eq. 3.3): D = k (t − t₀)^α, where each flaw's depth fixes its k."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from corrosion.engine.depths import DEPTHS_PCT, DepthForecast
from corrosion.engine.families.ossai import EXPONENT
from corrosion.engine.families.start import find_start
from corrosion.engine.families.trend import Trend
from corrosion.engine.histories import Histories
from psim.arrays import Floats, Ints

LEAST_EXPONENT = 0.5
"""Parabolic growth, as under a layer that throttles it. Provisional."""


@dataclass(frozen=True)
class PowerLaw:
    exponent: float
    began_years: float = 0.0
    """t₀, after the pipe was laid."""
    least_active_years: float = 0.0
    """On pipe that is younger than the rest, flaws have grown for this long or for all its life."""

    def multiple(self, age_years: float, elapsed_years: Floats) -> Floats:
        """D(t + elapsed) / D(t), for pipe of this age."""
        active_years = max(age_years - self.began_years, min(age_years, self.least_active_years))
        return (1 + elapsed_years / active_years) ** self.exponent


def fit_power_law(trend: Trend | None) -> PowerLaw:
    """Mean rate over mean depth is α / (t − t₀), which can't give both. So t₀ is 0 unless α would pass 1.

    One run gives neither, and Ossai's exponent stands in.
    """
    if trend is None:
        return PowerLaw(EXPONENT)
    exponent = trend.pct_per_year * trend.age_years / trend.depth_pct
    if exponent <= 1:
        return PowerLaw(max(exponent, LEAST_EXPONENT))
    active_years = trend.depth_pct / trend.pct_per_year
    return PowerLaw(1.0, trend.age_years - active_years, active_years)


def forecast(histories: Histories, flaws: Ints, elapsed_years: Floats) -> Iterator[DepthForecast]:
    start = find_start(histories)
    law = fit_power_law(start.trend)

    def reach(age_years: float, years: Floats) -> Floats:
        ends_pct = law.multiple(age_years, years)[:, None] * DEPTHS_PCT
        return np.asarray(np.clip(ends_pct[..., None] - DEPTHS_PCT + 1, 0, 1))

    return start.by_process(reach, flaws, elapsed_years)
