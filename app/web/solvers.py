"""Processes that do the mathematics, so that the event loop only moves bytes.

Grading and solving hold the interpreter lock, so in a thread one slow answer would slow every
request. A process can also be killed when it overruns, which a ProcessPoolExecutor cannot do
without failing the other jobs in it.
"""

from __future__ import annotations

import asyncio
import multiprocessing
import signal
import traceback
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from queue import LifoQueue
from typing import TYPE_CHECKING, Any, TypeVar, cast

from eigendrill.web.refusal import Refusal

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

Outcome = TypeVar("Outcome")

PROCESSES = 4
DEADLINE_SECONDS = 30.0
MAX_WAITING = 1000


class Solvers:
    """Runs module-level functions. Each process calls `prepare` once, before its first job."""

    def __init__(self, prepare: Callable[[], object], deadline: float = DEADLINE_SECONDS) -> None:
        self._deadline = deadline
        self._all = [_Solver(prepare) for _ in range(PROCESSES)]
        # Last in, first out: a hint goes to the process that still has the solution cached.
        self._idle: LifoQueue[_Solver] = LifoQueue()
        for solver in self._all:
            self._idle.put(solver)
        self._threads = ThreadPoolExecutor(PROCESSES)
        self._long_jobs = asyncio.Semaphore(PROCESSES // 2)
        self._waiting = 0

    async def run(
        self, job: Callable[..., Outcome], *arguments: object, long: bool = False
    ) -> Outcome:
        """Jobs that are known to be `long` never take more than half of the processes."""
        if self._waiting >= MAX_WAITING:
            raise Refusal("The server is too busy; try again in a moment.", status=503)
        self._waiting += 1
        try:
            if not long:
                return await self._hand_over(job, arguments)
            async with self._long_jobs:
                return await self._hand_over(job, arguments)
        finally:
            self._waiting -= 1

    async def _hand_over(self, job: Callable[..., Outcome], arguments: object) -> Outcome:
        loop = asyncio.get_running_loop()
        return cast(Outcome, await loop.run_in_executor(self._threads, self._call, job, arguments))

    def _call(self, job: object, arguments: object) -> object:
        solver = self._idle.get()
        try:
            return solver.call(job, arguments, self._deadline)
        finally:
            self._idle.put(solver)

    def close(self) -> None:
        self._threads.shutdown(cancel_futures=True)
        for solver in self._all:
            solver.stop()


class _Solver:
    def __init__(self, prepare: Callable[[], object]) -> None:
        self._prepare = prepare
        self._start()

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs, self._prepare), daemon=True)
        self._process.start()
        theirs.close()

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()

    def _restart(self) -> None:
        self.stop()
        self._start()

    def call(self, job: object, arguments: object, deadline: float) -> object:
        if not self._process.is_alive():
            self._restart()
        try:
            self._pipe.send((job, arguments))
            if not self._pipe.poll(deadline):
                self._restart()
                raise Refusal(f"This was stopped because it took over {deadline:g} seconds.")
            outcome, failure = self._pipe.recv()
        except (EOFError, OSError):
            self._restart()
            raise Refusal("The server lost this request; send it again.", status=503) from None
        if failure is not None:
            raise failure
        return outcome


def _serve(pipe: Connection[Any, Any], prepare: Callable[[], object]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server, which then ends us.
    prepare()
    with suppress(EOFError, OSError):  # The server is gone.
        while True:
            pipe.send(_attempt(*pipe.recv()))


def _attempt(job: Callable[..., object], arguments: tuple[object, ...]) -> tuple[object, object]:
    try:
        return job(*arguments), None
    except Refusal as refusal:
        return None, refusal
    except Exception:
        return None, RuntimeError(traceback.format_exc())
