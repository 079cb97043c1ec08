from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from scipy.linalg import expm

from corrosion.engine import DEPTHS_PCT, DepthForecast
from corrosion.engine.families import FAMILIES, markov, ossai
from corrosion.engine.families.power_law import fit_power_law
from corrosion.engine.families.square_wave import SquareWave, fit_square_wave
from corrosion.engine.families.start import find_start, reach_by_gamma
from corrosion.engine.families.trend import fit_trend
from psim.errors import InputError
from psim_demo.engine import Tool
from tests.support.growth import known_line

GROWING = [name for name, family in FAMILIES.items() if family.for_assessment]


def history(*calls, **changes):
    """Flaws on 8 mm pipe laid in 1975, called to within 1% in 2005, 2015 and 2025, as far as their calls go."""
    depth_pct = np.array(calls, float)
    flaws, runs = depth_pct.shape
    tools = [Tool(depth_sd_pct=1, threshold_pct=1)] * runs
    blank = known_line(flaws=20, tools=tools, years=(2005, 2015, 2025)[:runs]).histories.take(np.zeros(flaws, int))
    called = {"feature": np.where(np.isnan(depth_pct), -1, np.arange(flaws)[:, None]), "depth_pct": depth_pct}
    changes = {name: np.array(values, float) for name, values in changes.items()}
    years = 35.0 + 10 * np.arange(runs)
    return replace(blank, run_years=years, sizing_sd_pct=depth_pct * 0 + 1, **called, **changes)


def forecast(name, histories, years, flaws=None):
    flaws = np.arange(len(histories)) if flaws is None else flaws
    elapsed = np.broadcast_to(np.array(years, float), (len(flaws), np.shape(years)[-1]))
    weights = np.full((*elapsed.shape, len(DEPTHS_PCT)), np.nan)
    for block in FAMILIES[name].forecast(histories, flaws, elapsed):
        assert len(block.anomalies) <= 2000
        weights[block.anomalies] = block.weights
    return DepthForecast(flaws, weights)


def mean_after(name, histories, years):
    return forecast(name, histories, [years]).mean()[:, 0]


@pytest.mark.parametrize("runs", [1, 3])
@pytest.mark.parametrize("name", FAMILIES)
def test_every_family_gives_distributions_that_never_get_shallower(name, runs):
    histories, _ = known_line(flaws=150).histories.until(runs)
    weights = forecast(name, histories, [0, 0.01, 1, 7, 30, 200]).weights
    assert weights.min() >= 0
    assert weights.sum(axis=2) == pytest.approx(1)
    assert np.diff(weights.cumsum(axis=2), axis=1).max() < 1e-9


@pytest.mark.parametrize("name", GROWING)
def test_a_flaw_is_forecast_alike_alone_or_among_thousands_and_stands_still_while_paused(name):
    histories = known_line(flaws=2600).histories
    everyone = forecast(name, histories, [0, 7]).weights
    some = np.flatnonzero(histories.called[:, -1])[[2100, 5]]
    few = forecast(name, histories, [[0, 7], [0, 0]], some).weights
    assert few[0] == pytest.approx(everyone[some[0]])
    assert few[1, 1] == pytest.approx(everyone[some[1], 0])
    assert not list(FAMILIES[name].forecast(histories, some[:0], np.empty((0, 2))))


@pytest.mark.parametrize("name", GROWING)
def test_a_lone_call_is_enough_to_grow_from(name):
    assert mean_after(name, history([30]), 10) > 35


def test_the_rules_of_thumb_give_what_a_calculator_does():
    histories = history([10, 20, 26], [20, 40, 35], [np.nan, np.nan, 25], [20, 30, np.nan])
    assert mean_after("none", histories, 5) == pytest.approx([26, 35, 25, 30], abs=0.01)
    assert mean_after("flat", histories, 2) == pytest.approx([36, 45, 35, 90], abs=0.01)
    assert mean_after("half_life", histories, 5) == pytest.approx([31.2, 42, 30, 52.5], abs=0.01)
    assert mean_after("two_point", histories, 5) == pytest.approx([29, 35, 30, 45], abs=0.01)


def test_a_flaw_with_one_call_takes_the_mean_two_point_rate():
    histories = history(*[[20, 30]] * 5, *[[30, 20]] * 5, [np.nan, 40])
    assert mean_after("two_point", histories, 10)[-1] == pytest.approx(45, abs=0.01)


def test_a_flat_rate_is_refused_without_the_wall():
    with pytest.raises(InputError, match="wall thickness, which 1 anomaly lacks"):
        mean_after("flat", history([20], [30], wall_mm=[8, np.nan]), 1)


def test_a_dig_counts_where_it_is_newer_or_deeper_than_the_call():
    dug = history([30], [30], [30], dig_years=[36, 30, 30], dig_depth_pct=[20, 50, 20])
    assert mean_after("none", dug, 0) == pytest.approx([20, 50, 30], abs=0.01)


def test_a_flaw_that_was_missed_grows_from_its_last_call_until_it_is_wrapped():
    wrapped = history([30, np.nan], [20, 20], repaired_years=[37, np.inf], pause_ends_years=[np.inf, np.inf])
    assert mean_after("flat", wrapped, 0)[0] == pytest.approx(40, abs=0.01)


def test_repaired_flaws_are_left_out_of_the_rate():
    histories = history(*[[20, 30]] * 10, *[[40, 40]] * 10, repaired_years=[np.inf] * 10 + [36] * 10)
    assert fit_trend(histories).pct_per_year == pytest.approx(1)


@pytest.mark.parametrize("stated_pct", [4.0, 7.8, 15.0])
def test_the_scatter_is_found_whatever_the_vendor_states(stated_pct):
    histories = known_line(tools=[Tool(), Tool(depth_bias_pct=5), Tool()]).histories
    stated = replace(histories, sizing_sd_pct=histories.sizing_sd_pct / 7.8 * stated_pct)
    assert fit_trend(stated).scatter_multiple * stated_pct == pytest.approx(7.8, rel=0.12)


def test_the_threshold_does_not_hide_the_scatter_of_a_shallow_line():
    assert fit_trend(known_line(median_depth_mm=0.6, flaws=8000).histories).scatter_multiple == pytest.approx(
        1, abs=0.06
    )


@pytest.mark.parametrize("name", ["linear", "power_law", "square_wave", "markov"])
def test_a_line_that_seems_to_heal_still_grows(name):
    histories = history(*[[34, 30]] * 12)
    assert (mean_after(name, histories, 10) - mean_after(name, histories, 0)).min() > 3


@pytest.mark.parametrize(("exponent", "began"), [(0.7, 0), (1.0, 15)])
def test_a_true_power_law_is_recovered_and_followed(exponent, began):
    depths = np.linspace(20, 40, 30)[:, None] * ((np.array([30, 40, 50]) - began) / (30 - began)) ** exponent
    histories = history(*depths[:, :2])
    law = fit_power_law(fit_trend(histories))
    assert (law.exponent, law.began_years) == pytest.approx((exponent, began), abs=0.01)
    assert mean_after("power_law", histories, 10) == pytest.approx(depths[:, 2], abs=0.3)


def test_with_sharp_tools_the_linear_family_finds_the_true_mean_growth():
    known = known_line("linear", tools=[Tool(depth_sd_pct=2)] * 3, median_depth_mm=1.2)
    now, later = forecast("linear", known.histories, [0, 7]).mean().T
    assert np.mean(later - now) == pytest.approx(np.mean(known.depth_pct(2029) - known.depth_pct(2022)), rel=0.1)


def test_gamma_growth_keeps_its_mean_and_its_tail():
    slow, fast = reach_by_gamma(np.array([0.2, 20.0]), 0.5)[:, 0]
    assert slow[1:].sum() == pytest.approx(0.2)
    assert fast[1:] == pytest.approx(stats.gamma(4, scale=5).sf(DEPTHS_PCT[1:] - 0.5), abs=1e-3)


@pytest.mark.parametrize("years", [2.0, 10.0, 25.0])
def test_the_square_wave_agrees_with_simulated_pulses(years):
    rng = np.random.default_rng(0)
    ends = np.minimum(rng.exponential(5, (40_000, 30)).cumsum(axis=1), years)
    grown = (np.diff(ends, axis=1, prepend=0) * rng.exponential(1.2, ends.shape)).sum(axis=1)
    simulated = (grown[:, None] >= DEPTHS_PCT[1:] - 0.5).mean(axis=0)
    assert SquareWave(1.2, 1.0, 0.2).reach(30, np.array([years]))[0, 0, 1:] == pytest.approx(simulated, abs=0.03)


def test_the_square_wave_finds_how_often_the_rate_changes():
    rng = np.random.default_rng(0)
    ends = np.minimum(rng.exponential(5, (5000, 40)).cumsum(axis=1), 30)
    depths = (np.diff(ends, axis=1, prepend=0) * rng.exponential(0.7, ends.shape)).sum(axis=1)
    wave = fit_square_wave(find_start(history(*depths[:, None])))
    assert (wave.mean_pct_per_year, wave.pulses_per_year) == pytest.approx((0.7, 0.2), rel=0.08)


def test_the_markov_process_solves_kolmogorovs_equations():
    leaving = np.append(np.arange(100.0), 0)
    solved = expm((np.diag(leaving[:-1], 1) - np.diag(leaving)) * np.log(1.6))
    assert markov.reach(np.array([1.6]))[0] == pytest.approx(solved[:, ::-1].cumsum(axis=1)[:, ::-1], abs=1e-9)


def test_pits_on_ossais_published_curve_stay_on_it():
    """Heidary's eq. 4.28, 0.732 t^0.803 in mm, on a 40 mm wall."""
    now_pct, later_pct = 0.732 * np.array([30, 40]) ** 0.803 / 40 * 100
    histories = history(*[[now_pct]] * 5)
    assert np.exp(ossai.regress(find_start(histories))[0]) * 40 / 100 == pytest.approx(0.732, abs=0.001)
    assert forecast("ossai", histories, [10]).quantiles(0.5)[0] == pytest.approx(later_pct, abs=0.2)
