"""The failure model of docs/models.md by plain Monte Carlo, as a check on the grid that the product integrates on."""

import numpy as np

from corrosion.engine.growth.process import clock_time
from reliability.engine import Growth, modified_b31g


def lognormal(rng, mean, cov, draws):
    variance = np.log1p(cov**2)
    return np.exp(np.log(mean) - variance / 2 + np.sqrt(variance) * rng.standard_normal(draws))


def sampled_pof(anomalies, results, index, years, draws, rng):
    """Cumulative, for one unrepaired flaw of a single run, from its posterior at the run and its forecast length."""
    growth = Growth.from_one_run(anomalies, anomalies.depth_tolerance_pct / 1.2816)
    states = growth.flaws.states(growth.flaw[[index]])[0]
    rate, at_run = np.unravel_index(rng.choice(states.size, draws, p=states.ravel() / states.sum()), states.shape)
    age_years, shared = anomalies.age_years[index], growth.flaws.fit.shared
    scale_pct = growth.flaws.rates_pct_per_year(age_years)[rate] * age_years / shared.shape
    at_run = at_run + rng.uniform(-0.5, 0.5, draws)
    length_error_mm = rng.normal(0, anomalies.length_tolerance_mm[index] / 1.2816, draws)
    strength = lognormal(rng, 1.07, 0.035, draws)
    load_mpa = anomalies.maop_mpa[index] * lognormal(rng, 1, 0.02, draws)
    # One quantile of model error for each draw, between that of intact pipe and that of a real flaw.
    seed = rng.integers(2**32)
    intact, flawed = (lognormal(np.random.default_rng(seed), *e, draws) for e in ((1.05, 0.06), (1.297, 0.258)))
    pipe, curve = anomalies.pipe(index), []
    for year in years:
        shape = shared.shape * clock_time(year / age_years, shared.exponent)
        depth_pct = np.clip(at_run + rng.gamma(shape, scale_pct), 0, 100)
        length_mm = np.maximum(results.length_mm[index, year] + length_error_mm, 0)
        burst_mpa = modified_b31g(pipe, depth_pct / 100 * pipe.wall_mm, length_mm)
        severity = np.minimum((1 - burst_mpa / modified_b31g(pipe, 0, 0)) / 0.4, 1)
        error = intact ** (1 - severity) * flawed**severity
        curve.append(np.mean((depth_pct >= 80) | (error * strength * burst_mpa <= load_mpa)))
    return np.array(curve)
