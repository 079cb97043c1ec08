import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from corrosion.engine.probes import NoRate, ProbePace, ProbeSettings, track_probe
from corrosion.engine.probes.steps import Steps, running_slopes
from tests.probes.readings import START, readings, track, tracked


def lost_mm(found):
    return found.loss_mm[-1] - found.loss_mm[0]


@pytest.mark.parametrize(
    ("before", "after", "since_years"),
    [(0.1, 0.1, 0.3), (0.1, 0.3, 0.3), (0.1, 0.02, 0.5), (0.0, 0.5, 0.3), (0.1, 10.0, 0.03)],
)
def test_the_rate_follows_a_change_of_any_size(before, after, since_years):
    found = tracked(2, before, 2 - since_years, after)
    low, rate, high = found.filtered.rate_mm_per_year[-1]
    assert rate == pytest.approx(after, rel=0.15)
    assert low < after < high
    assert lost_mm(found) == pytest.approx(before * (2 - since_years) + after * since_years, rel=0.08)
    assert found.daily.piece[-1] == 0


def test_a_young_pit_shows_its_power_law():
    hours, times, noise_mm = readings(10, 0.0, every_hours=24, noise_mm=0.005)
    found = track_probe(hours, 0.5 * (times + 1) ** 0.65 + noise_mm, START - 1, np.random.default_rng(0))
    assert found.rate_mm_per_year == pytest.approx(0.5 * 0.65 * 11**-0.35, rel=0.1)
    assert found.filtered.exponent == pytest.approx(0.65, abs=0.1)
    assert len(found.time_years) < 250


def test_the_band_holds_the_true_loss_about_nine_times_in_ten():
    held = []
    for seed in range(12):
        found = tracked(3, 0.1, 2, 0.25, noise_mm=0.03, every_hours=24, seed=seed)
        times = found.time_years - START
        true_mm = 0.1 * times + 0.15 * np.maximum(times - 2, 0)
        low, high = found.band_at(found.time_years)
        held.append(np.mean((low < true_mm) & (true_mm < high)))
    assert 0.85 < np.mean(held) < 0.99


def test_the_same_seed_gives_the_same_track_and_another_nearly_so():
    hours, _, loss_mm = readings(1, 0.1, 0.6, 0.3)
    first, again, other = (track(hours, loss_mm, seed) for seed in (0, 0, 1))
    assert np.array_equal(first.filtered.rate_mm_per_year, again.filtered.rate_mm_per_year)
    assert other.rate_mm_per_year == pytest.approx(first.rate_mm_per_year, rel=0.05)


def test_spikes_change_nothing_even_as_the_newest_reading():
    hours, _, loss_mm = readings(2, 0.1, every_hours=24)
    loss_mm[[0, 100, 300, 301, 500, -1]] += [0.3, 2.0, -0.5, -0.5, 0.04, 0.04]
    found = track(hours, loss_mm)
    assert found.rate_mm_per_year == pytest.approx(0.1, rel=0.1)
    assert lost_mm(found) == pytest.approx(0.2, abs=0.01)
    assert found.daily.spikes == 4
    assert found.daily.unconfirmed


def test_what_was_lost_in_a_gap_counts():
    hours, times, loss_mm = readings(3, 0.1, 1.2, 1.0, 1.7, 0.1)
    kept = (times < 1) | (times > 2)
    found = track(hours[kept], loss_mm[kept])
    assert lost_mm(found) == pytest.approx(0.75, abs=0.01)
    assert found.rate_mm_per_year == pytest.approx(0.1, rel=0.1)


@pytest.mark.parametrize("step_mm", [-0.13, -0.012, 1.5])
def test_a_replaced_probe_carries_on_from_the_old_one(step_mm):
    hours, times, loss_mm = readings(2, 0.1, every_hours=24)
    found = track(hours, loss_mm + step_mm * (times > 1.3))
    assert found.daily.piece[-1] == 1
    assert lost_mm(found) == pytest.approx(0.2, abs=0.008)
    assert found.rate_mm_per_year == pytest.approx(0.1, rel=0.1)


def test_a_short_upset_counts_as_loss_but_not_as_the_rate():
    found = tracked(2, 0.1, 1.5, 5.0, 1.52, 0.1)
    assert lost_mm(found) == pytest.approx(0.298, abs=0.005)
    assert found.rate_mm_per_year == pytest.approx(0.1, rel=0.1)


def test_a_frozen_value_is_not_an_end_to_corrosion():
    hours, times, loss_mm = readings(2, 0.1)
    found = track(hours, np.where(times > 1.5, 0.15, loss_mm))
    assert found.daily.stuck_days == pytest.approx(182, abs=2)
    assert found.rate_mm_per_year == pytest.approx(0.1, rel=0.1)


@pytest.mark.parametrize("resolution_mm", [0.001, 0.01, 0.025])
def test_a_gauge_that_reads_in_steps_is_not_taken_as_stuck_or_reset(resolution_mm):
    hours, _, loss_mm = readings(3, 0.1, noise_mm=0)
    found = track(hours, np.round(loss_mm / resolution_mm) * resolution_mm)
    assert (found.daily.stuck_days, found.daily.piece[-1]) == (0, 0)
    assert found.rate_mm_per_year == pytest.approx(0.1, rel=0.2)


@pytest.mark.parametrize(
    ("years", "rate", "options", "reason"),
    [
        (0.0, 0.1, {}, "no whole day"),
        (0.001, 0.1, {}, "too few"),
        (0.05, 0.1, {}, "too few"),
        (1.0, 0.1, {"every_hours": 2000}, "too few"),
        (0.5, 0.1, {"every_hours": 24, "noise_mm": 0.2}, "too noisy"),
        (1.0, -0.1, {}, "metal gained"),
        (1.0, -3.0, {}, "metal gained"),
        (1.0, 0.0, {"noise_mm": 0}, "stuck"),
    ],
)
def test_readings_that_show_no_rate_say_why(years, rate, options, reason):
    found = tracked(years, rate, **options)
    assert isinstance(found, NoRate)
    assert reason in found.reason


def test_an_entered_noise_outranks_smooth_readings():
    hours, _, loss_mm = readings(0.5, 0.1)
    assert "too noisy" in track(hours, loss_mm, noise_mm=0.2).reason


def test_running_slopes_are_those_of_least_squares_with_a_level_for_each_piece():
    rng = np.random.default_rng(0)
    x, piece, sd = np.sort(rng.random(30)), np.repeat([0, 1, 2], 10), rng.uniform(0.5, 2, 30)
    y = 3 * x - 5 * piece + rng.normal(0, sd)
    slope, error = running_slopes(Steps(x, y, sd, piece), x)
    for end in (8, 15, 30):
        design = np.column_stack([x, *(piece == n for n in np.unique(piece[:end]))])[:end] / sd[:end, None]
        assert slope[end - 1] == pytest.approx(np.linalg.lstsq(design, (y / sd)[:end])[0][0])
        assert error[end - 1] == pytest.approx(np.linalg.inv(design.T @ design)[0, 0] ** 0.5)


_STEPS_MM = st.sampled_from([0, 0, 1e-4, 3e-4, 1e-3, 0.002, -1e-4]) | st.floats(-3, 3)


@given(st.lists(st.tuples(st.sampled_from([1, 24, 24, 170, 9000]), _STEPS_MM), min_size=12, max_size=60))
def test_any_readings_give_a_reason_or_a_finite_growth(steps):
    hours, loss_mm = np.cumsum(steps, axis=0).T
    found = track(hours.astype(int) + 440_000, loss_mm, settings=ProbeSettings(particles=200))
    if isinstance(found, NoRate):
        assert found.reason
    else:
        growth_mm = ProbePace(found).growth_mm(np.array([0, 0.1]), found.time_years.mean(), np.array([1.0, 30]))
        assert np.isfinite(growth_mm).all()
        assert growth_mm.min() >= 0
