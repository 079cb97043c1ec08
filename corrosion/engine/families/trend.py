"""What pairs of calls say of a line's mean growth and its tools' scatter. Every family fits to this."""

from dataclasses import dataclass

import numpy as np

from corrosion.engine.histories import Histories
from psim.arrays import Floats, Ints

LEAST_PAIRS = 10
LEAST_SD_PCT = 0.5  # the grid can't show a narrower one
_PAIRS_TO_HALF_TRUST = 30


@dataclass(frozen=True)
class Pairs:
    """Successive calls of flaws that were free to grow between them. A flaw's pairs are oldest first."""

    flaw: Ints
    old_run: Ints
    new_run: Ints
    old_pct: Floats
    new_pct: Floats
    apart_years: Floats


@dataclass(frozen=True)
class Trend:
    pct_per_year: float
    """The mean of Heidary's eq. 3.1. A difference in the tools' biases is in it, so it can be negative."""
    scatter_multiple: float
    """Of the vendors' stated scatter. Uneven growth is in it, so it errs wide."""
    depth_pct: float
    age_years: float
    """The mean depth, and the pipe's mean age, halfway between the calls."""


def pair_calls(histories: Histories) -> Pairs:
    flaw, run = np.nonzero(histories.called)
    years = histories.run_years[run]
    same = (flaw[1:] == flaw[:-1]) & (years[1:] > years[:-1]) & (histories.repaired_years[flaw[1:]] > years[1:])
    flaw, old, new = flaw[1:][same], run[:-1][same], run[1:][same]
    return Pairs(flaw, old, new, histories.depth_pct[flaw, old], histories.depth_pct[flaw, new], np.diff(years)[same])


def fit_trend(histories: Histories) -> Trend | None:
    """None with too few pairs, as with one run."""
    pairs = pair_calls(histories)
    if len(pairs.flaw) < LEAST_PAIRS:
        return None
    age_years = histories.run_years[pairs.new_run] - pairs.apart_years / 2 - histories.laid_years[pairs.flaw]
    return Trend(
        pct_per_year=float(np.sum(pairs.new_pct - pairs.old_pct) / pairs.apart_years.sum()),
        scatter_multiple=_scatter_multiple(histories, pairs),
        depth_pct=max(float(np.mean(pairs.old_pct + pairs.new_pct)) / 2, LEAST_SD_PCT),
        age_years=float(age_years.mean()),
    )


def _scatter_multiple(histories: Histories, pairs: Pairs) -> float:
    """From how the pairs differ about the mean of their two runs, drawn toward 1 where they are few.

    The threshold hides the scatter of shallow calls, so only the deeper half counts. Choosing by the two calls'
    weighted mean is fair, since that is independent of their difference.
    """
    old_var, new_var = (
        np.maximum(histories.sizing_sd_pct[pairs.flaw, run], LEAST_SD_PCT) ** 2
        for run in (pairs.old_run, pairs.new_run)
    )
    rise_pct, stated_var = pairs.new_pct - pairs.old_pct, old_var + new_var
    middle_pct = pairs.old_pct + rise_pct * old_var / stated_var
    runs = pairs.old_run * len(histories.run_years) + pairs.new_run
    squares = freedom = float(_PAIRS_TO_HALF_TRUST)
    for these in (runs == each for each in np.unique(runs)):
        deeper = these & (middle_pct >= np.median(middle_pct[these]))
        squares += np.sum((rise_pct[deeper] - rise_pct[deeper].mean()) ** 2 / stated_var[deeper])
        freedom += deeper.sum() - 1
    return float(np.sqrt(squares / freedom))
