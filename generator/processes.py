"""Worker processes for long jobs."""

from __future__ import annotations

import multiprocessing
import os
import signal
from concurrent.futures import ProcessPoolExecutor

_MOST_PROCESSES = 16  # each holds its own copy of the program


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return min(len(affinity(0)) if affinity else os.cpu_count() or 1, _MOST_PROCESSES)


def process_pool(workers: int) -> ProcessPoolExecutor:
    # Spawned, since a forked child would inherit the locks of threads without the threads. An
    # interrupt is left to the parent, or every worker would print a traceback.
    context = multiprocessing.get_context("spawn")
    return ProcessPoolExecutor(workers, context, signal.signal, (signal.SIGINT, signal.SIG_IGN))
