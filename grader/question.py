"""A problem made ready for marking. What depends on the problem alone is worked out once."""

from __future__ import annotations

from functools import cached_property, lru_cache

from eigendrill.algebra.matrix import Matrix
from eigendrill.grader.asks import MARKERS
from eigendrill.grader.attempt import Attempt
from eigendrill.grader.marker import Slip
from eigendrill.grader.rubric import Rubric
from eigendrill.notation.read.reading import Reading
from eigendrill.systems.asks import ASKS, reference
from eigendrill.systems.problem import Problem


class Question:
    def __init__(self, problem: Problem) -> None:
        self.system = problem.system
        self.reference = reference(problem)
        self.scope = ASKS[problem.ask].scope(problem)
        self.marker = MARKERS[problem.ask]
        self.start = self.marker.start(self.system)

    def attempt(self, reading: Reading, rubric: Rubric) -> Attempt:
        return Attempt(self.system, self.reference, reading, self.start, rubric)

    @cached_property
    def guesses(self) -> list[Matrix]:
        """Answers that take no work."""
        return [Matrix.zeros(*self.scope.shape or (1, 1)), *self.marker.guesses(self.system)]

    @cached_property
    def slips(self) -> list[tuple[str, Slip]]:
        right = self.reference.value
        return list(self.marker.slips(self.system, right)) if right else []

    def is_made(self, slip: Slip, attempt: Attempt, wrong: tuple[int, int]) -> bool:
        """Whether the answer is what that mistake leads to. A wrong entry tells soonest."""
        right = self.reference.matrix
        if isinstance(slip, Matrix):
            return attempt.has(wrong, slip[wrong]) and attempt.matches(slip)
        return attempt.has(wrong, slip(right[wrong])) and attempt.matches(map(slip, right))


@lru_cache(maxsize=256)
def question_for(problem: Problem) -> Question:
    return Question(problem)
