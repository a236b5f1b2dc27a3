"""Worker processes for long jobs. None outlives the process that started it."""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
from concurrent.futures import ProcessPoolExecutor

_MOST_PROCESSES = 16  # each holds its own copy of the program
_SECONDS_TO_TIDY = 1


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return min(len(affinity(0)) if affinity else os.cpu_count() or 1, _MOST_PROCESSES)


def process_pool(workers: int) -> ProcessPoolExecutor:
    # Spawned, since a forked child would inherit the locks of threads without the threads.
    return ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), follow_parent)


def follow_parent() -> None:
    """Call this first in a worker. It then ends when its parent does, even if that was killed."""
    # An interrupt is left to the parent, or every worker would print a traceback.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, _stop)
    threading.Thread(target=_outwait_parent, daemon=True).start()


def _outwait_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os.kill(os.getpid(), signal.SIGTERM)


def _stop(number: int, _: object) -> None:
    """Unwinding ends pdflatex and removes its scratch folder, but a pool would then carry on."""
    signal.signal(number, signal.SIG_IGN)  # a second one would cut the unwinding short
    last_resort = threading.Timer(_SECONDS_TO_TIDY, os._exit, [128 + number])
    last_resort.daemon = True
    last_resort.start()
    raise SystemExit(128 + number)
