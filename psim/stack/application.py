"""The platform's own processes: how each is run, and how to tell that it is ready."""

import http.client
import os
import socket
from collections.abc import Mapping
from contextlib import closing

import psutil

from psim.stack.child import Child, Program
from psim.stack.errors import StackError
from psim.stack.folder import DataFolder
from psim.stack.supervisor import PYTHON

HOST = "127.0.0.1"
# `prepare` runs Django's checks, once for all.
_CELERY = (*PYTHON, "celery", "--app=psim.celery:app", "--quiet", "--skip-checks")


def prepare(environment: Mapping[str, str], *, demo: bool) -> Program:
    return Program("prepare", [*PYTHON, "psim.stack.prepare", *(["--demo"] if demo else [])], environment)


def web(environment: Mapping[str, str], port: int) -> Program:
    options = [f"--host={HOST}", f"--port={port}", "--lifespan=off", "--timeout-graceful-shutdown=3"]
    return Program("web", [*PYTHON, "uvicorn", "psim.asgi:application", *options], environment)


def workers(environment: Mapping[str, str]) -> list[Program]:
    """One worker for each queue, so that a job never holds up live work. The extra process is for a long job."""
    processes = {"live": 2, "jobs": max(2, min(4, os.cpu_count() or 1)) + 1}
    return [_worker(environment, queue, count) for queue, count in processes.items()]


def beat(environment: Mapping[str, str], folder: DataFolder) -> Program:
    options = [f"--schedule={folder.beat_schedule}", "--loglevel=INFO"]
    return Program("beat", [*_CELERY, "beat", *options], environment)


def worker_is_ready(worker: Child) -> bool:
    return " ready.\n" in worker.log.text()


def beat_is_ready(scheduler: Child) -> bool:
    return "beat: Starting" in scheduler.log.text()


def web_is_ready(server: Child, port: int) -> bool:
    try:
        # Another installation may have taken the port since it was checked, and would answer too.
        if not any(each.status == psutil.CONN_LISTEN for each in psutil.Process(server.process.pid).net_connections()):
            return False
        with closing(http.client.HTTPConnection(HOST, port, timeout=2)) as connection:
            connection.request("GET", "/healthz")
            return connection.getresponse().status == 200
    except (OSError, http.client.HTTPException, psutil.Error):
        return False


def require_port(port: int) -> None:
    with socket.socket() as probe:
        # As the web server does, so that the connections of one that has just stopped don't count.
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((HOST, port))
        except PermissionError:
            raise StackError(f"Only root may use port {port}. Choose one above 1023 with --port.") from None
        except OSError:
            raise StackError(
                f"Port {port} is in use. Stop the program that has it, or choose another with --port."
            ) from None


def _worker(environment: Mapping[str, str], queue: str, processes: int) -> Program:
    options = [
        f"--queues={queue}",
        f"--concurrency={processes}",
        # Installations that share a broker need names of their own.
        f"--hostname={queue}-{os.getpid()}@%h",
        "--loglevel=INFO",
        # These only add seconds to the start: workers here don't talk to each other.
        "--without-mingle",
        "--without-gossip",
        "--without-heartbeat",
    ]
    return Program(f"worker-{queue}", [*_CELERY, "worker", *options], environment)
