"""The two paths on one simulated line. The chains are kept short, so the tolerances allow for their own error."""

import numpy as np
import pytest

from corrosion.engine.growth import fit_growth, forecast_depths, infer_flaws
from corrosion.engine.growth.fit import settle, summarise
from corrosion.engine.growth.likelihood import Likelihood
from corrosion.engine.sampling.libraries import load_pymc
from corrosion.engine.sampling.naming import named_parameters
from tests.support.growth import known_line


@pytest.fixture(scope="module")
def sampled(tmp_path_factory):
    load_pymc(tmp_path_factory.mktemp("cache"))
    from corrosion.engine.sampling.chains import Chains

    histories = known_line(flaws=100, years=(2015, 2022)).histories
    likelihood, mode = settle(Likelihood(histories))
    chains = Chains(likelihood, mode, np.random.default_rng(0))
    chains.warm_up(25, lambda chain: None)
    chains.draw(40, lambda chain: None)
    return histories, likelihood, mode, np.vstack(chains.draws)


def test_the_fast_path_finds_the_sampled_parameters_and_their_spread(sampled):
    histories, likelihood, mode, draws = sampled
    basis = likelihood.prior.basis[likelihood.prior.basis.any(axis=1)]
    sds = (draws @ basis.T).std(axis=0)
    gaps = basis @ (mode.z - draws.mean(axis=0)) / sds
    ratios = np.linalg.norm(basis @ mode.spread, axis=1) / sds
    assert np.abs(gaps).max() < 1
    assert np.median(np.abs(gaps)) < 0.3
    assert 0.5 < ratios.min() <= ratios.max() < 2
    keys = [each.key for each in named_parameters(likelihood.prior, histories.run_names, draws)]
    assert len(set(keys)) == len(basis)


def test_both_paths_forecast_nearly_the_same_depths_seven_years_on(sampled):
    histories, likelihood, _, draws = sampled

    def forecast(fit):
        blocks = forecast_depths(infer_flaws(histories, fit), histories.run_years[-1:] + 7)
        return np.hstack([[each.mean()[:, 0], each.quantiles(0.95)[0][:, 0], each.sd()[:, 0]] for each in blocks])

    fast, full = forecast(fit_growth(histories)), forecast(summarise(histories, None, likelihood, draws, True))
    gaps = np.abs(fast[:2] - full[:2]) / full[2]
    # In the forecast's own standard deviations. So few flaws leave the posterior skewed, with its peak off its mean.
    assert gaps.mean() < 0.3
    assert gaps.max() < 0.75
