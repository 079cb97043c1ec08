import datetime as dt

import numpy as np
import pytest
from scipy import stats

from benchmarks.walls import score
from corrosion.engine.walls import WallHistory, assess_walls, design_minimum_mm, forecast_fan
from corrosion.engine.walls.filtering import follow_wall
from corrosion.engine.walls.life import chance_below, life_years
from corrosion.engine.walls.posterior import PointState
from psim_demo.engine.walls import WallRecipe

TODAY = dt.date(2026, 1, 1)


def history(*thickness_mm, minimum_mm=5.0, name="A"):
    """Read each year, up to today."""
    dates = tuple(dt.date(TODAY.year - ago, 1, 1) for ago in reversed(range(len(thickness_mm))))
    return WallHistory(name, dates, thickness_mm, minimum_mm)


def assess(*histories, as_of=TODAY):
    return assess_walls(histories, as_of, np.random.default_rng(0))


def known(wall_sd_mm):
    """A wall of 7 mm that loses 0.1 mm a year, with a shape of 2."""
    return PointState(*np.array([[1.0], [0.1], [2.0], [7.0], [wall_sd_mm**2]]))


def test_barlows_minimum_and_its_floor():
    # 1,000 psi in 16 in X52 at 0.72 needs 1000 × 16 / (2 × 0.72 × 52,000) = 0.21368 in.
    assert design_minimum_mm(6.894757, 406.4, 358.527, 0.72, 7.1) == pytest.approx(0.21368 * 25.4, rel=1e-4)
    assert design_minimum_mm(0.2, 406.4, 358.527, 0.72, 7.1) == pytest.approx(1.42)


@pytest.mark.parametrize("shape", [0.25, 2.0])
def test_the_filter_agrees_with_summing_over_simulated_paths(shape):
    readings, rng = history(7.02, 7.05, 6.88, 6.88, 6.71), np.random.default_rng(0)
    lost_mm = rng.gamma(shape * np.diff(readings.years, prepend=0), 0.06 / shape, (200_000, 5)).cumsum(axis=1)
    first_mm = readings.thickness_mm + lost_mm
    # The first true wall has a flat prior, which integrates out.
    density = stats.norm.pdf(first_mm, first_mm.mean(axis=1, keepdims=True), 0.05).prod(axis=1)
    density *= 0.05 * np.sqrt(2 * np.pi / 5)
    last_mm = first_mm.mean(axis=1) - lost_mm[:, -1]
    mean_mm = np.average(last_mm, weights=density)
    variance = np.average((last_mm - mean_mm) ** 2, weights=density) + 0.05**2 / 5
    found = [each.item() for each in follow_wall(readings, *np.array([[shape], [0.05], [0.06]]))]
    assert found[0] == pytest.approx(np.log(density.mean()), abs=0.1)
    assert found[1] == pytest.approx(mean_mm, abs=0.005)
    assert found[2] == pytest.approx(variance, rel=0.15)


def test_with_everything_known_the_life_is_the_gamma_processs_first_passage():
    years = life_years(known(1e-6), 6.0)
    assert stats.gamma.sf(1.0, 2 * years, scale=0.05) == pytest.approx([0.05, 0.5, 0.95], abs=5e-4)
    assert life_years(known(1e-6), 7.5).tolist() == [0, 0, 0]


def test_doubt_about_todays_wall_adds_to_that_about_the_loss():
    rng, years = np.random.default_rng(0), np.array([0, 1, 3, 6])
    walls_mm = rng.normal(7, 0.15, (400_000, 1)) - rng.gamma(2 * years, 0.05, (400_000, 4))
    assert chance_below(known(0.15), 6.6, years) == pytest.approx((walls_mm < 6.6).mean(axis=0), rel=0.06)


def test_on_simulated_lines_the_dates_mean_what_they_say_and_beat_two_readings():
    recipe = WallRecipe(points=10, surveys=5, years_apart=2.5, scatter_mm=0.15, resolution_mm=0.1)
    found = score(recipe, 20, np.random.default_rng(0))
    assert 0.01 <= found.before_early <= 0.09
    assert 0.38 <= found.before_median <= 0.62
    assert found.error < found.baseline_error


def test_few_readings_give_a_wider_answer_and_say_so():
    few = assess(history(7.103, 7.001))
    many = assess(history(*(8.0 - 0.1 * np.arange(11) + 0.012 * (-1) ** np.arange(11))))
    short, long = few.points[0].life, many.points[0].life
    assert short.rate_low_mm_per_year < long.rate_low_mm_per_year < 0.1 < long.rate_high_mm_per_year
    assert short.rate_high_mm_per_year > long.rate_high_mm_per_year
    assert short.early_date < long.early_date
    assert long.median_date.year == pytest.approx(2046, abs=1)
    assert "only 1 interval" in few.warnings[0]


def test_equal_rounded_readings_dont_prove_that_nothing_corrodes():
    found = assess(history(7.1, 7.1, 7.1, 7.1))
    assert (found.fit.resolution_mm, found.fit.not_thinner, found.fit.stationary) == (0.1, 3, None)
    # A loss of 0.1 mm in the three years could hide in the rounding.
    assert found.points[0].life.rate_high_mm_per_year > 0.1 / 3
    assert "In 3 of 3 intervals the wall seems to stay the same" in found.warnings[1]


def test_a_hot_spot_among_quiet_points_keeps_its_own_rate():
    quiet = [history(*(7 - 0.01 * np.arange(5) + noise)) for noise in np.random.default_rng(0).normal(0, 0.02, (20, 5))]
    hot = assess(history(7.0, 6.68, 6.41, 6.07, 5.8), *quiet).points[0].life
    assert hot.rate_mm_per_year == pytest.approx(0.3, rel=0.2)


def test_odd_histories_are_named_and_never_given_a_quiet_life():
    steady = [history(*(7 - 0.05 * np.arange(8) + each)) for each in np.random.default_rng(0).normal(0, 0.01, (8, 8))]
    odd = history(7.0), history(6.0, 5.5, 7.1, 7.0), history(5.1, 5.04, 5.0), history(7, 6.95, 6.9, 6.85, 6.8, 6.75, 6)
    single, replaced, spent, quickened, *_ = assess(*odd, *steady).points
    assert (single.life, replaced.life) == (None, None)
    assert "two dates" in single.warnings[0]
    assert "2025-01-01 is far thicker" in replaced.warnings[0]
    assert (spent.at_minimum, spent.life.early_date) == (True, TODAY)
    assert "measure again" in quickened.warnings[0]
    assert quickened.short_term_mm_per_year == pytest.approx(0.75, rel=0.01)


def test_the_dates_the_yearly_chances_and_the_fan_tell_one_story():
    readings = history(6.52, 6.38, 6.31, 6.13, 6.05)
    point = assess(readings).points[0]
    life, fan = point.life, forecast_fan(point, TODAY)
    for date, share, band_mm in ((life.early_date, 0.05, fan.low_mm), (life.median_date, 0.5, fan.median_mm)):
        assert np.interp((date - TODAY).days / 365.25, range(31), life.probability) == pytest.approx(share, abs=0.01)
        assert np.interp(date.toordinal(), [day.toordinal() for day in fan.dates], band_mm) == pytest.approx(
            5, abs=0.01
        )
    later = assess(readings, as_of=dt.date(2030, 1, 1)).points[0].life
    assert later.early_date == life.early_date
    assert later.probability[:10] == pytest.approx(life.probability[4:14])
