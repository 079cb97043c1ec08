"""Running a job exactly once, however often its message arrives and wherever a worker dies."""

import logging
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any, TypeAlias

from django.conf import settings
from django.db import connection, transaction
from django.utils import timezone
from django.utils.module_loading import import_string

from psim.accounts.audit import acting_as
from psim.errors import InputError
from psim.jobs.models import UNFINISHED, Job, Status
from psim.progress import Progress

logger = logging.getLogger(__name__)

MOST_ATTEMPTS = 3

Store: TypeAlias = Callable[[], dict[str, Any]]
Handler: TypeAlias = Callable[[Job, Progress], Store]
"""A handler does the work, writing nothing, and returns the function that stores it and gives the job's result.

That function runs in one transaction with the job's success, so a result is stored whole and once, or not at all.
"""


class _Cancelled(Exception):
    pass


@contextmanager
def _lock(name: str, *, wait: bool) -> Iterator[bool]:
    """A lock that PostgreSQL frees when its holder's connection ends, so a dead worker holds none."""
    function = "pg_advisory_lock" if wait else "pg_try_advisory_lock"
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {function}(hashtextextended(%s, 0))", [name])
        held = cursor.fetchone()[0] is not False
    try:
        yield held
    finally:
        if held:
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(hashtextextended(%s, 0))", [name])


def turn(job: Job) -> AbstractContextManager[bool]:
    """Jobs on one pipeline take turns, so that older inputs can't be published over newer ones.

    A job of `PSIM_LONG_JOBS` gets no turn from the runner. It takes one only to read its inputs, and must store its
    result in a way that stays right if they have changed since.
    """
    return _lock(f"pipeline:{job.pipeline_id or -job.pk}", wait=True)


def _finish(job: Job, status: Status, **fields: Any) -> None:
    Job.objects.filter(pk=job.pk).update(status=status, finished_at=timezone.now(), **fields)


def _attempt(job: Job) -> None:
    def progress(share: float, message: str) -> None:
        if not Job.objects.filter(pk=job.pk, cancel_requested=False).update(progress=share, message=message):
            raise _Cancelled

    try:
        progress(0.0, "Starting")
        handler: Handler = import_string(settings.PSIM_JOBS[job.kind])
        store = handler(job, progress)
        progress(0.9, "Storing the results")
        with transaction.atomic():
            _finish(job, Status.SUCCEEDED, result=store(), progress=1.0, message="")
    except _Cancelled:
        _finish(job, Status.CANCELLED, message="")
    except InputError as error:
        _finish(job, Status.FAILED, message=str(error))
    except Exception:
        logger.exception("Job %s failed", job.pk)
        _finish(job, Status.FAILED, message="The job met a fault in PSIM. The worker's log has the details.")


def run(job_id: int) -> None:
    unfinished = Job.objects.filter(pk=job_id, status__in=UNFINISHED)
    with _lock(f"job:{job_id}", wait=False) as mine:
        job = unfinished.first() if mine else None
        if job is None:
            return
        if job.attempts >= MOST_ATTEMPTS:
            _finish(job, Status.FAILED, message=f"Its worker died {job.attempts} times, perhaps out of memory.")
            return
        # Long jobs run one at a time, so that they can't fill the workers. The sweeper sends a waiting one again.
        leave = _lock("long jobs", wait=False) if job.kind in settings.PSIM_LONG_JOBS else turn(job)
        with leave as free, acting_as(lambda: job.created_by):
            if free and unfinished.update(status=Status.RUNNING, started_at=timezone.now(), attempts=job.attempts + 1):
                _attempt(job)
