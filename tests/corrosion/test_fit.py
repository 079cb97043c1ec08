from dataclasses import replace

import numpy as np
import pytest

from corrosion.engine import GrowthFit, fit_growth, infer_flaws
from corrosion.engine.growth.account import basis, fit_warnings
from corrosion.engine.growth.hot_spots import hot_spots
from corrosion.engine.growth.likelihood import Likelihood
from psim_demo.engine import Tool
from tests.support.growth import known_line, scores
from tests.support.histories import forecast, histories_of


def dig(known, count):
    """Among the deeper calls, half a year after the newest run."""
    histories = known.histories
    at = np.argsort(-np.nan_to_num(histories.depth_pct[:, -1]))[: 8 * count : 8]
    histories.dig_years[at] = histories.run_years[-1] + 0.5
    histories.dig_depth_pct[at] = known.depth_pct(2022.5)[at] + np.random.default_rng(0).normal(0, 2, count)


@pytest.mark.parametrize("part", ["of_sizes", "of_misses"])
def test_the_gradient_is_that_of_the_likelihood(part):
    dig(known := known_line(flaws=150), 10)
    whole, rng = Likelihood(known.histories), np.random.default_rng(0)
    likelihood = getattr(whole, part)(0.3 * rng.normal(size=len(whole.about_misses)))
    z, *directions = 0.3 * rng.normal(size=(4, likelihood.prior.basis.shape[1]))
    slopes = [(likelihood(z + 1e-4 * each)[0] - likelihood(z - 1e-4 * each)[0]) / 2e-4 for each in directions]
    assert np.array(directions) @ likelihood(z)[1] == pytest.approx(slopes, rel=1e-3, abs=1e-3)


@pytest.mark.parametrize("law", ["power", "linear", "square_wave"])
def test_the_seven_year_forecast_beats_two_point_rates_and_its_band_is_honest(law):
    found = scores(known_line(law, flaws=2000))
    assert found.rmse_pct <= 0.65 * found.two_point_rmse_pct
    assert 0.85 <= found.in_band <= 0.96
    assert found.deep_above <= 0.12


@pytest.mark.parametrize("years", [(2022,), (2015, 2022), range(1995, 2023, 3)])
def test_it_works_with_one_run_or_ten(years):
    assert 0.85 <= scores(known_line(flaws=300, years=years)).in_band <= 0.98


def test_each_runs_bias_scatter_threshold_and_misses_are_recovered():
    tools = [
        Tool(depth_bias_pct=-2),
        Tool(depth_bias_pct=4, missed_share=0.3, threshold_pct=15),
        Tool(11, depth_bias_pct=-2),
    ]
    histories = known_line(flaws=3000, tools=tools).histories
    fit = fit_growth(replace(histories, sizing_sd_pct=0 * histories.sizing_sd_pct + 7.8))
    assert [each.bias_pct for each in fit.tools] == pytest.approx([-2, 4, -2], abs=1.2)
    assert [each.scatter_pct for each in fit.tools] == pytest.approx([7.8, 7.8, 11], rel=0.15)
    assert [each.miss_rate for each in fit.tools] == pytest.approx([0, 0.3, 0], abs=0.1)
    assert 'the run "2015" calls a flaw of 20% as 2' in " ".join(fit_warnings(infer_flaws(histories, fit), True))


def test_calls_that_halve_are_a_change_of_tool_and_a_floor_is_not_a_threshold():
    rng = np.random.default_rng(0)
    calls = rng.exponential(8, (1200, 1)) * [1, 1.1, 0.6] * rng.lognormal(0, 0.2, (1200, 3))
    histories = histories_of(calls.clip(1, 90), 3.0, threshold_pct=[1.0] * 3)
    fit = fit_growth(histories)
    assert (1 + fit.tools[2].slope) / (1 + fit.tools[1].slope) == pytest.approx(0.5, abs=0.12)
    now, later = forecast(histories, [0, 7], fit)[0].mean(axis=0)
    assert calls[:, 2].mean() < now < later < 1.35 * now


def test_a_first_run_that_missed_half_does_not_make_the_line_look_fast():
    known = known_line(flaws=2500, years=(2015, 2022), tools=[Tool(missed_share=0.5), Tool()])
    growth_pct = np.diff(forecast(known.histories, [0, 7])[0]).mean()
    assert growth_pct == pytest.approx((known.depth_pct(2029) - known.depth_pct(2022)).mean(), rel=0.25)


def test_only_digs_reveal_a_bias_that_all_runs_share_and_the_fit_says_which_was_used():
    known = known_line(flaws=1500, tools=[Tool(depth_bias_pct=-6)] * 3)

    def error_and_basis():
        fit = fit_growth(known.histories)
        return (forecast(known.histories, [0], fit)[0, :, 0] - known.depth_pct(2022)).mean(), basis(fit)[1]

    blind_pct, assumed = error_and_basis()
    dig(known, 60)
    calibrated_pct, measured = error_and_basis()
    assert (blind_pct < -4.5, abs(calibrated_pct) < 2) == (True, True)
    assert ("no dig measurements" in assumed, "60 dig measurements" in measured) == (True, True)


def test_surfaces_and_neighbourhoods_are_told_apart_and_a_hot_spot_is_found():
    rng = np.random.default_rng(0)
    distance_m, external = np.sort(rng.uniform(0, 20_000, 1200)), rng.random(1200) < 0.7
    hot = external & (distance_m > 8000) & (distance_m < 9000)
    rate = rng.lognormal(0, 0.3, 1200) * np.select([hot, external], [1.6, 0.5], 0.1)
    calls = rng.lognormal(np.log(22), 0.2, (1200, 1)) + rate[:, None] * [0, 7, 14] + rng.normal(0, 5, (1200, 3))
    histories = histories_of(calls.clip(10).round(), 5.0, distance_m=distance_m, external=external)
    fit = fit_growth(histories)
    forecast_rate = np.diff(forecast(histories, [0, 1], fit)[0])[:, 0]
    assert forecast_rate[hot].mean() > 2 * forecast_rate[external & ~hot].mean() > 3 * forecast_rate[~external].mean()
    (spot,) = hot_spots(infer_flaws(histories, fit), np.arange(1200), forecast_rate / 10)
    assert (spot.start_m, spot.end_m, spot.external) == (
        pytest.approx(8000, abs=150),
        pytest.approx(9000, abs=150),
        True,
    )


def test_an_even_line_has_no_hot_spot():
    histories = known_line(flaws=1200, hot_spot_speed=(1, 1)).histories
    everything = np.arange(len(histories))
    assert hot_spots(infer_flaws(histories, fit_growth(histories)), everything, np.ones(len(histories))) == []


def test_length_growth_is_learned_and_never_taken_as_none():
    histories = known_line(flaws=1000).histories
    growing = fit_growth(histories).length_elasticity
    fixed = fit_growth(replace(histories, length_mm=0 * histories.length_mm + 40)).length_elasticity
    assert growing > 0.55 > fixed >= 0.2


def test_a_fit_is_the_same_each_time_and_survives_storage():
    histories = known_line(flaws=100).histories
    assert GrowthFit.from_dict(fit_growth(histories).to_dict()) == fit_growth(histories)


def test_an_unknown_age_is_warned_of_only_where_growth_rests_on_it():
    def said(calls):
        histories = histories_of(calls, age_years=30)
        return " ".join(fit_warnings(infer_flaws(histories, fit_growth(histories)), age_known=False))

    assert "30 years old" in said([[20]])
    assert "years old" not in said([(20, 25)])
