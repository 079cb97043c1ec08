"""The linear pure birth Markov process (Heidary 2019, eqs. 3.12 to 3.15, after Valor et al.).

Each 1% of the wall is a state, and a flaw leaves state j at the rate j α / (t − t₀). Its mean is the power law's.
"""

from collections.abc import Iterator

import numpy as np
from scipy.special import betainc

from corrosion.engine.depths import DEPTHS_PCT, DepthForecast
from corrosion.engine.families.power_law import fit_power_law
from corrosion.engine.families.start import find_start
from corrosion.engine.histories import Histories
from psim.arrays import Floats, Ints


def reach(multiple: Floats) -> Floats:
    """The chance of getting from state m to state n or beyond while the mean grows so many times, by time, m and n.

    It is the tail of eq. 3.13's negative binomial, whose (m + 1)! is a misprint for (m − 1)!.
    """
    start, end = np.indices((len(DEPTHS_PCT),) * 2)
    tail = betainc(np.maximum(end - start, 1), np.maximum(start, 1), 1 - 1 / multiple[:, None, None])
    return np.where(end <= start, 1.0, tail * (start > 0))


def forecast(histories: Histories, flaws: Ints, elapsed_years: Floats) -> Iterator[DepthForecast]:
    start = find_start(histories)
    law = fit_power_law(start.trend)
    return start.by_process(lambda age_years, years: reach(law.multiple(age_years, years)), flaws, elapsed_years)
