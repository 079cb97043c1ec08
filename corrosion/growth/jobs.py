from time import monotonic
from typing import Any

import numpy as np
from django.conf import settings

from corrosion.engine.sampling import SamplingSettings, sample_growth
from corrosion.growth.sampling import current_data, store_attempt
from psim.jobs.models import Job
from psim.jobs.runner import Store, turn
from psim.network.models import Pipeline
from psim.progress import Progress


def sample_job(job: Job, progress: Progress) -> Store:
    progress(0.0, "Loading the runs")
    with turn(job):
        data = current_data(Pipeline.objects.get(jobs=job))
    # Each request gets a seed of its own, which a redelivery keeps.
    asked, seed, started_s = SamplingSettings(**job.parameters), job.pk, monotonic()
    found = sample_growth(
        data.lineage.histories,
        data.exposure_years,
        np.random.default_rng(seed),
        asked,
        progress=lambda share, doing: progress(0.9 * share, doing),
        cache_dir=settings.DATA_DIR / "cache",
    )

    def store() -> dict[str, Any]:
        attempt = store_attempt(job, data, found, seed=seed, duration_s=monotonic() - started_s)
        return {"attempt": attempt.pk, "converged": attempt.converged}

    return store
