import numpy as np
import pytest

from psim_demo.engine.changed_conditions import simulate_change
from psim_demo.verify.probes import study


def test_the_simulated_pits_follow_the_papers_two_laws():
    steady, changed = (simulate_change(np.random.default_rng(0), pits=1000, severity=each) for each in (0, 1))
    assert steady.final_mm.mean() == pytest.approx(0.269 * 48**0.741, rel=0.01)
    assert changed.final_mm.mean() == pytest.approx(0.269 * 43**0.741 + 0.732 * (48**0.803 - 43**0.803), rel=0.01)
    assert steady.calls_pct[:, 2].mean() == pytest.approx(-15.28 + 1.4 * 0.269 * 38**0.741 / 8.41 * 100, abs=1)


def test_a_reference_pit_cuts_the_error_by_the_papers_share_and_restores_the_band():
    scores = study(seed=100)
    assert scores.rmse_mm[1] < 0.6 * scores.rmse_mm[0]
    assert scores.covered_pct[0] < 85 <= scores.covered_pct[1]
