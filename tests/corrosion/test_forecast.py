from dataclasses import replace

import numpy as np
import pytest
from scipy import special, stats

from corrosion.engine import Clock, ClockPace, fit_growth, forecast_depths, infer_flaws
from corrosion.engine.depths import DEPTHS_PCT
from corrosion.engine.growth.lengths import grown_length_mm
from corrosion.engine.growth.process import AGES, Wild, state_prior
from corrosion.engine.growth.scoring import Scorer
from corrosion.engine.growth.timelines import Timelines
from tests.support.growth import known_line
from tests.support.histories import NOW, forecast, histories_of

NONE = np.nan


@pytest.fixture(scope="module")
def fit():
    """Of an ordinary line with three runs."""
    return fit_growth(known_line(flaws=600).histories)


@pytest.mark.parametrize("calls", [(20, 28, 31), (NONE, 14, 35), (45, 40, 52)])
def test_integrating_a_flaw_out_agrees_with_simulating_gamma_processes(calls):
    histories = histories_of([calls])
    shared, rng, draws = fit_growth(histories_of([(20, NONE, NONE)])).shared, np.random.default_rng(0), 300_000
    log_depth, log_tail = shared.vector[shared.surface_at(True)][:2]
    prior = state_prior(shared, True, DEPTHS_PCT, Wild(0.0))[0]

    age = rng.choice(AGES, draws, p=prior.sum(axis=1))
    shapes = shared.shape * np.maximum(age[:, None] - np.array([14, 7, 0]) / 40, 0) ** shared.exponent
    tail = np.exp(log_tail)
    scale = np.exp(log_depth - special.digamma(shapes[:, -1]) + special.digamma(tail)) / rng.gamma(tail, size=draws)
    depths = rng.gamma(np.diff(shapes, prepend=0)).cumsum(axis=1) * scale[:, None]
    detected = special.expit(3) * -np.expm1(-0.2303 * depths)
    said = np.where(
        np.isnan(calls), 1 - detected * stats.norm.sf(9.5, depths, 7.8), detected * stats.norm.pdf(calls, depths, 7.8)
    )
    weights = said.prod(axis=1) * (depths[:, -1] < 100)

    scorer = Scorer(histories, shared, Timelines.of(histories, None, True, 0.04), DEPTHS_PCT)
    posterior = next(scorer.blocks(np.arange(1)))[2][:, 0] * prior
    posterior /= posterior.sum()
    assert posterior.sum(axis=0) @ DEPTHS_PCT == pytest.approx(np.average(depths[:, -1], weights=weights), abs=0.4)
    assert posterior.sum(axis=1) @ (1 / AGES) == pytest.approx(np.average(1 / age, weights=weights), rel=0.05)


def test_weights_sum_to_one_never_get_shallower_and_end_through_the_wall():
    histories = histories_of([[0], [12], [79], [100]])
    (block,) = forecast_depths(infer_flaws(histories, fit_growth(histories)), NOW + np.array([0, 0.1, 1, 30, 1e7]))
    assert block.weights.sum(axis=2) == pytest.approx(1, abs=1e-5)
    assert np.diff(block.weights.cumsum(axis=2), axis=1).max() < 1e-5
    assert block.mean()[block.anomalies >= 2, -1].min() > 97


def test_a_slow_flaw_does_not_stick_to_the_grid():
    now, month, year = forecast(histories_of([[30]]), [0, 1 / 12, 1])[0, 0]
    assert month - now == pytest.approx((year - now) / 12, rel=0.02)


def test_one_run_grows_a_flaw_faster_than_its_lifelong_average_and_faster_in_younger_pipe():
    old, young = (np.diff(forecast(histories_of([[30]], 1.0, age), [0, 2])[0, 0]).item() for age in (40, 20))
    assert 30 / 40 < old / 2 < 2 * 30 / 40
    assert young == pytest.approx(2 * old, rel=0.02)


def test_a_lone_call_keeps_the_tools_scatter():
    mean, sd, low, high = forecast(histories_of([[50]]), [0])[:, 0, 0]
    assert (mean, sd) == pytest.approx((50, 7.8), abs=0.3)
    assert (low, high) == pytest.approx((50 - 1.645 * 7.8, 50 + 1.645 * 7.8), abs=0.6)


def test_many_shallow_calls_do_not_explain_away_a_deep_one():
    shallow = np.random.default_rng(0).lognormal(np.log(14), 0.25, 1500).clip(10).round()
    assert forecast(histories_of(np.append(75, shallow)[:, None]), [0])[0, 0, 0] > 72


def test_a_flaw_that_has_deepened_is_forecast_to_outgrow_one_that_has_not(fit):
    rising, level = forecast(histories_of([(15, 30, 45), (45, 45, 45)]), [0, 7], fit)[0]
    assert np.diff(rising) > 1.4 * np.diff(level) > 0


def test_a_deep_call_is_not_dismissed_by_shallow_ones_before_or_after_it(fit):
    sudden, vanished = forecast(histories_of([(12, 14, 70), (70, 72, 15)]), [0], fit)[0, :, 0]
    assert (sudden > 55, vanished > 70) == (True, True)


def test_a_deep_flaw_that_two_sound_runs_did_not_see_is_taken_as_fast():
    histories = known_line(flaws=1000, median_depth_mm=0.8).histories
    at = histories.called.all(axis=1).argmax()
    histories.depth_pct[at], histories.feature[at, :2] = (NONE, NONE, 55), -1
    assert np.diff(forecast(histories, [0, 1])[0, at]) > 55 / 14


def test_shallow_digs_do_not_shrink_a_deep_call_without_limit():
    calls_pct = np.append(np.linspace(12, 30, 40), 75)
    dug = {
        "dig_years": np.where(calls_pct < 75, NOW, NONE),
        "dig_depth_pct": np.where(calls_pct < 75, calls_pct * 0.7, NONE),
    }
    assert forecast(histories_of(calls_pct[:, None], 2.0, **dug), [0])[0, -1, 0] > 75 - 0.3 * 30 - 1


def test_a_doubtful_match_counts_for_less(fit):
    sure, doubtful = forecast(histories_of([(12, 14, 45)] * 2, confidence=[(1, 1, 1), (0.3, 0.3, 1)]), [0], fit)[0]
    assert sure < doubtful < 45


def test_a_dig_outranks_the_calls(fit):
    histories = histories_of([(20, 22, 25)] * 2, dig_years=[NOW + 0.1] * 2, dig_depth_pct=[60.0, 12.0])
    assert forecast(histories, [0.1], fit)[0, :, 0] == pytest.approx([60, 13], abs=2.5)


def test_an_older_dig_does_not_erase_a_newer_deep_call():
    histories = histories_of(
        [(20, 66)] * 3, apart_years=14, dig_years=NOW - np.array([5, 3, 1]), dig_depth_pct=[23.0, 25, 28]
    )
    assert forecast(histories, [0])[0].min() > 55


def test_a_dig_long_after_the_run_is_where_the_forecast_starts():
    histories = histories_of([[17]], dig_years=[NOW + 9], dig_depth_pct=[70.0])
    mean, _, low, _ = forecast(histories, [9, 10])[:, 0]
    assert (mean[0], low[0]) == pytest.approx((70, 66.7), abs=0.3)
    assert mean[1] > 72


def test_a_pause_stops_growth_for_just_its_length():
    histories = histories_of([[30]])
    paused = forecast(histories, [2, 9, 15], paused_from_years=NOW + 2, paused_until_years=NOW + 12)[0, 0]
    assert paused == pytest.approx(forecast(histories, [2, 2, 5])[0, 0])


def test_a_recoat_is_doubted_only_where_later_runs_show_growth(fit):
    recoat = {"repaired_years": [NOW - 14] * 3, "pause_ends_years": [NOW + 6] * 3}
    histories = histories_of([(30, 31, 29), (30, 42, 56), (30, NONE, NONE)], **recoat)
    assert infer_flaws(histories, fit).grew_under_repair.tolist() == [False, True, False]


def test_a_flaw_follows_its_clock_in_millimetres_of_its_own_wall():
    histories = histories_of([[10]] * 2, 1.0, wall_mm=[10.0, 20.0])
    pace = ClockPace(Clock(np.array([NOW]), np.array([1.0])))
    thin, thick = np.diff(forecast(histories, [0, 3], paces=[pace], pace_of=0)[0])[:, 0]
    assert (thin, thick) == pytest.approx((30, 15), rel=0.02)


def test_the_forecast_of_a_year_does_not_depend_on_the_horizon(fit):
    histories = histories_of([(20, 25, 30)])
    pace = {"paces": [ClockPace(Clock(NOW + np.array([0.0, 5]), np.array([0.1, 0.6])))], "pace_of": 0}
    assert forecast(histories, [3, 30], fit, **pace)[..., 0] == pytest.approx(
        forecast(histories, [3], fit, **pace)[..., 0], rel=1e-4
    )


def test_a_run_made_before_the_pipe_was_laid_says_nothing(fit):
    new_pipe = histories_of([(NONE, NONE, 30)], age_years=5)
    unvisited = replace(new_pipe, inspected=np.array([[False, False, True]]))
    assert forecast(new_pipe, [0, 3], fit) == pytest.approx(forecast(unvisited, [0, 3], fit), rel=1e-3)


def test_a_long_patch_grows_at_its_ends():
    assert grown_length_mm(np.array([40.0, 1000.0]), 20, 80, 0.5) == pytest.approx([80, 1200])
