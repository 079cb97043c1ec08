"""A backtest in words and in plain values, the same for the command and for the platform."""

from dataclasses import asdict
from typing import Any

import numpy as np

from corrosion.engine.backtest.scores import LEVELS, NOISE_ERRORS, estimate
from corrosion.engine.backtest.trial import DEEP_PCT, Backtest
from corrosion.engine.methods import DEFAULT_METHOD

_LEAST_GAP_PCT = 0.1
"""Methods that forecast almost alike differ steadily by far less than a call's last digit. That is no lead."""


def verdict(backtest: Backtest) -> list[str]:
    """Who wins, whether by more than chance, and where the default stands."""
    best, *others = backtest.methods
    rmse = {name: each.rmse_pct.value for name, each in backtest.scores.items()}
    tied = [each.label for each in others if _standing(backtest, each.name) == "tied"]
    lines = [f"{best.label} has the least error: {rmse[best.name]:.1f}% of the wall."]
    if tied:
        lines.append(f"Within noise of it: {', '.join(tied)}.")
    elif others:
        lines.append("Its lead over every other method is beyond noise.")
    if best.name == DEFAULT_METHOD:
        lines.append("It is the default.")
    elif default := backtest.scores.get(DEFAULT_METHOD):
        gap = default.rmse_gap_pct
        lines.append(
            f"The default has {rmse[DEFAULT_METHOD]:.1f}%, behind by {gap.value:.2f} ± {gap.standard_error:.2f}, "
            f"which is {'beyond noise' if _standing(backtest, DEFAULT_METHOD) == 'behind' else 'a tie'}."
        )
    if not _beats_a_constant(backtest):
        lines.append(
            f"No method clearly beats giving every anomaly the hidden calls' mean ({backtest.hidden_call_pct.std():.1f}"
            "%), so this line can expose a wild forecast but can't rank sound ones."
        )
    return lines


def _beats_a_constant(backtest: Backtest) -> bool:
    calls_pct = backtest.hidden_call_pct
    best_pct = backtest.forecasts[backtest.methods[0].name].mean_pct
    lead = estimate(lambda means: means[0], (calls_pct.mean() - calls_pct) ** 2 - (best_pct - calls_pct) ** 2)
    return lead.value > NOISE_ERRORS * lead.standard_error


def summarise(backtest: Backtest) -> dict[str, Any]:
    """All but the forecasts of single flaws."""
    return {
        "anomalies": len(backtest.flaws),
        "deep_anomalies": int(np.sum(backtest.last_call_pct >= DEEP_PCT)),
        "deep_pct": DEEP_PCT,
        "ahead_years": backtest.ahead_years,
        "scatter_pct": backtest.scatter_pct,
        "threshold_pct": backtest.threshold_pct,
        "constant_rmse_pct": float(backtest.hidden_call_pct.std()),
        "levels": LEVELS.tolist(),
        "verdict": verdict(backtest),
        "warnings": backtest.warnings,
        "methods": [
            {name: getattr(method, name) for name in ("name", "label", "source", "description")}
            | {"is_default": method.name == DEFAULT_METHOD, "standing": _standing(backtest, method.name)}
            | asdict(backtest.scores[method.name])
            for method in backtest.methods
        ],
    }


def _standing(backtest: Backtest, name: str) -> str:
    if name == backtest.methods[0].name:
        return "best"
    gap = backtest.scores[name].rmse_gap_pct
    return "behind" if gap.beyond_noise and gap.value >= _LEAST_GAP_PCT else "tied"
