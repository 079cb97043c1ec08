import datetime as dt
from dataclasses import replace

import numpy as np
import pytest
from scipy import special, stats

from corrosion.engine import DEPTHS_PCT, epoch_years
from corrosion.engine.populations import PitTool, RunCalls, fit_population, forecast_pits
from corrosion.engine.populations.posterior import Draws
from corrosion.engine.populations.process import PitGrowth
from corrosion.engine.populations.quality import judge
from psim.errors import InputError
from psim_demo.engine.pit_population import PitRecipe, simulate_pits
from psim_demo.verify.populations import checks, trial

MILD = PitRecipe(starts_per_year=60, k=0.6, scale_mm=0.2, threshold_pct=10, credible_depth_pct=0, detection_depth_pct=4)
DAYS = (dt.date(2000, 1, 1), dt.date(2007, 1, 1), dt.date(2012, 1, 1))
TOOL = PitTool(5.97, 9.5, 4, 0, 2.04, 0.97)


def fitted(*calls):
    return fit_population(
        [RunCalls("", day, each, TOOL) for day, each in zip(DAYS[::-1], calls[::-1], strict=False)], 0
    )


def mild_calls():
    return simulate_pits(MILD, (30, 37, 42), np.random.default_rng(1)).calls_pct


def test_growth_on_the_grid_follows_the_gamma_distribution():
    weights = PitGrowth(1, 1, scale_pct=8, pace_cov=1e-3).gained(np.array([3.0]))[0, 0]
    deeper = weights[::-1].cumsum()[::-1]
    assert deeper[[20, 40, 80]] == pytest.approx(stats.gamma.sf([19.5, 39.5, 79.5], 3, scale=8), rel=0.15)
    assert weights @ DEPTHS_PCT == pytest.approx(24, rel=0.01)


def test_the_paces_have_their_mean_and_cov():
    paces, shares = PitGrowth(1, 1, 1, pace_cov=0.7).paces
    assert (shares.sum(), shares @ paces, shares @ paces**2) == pytest.approx((1, 1, 1.49))


def test_the_simulator_makes_about_as_many_calls_as_the_papers_table_5_5():
    calls = simulate_pits(PitRecipe(), (30, 37, 42), np.random.default_rng(0)).calls_pct
    assert [len(each) for each in calls] == pytest.approx([2516, 3484, 3781], rel=0.1)


def test_the_papers_study_is_recovered_at_least_as_well_as_by_the_paper():
    assert [check.holds for check in checks()] == [True, True]


def test_given_the_true_parameters_each_group_is_as_in_a_large_simulation():
    # With a scale of many steps of the grid. A scale of few is widened by the grid, and errs deep.
    recipe = replace(MILD, starts_per_year=5000, k=0.15, scale_mm=1.2)
    truth = simulate_pits(recipe, (42, 49), np.random.default_rng(2))
    shape = recipe.k * 42**recipe.exponent
    mean_pct, exponent = shape * recipe.scale_mm / recipe.wall_mm * 100, special.logit((recipe.exponent - 0.3) / 0.9)
    point = np.array([np.log(mean_pct), -5, np.log(shape), exponent, 0, 0, 0, -20])
    forecast = forecast_pits(fitted(truth.calls_pct[0]), Draws(point[None], np.array([5000.0]), np.ones(1)), 7)

    groups = (truth.reported[0], truth.started[0] & ~truth.reported[0], ~truth.started[0])
    for counts, group in zip(forecast.counts()[:3, 7], groups, strict=True):
        assert counts[0] == pytest.approx(group.sum(), rel=0.05)
        assert counts[1] == pytest.approx((truth.depth_pct[1, group] >= 10).sum(), rel=0.05)
    assert forecast.counts()[0, 7, 3] == pytest.approx((truth.depth_pct[1, groups[0]] >= 40).sum(), rel=0.05)


def test_pits_never_heal_and_only_new_ones_add_to_the_number():
    found = trial(0, MILD)
    deeper = found.forecast.pits[..., ::-1].cumsum(axis=2)
    assert (np.diff(deeper, axis=1) > -1e-6).all()
    reported, undetected, new, _ = found.forecast.counts()[..., 0]
    assert reported == pytest.approx(len(found.truth.calls_pct[2]))
    assert undetected == pytest.approx(undetected[0])
    assert new == pytest.approx(found.starts_per_year.mean() * np.arange(9), rel=0.002)
    assert np.quantile(found.starts_per_year, 0.02) < 60 < np.quantile(found.starts_per_year, 0.98)


def test_false_calls_are_not_counted_as_pits():
    found = trial(0)
    assert len(found.truth.calls_pct[2]) > 1.3 * found.truth.reported[2].sum()
    assert found.forecast.counts()[0, 0, 0] == pytest.approx(found.truth.reported[2].sum(), rel=0.03)


def test_a_population_that_follows_the_model_is_judged_good():
    assert judge(fitted(*mild_calls())) == ("good", [])


@pytest.mark.parametrize(
    ("spoil", "doubt"),
    [
        (lambda a, b, c: (a[::5], b, c), "steady pitting doesn't explain"),
        (lambda a, b, c: (a, b, c[::3]), "Pits don't heal"),
        (lambda a, b, c: (a, b, np.append(c, np.full(400, 62.0))), "at other depths"),
        (lambda a, b, c: (a, b, np.append(c, np.full(5, 90.0))), "grow faster than it allows"),
    ],
)
def test_runs_that_the_model_cannot_explain_are_said_to_fit_badly(spoil, doubt):
    verdict, doubts = judge(fitted(*spoil(*mild_calls())))
    assert verdict == "poor"
    assert doubt in " ".join(doubts)


def test_a_newest_run_that_misses_most_pits_does_not_make_them_vanish():
    first, second, third = mild_calls()
    rates = [
        np.median(fitted(first, second, c).draws(np.random.default_rng(0)).starts_per_year)
        for c in (third[::4], third[:0])
    ]
    assert min(rates) > 0.6 * MILD.starts_per_year


@pytest.mark.parametrize("calls", [[], [10], [100], [12, 11, 79], [3, 4], [10] * 3000, [100] * 500])
def test_any_calls_give_a_finite_forecast_that_holds_them(calls):
    fit = fitted(np.array(calls, float))
    forecast = forecast_pits(fit, fit.draws(np.random.default_rng(0)), 5)
    assert np.isfinite(forecast.pits).all()
    assert (forecast.pits >= 0).all()
    assert forecast.counts()[0, :, 0] == pytest.approx(sum(each > 9 for each in calls))
    assert len(calls) > 20 or judge(fit)[0] != "good"


def test_impossible_inputs_are_refused():
    with pytest.raises(InputError, match="before the pipe was laid"):
        fit_population([RunCalls("A", DAYS[0], np.array([20.0]))], epoch_years(DAYS[1]))
    with pytest.raises(InputError, match="detection_depth_pct"):
        PitTool(detection_depth_pct=np.nan)


def test_deep_calls_that_a_wide_tolerance_explains_away_are_a_doubt():
    calls = np.random.default_rng(0).normal(8, 15, 600).round()
    fit = fit_population([RunCalls("", DAYS[0], calls[calls >= 10], PitTool(scatter_pct=15))], 0)
    assert "mostly as sizing errors" in " ".join(judge(fit)[1])
