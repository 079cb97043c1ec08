"""The sampler and its rule, on posteriors whose answer is known."""

import os
import subprocess
import sys

import numpy as np
import pytest
from scipy.signal import lfilter

from corrosion.engine.growth.fit import Mode
from corrosion.engine.sampling.diagnostics import diagnose
from corrosion.engine.sampling.libraries import load_pymc
from corrosion.engine.sampling.naming import Named


@pytest.fixture(autouse=True, scope="module")
def _pymc(tmp_path_factory):
    load_pymc(tmp_path_factory.mktemp("cache"))


def run_chains(likelihood, spread, warm_up, draws):
    from corrosion.engine.sampling.chains import Chains

    chains = Chains(likelihood, Mode(np.zeros(len(spread)), spread, True), np.random.default_rng(0))
    chains.warm_up(warm_up, lambda chain: None)
    chains.draw(draws, lambda chain: None)
    return chains


def reasons(draws, divergences=0):
    named = [Named("x", "X", draws)]
    return " ".join(diagnose(named, named, divergences).reasons)


def test_a_linear_regression_gives_its_closed_form_posterior_from_a_poor_start():
    design, seen = np.array([[3.0, 2.8], [0.2, -0.3], [9.0, 9.5]]), np.array([1.0, -2.0, 4.0])

    def likelihood(z):
        misfit = seen - design @ z
        return -misfit @ misfit / 2, misfit @ design, None

    covariance = np.linalg.inv(design.T @ design + np.eye(2))
    draws = np.vstack(run_chains(likelihood, np.eye(2), 60, 250).draws)
    standard = np.linalg.solve(np.linalg.cholesky(covariance), (draws - covariance @ design.T @ seen).T)
    assert standard.mean(axis=1) == pytest.approx(0, abs=0.12)
    assert np.cov(standard) == pytest.approx(np.eye(2), abs=0.2)


def test_a_cliff_diverges_however_short_the_steps_and_a_seed_fixes_the_draws():
    def likelihood(z):
        return (0.0 if abs(z[0]) < 0.5 else np.nan), np.zeros(1), None

    first = run_chains(likelihood, 0.1 * np.eye(1), 10, 20)
    assert first.divergences > 0
    assert np.abs(first.draws).max() < 0.5
    assert np.array_equal(first.draws, run_chains(likelihood, 0.1 * np.eye(1), 10, 20).draws)


def test_a_steep_wall_is_sampled_with_shorter_steps_after_it_causes_a_divergence():
    def likelihood(z):
        beyond = np.maximum(z - 1.5, 0)
        return -100 * beyond @ beyond, -200 * beyond, None

    chains = run_chains(likelihood, np.eye(1), 40, 100)
    assert (chains.discarded > 0, chains.divergences, chains.draws.shape) == (True, 0, (4, 100, 1))


def test_the_rule_passes_independent_draws_and_names_each_way_of_failing():
    draws = np.random.default_rng(0).normal(size=(4, 1000))
    assert reasons(draws) == ""
    assert "disagree" in reasons(draws + np.array([[0], [0], [0], [0.6]]))
    assert "disagree" in reasons(draws * np.array([[1], [1], [1], [2]]))
    assert "too few effective draws" in reasons(lfilter([1], [1, -0.9], draws))  # 4,000 × 0.1 / 1.9 is 210
    assert "1 draw diverged" in reasons(draws, divergences=1)
    assert "never moved" in reasons(np.ones((4, 1000)))


def test_pymc_is_loaded_only_on_demand_and_then_needs_no_compiler_and_no_home(tmp_path):
    script = """
import sys, pathlib, django
django.setup()
import psim.urls, psim.cli, corrosion.growth.jobs
assert not {"pymc", "pytensor", "arviz", "numba"} & sys.modules.keys()
from corrosion.engine.sampling.libraries import load_pymc
load_pymc(pathlib.Path(sys.argv[1]))
import pytensor
assert not pytensor.config.cxx
assert pathlib.Path(pytensor.config.compiledir).is_relative_to(sys.argv[1])
"""
    home, cache = tmp_path / "home", tmp_path / "it's, a cache"
    home.mkdir()
    kept = {name: value for name, value in os.environ.items() if not name.startswith(("XDG_", "MPL"))}
    environment = kept | {"HOME": str(home), "DJANGO_SETTINGS_MODULE": "psim.settings"}
    subprocess.run([sys.executable, "-c", script, cache], env=environment, check=True)
    assert list(home.iterdir()) == []
