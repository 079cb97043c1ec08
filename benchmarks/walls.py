"""Remaining life against a known truth, beside the long-term rate of two readings: `python -m benchmarks.walls`."""

import datetime as dt
import time
from dataclasses import dataclass, replace

import numpy as np

from corrosion.engine.walls import WallHistory, assess_walls
from psim.arrays import Floats
from psim.units import DAYS_PER_YEAR
from psim_demo.engine.walls import SimulatedWalls, WallRecipe, simulate_walls

LAST = dt.date(2026, 1, 1)
_USUAL = WallRecipe()
STUDIES = {
    "12 points, 8 surveys, error 0.05 mm": _USUAL,
    "Error 0.15 mm, rounded to 0.1 mm": replace(_USUAL, scatter_mm=0.15, resolution_mm=0.1),
    "Error 0.005 mm, uneven losses": replace(_USUAL, scatter_mm=0.005, resolution_mm=0.001, shape_per_year=0.5),
    "4 points, 3 surveys": replace(_USUAL, points=4, surveys=3),
    "1 point, 2 surveys": replace(_USUAL, points=1, surveys=2, years_apart=4),
    "Log-normal losses": replace(_USUAL, lognormal=True),
    "Very unequal points": replace(_USUAL, rate_log_sd=1.2, median_mm_per_year=0.02, wall_mm=12),
}
_MARGIN_MM = 0.7
_CENTURY = 100.0


@dataclass(frozen=True)
class Score:
    before_early: float
    """The share of points that truly reach the minimum before the early date. 5% is right."""
    before_median: float
    before_late: float
    error: float
    """The root mean square of ln(median life / true life), with lives held within 1 to 100 years."""
    baseline_error: float


def histories_of(walls: SimulatedWalls, minimum_mm: Floats) -> list[WallHistory]:
    return [
        WallHistory(str(point), tuple(walls.dates), tuple(read_mm), float(minimum_mm[point]))
        for point, read_mm in enumerate(walls.read_mm.tolist())
    ]


def score(recipe: WallRecipe, lines: int, rng: np.random.Generator) -> Score:
    """Each point's minimum is a fixed margin under its last reading."""
    rows = []
    for _ in range(lines):
        walls = simulate_walls(recipe, LAST, rng)
        minimum_mm = np.maximum(walls.read_mm[:, -1] - _MARGIN_MM, 0.01)
        true_years = (walls.future_mm > minimum_mm[:, None]).sum(axis=1) / 12
        points = assess_walls(histories_of(walls, minimum_mm), LAST, rng, years=1).points
        for point, truth in zip(points, true_years, strict=True):
            if life := point.life:
                dates = (life.early_date, life.median_date, life.late_date)
                years = [(date - LAST).days / DAYS_PER_YEAR if date else np.inf for date in dates]
                rows.append([truth, *years, _MARGIN_MM / max(point.long_term_mm_per_year or 0, 1e-9)])
    truth, *forecasts = np.array(rows).T
    # Where both the truth and a date lie beyond the century, their order is not known.
    before = [np.mean((truth < each)[np.isfinite(each)]) for each in forecasts[:3]]
    errors = [np.log(each.clip(1, _CENTURY) / truth.clip(1, _CENTURY)) for each in (forecasts[1], forecasts[3])]
    return Score(*map(float, before), *(float(np.sqrt(np.mean(each**2))) for each in errors))


def main() -> None:
    rng = np.random.default_rng(0)
    print("| Study | Before the 5% date | Before the median | Before the 95% date | Error | Long-term rate's error |")
    for name, recipe in STUDIES.items():
        found = score(recipe, max(1200 // recipe.points // (3 if recipe.points == 1 else 1), 1), rng)
        shares = f"{found.before_early:.1%} | {found.before_median:.0%} | {found.before_late:.0%}"
        print(f"| {name} | {shares} | {found.error:.2f} | {found.baseline_error:.2f} |", flush=True)
    for points, surveys in ((12, 8), (500, 10)):
        walls = simulate_walls(replace(_USUAL, points=points, surveys=surveys), LAST, rng)
        start = time.process_time()
        assess_walls(histories_of(walls, np.full(points, 5.4)), LAST, rng)
        print(f"{points} points with {surveys} readings each: {time.process_time() - start:.2f} s")


if __name__ == "__main__":
    main()
