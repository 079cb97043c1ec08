from typing import Any

from corrosion.backtests.services import fingerprint, run_to_hide, store_backtest
from corrosion.engine.backtest import run_backtest
from corrosion.growth.evidence import load_lineage
from psim.jobs.models import Job
from psim.jobs.runner import Store
from psim.network.models import Pipeline
from psim.progress import Progress


def backtest_job(job: Job, progress: Progress) -> Store:
    pipeline = Pipeline.objects.get(jobs=job)
    progress(0.0, "Loading the runs")
    # Taken first, so that a change made while it runs leaves it outdated.
    made_from = fingerprint(pipeline)
    lineage = load_lineage(run_to_hide(pipeline))
    found = run_backtest(lineage.histories, progress=lambda share, doing: progress(0.2 + 0.7 * share, doing))

    def store() -> dict[str, Any]:
        store_backtest(lineage, found, made_from)
        return {"anomalies": len(found.flaws), "best": found.methods[0].name}

    return store
