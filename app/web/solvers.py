"""Processes that do the mathematics, so that the event loop only moves bytes.

Grading and solving hold the interpreter lock, so in a thread one slow answer would slow every
request. A process can also be killed when it overruns. Jobs travel as pickles over a socket pair,
which the event loop reads itself, with no thread in between.
"""

from __future__ import annotations

import asyncio
import logging
import pickle
import socket
import traceback
from collections.abc import Callable
from contextlib import nullcontext, suppress
from functools import partial
from typing import TypeVar, cast

from eigendrill.documents.processes import start_worker
from eigendrill.web.refusal import Refusal

Outcome = TypeVar("Outcome")

PROCESSES = 4
DEADLINE_SECONDS = 30.0
MAX_WAITING = 1000
_LENGTH_BYTES = 4
_LOG = logging.getLogger("eigendrill")


class Solvers:
    """Runs module-level functions. Each process calls `prepare` once, before its first job."""

    def __init__(self, prepare: Callable[[], object], deadline: float = DEADLINE_SECONDS) -> None:
        self._deadline = deadline
        self._all = [_Solver(prepare) for _ in range(PROCESSES)]
        self._idle = list(self._all)
        self._turns = asyncio.Semaphore(PROCESSES)
        self._long_turns = asyncio.Semaphore(PROCESSES // 2)
        self._waiting = 0

    async def run(
        self, job: Callable[..., Outcome], *arguments: object, long: bool = False
    ) -> Outcome:
        """Jobs that are known to be `long` never take more than half of the processes."""
        if self._waiting >= MAX_WAITING:
            raise Refusal("The server is too busy; try again in a moment.", status=503)
        self._waiting += 1
        try:
            async with self._long_turns if long else nullcontext(), self._turns:
                # Last in, first out: a hint goes to the process that has the solution cached.
                solver = self._idle.pop()
                try:
                    reply = await solver.call(pickle.dumps((job, arguments)), self._deadline)
                finally:
                    self._idle.append(solver)
        finally:
            self._waiting -= 1
        outcome, failure = pickle.loads(reply)
        if failure is not None:
            raise failure
        return cast(Outcome, outcome)

    def close(self) -> None:
        for solver in self._all:
            solver.stop()


class _Solver:
    def __init__(self, prepare: Callable[[], object]) -> None:
        self._prepare = prepare
        self._start()

    def _start(self) -> None:
        self._streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None
        self._socket, theirs = socket.socketpair()
        self._process = start_worker(partial(_serve, theirs, self._prepare))
        theirs.close()

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        (self._streams[1] if self._streams else self._socket).close()

    async def call(self, job: bytes, deadline: float) -> bytes:
        if self._streams and self._streams[0].at_eof():
            _LOG.error("A solver process died while idle, and is replaced.")
            self.stop()
            self._start()
        loop = asyncio.get_running_loop()
        timer = loop.call_later(deadline, self._process.kill)
        started, reply = loop.time(), None
        try:
            self._streams = self._streams or await asyncio.open_connection(sock=self._socket)
            reader, writer = self._streams
            writer.write(job)
            length = int.from_bytes(await reader.readexactly(_LENGTH_BYTES), "big")
            reply = await reader.readexactly(length)
        except (EOFError, OSError):
            if loop.time() - started > 0.9 * deadline:
                _LOG.error("A request took over %g seconds, and was stopped.", deadline)
                raise Refusal(f"This was stopped: it took over {deadline:g} seconds.") from None
            _LOG.error("A solver process died during a request, and is replaced.")
            raise Refusal("The server lost this request; send it again.", status=503) from None
        finally:
            timer.cancel()
            if reply is None:  # After a cancelled call too, or the next would get this one's reply.
                self.stop()
                self._start()
        return reply


def _serve(server: socket.socket, prepare: Callable[[], object]) -> None:
    prepare()
    with suppress(EOFError, OSError), server, server.makefile("rb") as jobs:
        while True:  # until the server is gone
            reply = pickle.dumps(_attempt(*pickle.load(jobs)))
            server.sendall(len(reply).to_bytes(_LENGTH_BYTES, "big") + reply)


def _attempt(job: Callable[..., object], arguments: tuple[object, ...]) -> tuple[object, object]:
    try:
        return job(*arguments), None
    except Refusal as refusal:
        return None, refusal
    except Exception:
        return None, RuntimeError(traceback.format_exc())
