"""The true depth behind a tool's call."""

import numpy as np

from corrosion.engine.depths import DEPTHS_PCT
from psim.arrays import Floats

_LEAST_LOG_SD = 0.5
_LEAST_FLAT_SHARE = 0.05
_CALLS_TO_HALF_TRUST = 20


def population_prior(calls_pct: Floats) -> Floats:
    """How common each depth is on this line: a lognormal fitted to its calls, with a flat tail.

    Without it, a wide tolerance gives every shallow call a chance of being 80% deep. The calls include the tool's
    scatter and lack what is under its threshold, so the fit errs deep and wide. The flat part keeps a lone deep call
    from being explained away, and takes over where there are too few calls to fit.
    """
    logs = np.log(np.maximum(calls_pct, 1.0))
    depths_pct = np.maximum(DEPTHS_PCT, 0.25)
    fitted = np.exp(-0.5 * ((np.log(depths_pct) - logs.mean()) / max(logs.std(), _LEAST_LOG_SD)) ** 2) / depths_pct
    flat_share = max(_LEAST_FLAT_SHARE, _CALLS_TO_HALF_TRUST / (_CALLS_TO_HALF_TRUST + len(logs)))
    return np.asarray((1 - flat_share) * fitted / fitted.sum() + flat_share / len(DEPTHS_PCT))


def true_depth(calls_pct: Floats, sizing_sd_pct: Floats, prior: Floats) -> Floats:
    """A row of weights for each call, by Bayes' rule with an unbiased, normal sizing error."""
    errors = (calls_pct[:, None] - DEPTHS_PCT) / sizing_sd_pct[:, None]
    weights = prior * np.exp(-0.5 * errors**2)
    return np.asarray(weights / weights.sum(axis=1, keepdims=True))
