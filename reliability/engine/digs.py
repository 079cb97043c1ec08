"""What dig measurements say against a run."""

from collections.abc import Sequence

import numpy as np

from psim import words
from psim.arrays import Bools, Floats, Ints
from psim.digs.engine import Measurement


def field_depths(measured: Sequence[Measurement], call: Ints, index: Ints, years: Floats) -> tuple[Floats, Floats]:
    """For the features at `index`, the measured depth and its time after the run. `call` is each measurement's."""
    found = {at: (each.depth_pct, time) for each, at, time in zip(measured, call.tolist(), years, strict=True)}
    depth_pct, field_years = np.array([found.get(at, (np.nan, np.nan)) for at in index.tolist()]).reshape(-1, 2).T
    return depth_pct, field_years


def under_calls(rows: Ints, call_pct: Floats, tolerance_pct: Floats, field_pct: Floats, exposed: Bools) -> list[str]:
    """`exposed` marks the flaws that can still leak or burst."""
    deeper = np.flatnonzero(exposed & (np.round(field_pct - call_pct - tolerance_pct, 6) > 0))
    if not len(deeper):
        return []
    shown = deeper[np.argsort(-field_pct[deeper], kind="stable")][:5]
    cases = "; ".join(f"row {rows[at]}, called {call_pct[at]:.3g}% and measured {field_pct[at]:.3g}%" for at in shown)
    return [
        f"{words.count(len(deeper), 'anomaly', 'anomalies')} measured in a dig deeper than the call plus its tolerance "
        f"can still fail: {cases}. Those are assessed at the measured depth. Other calls may be as far out."
    ]


def uncalled(measured: Sequence[Measurement]) -> list[str]:
    """Of flaws that are neither paired with a call nor repaired."""
    if not measured:
        return []
    deepest = max(measured, key=lambda each: each.depth_pct)
    return [
        f"Not assessed: {words.count(len(measured), 'flaw')} measured in a dig, with no call of its own "
        f"and no repair that seals it. The deepest is {deepest.depth_pct:.3g}%, at {deepest.odometer_m:,.2f} m on the "
        "run's odometer."
    ]
