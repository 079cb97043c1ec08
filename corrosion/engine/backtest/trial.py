"""Hiding the last run, and forecasting its calls by every method."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np

from corrosion.engine.backtest.calls import CallForecasts, forecast_calls
from corrosion.engine.backtest.scores import STRETCHES, Score, score
from corrosion.engine.families import Family
from corrosion.engine.families.trend import LEAST_SD_PCT, fit_trend
from corrosion.engine.histories import Histories
from corrosion.engine.methods import METHODS
from psim import words
from psim.arrays import Floats, Ints
from psim.errors import InputError
from psim.progress import Progress, silent

LEAST_RUNS = 3
DEEP_PCT = 45.0
_UNLIKE_TOLERANCE = 1.25
_PILED_SHARE = 0.25
_FEW_FLAWS = 100


@dataclass(frozen=True)
class Backtest:
    """Arrays are by scored flaw, in order along the line."""

    flaws: Ints
    """Their indexes among the histories."""
    distance_m: Floats
    last_call_pct: Floats
    hidden_call_pct: Floats
    ahead_years: float
    scatter_pct: float
    threshold_pct: float
    """Of the hidden tool, as every method's forecast of its calls takes them."""
    methods: list[Family]
    """Those that were scored, the least RMSE first."""
    forecasts: dict[str, CallForecasts]
    scores: dict[str, Score]
    warnings: list[str]


def run_backtest(
    histories: Histories,
    methods: Sequence[Family] = tuple(METHODS.values()),
    scatter_pct: float | None = None,
    progress: Progress = silent,
) -> Backtest:
    """Score on the unrepaired flaws that both of the last two runs called. Runs of one date are hidden together.

    Unless `scatter_pct` is given, the hidden tool is taken to scatter as the one before it states, or as the earlier
    pairs of calls do if that is less. Those hold uneven growth too, so they bound the scatter only from above.
    """
    dates = np.unique(histories.run_years)
    if len(dates) < LEAST_RUNS:
        raise InputError(
            f"A backtest needs {LEAST_RUNS} aligned runs of different dates: two to learn from and one to hide. "
            f"There {'is' if len(dates) == 1 else 'are'} {len(dates)}."
        )
    first_hidden = int(np.searchsorted(histories.run_years, dates[-1]))
    known, kept = histories.until(first_hidden)
    matched = histories.called[kept, -1] & (known.run_years[known.last_called] == dates[-2])
    scored = np.flatnonzero(matched & (histories.repaired_years[kept] > dates[-1]))
    if len(scored) < STRETCHES:
        raise InputError(
            f"The last two runs have {words.count(len(scored), 'unrepaired anomaly', 'unrepaired anomalies')} in "
            f"common. A backtest needs {STRETCHES}."
        )
    scored = scored[np.argsort(known.distance_m[scored], kind="stable")]
    last = (scored, known.last_called[scored])
    calls_pct, ahead_years = histories.depth_pct[kept[scored], -1], float(dates[-1] - dates[-2])
    stated_pct = float(np.median(known.sizing_sd_pct[last]))
    tolerance_ratio = float(np.median(histories.sizing_sd_pct[kept[scored], -1])) / max(stated_pct, 1e-9)
    warnings = _doubts(calls_pct, tolerance_ratio if scatter_pct is None else 1.0)
    if scatter_pct is None:
        trend = fit_trend(known)
        scatter_pct = max(stated_pct * min(trend.scatter_multiple if trend else 1, 1), LEAST_SD_PCT)
    threshold_pct = float(histories.threshold_pct[-1])

    forecasts = {}
    for done, method in enumerate(methods):
        progress(done / len(methods), f"Forecasting: {method.label}")
        found = CallForecasts.empty(len(scored))
        try:
            for block in method.forecast(known, scored, np.full((len(scored), 1), ahead_years)):
                part = forecast_calls(block.weights[:, 0], calls_pct[block.anomalies], scatter_pct, threshold_pct)
                for field in fields(found):
                    getattr(found, field.name)[block.anomalies] = getattr(part, field.name)
        except InputError as refusal:
            warnings.append(f"{method.label} is left out. {refusal}")
        else:
            forecasts[method.name] = found
    scores = score(forecasts, calls_pct, known.depth_pct[last] >= DEEP_PCT)
    return Backtest(
        flaws=kept[scored],
        distance_m=known.distance_m[scored],
        last_call_pct=known.depth_pct[last],
        hidden_call_pct=calls_pct,
        ahead_years=ahead_years,
        scatter_pct=scatter_pct,
        threshold_pct=threshold_pct,
        methods=sorted((m for m in methods if m.name in scores), key=lambda m: scores[m.name].rmse_pct.value),
        forecasts=forecasts,
        scores=scores,
        warnings=warnings,
    )


def _doubts(calls_pct: Floats, tolerance_ratio: float) -> list[str]:
    doubts = []
    if len(calls_pct) < _FEW_FLAWS:
        doubts.append(f"Only {len(calls_pct)} anomalies are scored, so only large gaps between methods will show.")
    if not 1 / _UNLIKE_TOLERANCE <= tolerance_ratio <= _UNLIKE_TOLERANCE:
        doubts.append(
            f"The hidden run states {tolerance_ratio:.2g} times the depth tolerance of the run before. It is scored "
            "as if it scattered like that run, which bears on every method's band."
        )
    if (piled := np.mean(calls_pct <= calls_pct.min() + 0.05)) > _PILED_SHARE:
        doubts.append(
            f"{piled:.0%} of the hidden calls are the least that the run lists, {calls_pct.min():.2g}% of the wall. "
            "No method expects such a pile, so every band holds fewer calls than it should."
        )
    return doubts
