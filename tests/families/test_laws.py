import numpy as np
import pytest

from psim_demo.engine import LAWS, Tool
from tests.support.growth import known_line, matched_line


@pytest.mark.parametrize("law", LAWS)
def test_under_every_law_a_flaw_starts_from_nothing_and_never_shrinks(law):
    known = known_line(law, flaws=300)
    depths = np.array([known.depth_pct(year) for year in np.arange(1975, 2060, 0.7)])
    assert not depths[0].any()
    assert np.diff(depths, axis=0).min() > -1e-9


def test_each_law_has_the_trait_that_it_is_named_for():
    def rises(law):
        line = known_line(law, flaws=4000, median_depth_mm=0.8).line
        old = line.began_year < 2000
        depths = np.array([line.depth_pct(year)[old] for year in (2005, 2012, 2019)])
        return depths[0], *np.diff(depths, axis=0)

    depth, first, second = rises("linear")
    assert first == pytest.approx(second)
    assert abs(np.corrcoef(depth, first)[0, 1]) < 0.06
    assert np.mean(rises("dormant")[2] == 0) == pytest.approx(0.85, abs=0.02)
    assert np.greater(*rises("accelerating")[:0:-1]).mean() > 0.99
    persistence = {law: np.corrcoef(rises(law)[1:])[0, 1] for law in ("gamma", "square_wave", "power")}
    assert persistence["gamma"] < persistence["square_wave"] < persistence["power"]


def test_a_tool_has_the_bias_and_the_misses_that_it_is_given():
    tool = Tool(depth_bias_pct=-4, missed_share=0.3)
    calls, _, reported = tool.size(np.full(20_000, 60.0), np.full(20_000, 50.0), np.random.default_rng(0))
    assert calls.mean() == pytest.approx(56, abs=0.2)
    assert reported.mean() == pytest.approx(0.7, abs=0.01)


@pytest.mark.parametrize("make", [known_line, matched_line])
def test_the_truth_belongs_to_the_flaw_that_was_called(make):
    known = make(flaws=300, tools=[Tool(depth_sd_pct=1)] * 3)
    assert np.nanmax(np.abs(known.histories.depth_pct[:, -1] - known.depth_pct(2022))) < 4.5
