"""Heidary's (2019, section 4.6) simulated line, whose corrosion turns from moderate to severe after its last run."""

from dataclasses import dataclass

import numpy as np

from psim.arrays import Floats

LAID = 1972.0
RUNS = (2000.0, 2005.0, 2010.0, 2015.0)
END = 2020.0
WALL_MM = 8.41
"""Chapter 4 gives none. This is the wall of chapter 5's case."""
TOOL_OFFSET_PCT = np.array([2.04, 2.04, -15.28, -10.38])
TOOL_SLOPE = np.array([0.97, 0.97, 1.4, 1.13])
TOOL_SD_PCT = np.array([5.97, 5.97, 9.05, 7.62])
PROBE_SD_PCT = 2.0
"""Table 4.5."""
_MODERATE, _SEVERE = (0.269, 0.741), (0.732, 0.803)
"""Eqs. 4.29 and 4.28: mean depth in mm is k·age^nu."""
_STEP_YEARS = 0.1
_STEP_SD_MM = 0.008
"""The scatter of a step's growth under moderate conditions, which section 4.6.2 reports of its own simulation."""


@dataclass(frozen=True)
class ChangedLine:
    calls_pct: Floats
    """By pit and run, with each tool's bias and scatter."""
    final_mm: Floats
    """Each pit's true depth at `END`."""
    probe_years: Floats
    probe_mm: Floats
    """Readings of one more pit, at each step from the first run to `END`."""


def simulate_change(
    rng: np.random.Generator, *, pits: int = 100, severity: float = 1.0, pit_spread: float = 0.0
) -> ChangedLine:
    """`severity` is the share of the step from the moderate rate to the severe one that is taken after the last run.

    The paper's pits differ only by chance. `pit_spread` gives each a lasting factor, with this logarithmic scatter.
    """
    ages = np.arange(round((END - LAID) / _STEP_YEARS) + 1) * _STEP_YEARS
    moderate_mm, severe_mm = (np.diff(k * ages**nu) for k, nu in (_MODERATE, _SEVERE))
    years = LAID + ages[1:]
    mean_mm = moderate_mm + severity * (severe_mm - moderate_mm) * (years > RUNS[-1] + _STEP_YEARS / 2)
    # Conditions are drawn afresh for each pit and step, and act through an exponential (eq. 4.27).
    log_sd = np.sqrt(np.log1p((_STEP_SD_MM / moderate_mm.mean()) ** 2))
    chance = rng.lognormal(-(log_sd**2) / 2, log_sd, (pits + 1, len(years)))
    lasting = rng.lognormal(-(pit_spread**2) / 2, pit_spread, (pits + 1, 1))
    depth_mm = np.cumsum(mean_mm * chance * lasting, axis=1)

    at_runs = np.searchsorted(years, np.array(RUNS) - _STEP_YEARS / 2)
    calls_pct = rng.normal(TOOL_OFFSET_PCT + TOOL_SLOPE * depth_mm[1:, at_runs] / WALL_MM * 100, TOOL_SD_PCT)
    probe_mm = rng.normal(depth_mm[0, at_runs[0] :], PROBE_SD_PCT / 100 * WALL_MM)
    return ChangedLine(calls_pct, depth_mm[1:, -1], years[at_runs[0] :], probe_mm)
