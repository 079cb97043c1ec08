"""A flaw doesn't heal. One that the newest run doesn't report is assessed from its last call, if it matters."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from corrosion.engine import Evidence, Histories
from psim import words
from psim.arrays import Bools, Floats
from psim.inspections.engine import RepairKind, RepairSpan
from reliability.engine.anomalies import Anomalies
from reliability.engine.stretches import within

CARRIED_FROM_PCT = 40.0
CARRIED_UNDER_MAOPS = 1.25
"""It matters if it was ever so deep, or if with the tool's tolerances it bursts under this multiple of MAOP."""


def not_seen(
    evidence: Evidence,
    histories: Histories,
    run: int,
    among: Bools,
    prepare: Callable[[Bools, Sequence[RepairSpan]], Anomalies],
) -> tuple[Anomalies | None, list[str]]:
    """Those `among` the flaws that were last called by `run` and can still fail, with warnings.

    `prepare` takes a mask of that run's features, and the repairs to credit. Where the newest run didn't reach, every
    flaw matters.
    """
    own, newest = evidence.inspections[run], histories.run_years == histories.run_years[-1]
    listed = [
        replace(span, start_m=min(ends), end_m=max(ends))
        for later in evidence.inspections[run + 1 :]
        for span in later.repairs
        for ends in [own.ruler.inverse()(later.ruler(np.array([span.start_m, span.end_m]))).tolist()]
    ]
    # A type A sleeve can hide a flaw from the tool as a cut-out does, but leaves it in the pipe.
    sleeved = within(own.features.distance_m, [(s.start_m, s.end_m) for s in listed if s.kind == RepairKind.SLEEVE_A])
    sleeved |= within(own.along_m, [(s.start_m, s.end_m) for s in evidence.recorded if s.kind == RepairKind.SLEEVE_A])
    flaws = np.flatnonzero(among & (histories.last_called == run) & ~newest[run])
    flaws = flaws[(~own.removed | sleeved)[histories.feature[flaws, run]]]
    flaws = flaws[np.argsort(histories.feature[flaws, run])]
    deep = np.fmax(np.nanmax(histories.depth_pct[flaws], axis=1), histories.dig_depth_pct[flaws]) >= CARRIED_FROM_PCT
    matters, sized = deep | ~histories.inspected[flaws][:, newest].any(axis=1), histories.length_mm[flaws, run] > 0

    def prepared(which: Bools) -> Anomalies:
        return prepare(
            np.isin(np.arange(len(own.features)), histories.feature[flaws[which], run]), [*own.repairs, *listed]
        )

    warnings = unassessed_calls(histories.depth_pct[flaws[matters & ~sized], run], own.name, "that give no length")
    if not sized.any():
        return None, warnings
    every, kept = prepared(sized), sized.copy()
    weak = every.credit.can_burst & (every.with_tolerance_mpa() < CARRIED_UNDER_MAOPS * every.maop_mpa)
    kept[sized] = every.credit.can_leak & (matters[sized] | weak)
    return prepared(kept) if kept.any() else None, warnings


def unassessed_calls(calls_pct: Floats, run: str, why: str) -> list[str]:
    """A warning of the deep ones among an earlier run's calls, which can't be carried forward."""
    deep_pct = calls_pct[calls_pct >= CARRIED_FROM_PCT]
    if not len(deep_pct):
        return []
    return [
        f'Not assessed: {words.count(len(deep_pct), "call")} of {CARRIED_FROM_PCT:g}% or more in the run "{run}", '
        f"{why}. The deepest was {deep_pct.max():.0f}%. Check that each is in the newest run, or was repaired."
    ]
