"""`psim up`: the order in which the platform starts."""

import json
import os
import shlex
import time
from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import BinaryIO

from psim.stack import application
from psim.stack.console import note
from psim.stack.errors import StackError
from psim.stack.folder import DataFolder
from psim.stack.locks import publish, try_lock
from psim.stack.signals import on_stop_signal
from psim.stack.storage import Storage, given_addresses, require_answers, require_packages
from psim.stack.supervisor import Stopped, Supervisor

# There is a process for each core already, and idle linear-algebra threads spin against the others.
_ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1"}


def run(folder: DataFolder, port: int, *, demo: bool) -> None:
    """Run the platform until a signal stops it."""
    caught: list[int] = []
    with on_stop_signal(caught.append), suppress(Stopped), ExitStack() as held:
        up_lock = try_lock(folder.up_lock)
        if not up_lock:
            raise StackError(
                f"PSIM is already running on {folder.path}. Stop it first, or choose another folder with --data-dir."
            )
        held.enter_context(up_lock)
        given = given_addresses()
        require_packages(folder, given)
        require_answers(given)
        lock = held.enter_context(_wait_for_services(folder, lambda: bool(caught)))
        supervisor = held.enter_context(Supervisor(folder, lock, lambda: bool(caught)))
        # Only now: until the supervisor has cleared up after a crash, the old web server may hold the port.
        application.require_port(port)
        note(f"Starting PSIM on {folder.path}")
        _start(supervisor, held, given, port, demo=demo)
        _announce(folder, port)
        supervisor.watch()
    note("PSIM has stopped.")


def _start(supervisor: Supervisor, held: ExitStack, given: dict[str, str], port: int, *, demo: bool) -> None:
    folder = supervisor.folder
    storage = Storage(supervisor, given)
    environment = {**_ONE_THREAD, **os.environ, **folder.environment(), **storage.addresses, "PYTHONUNBUFFERED": "1"}
    environment["PSIM_DEMO"] = "1" if demo else "0"
    workers = application.workers(environment)
    # A private broker starts empty, so its workers can load while the database is made. Another may hold messages,
    # which must wait for the migrations.
    early, late = ([], workers) if "REDIS_URL" in given else (workers, [])

    storage.start_broker()
    for program in early:
        supervisor.start(program)
    storage.start_database()
    supervisor.run(application.prepare(environment, demo=demo))
    held.enter_context(publish(folder.addresses, json.dumps(storage.addresses)))
    for program in (application.web(environment, port), application.beat(environment, folder), *late):
        supervisor.start(program)

    for program in workers:
        supervisor.wait_until_ready(program.name, application.worker_is_ready)
    supervisor.wait_until_ready("beat", application.beat_is_ready)
    supervisor.wait_until_ready("web", lambda server: application.web_is_ready(server, port))


def _wait_for_services(folder: DataFolder, stop_requested: Callable[[], bool]) -> BinaryIO:
    polls = 0
    while not (lock := try_lock(folder.services_lock)):
        if stop_requested():
            raise Stopped
        if (polls := polls + 1) == 20:
            note(f"Waiting for another psim command on {folder.path} to finish.")
        time.sleep(0.1)
    return lock


def _announce(folder: DataFolder, port: int) -> None:
    url = f"URL:      http://{application.HOST}:{port}/"
    lines = [f"PSIM is ready. Ctrl-C stops it. Its logs are in {folder.logs}"]
    if folder.first_password.exists():
        password = folder.first_password.read_text()
        lines += ["The password is shown only this once.", "", url, "User:     admin", f"Password: {password}"]
    else:
        reset = shlex.join(["psim", "manage", "changepassword", "admin", "--data-dir", str(folder.path)])
        lines += [f"To reset the password: {reset}", "", url]
    print("\n".join(lines), flush=True)
    folder.first_password.unlink(missing_ok=True)
