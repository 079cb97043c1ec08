"""Pit populations: Heidary's study beside the paper's figures, lines with another growth law, and speed."""

import datetime as dt
import time
from dataclasses import replace

import numpy as np

from corrosion.engine.evidence import Evidence, Inspection
from corrosion.engine.populations import Section, split_line, study_populations
from psim.inspections.engine import read_tallies
from psim_demo.engine import LineRecipe, Tool, inspect, simulate_line
from psim_demo.engine.line import SimulatedLine
from psim_demo.engine.pit_population import PitRecipe
from psim_demo.engine.tool import SimulatedRun
from psim_demo.verify.populations import trial

SEEDS = 40
RUN_YEARS = (2008, 2015, 2022)
LINE = LineRecipe(40_000, 7.1, 1978, flaws=3000, median_depth_mm=0.7)


def heidary() -> None:
    print(f"Heidary's study, {SEEDS} seeds. True rate 80; the paper finds 68, and 86% of the pits at the third run.")
    print("Runs  Rate  Mean error  Worst  Band holds 80   Found/true: last run; year 50 from 0, 10, 80%")
    for runs in (1, 2, 3):
        trials = [trial(seed, PitRecipe(), runs) for seed in range(SEEDS)]
        low, rates, high = np.quantile([each.starts_per_year for each in trials], (0.05, 0.5, 0.95), axis=1)
        now = np.mean([each.forecast.pits[:, 0].sum() / each.truth.started[runs - 1].sum() for each in trials])
        true = [(each.truth.depth_pct[-1][:, None] >= (0, 10, 80)).sum(axis=0) for each in trials]
        later = np.mean(np.array([each.forecast.counts()[-1, -1, [0, 1, -1]] for each in trials]) / true, axis=0)
        errors, held = np.abs(rates - 80), np.mean((low <= 80) & (high >= 80))
        print(
            f"{runs:4}  {rates.mean():4.1f}  {errors.mean():10.1f}  {errors.max():5.1f}  {held:13.0%}   "
            f"{now:.2f}  {later.round(2)}"
        )


def inspected(recipe: LineRecipe, seed: int) -> tuple[SimulatedLine, SimulatedRun, Evidence]:
    rng = np.random.default_rng(seed)
    line = simulate_line(recipe, rng)
    runs = {year: inspect(line, year + 0.5, Tool(lists_welds=False), rng) for year in RUN_YEARS}
    inspections = [
        Inspection.alone(str(year), dt.date(year, 7, 1), read_tallies(run.csv, "run.csv")[0].features)
        for year, run in runs.items()
    ]
    return line, runs[RUN_YEARS[-1]], Evidence(tuple(inspections))


def another_law() -> None:
    print("\nPower-law flaws that mostly start early, 10 lines. Unseen pits, where ignoring them gives 0:")
    found, true = np.zeros((2, 2, 4))
    for seed in range(10):
        line, run, evidence = inspected(LINE, seed)
        stretches = split_line(evidence, [Section(year_installed=LINE.year_installed)])
        for each in study_populations(stretches, 10, np.random.default_rng(seed)):
            found += each.forecast.counts()[1:3].sum(axis=0)[[0, 10]][:, [1, 2, 3, 5]] / 10
        for n, years in enumerate((0, 10)):
            unseen_pct = np.delete(line.depth_pct(RUN_YEARS[-1] + 0.5 + years), run.flaw)
            true[n] += (unseen_pct[:, None] >= (10, 20, 40, 80)).sum(axis=0) / 10
    for n, years in enumerate((0, 10)):
        pairs = (
            f"from {d}%: {a:.3g} (true {b:.3g})" for d, a, b in zip((10, 20, 40, 80), found[n], true[n], strict=True)
        )
        print(f"  year {years:2}  {', '.join(pairs)}")


def speed() -> None:
    print("\nSplitting, fitting and a 32-year forecast, three runs, in processor time:")
    for flaws, segments in ((900, 2), (185_000, 2), (185_000, 10)):
        _, run, evidence = inspected(replace(LINE, flaws=flaws), 0)
        edges_m = np.linspace(0, LINE.length_m, segments + 1)
        sections = [Section("", edges_m[n], edges_m[n + 1], LINE.year_installed) for n in range(segments)]
        started = time.process_time()
        stretches = split_line(evidence, sections)
        study_populations(stretches, 32, np.random.default_rng(0))
        seconds = time.process_time() - started
        print(f"  {len(run.flaw):7,} calls, {segments:2} segments, {len(stretches):2} stretches: {seconds:.2f} s")


if __name__ == "__main__":
    heidary()
    another_law()
    speed()
