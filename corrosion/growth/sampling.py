"""Asking for the full growth model, recording each attempt, and publishing only one that converged."""

from dataclasses import asdict
from typing import Any

from django.utils import timezone

from corrosion.engine.sampling import RULE, SampledGrowth
from corrosion.growth.evidence import counted_runs
from corrosion.growth.models import SamplingAttempt, StoredFit
from corrosion.growth.services import GrowthData, load_growth_data
from corrosion.services import internal_corrosion
from psim.errors import InputError
from psim.inspections.models import Run
from psim.jobs.models import Job
from psim.jobs.services import enqueue
from psim.network.models import Pipeline

KIND = "sample_growth"


def _newest_run(pipeline: Pipeline) -> Run:
    if runs := counted_runs(pipeline):
        return runs[-1]
    raise InputError(f"{pipeline} has no run that sizes metal loss, so there is no growth to sample. Import one first.")


def request_sampling(pipeline: Pipeline, most_draws: int) -> Job:
    _newest_run(pipeline)
    return enqueue(KIND, f"Sample growth on {pipeline}", pipeline=pipeline, parameters={"most_draws": most_draws})


def current_data(pipeline: Pipeline) -> GrowthData:
    """What an assessment would now fit for the newest run."""
    return load_growth_data(_newest_run(pipeline), internal_corrosion(pipeline, timezone.now()))


def current_fingerprint(pipeline: Pipeline) -> str | None:
    """An attempt with any other is outdated."""
    try:
        return current_data(pipeline).fingerprint
    except InputError:
        return None


def store_attempt(job: Job, data: GrowthData, found: SampledGrowth, *, seed: int, duration_s: float) -> SamplingAttempt:
    """A fit is kept under its data's fingerprint, so one whose data changed meanwhile is not used."""
    which: dict[str, Any] = {"pipeline_id": job.pipeline_id, "fingerprint": data.fingerprint}
    if found.fit:
        StoredFit.objects.update_or_create(**which, sampled=True, defaults={"fit": found.fit.to_dict()})
    return SamplingAttempt.objects.create(
        **which,
        **asdict(found.diagnostics),
        runs=[run.name for run in data.lineage.runs],
        created_by=job.created_by,
        seed=seed,
        duration_s=duration_s,
        warm_up=found.warm_up,
        converged=found.diagnostics.converged,
        rule=RULE,
    )
