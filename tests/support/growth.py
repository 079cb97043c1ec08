"""Simulated lines inspected several times, with every flaw's true size known at every date."""

import datetime as dt
from dataclasses import dataclass

import numpy as np

from corrosion.engine.clock import epoch_years
from corrosion.engine.evidence import line_up
from corrosion.engine.histories import NO_CALL, Histories, build_histories
from psim.inspections.engine import read_tallies
from psim_demo.engine import LineRecipe, SimulatedLine, Tool, grow_by, inspect, simulate_line
from tests.support.histories import forecast

INSTALLED = 1975
YEARS = (2008, 2015, 2022)
"""Each run is made on 1 January."""


@dataclass(frozen=True)
class KnownLine:
    """Sizes are by flaw of `histories`, at a calendar year such as 2029."""

    line: SimulatedLine
    histories: Histories
    flaw: np.ndarray
    """Which of the line's flaws each history is. After the real matcher, which its newest call is."""
    files: tuple[bytes, ...] = ()

    def depth_pct(self, year):
        return self.line.depth_pct(year)[self.flaw]

    def length_mm(self, year):
        return self.line.length_mm(year)[self.flaw]


def new_year(year):
    return dt.date(year, 1, 1)


def _lay(law, seed, flaws, tools, years, recipe):
    rng = np.random.default_rng(seed)
    usual = {"length_m": max(10 * flaws, 2000), "wall_mm": 8.0, "year_installed": INSTALLED, "median_depth_mm": 1.6}
    line = grow_by(simulate_line(LineRecipe(flaws=flaws, **usual | recipe), rng), law, rng)
    return line, list(zip(years, tools or [Tool()] * len(years), strict=True)), rng


def known_line(law="power", seed=0, flaws=2000, tools=None, years=YEARS, **recipe):
    """Histories from the true links between calls. `recipe` changes the line. Only a tool's sizing plays a part."""
    line, runs, rng = _lay(law, seed, flaws, tools, years, recipe)
    sized = [tool.size(line.depth_pct(year), line.length_mm(year), rng) for year, tool in runs]
    flaw = np.flatnonzero(np.any([called for _, _, called in sized], axis=0))
    flaw = flaw[np.argsort(line.distance_m[flaw], kind="stable")]
    depth_pct, length_mm, called = (np.column_stack(each)[flaw] for each in zip(*sized, strict=True))
    hidden = np.where(called, 0, np.nan)

    def for_all(value):
        return np.full(len(flaw), value)

    histories = Histories(
        run_years=np.array([epoch_years(new_year(year)) for year in years]),
        run_names=tuple(map(str, years)),
        threshold_pct=np.array([np.ceil(tool.threshold_pct) - 0.5 for _, tool in runs]),
        distance_m=line.distance_m[flaw],
        external=~line.internal[flaw],
        wall_mm=for_all(line.recipe.wall_mm),
        laid_years=for_all(line.recipe.year_installed - 1970.0),
        one_to_one=for_all(True),
        repaired_years=for_all(np.inf),
        pause_ends_years=for_all(np.inf),
        dig_years=for_all(np.nan),
        dig_depth_pct=for_all(np.nan),
        feature=np.where(called, called.cumsum(axis=0) - 1, NO_CALL),
        depth_pct=depth_pct + hidden,
        sizing_sd_pct=np.array([tool.depth_sd_pct for _, tool in runs]) + hidden,
        length_mm=length_mm + hidden,
        confidence=1 + hidden,
        inspected=np.ones_like(called),
    )
    return KnownLine(line, histories, flaw)


def matched_line(law="power", seed=0, flaws=2000, tools=None, years=YEARS, **recipe):
    """The same by way of each run's CSV file, the real reader and the real matcher."""
    line, runs, rng = _lay(law, seed, flaws, tools, years, recipe)
    made = [inspect(line, year, tool, rng) for year, tool in runs]
    tallies = [read_tallies(run.csv, f"{year}.csv")[0] for year, run in zip(years, made, strict=True)]
    evidence = line_up([(new_year(year), tally) for year, tally in zip(years, tallies, strict=True)])
    histories = build_histories(evidence, year_installed=line.recipe.year_installed)
    flaw = np.empty(len(histories), int)
    for n, (run, tally) in enumerate(zip(made, tallies, strict=True)):
        called, losses = histories.called[:, n], np.flatnonzero(tally.features.kind == "metal_loss")
        flaw[called] = run.flaw[np.searchsorted(losses, histories.feature[called, n])]
    return KnownLine(line, histories, flaw, tuple(run.csv for run in made))


@dataclass(frozen=True)
class Scores:
    """Of the default's forecast of true depth seven years on, for the flaws that the newest run called."""

    rmse_pct: float
    two_point_rmse_pct: float
    """Both are over the flaws that the last two runs called. A two-point rate is never taken as negative."""
    in_band: float
    deep_above: float
    """The share of calls of 45% or deeper that end above the 90% band."""


def scores(known):
    histories, truth = known.histories, known.depth_pct(YEARS[-1] + 7)
    mean, _, low, high = forecast(histories, [7])[..., 0]
    before, last = histories.depth_pct[:, -2:][:, 0], histories.depth_pct[:, -1]
    rate = np.maximum(last - before, 0) / max(np.ptp(histories.run_years[-2:]), 1)
    rmse = (
        np.sqrt(np.mean((each - truth)[np.isfinite(rate)] ** 2)) for each in (mean, np.minimum(last + 7 * rate, 100))
    )
    return Scores(*rmse, ((truth >= low) & (truth <= high))[last > 0].mean(), (truth > high)[last >= 45].mean())
