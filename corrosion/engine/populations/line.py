"""Fitting and forecasting every stretch of a line."""

import hashlib
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from corrosion.engine.populations.calls import RunCalls
from corrosion.engine.populations.fit import fit_population
from corrosion.engine.populations.forecast import PitForecast, forecast_pits
from corrosion.engine.populations.posterior import Draws, PopulationFit
from corrosion.engine.populations.quality import FitVerdict, fitted_counts, judge
from corrosion.engine.populations.stretches import PitStretch
from psim.arrays import Floats

MODEL_VERSION = "poisson-gamma/1"
"""Stored fits are reused until this changes."""


@dataclass(frozen=True)
class Population:
    """What is known of one stretch's pits."""

    summary: dict[str, Any]
    """Plain values, as `psim population --json` prints them."""
    forecast: PitForecast
    """By whole years after the newest run."""

    @property
    def poor(self) -> bool:
        return bool(self.summary["verdict"] == FitVerdict.POOR)


def study_populations(stretches: Sequence[PitStretch], years: int, rng: np.random.Generator) -> list[Population]:
    """Each surface is first fitted as a whole, so that a stretch with few calls or none borrows from its line."""
    found = []
    wholes = {side: _whole([each for each in stretches if each.external == side]) for side in (True, False)}
    for stretch in stretches:
        line_m = sum(each.length_m for each in stretches if each.external == stretch.external)
        share = stretch.length_m / line_m if line_m else 1.0
        like = wholes[stretch.external]
        fit = fit_population(stretch.runs, stretch.laid_years, like=like, share=share)
        draws = fit.draws(rng)
        found.append(Population(_summary(stretch, fit, draws), forecast_pits(fit, draws, years, stretch.reported_pct)))
    return found


def rates_before(stretch: PitStretch, rng: np.random.Generator) -> list[dict[str, float]]:
    """The pits that start in a year, as this stretch alone gave it after each run but the newest."""
    fits = (fit_population(stretch.runs[:n], stretch.laid_years) for n in range(1, len(stretch.runs)))
    return [_estimate(fit.draws(rng).starts_per_year) for fit in fits]


def fingerprint(stretches: Sequence[PitStretch], years: int) -> str:
    """Of all that `study_populations` reads."""
    digest = hashlib.sha256(repr((MODEL_VERSION, years)).encode())
    for each in stretches:
        place = (each.label, each.external, each.dense, each.extent_m, each.length_m, each.laid_years, each.inputs)
        runs = [(run.name, run.date, run.tool, len(run.depth_pct)) for run in each.runs]
        digest.update(repr((place, runs, len(each.reported_pct))).encode())
        digest.update(np.concatenate([each.reported_pct, *(run.depth_pct for run in each.runs)]).tobytes())
    return digest.hexdigest()


def _whole(stretches: Sequence[PitStretch]) -> PopulationFit | None:
    """By the runs that cover them all."""
    if len(stretches) < 2:
        return None
    by_run: dict[tuple[object, ...], list[RunCalls]] = {}
    for run in (run for each in stretches for run in each.runs):
        by_run.setdefault((run.name, run.date), []).append(run)
    runs = [
        RunCalls(parts[0].name, parts[0].date, np.concatenate([each.depth_pct for each in parts]), parts[0].tool)
        for parts in by_run.values()
        if len(parts) >= len(stretches)
    ]
    calls = [len(each.runs[-1].depth_pct) + 1 for each in stretches]
    return fit_population(runs, float(np.average([each.laid_years for each in stretches], weights=calls)))


def _estimate(values: Floats | list[float]) -> dict[str, float]:
    low, median, high = np.quantile(values, (0.05, 0.5, 0.95)).tolist()
    return {"median": median, "low": low, "high": high}


def _summary(stretch: PitStretch, fit: PopulationFit, draws: Draws) -> dict[str, Any]:
    growths = [fit.growth(point) for point in draws.points]
    verdict, doubts = judge(fit)
    return {
        "label": stretch.label,
        "surface": "external" if stretch.external else "internal",
        "dense": stretch.dense,
        "start_m": stretch.extent_m[0],
        "end_m": stretch.extent_m[1],
        "length_m": stretch.length_m,
        "calls": len(stretch.reported_pct),
        "repaired_calls": len(fit.runs[-1].depth_pct) - len(stretch.reported_pct),
        "verdict": verdict.value,
        "doubts": doubts,
        "starts_per_year": _estimate(draws.starts_per_year),
        **{
            name: _estimate([getattr(each, name) for each in growths])
            for name in ("k", "exponent", "scale_pct", "pace_cov")
        },
        "inputs": [asdict(each) for each in stretch.inputs],
        "runs": [
            {
                "name": run.name,
                "date": run.date.isoformat(),
                "bin_starts_pct": run.edges_pct.tolist(),
                "observed": run.counts.astype(int).tolist(),
                "fitted": fitted.tolist(),
            }
            for run, fitted in zip(fit.runs, fitted_counts(fit), strict=True)
        ],
    }
