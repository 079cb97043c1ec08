"""Length grows with depth. Every constant here is provisional."""

import numpy as np

from corrosion.engine.histories import Histories
from psim.arrays import Floats

USUAL_ELASTICITY, _ELASTICITY_SD = 0.5, 0.3
_LEAST_ELASTICITY = 0.2
_TOOLS_DIFFER_LOG_SD = 0.15
_LONGEST_GROWING_MM = 200.0
_SHALLOWEST_PCT = 10.0


def length_elasticity(histories: Histories, relative_growth: float) -> float:
    """The power of depth that length follows, from flaws matched one to one between each run and the newest.

    Two tools box the same flaw differently, which no number of flaws averages away, so the prior always has a say.
    """
    precision, weighted = _ELASTICITY_SD**-2, USUAL_ELASTICITY * _ELASTICITY_SD**-2
    now = histories.run_years[-1]
    free = histories.one_to_one & (histories.repaired_years >= now) & (histories.length_mm[:, -1] > 0)
    for run, years in enumerate(histories.run_years[:-1].tolist()):
        at = free & (histories.length_mm[:, run] > 0)
        if at.sum() < 5:
            continue
        longer = np.log(histories.length_mm[at, -1] / histories.length_mm[at, run])
        deeper = np.log1p(relative_growth * (now - years) / np.median(years - histories.laid_years[at]))
        variance = _TOOLS_DIFFER_LOG_SD**2 + longer.var() / at.sum()
        precision += deeper**2 / variance
        weighted += deeper * np.clip(longer, *np.quantile(longer, (0.1, 0.9))).mean() / variance
    return float(np.clip(weighted / precision, _LEAST_ELASTICITY, 1))


def grown_length_mm(length_mm: Floats, from_pct: Floats, to_pct: Floats, elasticity: float) -> Floats:
    """A long patch grows at its ends, as a short one does, and not in proportion."""
    deeper = 1 + np.maximum(to_pct - from_pct, 0) / np.maximum(from_pct, _SHALLOWEST_PCT)
    return np.asarray(length_mm + np.minimum(length_mm, _LONGEST_GROWING_MM) * (deeper**elasticity - 1))
