"""A problem made ready for marking. What depends on the problem alone is worked out once."""

from __future__ import annotations

from functools import cached_property, lru_cache

from eigendrill.algebra.calculus import restrict
from eigendrill.algebra.expsum import ExpSum
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.quotient import Quotient
from eigendrill.algebra.scalars import Scalar
from eigendrill.grader.asks import MARKERS
from eigendrill.grader.attempt import Attempt
from eigendrill.grader.rubric import Rubric
from eigendrill.notation.reading import Reading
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
    def slips(self) -> list[tuple[str, Matrix]]:
        """The wrong answers that known mistakes lead to, where they differ from the right one."""
        right = self.reference.value
        if right is None:
            return []
        slips = ((code, self.restricted(m)) for code, m in self.marker.slips(self.system, right))
        return [
            (code, wrong)
            for code, wrong in slips
            if any(wrong) and not all(map(_coincide, wrong, right))
        ]

    def restricted(self, matrix: Matrix) -> Matrix:
        return matrix.map(lambda x: restrict(x, self.start) if type(x) is ExpSum else x)


def _coincide(first: Scalar, second: Scalar) -> bool:
    return not first - second if isinstance(second, Quotient) else bool(first == second)


@lru_cache(maxsize=256)
def question_for(problem: Problem) -> Question:
    return Question(problem)
