"""Ossai's regression (Heidary 2019, eqs. 3.5 and 4.27): D = exp(γ₀ + Σ γⱼ yⱼ) t^α, one curve for all of a line's pits.

The yⱼ are eleven conditions of producing wells, which PSIM doesn't hold, so the published γⱼ are not used. They enter
only through the factor k = exp(γ₀ + Σ γⱼ yⱼ), and that is regressed on the line's own calls in their stead.
"""

from collections.abc import Iterator

import numpy as np
from scipy.special import ndtr

from corrosion.engine.depths import DepthForecast
from corrosion.engine.families.start import Start, find_start, reach_by_adding
from corrosion.engine.histories import Histories
from psim.arrays import Floats, Ints

EXPONENT = 0.8032
"""As published, for inside pitting of sixty X52 oil and gas lines (Heidary's Table 4.3)."""
_LEAST_RESIDUAL_SD = 0.3


def regress(start: Start) -> tuple[float, float]:
    """The mean and the standard deviation of ln k, with k in percent of the wall."""
    log_k = np.log(np.maximum(start.depth_pct, 1.0)) - EXPONENT * np.log(start.age_years)
    return float(log_k.mean()), max(float(log_k.std()), _LEAST_RESIDUAL_SD)


def forecast(histories: Histories, flaws: Ints, elapsed_years: Floats) -> Iterator[DepthForecast]:
    """Each flaw goes on from its own depth by the curve's rise, with the regression's lognormal residual."""
    start = find_start(histories)
    log_k, sd = regress(start)

    def reach(age_years: float, years: Floats) -> Floats:
        rise = np.maximum((age_years + years) ** EXPONENT - age_years**EXPONENT, 1e-12)
        median_pct = np.exp(log_k) * rise[:, None]

        def overshoot_pct(x: Floats) -> Floats:
            z = np.log(median_pct / np.maximum(x, 1e-100)) / sd
            return np.asarray(median_pct * np.exp(sd**2 / 2) * ndtr(z + sd) - x * ndtr(z))

        return reach_by_adding(overshoot_pct)

    return start.by_process(reach, flaws, elapsed_years)
