"""A pipeline's dig measurements and repair records, along the line or on any of its runs."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from typing import TypeVar

import numpy as np

from psim import words
from psim.arrays import Floats
from psim.digs.engine import DatedRepair, Measurement
from psim.digs.models import DigMeasurement, RepairRecord
from psim.inspections.engine import RepairKind, Surface
from psim.inspections.models import Run
from psim.inspections.services import end_slack_m
from psim.network.models import Pipeline

Record = TypeVar("Record", DigMeasurement, RepairRecord)


@dataclass(frozen=True)
class RecordedRepair:
    """Along the line."""

    kind: RepairKind
    date: dt.date
    start_m: float
    end_m: float


@dataclass(frozen=True)
class RunRecords:
    """What the field has recorded of the pipe that one run saw, on that run's odometer."""

    repairs: list[DatedRepair]
    measurements: dict[int, Measurement]
    """By the id of their `DigMeasurement`."""
    warnings: list[str]


def aligned(one: Run, other: Run) -> bool:
    """Whether a place on one is known exactly on the other. A withdrawn run is no longer kept in line."""
    if one.pk == other.pk:
        return True
    both = (one, other)
    apart = any(run.stands_alone or run.withdrawn for run in both)
    return not apart and (one.measured_on or one.pk) == (other.measured_on or other.pk)


def recorded_repairs(pipeline: Pipeline) -> list[RecordedRepair]:
    """Without those placed on a run that is withdrawn or stands alone, whose place on the line is not known."""
    runs = pipeline.runs.filter(withdrawn=False, stands_alone=False)
    return [
        RecordedRepair(RepairKind(record.kind), record.date, min(ends), max(ends))
        for run, records in _by_run(RepairRecord.objects.filter(run__in=runs))
        for record, ends in zip(records, run.ruler()(_ends_m(records)).tolist(), strict=True)
    ]


def records_on(run: Run) -> RunRecords:
    warnings: list[str] = []
    repairs = []
    for source, records in _by_run(RepairRecord.objects.filter(run__pipeline=run.pipeline_id)):
        if not aligned(source, run):
            warnings += _stranded(source, run, _ends_m(records)[:, 0], "repair record", "No credit is given")
            continue
        for record, ends in zip(records, _carry(source, run, _ends_m(records)).tolist(), strict=True):
            repairs.append(DatedRepair(RepairKind(record.kind), record.date, min(ends), max(ends), record.row or 0))

    measurements = {}
    for source, rows in _by_run(DigMeasurement.objects.filter(run__pipeline=run.pipeline_id)):
        odometer_m = np.array([row.odometer_m for row in rows])
        if not aligned(source, run):
            warnings += _stranded(source, run, odometer_m, "dig measurement", "No comparison is made")
            continue
        along_m = source.ruler()(odometer_m)
        covered = (source.pk == run.pk) | ((along_m >= run.start_m) & (along_m <= run.end_m))
        for row, each, seen in zip(rows, _carry_measurements(source, run, rows), covered, strict=True):
            if seen and not _cut_out_before(run.date, each, repairs):
                measurements[row.pk] = each
    return RunRecords(repairs, measurements, warnings)


def measurement_of(row: DigMeasurement) -> Measurement:
    """On the odometer of the run that it was placed on."""
    return Measurement(**{field.name: getattr(row, field.name) for field in fields(Measurement)})


def _by_run(records: Iterable[Record]) -> list[tuple[Run, list[Record]]]:
    groups = defaultdict(list)
    for record in records:
        groups[record.run_id].append(record)
    return [(run, groups[run.pk]) for run in Run.objects.filter(pk__in=groups)]


def _ends_m(records: list[RepairRecord]) -> Floats:
    return np.array([(record.start_m, record.end_m) for record in records])


def _carry(source: Run, target: Run, odometer_m: Floats) -> Floats:
    return odometer_m if source.pk == target.pk else target.ruler().inverse()(source.ruler()(odometer_m))


def _carry_measurements(source: Run, target: Run, rows: list[DigMeasurement]) -> list[Measurement]:
    stored = [measurement_of(row) for row in rows]
    if source.pk == target.pk:
        return stored
    # A row's number means nothing in another run, but its call says where on the clock to look.
    calls = {call.row: call for call in source.features.filter(row__in={each.tally_row for each in stored} - {None})}
    mirrored = source.ruler().reverses != target.ruler().reverses
    places_m = _carry(source, target, np.array([each.odometer_m for each in stored])).tolist()
    carried = []
    for each, place_m in zip(stored, places_m, strict=True):
        call = calls.get(each.tally_row or 0)
        clock_deg = call.clock_deg if call and each.clock_deg is None else each.clock_deg
        if mirrored and clock_deg is not None:
            clock_deg = -clock_deg % 360
        surface = Surface(call.surface) if call and each.surface == Surface.UNKNOWN else each.surface
        carried.append(replace(each, odometer_m=place_m, tally_row=None, clock_deg=clock_deg, surface=surface))
    return carried


def _cut_out_before(date: dt.date, measurement: Measurement, repairs: list[DatedRepair]) -> bool:
    return any(
        each.kind == RepairKind.CUT_OUT
        and measurement.date <= each.date < date
        and each.start_m <= measurement.odometer_m <= each.end_m
        for each in repairs
    )


def _stranded(source: Run, target: Run, odometer_m: Floats, what: str, outcome: str) -> list[str]:
    """A warning of the records that may lie on the target, but can't be placed on it."""
    along_m, slack_m = source.ruler()(odometer_m), end_slack_m(target.pipeline)
    count = int(((along_m > target.start_m - slack_m) & (along_m < target.end_m + slack_m)).sum())
    why = "has been removed" if source.withdrawn else f"is not aligned with the run of {target.date}"
    return (
        [f"{outcome} for {words.count(count, what)} placed on the run of {source.date}, which {why}."] if count else []
    )
