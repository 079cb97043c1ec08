"""From inspections to the calls that a population is fitted to, with repairs accounted for."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from corrosion.engine.evidence import Evidence, Inspection
from corrosion.engine.histories import depth_tolerances_pct, reporting_threshold_pct
from corrosion.engine.populations.calls import PitTool
from psim.arrays import Bools, Floats
from psim.inspections.engine import Kind, RepairKind, Surface
from psim.provenance import Input, Source

Span = tuple[float, float]

_SDS_IN_TOLERANCE = float(ndtri(0.9))  # at 80% confidence
_LABELS = {
    "scatter_pct": ("Sizing scatter", "%"),
    "threshold_pct": ("Reporting threshold", "%"),
    "detection_depth_pct": ("Detection depth", "%"),
    "credible_depth_pct": ("Credible depth of false calls", "%"),
    "offset_pct": ("Sizing offset", "%"),
    "gain": ("Sizing gain", ""),
}


@dataclass(frozen=True)
class PlacedCalls:
    """A run's metal loss on the shared distance, and then the earlier calls that repairs hid from it."""

    name: str
    date: dt.date
    span_m: Span
    tool: PitTool
    inputs: tuple[Input, ...]
    along_m: Floats
    external: Bools
    depth_pct: Floats
    repaired: Bools


def inside(at_m: Floats, spans: Sequence[Span]) -> Bools:
    """The spans may overlap. Each holds its start but not its end."""
    starts_m, ends_m = np.sort(np.reshape(spans, (-1, 2)), axis=0).T
    return np.asarray(np.searchsorted(starts_m, at_m, side="right") > np.searchsorted(ends_m, at_m, side="right"))


def place_calls(evidence: Evidence, stated: Mapping[str, float]) -> list[PlacedCalls]:
    """Repairs go to the deepest pits, so to drop them would thin the tail that matters. They stay, as last called."""
    placed: list[PlacedCalls] = []
    spans: list[Span] = []
    gone = np.zeros(0, bool)
    for run in evidence.inspections:
        loss, all_m = run.features.kind == Kind.METAL_LOSS, run.along_m
        own = (all_m[loss], run.features.surface[loss] == Surface.EXTERNAL, run.features.depth_pct[loss])
        ends_m = [run.ruler(np.array([s.start_m, s.end_m])) for s in run.repairs if s.kind != RepairKind.UNKNOWN]
        spans += [(each.min(), each.max()) for each in ends_m]
        done = spans + _recorded(evidence, run.date)
        hidden = (np.zeros(0), np.zeros(0, bool), np.zeros(0))
        if placed:
            last, sorted_m = placed[-1], np.sort(own[0])
            silent = [span for span in done if not np.diff(np.searchsorted(sorted_m, span)).any()]
            gone = gone | inside(last.along_m, silent)
            hidden = (last.along_m[gone], last.external[gone], last.depth_pct[gone])
        carried = np.ones(len(hidden[0]), bool)
        repaired = np.append(inside(own[0], spans + _recorded(evidence, dt.date.max, run.date)), carried)
        gone = np.append(run.removed[loss], carried)
        span_m = (float(all_m.min()), float(all_m.max())) if len(all_m) else (0.0, 0.0)
        along_m, external, depth_pct = (np.append(*pair) for pair in zip(own, hidden, strict=True))
        tool, inputs = _tool(run, loss, stated)
        placed.append(PlacedCalls(run.name, run.date, span_m, tool, inputs, along_m, external, depth_pct, repaired))
    return placed


def _recorded(evidence: Evidence, until: dt.date, cut_after: dt.date = dt.date.min) -> list[Span]:
    """A pit that a run finds in pipe that was already replaced is a new one, and is not repaired."""
    return [
        (each.start_m, each.end_m)
        for each in evidence.recorded
        if each.kind != RepairKind.UNKNOWN
        and each.date <= until
        and (each.kind != RepairKind.CUT_OUT or each.date > cut_after)
    ]


def _tool(run: Inspection, loss: Bools, stated: Mapping[str, float]) -> tuple[PitTool, tuple[Input, ...]]:
    read = {}
    if loss.any():
        read["threshold_pct"] = reporting_threshold_pct(run.features.depth_pct[loss])
    if np.isfinite(run.features.depth_tolerance_pct[loss]).any():
        read["scatter_pct"] = float(np.median(depth_tolerances_pct(run)[loss])) / _SDS_IN_TOLERANCE
    tool = PitTool(**{**read, **stated})
    sources = dict.fromkeys(read, Source.MEASURED) | dict.fromkeys(stated, Source.ENTERED)
    return tool, tuple(
        Input.of(label, sources.get(name, Source.DEFAULT), getattr(tool, name), unit)
        for name, (label, unit) in _LABELS.items()
    )
