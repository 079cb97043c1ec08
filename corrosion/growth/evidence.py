"""Loading a pipeline's runs, matches and field records for the growth models. Distances are along the line."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from corrosion.engine.evidence import Evidence, Inspection
from corrosion.engine.histories import Histories, build_histories
from psim.arrays import Ints
from psim.db import floats
from psim.digs.models import DigMeasurement
from psim.digs.services import aligned, measurement_of, records_on
from psim.inspections.models import Run
from psim.inspections.storage import load_features, load_repairs
from psim.matching.engine import Label
from psim.matching.models import Call, Match
from psim.network.models import Pipeline
from psim.network.services import segment_values


@dataclass(frozen=True)
class Lineage:
    """A run, with the earlier runs and those of its own day that are aligned with it. Lists are oldest first."""

    runs: list[Run]
    feature_ids: list[Ints]
    evidence: Evidence
    histories: Histories


def counted_runs(pipeline: Pipeline) -> list[Run]:
    """Those that looked for metal loss and still stand, oldest first."""
    return list(pipeline.runs.filter(withdrawn=False, sizes_metal_loss=True).order_by("date", "id"))


def load_lineage(newest: Run) -> Lineage:
    pipeline = newest.pipeline
    runs = [run for run in counted_runs(pipeline) if run.date <= newest.date and aligned(run, newest)]
    loaded = [_load_run(run) for run in runs]
    ruler, recorded = newest.ruler(), []
    for each in records_on(newest).repairs:
        start_m, end_m = sorted(ruler(np.array([each.start_m, each.end_m])).tolist())
        recorded.append(replace(each, start_m=start_m, end_m=end_m))
    evidence = Evidence(tuple(inspection for _, inspection in loaded), recorded)
    histories = build_histories(
        evidence,
        year_installed=partial(segment_values, pipeline, name="year_installed"),
        wall_mm=partial(segment_values, pipeline, name="wall_mm"),
    )
    return Lineage(runs, [ids for ids, _ in loaded], evidence, histories)


def _load_run(run: Run) -> tuple[Ints, Inspection]:
    ids, features = load_features(run)
    chain, confidence = ids.copy(), np.full(len(ids), np.nan)
    if calls := list(Call.objects.filter(feature__run=run).values_list("feature_id", "chain", "confidence")):
        called, chains, confidences = zip(*calls, strict=True)
        at = np.searchsorted(ids, called)
        chain[at], confidence[at] = chains, floats(confidences)
    removed = Match.objects.filter(comparison__old_run=run, label=Label.REMOVED).values_list("old_features", flat=True)
    measured = [measurement_of(row) for row in DigMeasurement.objects.filter(run=run)]
    gone = np.isin(ids, [pk for each in removed for pk in each])
    return ids, Inspection(
        run.name, run.date, features, run.ruler(), chain, confidence, gone, load_repairs(run), measured
    )
