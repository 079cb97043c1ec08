import datetime as dt
import threading

import pytest
from django.db import connection
from django.utils import timezone

from psim.celery import app
from psim.jobs import runner, services
from psim.jobs.models import Job
from psim.network.models import Valve
from tests.support.platform import ok

started, release = threading.Event(), threading.Event()


def add_valve(job, progress):
    """A job whose work can be counted, held and broken."""
    progress(0.5, "Halfway")
    if job.parameters.get("hold"):
        started.set()
        assert release.wait(60)

    def store():
        valve = Valve.objects.create(pipeline=job.pipeline, name="V", distance_m=1)
        if job.parameters.get("fault"):
            raise RuntimeError("internal detail")
        return {"valve": valve.pk}

    return store


@pytest.fixture
def enqueue(settings, pipeline):
    settings.PSIM_JOBS = settings.PSIM_JOBS | {"valve": f"{__name__}.add_valve"}
    started.clear()
    release.clear()
    return lambda **parameters: services.enqueue("valve", "Add a valve", pipeline=pipeline, parameters=parameters)


def run_held(job):
    """Start the job in another thread, and return the function that lets it finish."""
    thread = threading.Thread(target=lambda: (runner.run(job.pk), connection.close()))
    thread.start()
    assert started.wait(60)
    return lambda: (release.set(), thread.join(60))


def state(job):
    job.refresh_from_db()
    return job.status, Valve.objects.count()


def messages_waiting():
    with app.connection_for_read() as broker:
        return broker.default_channel.client.llen("jobs")


def test_a_job_delivered_again_during_or_after_its_run_is_done_once(api, enqueue):
    job = enqueue(hold=True)
    finish = run_held(job)
    runner.run(job.pk)
    shown = ok(api.get(f"/api/v1/jobs/{job.pk}/"))
    assert (shown["status"], shown["progress"], shown["message"]) == ("running", 0.5, "Halfway")
    finish()
    runner.run(job.pk)
    assert state(job) == ("succeeded", 1)


def test_a_fault_stores_nothing_and_shows_no_internals(enqueue):
    job = enqueue(fault=True)
    runner.run(job.pk)
    assert state(job) == ("failed", 0)
    assert "internal detail" not in job.message


def test_a_cancelled_job_stores_nothing_whether_waiting_or_running(api, enqueue):
    waiting, running = enqueue(), enqueue(hold=True)
    finish = run_held(running)
    for job in (waiting, running):
        ok(api.post(f"/api/v1/jobs/{job.pk}/cancel/"))
    finish()
    runner.run(waiting.pk)
    assert state(waiting) == state(running) == ("cancelled", 0)


@pytest.mark.parametrize(("deaths", "outcome"), [(1, ("succeeded", 1)), (3, ("failed", 0))])
def test_a_job_whose_worker_died_is_taken_up_again_but_not_for_ever(enqueue, deaths, outcome):
    job = enqueue()
    Job.objects.filter(pk=job.pk).update(status="running", attempts=deaths)
    runner.run(job.pk)
    assert state(job) == outcome


def test_the_sweeper_sends_again_only_what_has_waited_too_long(enqueue):
    job, before = enqueue(), messages_waiting()
    services.sweep()
    assert messages_waiting() == before
    Job.objects.filter(pk=job.pk).update(sent_at=timezone.now() - dt.timedelta(minutes=1))
    services.sweep()
    assert messages_waiting() == before + 1


def test_a_waiting_job_is_shared_but_a_running_one_is_not(enqueue):
    job = enqueue(hold=True)
    assert enqueue(hold=True) == job
    finish = run_held(job)
    assert enqueue(hold=True) != job
    finish()


def test_a_long_job_holds_up_only_other_long_jobs(settings, enqueue, pipeline):
    settings.PSIM_JOBS = settings.PSIM_JOBS | {"long": f"{__name__}.add_valve"}
    settings.PSIM_LONG_JOBS = ["long"]
    first, second = (services.enqueue("long", "Long", pipeline=pipeline, parameters={"hold": e}) for e in (True, False))
    finish, short = run_held(first), enqueue()
    for job in (second, short):
        runner.run(job.pk)
    assert [state(job)[0] for job in (first, second, short)] == ["running", "queued", "succeeded"]
    finish()
    runner.run(second.pk)
    assert state(second) == ("succeeded", 3)
