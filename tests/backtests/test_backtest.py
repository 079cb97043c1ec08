from dataclasses import asdict, replace

import numpy as np
import pytest

from corrosion.engine import DEPTHS_PCT, DepthForecast
from corrosion.engine.backtest import run_backtest, summarise
from corrosion.engine.backtest.calls import forecast_calls
from corrosion.engine.backtest.scores import LEVELS, estimate, score
from corrosion.engine.families import FAMILIES, Family
from psim.errors import InputError
from psim_demo.engine import Tool
from tests.support.growth import known_line

QUICK = [FAMILIES[name] for name in ("none", "two_point", "flat", "power_law")]


def reported_calls(weights, count, rng):
    calls = np.minimum(rng.choice(DEPTHS_PCT, count, p=weights) + rng.normal(0, 7.8, count), 100)
    return calls[calls >= 9.5]


def bell(centre_pct, sd_pct=6):
    weights = np.exp(-0.5 * ((DEPTHS_PCT - centre_pct) / sd_pct) ** 2)
    return weights / weights.sum()


@pytest.mark.parametrize(("centre_pct", "call_pct"), [(5, 12.0), (40, 55.0), (95, 80.0)])
def test_the_forecast_of_a_call_agrees_with_simulated_reports(centre_pct, call_pct):
    calls = reported_calls(bell(centre_pct), 400_000, np.random.default_rng(0))
    crps = np.abs(calls - call_pct).mean() - np.abs(np.diff(calls)).mean() / 2
    found = forecast_calls(bell(centre_pct)[None], np.array([call_pct]), 7.8, 9.5)
    ours = np.concatenate([found.mean_pct, found.low_pct, found.high_pct, found.crps_pct])
    assert ours == pytest.approx([calls.mean(), *np.quantile(calls, [0.05, 0.95]), crps], abs=0.2)
    assert found.rank[0] == pytest.approx(np.mean(calls < call_pct), abs=0.005)


def test_the_true_distribution_is_calibrated_and_scores_best():
    calls = reported_calls(bell(15), 6000, np.random.default_rng(0))
    guesses = {"true": bell(15), "deep": bell(21), "narrow": bell(15, 0.5)}
    forecasts = {name: forecast_calls(np.tile(w, (len(calls), 1)), calls, 7.8, 9.5) for name, w in guesses.items()}
    scores = score(forecasts, calls, np.ones(len(calls), bool))
    assert scores["true"].calibration == pytest.approx(LEVELS, abs=0.02)
    assert (scores["true"].coverage.value, scores["true"].deep_above_band) == pytest.approx((0.9, 0.05), abs=0.012)
    assert [each.crps_gap_pct.beyond_noise for each in scores.values()] == [False, True, True]
    assert scores["deep"].bias_pct.value > 2


def test_one_tie_in_twenty_reads_as_a_gap_even_where_neighbours_err_together():
    rng = np.random.default_rng(0)
    gaps = (np.repeat(rng.normal(size=40), 10) + rng.normal(size=400) for _ in range(600))
    alarms = [estimate(lambda means: means[0], each).beyond_noise for each in gaps]
    assert np.mean(alarms) == pytest.approx(0.05, abs=0.025)


def test_no_size_from_the_hidden_run_reaches_any_forecast():
    histories = known_line(flaws=300).histories
    changed = {name: getattr(histories, name) * [1, 1, 0.6] for name in ("depth_pct", "length_mm", "sizing_sd_pct")}
    dug = {"dig_years": np.full(len(histories), 52.5), "dig_depth_pct": np.full(len(histories), 70.0)}
    first, second = run_backtest(histories), run_backtest(replace(histories, **changed, **dug))
    assert "hierarchical" in first.forecasts
    for name, forecast in first.forecasts.items():
        assert np.array_equal(forecast.high_pct, second.forecasts[name].high_pct), name
    assert "0.6 times the depth tolerance" in second.warnings[0]


def test_only_unrepaired_flaws_that_both_runs_called_are_scored():
    histories = known_line(flaws=300).histories
    repaired_years = np.resize([np.inf, 47.0, histories.run_years[-1], 60.0], len(histories))
    found = run_backtest(replace(histories, repaired_years=repaired_years), QUICK)
    wanted = [n for n in range(len(histories)) if n % 4 in (0, 3) and histories.called[n, 1:].all()]
    assert found.flaws.tolist() == wanted
    assert found.hidden_call_pct.tolist() == histories.depth_pct[wanted, 2].tolist()


def test_a_method_that_knows_the_truth_wins_with_the_tools_own_error():
    known = known_line()
    _, kept = known.histories.until(2)

    def oracle(histories, flaws, elapsed_years):
        yield DepthForecast(
            np.arange(len(flaws)), np.eye(101)[known.depth_pct(2022)[kept[flaws], None].round().astype(int)]
        )

    summary = summarise(run_backtest(known.histories, [*QUICK, Family("oracle", "Oracle", "", "", oracle)]))
    best, *others = summary["methods"]
    assert (best["name"], best["rmse_pct"]["value"]) == ("oracle", pytest.approx(7.4, abs=0.4))
    assert best["coverage"]["value"] == pytest.approx(0.91, abs=0.025)
    assert {each["standing"] for each in others} == {"behind"}
    assert summary["verdict"][1:] == ["Its lead over every other method is beyond noise."]


def test_a_tie_reads_as_a_tie_and_a_noisy_line_as_unable_to_rank():
    histories = known_line(median_depth_mm=0.3, flaws=1500).histories
    summary = summarise(run_backtest(histories, [*QUICK, replace(QUICK[-1], name="twin", label="Twin")]))
    assert {each["name"]: each["standing"] for each in summary["methods"]}["twin"] == "tied"
    assert "Twin" in summary["verdict"][1]
    assert "can't rank sound ones" in summary["verdict"][-1]


def test_a_steady_gap_that_is_too_small_to_matter_is_a_tie():
    def a_little_later(histories, flaws, elapsed_years):
        return QUICK[-1].forecast(histories, flaws, elapsed_years + 0.02)

    histories = known_line(tools=[Tool(), Tool(), Tool(depth_bias_pct=-8)]).histories
    found = run_backtest(histories, [QUICK[-1], Family("later", "Later", "", "", a_little_later)])
    assert found.scores["later"].rmse_gap_pct.beyond_noise
    assert summarise(found)["methods"][1]["standing"] == "tied"


def test_runs_of_one_day_are_hidden_together():
    tools = [Tool(), Tool(), Tool(depth_bias_pct=30), Tool()]
    histories = known_line(flaws=600, tools=tools, years=(2008, 2015, 2022, 2022)).histories
    found = run_backtest(histories, QUICK)
    assert found.ahead_years == pytest.approx(7, abs=0.01)
    assert abs(found.scores["power_law"].bias_pct.value) < 2


def test_a_method_that_cannot_run_is_left_out_with_its_reason():
    histories = known_line(flaws=300).histories
    found = run_backtest(replace(histories, wall_mm=histories.wall_mm * np.nan), QUICK)
    assert "flat" not in asdict(found)["scores"]
    assert found.warnings[0].startswith("Flat rate is left out. A rate in millimetres needs the wall")


def test_too_few_runs_or_anomalies_are_refused():
    with pytest.raises(InputError, match=r"needs 3 aligned runs.*There are 2"):
        run_backtest(known_line(flaws=100, years=(2015, 2022)).histories)
    with pytest.raises(InputError, match="A backtest needs 20"):
        run_backtest(known_line(flaws=15).histories)
