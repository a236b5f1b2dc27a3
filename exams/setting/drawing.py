"""Drawing many problems, on all cores once that is worth starting them."""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import NamedTuple

from eigendrill.asks.problem import Problem, asked, reference
from eigendrill.documents.processes import process_pool, usable_cores
from eigendrill.exams.setting.recipe import Recipe

_SECONDS_ALONE = 1.5
_CHUNK = 16


class Drawn(NamedTuple):
    """One student's question, with the things that nobody else should have."""

    problems: tuple[Problem, ...]
    matrix: str
    answers: frozenset[str]
    motions: frozenset[str]  # those of the answers that a model's initial state shapes


def identified(problems: tuple[Problem, ...]) -> Drawn:
    telling = [problem for problem in problems if not asked(problem).is_spectral] or problems
    answers = {f"{problem.ask} {reference(problem)}": problem for problem in telling}
    motions = (text for text, p in answers.items() if p.story and "x0" in asked(p).fields)
    return Drawn(problems, matrix_of(problems[0]), frozenset(answers), frozenset(motions))


def matrix_of(problem: Problem) -> str:
    """A, or the equation or the physical data that the sheet shows in its place."""
    return str(sorted(problem.story.items()) if problem.story else problem.ode or problem.A)


def _draw(recipe: Recipe, attempt: int, student: str) -> Drawn:
    return identified(recipe.draw(student, attempt))


class Drawer:
    """What is drawn depends on the seeds alone, never on which process drew it."""

    def __init__(self, seconds_alone: float = _SECONDS_ALONE) -> None:
        self._seconds_alone = seconds_alone
        self._pool: ProcessPoolExecutor | None = None

    def draw(self, recipe: Recipe, students: Sequence[str], attempt: int) -> Iterator[Drawn]:
        one = partial(_draw, recipe, attempt)
        for index, student in enumerate(students):
            if (
                self._seconds_alone <= 0
                and len(students) - index > 2 * _CHUNK
                and usable_cores() > 1
            ):
                yield from self._workers().map(one, students[index:], chunksize=_CHUNK)
                return
            start = time.perf_counter()
            drawn = one(student)
            self._seconds_alone -= time.perf_counter() - start
            yield drawn

    def _workers(self) -> ProcessPoolExecutor:
        self._pool = self._pool or process_pool(usable_cores())
        return self._pool

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)
