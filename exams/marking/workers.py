"""Running one function over a class, on all cores once that is worth starting them."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import AbstractContextManager
from typing import TypeVar

from eigendrill.documents.processes import process_pool, usable_cores
from eigendrill.exams.files.progress import progress_bar

_Item = TypeVar("_Item")
_Outcome = TypeVar("_Outcome")

_CHUNK = 8


class Workers(AbstractContextManager["Workers"]):
    """The first `trial` items are timed here, to see if the rest take over `seconds_alone`."""

    def __init__(self, seconds_alone: float = 1, trial: int = 8, cores: int | None = None) -> None:
        self._cores = cores or usable_cores()
        self._seconds_alone, self._trial = seconds_alone, trial
        self._pool: ProcessPoolExecutor | None = None

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def map(
        self, title: str, function: Callable[[_Item], _Outcome], items: Sequence[_Item]
    ) -> Iterator[_Outcome]:
        """The outcomes in order, under a progress bar if there is a terminal."""
        with progress_bar(title, len(items)) as advance:
            for outcome in self._outcomes(function, items):
                advance(1)
                yield outcome

    def _outcomes(
        self, function: Callable[[_Item], _Outcome], items: Sequence[_Item]
    ) -> Iterator[_Outcome]:
        start = time.perf_counter()
        for done, item in enumerate(items):
            expected = (time.perf_counter() - start) / max(done, 1) * (len(items) - done)
            if done >= self._trial and self._cores > 1 and expected > self._seconds_alone:
                yield from self._processes().map(function, items[done:], chunksize=_CHUNK)
                return
            yield function(item)

    def _processes(self) -> ProcessPoolExecutor:
        self._pool = self._pool or process_pool(self._cores)
        return self._pool
