"""The failure model of docs/models.md by plain Monte Carlo, as a check on the grid that the product integrates on."""

import numpy as np
from corrosion.engine.sizing import population_prior

from corrosion.engine import DEPTHS_PCT
from reliability.engine import modified_b31g


def lognormal(rng, mean, cov, draws):
    variance = np.log1p(cov**2)
    return np.exp(np.log(mean) - variance / 2 + np.sqrt(variance) * rng.standard_normal(draws))


def sampled_pof(anomalies, index, years, draws, rng):
    """Cumulative, for one unrepaired flaw that follows no clock."""
    at_run = rng.normal(anomalies.depth_pct[index], anomalies.depth_tolerance_pct[index] / 1.2816, draws)
    weight = np.interp(at_run, DEPTHS_PCT, population_prior(anomalies.depth_pct), left=0, right=0)
    rate = at_run / anomalies.age_years[index] * rng.gamma(3, 1.5 / 3, draws)
    length_mm = np.maximum(
        rng.normal(anomalies.length_mm[index], anomalies.length_tolerance_mm[index] / 1.2816, draws), 0
    )
    strength = lognormal(rng, 1.07, 0.035, draws)
    load_mpa = anomalies.maop_mpa[index] * lognormal(rng, 1, 0.02, draws)
    # One quantile of model error for each draw, between that of intact pipe and that of a real flaw.
    seed = rng.integers(2**32)
    intact, flawed = (lognormal(np.random.default_rng(seed), *e, draws) for e in ((1.05, 0.06), (1.297, 0.258)))
    pipe, curve = anomalies.pipe(index), []
    for year in years:
        depth_pct = np.clip(at_run + rate * year, 0, 100)
        burst_mpa = modified_b31g(pipe, depth_pct / 100 * pipe.wall_mm, length_mm)
        severity = np.minimum((1 - burst_mpa / modified_b31g(pipe, 0, 0)) / 0.4, 1)
        error = intact ** (1 - severity) * flawed**severity
        curve.append(np.average((depth_pct >= 80) | (error * strength * burst_mpa <= load_mpa), weights=weight))
    return np.array(curve)
