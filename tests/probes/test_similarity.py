import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from corrosion.engine.probes import ProbePace
from tests.probes.readings import START, readings, track, tracked


def growth_mm(pace, own, run, elapsed):
    return pace.growth_mm(np.array([own]), START + run, np.array([elapsed]))[0, 0]


@pytest.fixture(scope="module")
def tripled():
    return ProbePace(tracked(3, 0.1, 2, 0.3))


@pytest.fixture(scope="module")
def slowed():
    return ProbePace(tracked(3, 0.2, 2, 0.02))


def test_unchanged_conditions_leave_each_flaw_its_own_rate():
    own, elapsed = np.array([0.03, 0.1, 0.4]), np.array([0.5, 1, 30])
    found = ProbePace(tracked(3, 0.1)).growth_mm(own, START + 2, elapsed)
    assert found == pytest.approx(np.outer(elapsed, own), rel=0.04)


@pytest.mark.parametrize("own", [0.05, 0.1, 0.4])
def test_a_flaw_grows_by_its_index_times_the_probes_loss_and_keeps_the_raised_rate(tripled, own):
    assert growth_mm(tripled, own, 1.5, 1.5) == pytest.approx(own / 0.1 * (0.05 + 0.3), rel=0.03)
    assert growth_mm(tripled, own, 1.5, 21.5) == pytest.approx(own / 0.1 * (0.35 + 20 * 0.3), rel=0.05)


def test_a_change_just_before_the_run_is_one_that_its_flaws_have_not_shown_yet(tripled):
    assert growth_mm(tripled, 0.1, 2.1, 10) == pytest.approx(3, rel=0.08)


def test_a_dormant_probe_that_wakes_is_magnified_five_times_at_most_and_wakes_dormant_flaws():
    pace = ProbePace(tracked(3, 0.0005, 2, 0.2))
    assert growth_mm(pace, 0.3, 2, 1) == pytest.approx(0.3 + 5 * 0.2, rel=0.03)
    assert growth_mm(pace, 0.0, 2, 1) == pytest.approx(0.2, rel=0.03)


def test_a_slower_probe_earns_half_at_most_and_only_for_the_time_it_has_measured(slowed):
    assert growth_mm(slowed, 0.2, 2, 0.9) == pytest.approx(0.09)
    assert growth_mm(slowed, 0.2, 2, 11) == pytest.approx(0.1 + 10 * 0.2, abs=0.005)


def test_under_a_year_of_readings_before_the_run_earns_no_credit():
    assert growth_mm(ProbePace(tracked(2, 0.2, 0.6, 0.02)), 0.2, 0.6, 1.4) == pytest.approx(0.28)


def test_a_probe_that_drifts_backwards_earns_no_credit():
    hours, _, loss_mm = readings(3, 0.2, 2, -0.03, every_hours=24)
    assert growth_mm(ProbePace(track(hours, loss_mm)), 0.2, 2, 1) == pytest.approx(0.2, rel=0.02)


def test_a_quiet_probe_installed_after_the_run_earns_no_credit(slowed):
    assert growth_mm(ProbePace(tracked(1, 0.005)), 0.2, -2, 10) == pytest.approx(2, rel=0.005)
    assert growth_mm(slowed, 0.3, -2, 10) == pytest.approx(3, rel=0.01)


def test_a_fast_probe_installed_after_the_run_sets_the_least_rate_from_then_on():
    assert growth_mm(ProbePace(tracked(1, 0.5)), 0.1, -2, 10) == pytest.approx(2 * 0.1 + 8 * 0.5, rel=0.03)


def test_a_rise_seen_by_a_probe_installed_after_the_run_reaches_flaws_faster_than_it(tripled):
    assert growth_mm(tripled, 0.4, -1, 4) == pytest.approx(3 * 0.4 + 3 * 0.4, rel=0.08)


def test_a_probe_that_died_long_before_the_run_changes_nothing(tripled):
    assert growth_mm(tripled, 0.1, 5, 10) == pytest.approx(1)


@given(run=st.floats(-3, 5), slower=st.booleans())
def test_growth_starts_at_zero_and_never_falls_with_time_or_with_the_flaws_rate(tripled, slowed, run, slower):
    pace, own, elapsed = slowed if slower else tripled, np.linspace(0, 1.2, 90), np.linspace(0, 9, 70)
    found = pace.growth_mm(own, START + run, elapsed)
    assert found[0] == pytest.approx(0, abs=1e-12)
    assert min(np.diff(found, axis=0).min(), np.diff(found, axis=1).min()) > -1e-12
    assert pace.growth_mm(own, START + run, elapsed[40:41])[0] == pytest.approx(found[40])
