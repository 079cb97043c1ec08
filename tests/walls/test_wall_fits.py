import datetime as dt
from itertools import islice

import numpy as np
import pytest
from scipy import integrate, stats

from corrosion.engine.walls import Steps, WallHistory, fit_random_effects, fit_stationary, loss_steps
from corrosion.engine.walls.random_effects import em_iterations, log_likelihood
from psim_demo.verify.liao import STEPS as LIAO


def simulated(rng, points, k=np.inf, shape=3.0, rate=20.0, intervals=5):
    point = np.repeat(np.arange(points), intervals)
    years = rng.uniform(0.3, 3, len(point))
    rates = rng.gamma(k, rate / k, points)[point] if np.isfinite(k) else rate
    return Steps(point, np.zeros_like(point), years, rng.gamma(shape * years, 1 / rates))


def yearly(*thickness_mm):
    return WallHistory("A", tuple(dt.date(2000 + n, 1, 1) for n in range(len(thickness_mm))), thickness_mm, 1.0)


def test_the_stationary_fit_and_its_tests_agree_with_scipy_on_liaos_losses():
    fit = fit_stationary(LIAO, np.random.default_rng(0))
    shape, _, scale = stats.gamma.fit(LIAO.loss_mm, floc=0)
    assert (fit.shape_per_year, fit.rate_per_mm) == pytest.approx((shape, 1 / scale), rel=1e-5)
    peer = stats.kstest(LIAO.loss_mm, stats.gamma(shape, scale=scale).cdf)
    assert (fit.ks_statistic, fit.ks_p) == pytest.approx((peer.statistic, peer.pvalue), rel=1e-4)
    known = {"known_params": {"loc": 0}, "statistic": "ks", "n_mc_samples": 999, "random_state": 0}
    assert fit.ks_p_refitted == pytest.approx(stats.goodness_of_fit(stats.gamma, LIAO.loss_mm, **known).pvalue, abs=0.1)


def test_unequal_intervals_give_back_the_truth_and_the_ks_test_sees_unequal_points():
    rng = np.random.default_rng(1)
    fit = fit_stationary(simulated(rng, 200), rng)
    assert (fit.shape_per_year, fit.rate_per_mm) == pytest.approx((3, 20), rel=0.12)
    assert fit.ks_p_refitted > 0.05
    steps = simulated(rng, 200, k=3)
    assert fit_stationary(steps, rng).ks_p_refitted < 0.01
    varied = fit_random_effects(steps)
    assert (*varied.shapes_per_year, varied.k, varied.mean_rate_per_mm) == pytest.approx((3, 3, 20), rel=0.2)


@pytest.mark.parametrize("k", [0.7, 8.0])
def test_the_likelihood_is_the_integral_over_the_rate(k):
    steps = simulated(np.random.default_rng(2), 1)

    def joint(rate):
        return stats.gamma.pdf(steps.loss_mm, 2.5 * steps.years, scale=1 / rate).prod() * stats.gamma.pdf(rate, k, 0, 4)

    assert log_likelihood(steps, np.array([2.5]), k, 0.25) == pytest.approx(np.log(integrate.quad(joint, 0, 200)[0]))


def test_em_climbs_past_liaos_printed_estimate_toward_the_boundary():
    path = list(islice(em_iterations(LIAO, np.ones(2), 1.0, 1.0), 150))
    likelihoods = np.array([each.log_likelihood for each in path])
    assert (np.diff(likelihoods) > 0).all()
    assert np.interp(8.556, [each.k for each in path], likelihoods) == pytest.approx(-12.524, abs=0.005)
    best = fit_random_effects(LIAO)
    assert (best.k, best.lambda_mm) == (None, None)
    assert path[-1].k > 50
    assert likelihoods[-1] < best.log_likelihood == pytest.approx(-12.321, abs=5e-4)
    limit = log_likelihood(LIAO, np.array(best.shapes_per_year), 1e9, 1e9 / best.mean_rate_per_mm)
    assert limit == pytest.approx(best.log_likelihood, abs=1e-5)


def test_em_left_to_run_ends_where_the_fit_does():
    steps = simulated(np.random.default_rng(3), 30, k=2)
    last, best = next(islice(em_iterations(steps, np.ones(1), 1.0, 1.0), 300, None)), fit_random_effects(steps)
    assert (last.k, *last.shapes_per_year) == pytest.approx((best.k, *best.shapes_per_year), rel=1e-3)


def test_a_wall_that_seems_to_grow_is_averaged_with_its_neighbour_and_no_loss_is_invented():
    steps = loss_steps([yearly(7.0, 6.8, 6.9, 6.6, 6.6), yearly(6.9, 7.0, 7.0)])
    assert steps.point.tolist() == [0, 0]
    assert steps.loss_mm == pytest.approx([0.15, 0.25])
    assert steps.years == pytest.approx([1.5, 2], abs=0.01)


def test_points_read_on_the_same_days_get_a_shape_for_each_interval():
    assert loss_steps([yearly(7.0, 6.9, 6.7), yearly(9.0, 8.7, 8.6)]).period.tolist() == [0, 1, 0, 1]


@pytest.mark.parametrize("losses_mm", [np.full((5, 3), 0.1), np.array([[0.1, 0.2]])])
def test_losses_that_are_too_even_or_too_few_have_no_fit(losses_mm):
    steps = Steps.of_table(losses_mm, np.ones(losses_mm.shape[1]))
    assert fit_stationary(steps, np.random.default_rng(0)) is None
    assert fit_random_effects(steps) is None
