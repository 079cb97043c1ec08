"""Assessing one run's anomalies from the database. Nothing is written."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import partial
from itertools import compress

import numpy as np

from corrosion.engine import ClockPace, Pace
from corrosion.engine.growth.timelines import groups
from corrosion.engine.pace import NO_PACE, Fastest
from corrosion.growth.evidence import Lineage
from corrosion.growth.services import LineGrowth
from corrosion.probes.services import ProbeEffect
from corrosion.services import InternalCorrosion, stretch_index
from psim.arrays import Bools, Floats, Ints
from psim.digs.services import RunRecords, records_on
from psim.inspections.engine import RepairSpan, Surface
from psim.inspections.models import Run
from psim.inspections.services import FROM_TALLY, pipe_mismatches
from psim.network.models import Pipeline
from psim.network.services import segment_values
from psim.progress import Progress
from reliability.engine import Anomalies, AssessmentSettings, PipeData, Results, assess_anomalies, prepare_anomalies
from reliability.engine.growth import Growth
from reliability.engine.stretches import Span, within


@dataclass(frozen=True)
class Setting:
    """What all of a line's runs are assessed under."""

    pipeline: Pipeline
    as_of: dt.date
    settings: AssessmentSettings
    corrosion: list[InternalCorrosion]
    probes: list[ProbeEffect]
    progress: Progress


@dataclass(frozen=True)
class RunEvaluation:
    run: Run
    line_growth: LineGrowth
    repairs: Sequence[RepairSpan]
    records: RunRecords
    feature_ids: Ints
    distance_m: Floats
    anomalies: Anomalies
    growth: Growth
    results: Results
    warnings: list[str]
    not_seen: bool
    """These are deep flaws that a later run passed over without reporting them."""

    @property
    def lineage(self) -> Lineage:
        return self.line_growth.data.lineage


def evaluate_run(
    setting: Setting, growth: LineGrowth, run: Run, superseded: Sequence[Span] = (), not_seen: Ints | None = None
) -> RunEvaluation:
    """Its anomalies outside `superseded`, or else just the features in `not_seen`."""
    lineage, pipeline, corrosion = growth.data.lineage, setting.pipeline, setting.corrosion
    number = lineage.runs.index(run)
    inspection = lineage.evidence.inspections[number]
    features, along_m = inspection.features, inspection.along_m
    along_line = partial(segment_values, pipeline, along_m)
    pipe = PipeData(
        **{each.name: along_line(each.name) for each in fields(PipeData) if each.name != "yields_to_tally"},
        yields_to_tally=FROM_TALLY,
    )
    records = records_on(run)
    measured = list(records.measurements.values())
    judged_later = within(inspection.ruler(np.array([each.odometer_m for each in measured])), superseded)
    anomalies = prepare_anomalies(
        features,
        inspection.repairs,
        run.date,
        pipe,
        place=f'The run "{run}"',
        only=~within(along_m, superseded) if not_seen is None else np.isin(np.arange(len(features)), not_seen),
        recorded=records.repairs,
        measured=list(compress(measured, ~judged_later)),
    )
    distance_m = along_m[anomalies.feature]
    paces = _paces(setting, growth, distance_m, anomalies.surface == Surface.EXTERNAL)
    own_growth = Growth.of(anomalies, growth.flaws, number, *paces)
    peaks_mpa = np.array([*(each.peak_pressure_mpa for each in corrosion), 0.0])
    results = assess_anomalies(
        anomalies,
        setting.as_of,
        setting.settings,
        growth=own_growth,
        peak_pressure_mpa=peaks_mpa[stretch_index(corrosion, distance_m)],
        progress=lambda share, message: setting.progress(0.3 + 0.5 * share, message),
    )
    warnings = [*records.warnings, *anomalies.warnings, *pipe_mismatches(features, along_m, pipeline), *run.warnings]
    ids = lineage.feature_ids[number][anomalies.feature]
    found = (inspection.repairs, records, ids, distance_m, anomalies, own_growth, results, warnings)
    return RunEvaluation(run, growth, *found, not_seen is not None)


def _paces(setting: Setting, growth: LineGrowth, distance_m: Floats, external: Bools) -> tuple[list[Pace], Ints]:
    """An inside flaw follows its stretch's clock. Either surface follows the probes that speak for it."""
    run_years = growth.flaws.histories.run_years
    previous = max(run_years[run_years < run_years[-1]], default=None) if growth.flaws.fit.learned else None
    stretch = np.where(external, NO_PACE, stretch_index(setting.corrosion, distance_m))
    measures: list[tuple[Pace, Bools]] = [
        (ClockPace(each.clock, previous), stretch == number) for number, each in enumerate(setting.corrosion)
    ]
    measures += [(each.pace, each.reaches(distance_m, external)) for each in setting.probes if each.pace]
    paces: list[Pace] = []
    pace_of = np.full(len(distance_m), NO_PACE)
    for alike in groups(*(reached for _, reached in measures)) if measures else ():
        if own := tuple(pace for pace, reached in measures if reached[alike[0]]):
            pace_of[alike] = len(paces)
            paces.append(Fastest(own))
    return paces, pace_of
