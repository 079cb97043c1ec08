"""What pairs of calls say of a line's mean growth and its tools' scatter. Every family fits to this."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize_scalar
from scipy.special import ndtr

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
    """The likeliest, from how the pairs differ about the mean of their two runs, and drawn toward 1 where they are few.

    Two calls' difference is independent of their weighted mean. Given that mean it is normal, cut off where either
    call would have gone unreported. The cut leaves little of the shallow pairs, so only the deeper half counts.
    """
    old_var, new_var = (
        np.maximum(histories.sizing_sd_pct[pairs.flaw, run], LEAST_SD_PCT) ** 2
        for run in (pairs.old_run, pairs.new_run)
    )
    rise_pct, share = pairs.new_pct - pairs.old_pct, old_var / (old_var + new_var)
    middle_pct, runs = pairs.old_pct + share * rise_pct, pairs.old_run * len(histories.run_years) + pairs.new_run
    mean_pct = np.full(len(runs), np.nan)
    for these in (runs == each for each in np.unique(runs)):
        deeper = these & (middle_pct >= np.median(middle_pct[these]))
        if deeper.sum() >= LEAST_PAIRS // 2:
            mean_pct[deeper] = rise_pct[deeper].mean()
    # The outer bounds allow for the few calls that are listed under the threshold.
    least_pct = np.minimum((histories.threshold_pct[pairs.new_run] - middle_pct) / (1 - share), rise_pct - LEAST_SD_PCT)
    most_pct = np.maximum((middle_pct - histories.threshold_pct[pairs.old_run]) / share, rise_pct + LEAST_SD_PCT)
    errors = (np.array([rise_pct, least_pct, most_pct]) - mean_pct) / np.sqrt(old_var + new_var)
    error, least, most = errors[:, np.isfinite(mean_pct)]

    def misfit(multiple: float) -> float:
        reported = np.maximum(ndtr(most / multiple) - ndtr(least / multiple), 1e-12)
        squares, count = np.sum(error**2) + _PAIRS_TO_HALF_TRUST, len(error) + _PAIRS_TO_HALF_TRUST
        return float(squares / multiple**2 / 2 + count * np.log(multiple) + np.log(reported).sum())

    return float(minimize_scalar(misfit, bounds=(0.05, 20)).x)
