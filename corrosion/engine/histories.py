"""Each flaw's calls through the runs, as the table that every growth model reads."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
from scipy.special import ndtri

from corrosion.engine.clock import epoch_years
from corrosion.engine.evidence import Evidence, Inspection
from psim.arrays import Bools, Floats, Ints, Numbers
from psim.digs.engine import UNPAIRED, pair
from psim.digs.engine.unity import DEFAULT_DEPTH_TOLERANCE_PCT
from psim.inspections.engine import Kind, RepairKind, Surface

DEFAULT_AGE_YEARS = 30.0
RECOAT_YEARS = 10.0
"""A recoat's life from its date, or from the run where only a tally lists it. Provisional."""
NO_CALL = -1

_USUAL_THRESHOLD_PCT = 10.0
_CALLS_TO_SHOW_THRESHOLD = 50
_BY_RUN = ("run_years", "run_names", "threshold_pct")
_BY_CALL = ("feature", "depth_pct", "sizing_sd_pct", "length_mm", "confidence", "inspected")

AlongLine = Callable[[Floats], Numbers] | float
"""A property of the pipe, or a function that gives it at shared distances. NaN where it is not known."""


@dataclass(frozen=True)
class Histories:
    """Times are in years since 1970. Arrays are by flaw, by run (oldest first), or by flaw and run."""

    run_years: Floats
    run_names: tuple[str, ...]
    threshold_pct: Floats
    """The least call that each run reports, before rounding: 9.5 where whole numbers start at 10."""

    distance_m: Floats
    external: Bools
    """A flaw whose surface is not reported is taken as internal."""
    wall_mm: Floats
    laid_years: Floats
    """When its pipe was laid. Always before the first run that called it."""
    one_to_one: Bools
    """It took part in no merge or split."""
    repaired_years: Floats
    """When it was first known to be under a repair of any known kind, or cut out. Infinite if never."""
    pause_ends_years: Floats
    """That repair keeps it from growing until then. The same as `repaired_years` if it doesn't."""
    dig_years: Floats
    dig_depth_pct: Floats
    """Its newest measurement in a dig, or NaN."""

    feature: Ints
    """The index of its deepest call among that run's features, or `NO_CALL`."""
    depth_pct: Floats
    """NaN where it has no call, as are the next three."""
    sizing_sd_pct: Floats
    """From the vendor's tolerance."""
    length_mm: Floats
    confidence: Floats
    """Of the link from this call to its next. 1 for its last call."""
    inspected: Bools
    """That run passed over it, and could have given it a call of its own."""

    def __len__(self) -> int:
        return len(self.distance_m)

    @property
    def called(self) -> Bools:
        return self.feature != NO_CALL

    @property
    def last_called(self) -> Ints:
        """The newest run that called each flaw."""
        return np.asarray(len(self.run_years) - 1 - self.called[:, ::-1].argmax(axis=1))

    def take(self, flaws: Ints | Bools) -> "Histories":
        return replace(self, **{f.name: getattr(self, f.name)[flaws] for f in fields(self) if f.name not in _BY_RUN})

    def until(self, runs: int) -> tuple["Histories", Ints]:
        """As known after the first so many runs and before the next. Also, the index here of each of its flaws."""
        kept = np.flatnonzero(self.called[:, :runs].any(axis=1))
        known, end_years = self.take(kept), np.append(self.run_years, np.inf)[runs]
        changes: dict[str, Any] = {name: getattr(known, name)[:runs] for name in _BY_RUN}
        changes |= {name: getattr(known, name)[:, :runs].copy() for name in _BY_CALL}
        for name in ("repaired_years", "pause_ends_years"):
            changes[name] = np.where(known.repaired_years < end_years, getattr(known, name), np.inf)
        for name in ("dig_years", "dig_depth_pct"):
            changes[name] = np.where(known.dig_years < end_years, getattr(known, name), np.nan)
        known = replace(known, **changes)
        known.confidence[np.arange(len(known)), known.last_called] = 1
        return known, kept

    def flaw_of(self, run: int, features: Ints) -> Ints:
        """The flaw of each of these metal-loss features of the newest run, or of one that a flaw has as its call."""
        flaws = np.flatnonzero(self.called[:, run])
        order = np.argsort(self.feature[flaws, run])
        return flaws[order[np.searchsorted(self.feature[flaws, run], features, sorter=order)]]


def laying_years(year_installed: Floats) -> Floats:
    """Since 1970. Pipe is taken as laid in the middle of its year."""
    return year_installed + 0.5 - 1970


def reporting_threshold_pct(calls_pct: Floats) -> float:
    """Vendors list a few calls under their threshold, such as those beside a weld, so it is not the least call."""
    if not len(calls_pct):
        return _USUAL_THRESHOLD_PCT
    enough = len(calls_pct) >= _CALLS_TO_SHOW_THRESHOLD
    least = np.quantile(calls_pct, 0.01, method="lower") if enough else min(calls_pct.min(), _USUAL_THRESHOLD_PCT)
    return float(least - 0.5 * np.allclose(calls_pct, calls_pct.round(), atol=0.01))


def build_histories(
    evidence: Evidence,
    *,
    year_installed: AlongLine = np.nan,
    wall_mm: AlongLine = np.nan,
    tolerance_confidence: float = 0.8,
) -> Histories:
    """A flaw is a chain of calls, and its call in each run is the deepest. `wall_mm` fills the tallies' gaps.

    Every metal-loss row of the newest date has a flaw: where a flaw has split, the shallower parts stand alone.
    """
    runs = evidence.inspections
    run_years = np.array([epoch_years(run.date) for run in runs])
    feature, one_to_one, alone, flaw_by_feature = _gather(runs)
    called = feature != NO_CALL
    flaws, last = np.arange(len(feature)), len(runs) - 1 - called[:, ::-1].argmax(axis=1)

    def by_call(values: Callable[[Inspection], Floats | Bools]) -> Floats:
        columns = [np.append(values(run), np.nan)[feature[:, n]] for n, run in enumerate(runs)]
        return np.column_stack(columns)

    def at_last(table: Floats) -> Floats:
        """The newest value that is known."""
        return table[flaws, len(runs) - 1 - np.isfinite(table)[:, ::-1].argmax(axis=1)]

    def along_line(value: AlongLine) -> Floats:
        return np.broadcast_to(np.asarray(value(distance_m) if callable(value) else value, float), len(flaws))

    places_m = [run.along_m for run in runs]
    distance_m, depth_pct = at_last(by_call(lambda run: run.along_m)), by_call(lambda run: run.features.depth_pct)
    length_mm, wall = by_call(lambda run: run.features.length_mm), at_last(by_call(lambda run: run.features.wall_mm))
    external = by_call(lambda run: run.features.surface == Surface.EXTERNAL)[flaws, last] == 1
    spans_m = np.array([(each.min(initial=np.inf), each.max(initial=-np.inf)) for each in places_m])
    covered = (distance_m[:, None] >= spans_m[:, 0]) & (distance_m[:, None] <= spans_m[:, 1])

    repaired_years, pause_ends_years, replaced_years = _repairs(
        evidence, distance_m, np.nan_to_num(at_last(length_mm)), external, run_years[last]
    )
    # A call in pipe that has since been replaced is of another flaw, however well it matches.
    feature[run_years < replaced_years[:, None]] = NO_CALL
    called = feature != NO_CALL
    depth_pct, length_mm = np.where(called, [depth_pct, length_mm], np.nan)

    confidence, link = np.full(called.shape, np.nan), np.ones(len(flaws))
    linked = by_call(lambda run: run.confidence)
    for n in reversed(range(len(runs))):
        confidence[called[:, n], n] = link[called[:, n]]
        link = np.where(called[:, n], np.nan_to_num(linked[:, n], nan=1.0), link)

    removed = (by_call(lambda run: run.removed)[flaws, last] == 1) & (last < len(runs) - 1)
    repaired_years[removed] = np.minimum(repaired_years, run_years[np.minimum(last + 1, len(runs) - 1)])[removed]
    pause_ends_years[removed] = np.inf
    # Pipe was laid at least a year before its flaw was first called.
    unknown_years = min(run_years[-1] - DEFAULT_AGE_YEARS, run_years[0] - DEFAULT_AGE_YEARS / 3)
    laid_years = np.fmax(np.nan_to_num(laying_years(along_line(year_installed)), nan=unknown_years), replaced_years)
    return Histories(
        run_years=run_years,
        run_names=tuple(run.name for run in runs),
        threshold_pct=np.array([reporting_threshold_pct(run.features.depth_pct[_loss(run)]) for run in runs]),
        distance_m=distance_m,
        external=external,
        wall_mm=np.where(np.isnan(wall), along_line(wall_mm), wall),
        laid_years=np.minimum(laid_years, run_years[called.argmax(axis=1)] - 1),
        one_to_one=one_to_one,
        repaired_years=repaired_years,
        pause_ends_years=np.where(external, np.maximum(pause_ends_years, repaired_years), repaired_years),
        **_digs(runs, flaw_by_feature, replaced_years),
        feature=feature,
        depth_pct=depth_pct,
        sizing_sd_pct=by_call(depth_tolerances_pct) / ndtri((1 + tolerance_confidence) / 2),
        length_mm=length_mm,
        confidence=confidence,
        inspected=called | (covered & ~alone[:, None]),
    )


def depth_tolerances_pct(run: Inspection) -> Floats:
    """For each feature: as stated, or else the median of those that are, or else the usual one."""
    stated = run.features.depth_tolerance_pct
    known = stated[_loss(run) & np.isfinite(stated)]
    return np.nan_to_num(stated, nan=float(np.median(known)) if len(known) else DEFAULT_DEPTH_TOLERANCE_PCT)


def _loss(run: Inspection) -> Bools:
    return np.asarray(run.features.kind == Kind.METAL_LOSS)


def _gather(runs: tuple[Inspection, ...]) -> tuple[Ints, Bools, Bools, list[Ints]]:
    """The features by flaw and run; which flaws are one to one; which are split off; and each feature's flaw."""
    calls = [np.flatnonzero(_loss(run)) for run in runs]
    chains = np.unique(np.concatenate([run.chain[at] for run, at in zip(runs, calls, strict=True)]))
    feature, one_to_one = np.full((len(chains), len(runs)), NO_CALL), np.ones(len(chains), bool)
    flaw_by_feature = [np.full(len(run.features), NO_CALL) for run in runs]
    for n, (run, at) in enumerate(zip(runs, calls, strict=True)):
        at = at[np.argsort(-run.features.depth_pct[at], kind="stable")]
        flaw = np.searchsorted(chains, run.chain[at])
        _, deepest = np.unique(flaw, return_index=True)
        feature[flaw[deepest], n], flaw_by_feature[n][at[deepest]] = at[deepest], flaw[deepest]
        one_to_one[np.delete(flaw, deepest)] = False
        if run.date == runs[-1].date:
            others = np.sort(np.delete(at, deepest))
            flaw_by_feature[n][others] = len(feature) + np.arange(len(others))
            feature = np.concatenate([feature, np.where(np.arange(len(runs)) == n, others[:, None], NO_CALL)])
    extra = len(feature) - len(chains)
    return feature, np.pad(one_to_one, (0, extra)), np.arange(len(feature)) >= len(chains), flaw_by_feature


def _repairs(
    evidence: Evidence, distance_m: Floats, length_mm: Floats, external: Bools, last_call_years: Floats
) -> tuple[Floats, Floats, Floats]:
    """When each flaw was first repaired, until when that stops it if it is outside, and when its pipe was renewed."""
    spans = [(epoch_years(each.date), each.kind, each.start_m, each.end_m, True) for each in evidence.recorded]
    for run in evidence.inspections:
        for span in run.repairs:
            start_m, end_m = np.sort(run.ruler(np.array([span.start_m, span.end_m])))
            spans.append((epoch_years(run.date), span.kind, start_m, end_m, False))
    repaired, ends = np.full((2, len(distance_m)), np.inf)
    replaced = np.full(len(distance_m), np.nan)
    order = np.argsort(distance_m)
    sorted_m = distance_m[order]
    for years, kind, start_m, end_m, on_record in sorted(spans, key=lambda each: each[0]):
        at = order[slice(*np.searchsorted(sorted_m, [start_m - 1e-6, end_m + 1e-6]))]
        if kind == RepairKind.CUT_OUT and on_record:
            in_new_pipe = at[last_call_years[at] >= years]
            replaced[in_new_pipe], repaired[in_new_pipe], ends[in_new_pipe] = years, np.inf, np.inf
            at = at[last_call_years[at] < years]
        elif kind == RepairKind.CUT_OUT:
            at = at[last_call_years[at] <= years]
        if kind == RepairKind.UNKNOWN:
            continue
        at = at[distance_m[at] + length_mm[at] / 1000 <= end_m + 1e-6]
        at = at[external[at] | (kind != RepairKind.RECOAT)]
        # A tally that lists a recoat again doesn't renew it.
        renewed = at[np.isinf(repaired[at]) | on_record | (kind != RepairKind.RECOAT)]
        until = years + RECOAT_YEARS if kind == RepairKind.RECOAT else np.inf
        ends[renewed] = np.where(np.isinf(repaired[renewed]), until, np.maximum(ends[renewed], until))
        repaired[at] = np.minimum(repaired[at], years)
    return repaired, np.where(np.isinf(repaired), -np.inf, ends), replaced


def _digs(runs: tuple[Inspection, ...], flaw_by_feature: list[Ints], replaced_years: Floats) -> dict[str, Floats]:
    years, depth_pct = np.full((2, len(replaced_years)), np.nan)
    for run, flaw_of in zip(runs, flaw_by_feature, strict=True):
        for each, call in zip(run.measured, pair(run.measured, run.features).feature.tolist(), strict=True):
            if call != UNPAIRED and (flaw := flaw_of[call]) != NO_CALL and not years[flaw] > epoch_years(each.date):
                years[flaw], depth_pct[flaw] = epoch_years(each.date), each.depth_pct
    gone = np.where(years <= replaced_years, np.nan, 0)
    return {"dig_years": years + gone, "dig_depth_pct": depth_pct + gone}
