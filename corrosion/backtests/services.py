"""Asking for a pipeline's backtest, storing it, and telling whether it still holds."""

import hashlib
from typing import Any

import numpy as np
from django.db.models import Count, F, Sum

from corrosion.backtests.models import Backtest, CallForecast
from corrosion.engine import backtest as engine
from corrosion.engine.histories import DEFAULT_AGE_YEARS
from corrosion.growth.evidence import Lineage, counted_runs
from psim import __version__
from psim.digs.models import DigMeasurement, RepairRecord
from psim.digs.services import aligned
from psim.errors import InputError
from psim.inspections.models import Repair, Run
from psim.jobs.models import Job, Status
from psim.jobs.services import enqueue
from psim.matching.models import Call
from psim.network.models import Pipeline
from psim.network.services import segment_values

KIND = "backtest"
_PRIME = 1_000_003


def aligned_dates(pipeline: Pipeline) -> dict[Run, int]:
    """For each run, newest first, how many dates it and the earlier runs that are aligned with it have."""
    runs = counted_runs(pipeline)
    return {run: len({e.date for e in runs if e.date <= run.date and aligned(e, run)}) for run in reversed(runs)}


def run_to_hide(pipeline: Pipeline) -> Run:
    """The newest that has enough before it."""
    dates = aligned_dates(pipeline)
    for run, count in dates.items():
        if count >= engine.LEAST_RUNS:
            return run
    raise InputError(
        f"A backtest needs {engine.LEAST_RUNS} aligned runs of different dates: two to learn from and one to hide. "
        f"{pipeline} has {max(dates.values(), default=0)}."
    )


def request_backtest(pipeline: Pipeline) -> Job:
    run_to_hide(pipeline)
    return enqueue(KIND, f"Backtest growth on {pipeline}", pipeline=pipeline)


def fingerprint(pipeline: Pipeline) -> str:
    """It changes with anything that a backtest reads, but not with a rematch that finds the same links."""
    links = Sum((F("feature_id") % _PRIME) * (F("chain") % _PRIME) % _PRIME)
    inputs = (
        __version__,
        [(run.pk, run.date, run.stands_alone, run.measured_on) for run in counted_runs(pipeline)],
        Call.objects.filter(feature__run__pipeline=pipeline).aggregate(count=Count("*"), links=links),
        list(pipeline.segments.order_by("start_m").values_list("start_m", "wall_mm", "year_installed")),
        list(DigMeasurement.objects.filter(run__pipeline=pipeline).order_by("id").values_list()),
        list(Repair.objects.filter(run__pipeline=pipeline).order_by("id").values_list()),
        list(RepairRecord.objects.filter(run__pipeline=pipeline).order_by("id").values_list()),
    )
    return hashlib.sha256(repr(inputs).encode()).hexdigest()


def store_backtest(lineage: Lineage, found: engine.Backtest, made_from: str) -> Backtest:
    hidden = lineage.runs[-1]
    runs = [{"name": run.name, "date": run.date.isoformat()} for run in lineage.runs]
    summary = engine.summarise(found)
    summary |= {"known_runs": [run for run in runs if run["date"] < runs[-1]["date"]], "hidden_run": runs[-1]}
    if np.isnan(segment_values(hidden.pipeline, found.distance_m, "year_installed")).any():
        summary["warnings"].append(
            f"Where its year of installation is not given, the line is taken to be at least {DEFAULT_AGE_YEARS:g} "
            "years old at the hidden run."
        )
    Backtest.objects.filter(pipeline=hidden.pipeline).delete()
    stored = Backtest.objects.create(
        pipeline=hidden.pipeline,
        fingerprint=made_from,
        summary=summary,
        features=lineage.feature_ids[-1][lineage.histories.feature[found.flaws, -1]].tolist(),
        **_rounded(found, "distance_m", "last_call_pct", "hidden_call_pct"),
    )
    CallForecast.objects.bulk_create(
        CallForecast(backtest=stored, method=name, **_rounded(each, "mean_pct", "low_pct", "high_pct"))
        for name, each in found.forecasts.items()
    )
    return stored


def _rounded(source: object, *names: str) -> dict[str, list[float]]:
    return {name: getattr(source, name).round(2).tolist() for name in names}


def backtest_state(pipeline: Pipeline) -> dict[str, Any]:
    stored = Backtest.objects.filter(pipeline=pipeline).values("created_at", "fingerprint", "summary").first()
    job = pipeline.jobs.filter(kind=KIND).order_by("-id").first()
    return {
        "runs": max(aligned_dates(pipeline).values(), default=0),
        "least_runs": engine.LEAST_RUNS,
        "job": job if job and job.status not in (Status.SUCCEEDED, Status.CANCELLED) else None,
        "result": stored
        and stored["summary"]
        | {"created_at": stored["created_at"], "outdated": stored["fingerprint"] != fingerprint(pipeline)},
    }
