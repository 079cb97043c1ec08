"""Whether a fitted population can be believed."""

from collections.abc import Iterator
from enum import StrEnum

import numpy as np
from scipy.special import chdtrc, pdtrc

from corrosion.engine import DEPTHS_PCT
from corrosion.engine.populations.posterior import PopulationFit
from psim.arrays import Floats

FEW_CALLS = 20
_CHANCE = 0.001
_MISPLACED_SHARE = 0.1
_COUNTS_DIFFER = 1.5
_SIZES_DIFFER = 1.25
_DEEP_CALL_PCT, _SHALLOW_PIT_PCT = 40, 25


class FitVerdict(StrEnum):
    GOOD = "good"
    POOR = "poor"
    FEW_CALLS = "few_calls"


def judge(fit: PopulationFit) -> tuple[FitVerdict, list[str]]:
    """The verdict, and a sentence for each reason to doubt the fit."""
    if faults := [*_misfits(fit), *_disagreements(fit), *_explained_away(fit)]:
        return FitVerdict.POOR, faults
    if max(run.counts.sum() for run in fit.runs) < FEW_CALLS:
        return FitVerdict.FEW_CALLS, [f"No run made {FEW_CALLS} calls here, so the forecast rests mostly on the prior."]
    return FitVerdict.GOOD, []


def fitted_counts(fit: PopulationFit) -> list[Floats]:
    """Each run's calls by bin as the model has them, false ones included."""
    return [
        expected
        / np.divide(run.true_counts, run.counts, out=run.tool.true_share(run.centres_pct), where=run.counts > 0)
        for run, expected in zip(fit.runs, fit.expected(fit.mode), strict=True)
    ]


def _misfits(fit: PopulationFit) -> Iterator[str]:
    """A misfit must be both beyond chance and large: with many thousands of calls, every model fails a test."""
    for run, expected in zip(fit.runs, fit.expected(fit.mode), strict=True):
        seen = run.true_counts
        if not seen.any():
            continue
        expected = expected * seen.sum() / expected.sum()  # the totals are judged apart
        filled = expected >= 2
        misplaced = np.abs(seen - expected).sum() / (seen.sum() + expected.sum())
        pearson = ((seen - expected)[filled] ** 2 / expected[filled]).sum()
        if misplaced > _MISPLACED_SHARE and chdtrc(max(filled.sum() - 1, 1), pearson) < _CHANCE:
            yield f"The model puts {misplaced:.0%} of the calls of {run.date} at other depths than the run does."
        deeper, due = (each[::-1].cumsum()[::-1] for each in (seen, expected))
        chance = np.where(deeper > np.maximum(2 * due, 0.5), pdtrc(np.maximum(deeper.round() - 1, 0), due), 1)
        if chance[at := chance.argmin()] < _CHANCE:
            yield (
                f"The run of {run.date} has {deeper[at]:,.0f} at {np.ceil(run.edges_pct[at]):.0f}% or deeper, where "
                f"the model expects {due[at]:,.1f}. Some pits here grow faster than it allows."
            )


def _explained_away(fit: PopulationFit) -> Iterator[str]:
    """Histograms alone can't tell a wide scatter from a deep tail, and the first is the comfortable answer."""
    deep = fit.runs[-1].centres_pct >= _DEEP_CALL_PCT
    behind = fit.growth(fit.mode).depths(fit.ages_years[-1]) * fit.response(fit.mode, -1)[:, deep].sum(axis=1)
    if fit.runs[-1].counts[deep].any() and behind[DEPTHS_PCT < _SHALLOW_PIT_PCT].sum() > behind.sum() / 2:
        yield (
            f"The fit reads the newest run's calls of {_DEEP_CALL_PCT}% or more mostly as sizing errors on pits under "
            f"{_SHALLOW_PIT_PCT}%. If digs bear those calls out, the unseen pits' risk is higher than shown."
        )


def _disagreements(fit: PopulationFit) -> Iterator[str]:
    newest, gains = fit.runs[-1], fit.effects(fit.mode)[:, 1]
    rates = (fit.calls + 0.5) / [each.sum() for each in fit.per_start(fit.mode)]
    if fit.anchor != len(fit.runs) - 1:
        most = fit.runs[fit.anchor]
        yield (
            f"The run of {most.date} made {most.counts.sum():,.0f} calls here, and the newest only "
            f"{newest.counts.sum():,.0f}. Pits don't heal, so the unseen ones are counted by the earlier run."
        )
    if not newest.counts.any():
        return
    for n, run in enumerate(fit.runs[:-1]):
        count, size = rates[n] / rates[-1], gains[n] / gains[-1]
        by_chance = 3 * np.sqrt(1 / (fit.calls[n] / min(count, 1) + 0.5) + 1 / (fit.calls[-1] + 0.5))
        if n != fit.anchor and abs(np.log(count)) > max(np.log(_COUNTS_DIFFER), by_chance):
            yield (
                f"The run of {run.date} made {run.counts.sum():,.0f} calls here and the newest "
                f"{newest.counts.sum():,.0f}, which steady pitting doesn't explain. Either the tools differ, or pits "
                "don't start at a steady rate."
            )
        if run.counts.sum() >= FEW_CALLS and abs(np.log(size)) > np.log(_SIZES_DIFFER):
            yield f"The run of {run.date} seems to size pits at {size:.1f} times the depth that the newest run does."
