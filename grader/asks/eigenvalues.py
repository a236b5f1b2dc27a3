"""Marking eigenvalues, which may come in any order."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.numbers import estimate
from eigendrill.algebra.scalars import as_number
from eigendrill.grader.asks.coefficients import believe_poles
from eigendrill.grader.attempt import Attempt
from eigendrill.grader.marker import Beliefs, Marker

_SOLVER_NOISE = 1e-12  # numerical software prints a zero as 2.2e-16


def _paired(attempt: Attempt, wanted: Matrix) -> Matrix:
    """Each given value takes one wanted value out of play; exact matches choose first."""
    left, given = list(wanted), list(attempt.value)
    marks: list[bool | None] = [False] * len(given)
    slack = _SOLVER_NOISE * max(1.0, *(abs(estimate(value)) for value in left))
    for index, value in enumerate(given):
        if value in left:
            left.remove(value)
            marks[index] = True
    for index, value in enumerate(given):
        if not marks[index]:
            left.sort(key=lambda own: abs(estimate(own) - estimate(as_number(value) or 0)))
            outcomes = [attempt.same(value, own, slack) for own in left]
            marks[index] = True if True in outcomes else None if None in outcomes else False
            if marks[index]:
                left.pop(outcomes.index(True))
    return Matrix.column(marks)


def _checks(attempt: Attempt) -> Iterator[str]:
    A, product = attempt.system.A, Matrix.diagonal(list(attempt.value))
    if attempt.tolerance:
        return
    if attempt.same(product.trace(), A.trace()) is False:
        yield "The eigenvalues must add up to the trace of A, and yours do not."
    elif attempt.same(product.determinant(), A.determinant()) is False:
        yield "The eigenvalues must multiply to det A, and yours do not."


def _learn(attempt: Attempt, beliefs: Beliefs) -> None:
    values = [number for value in attempt.value if (number := as_number(value)) is not None]
    if len(values) == attempt.system.size and any(values):
        believe_poles(attempt.system, tuple(Counter(values).items()), beliefs)


MARKER = Marker(
    marks=lambda attempt: _paired(attempt, attempt.reference.matrix),
    signs={
        "sign": lambda attempt: all(_paired(attempt, -attempt.reference.matrix)),
        "wrong-multiplicity": lambda attempt: set(attempt.value) == set(attempt.reference.matrix),
    },
    checks=_checks,
    learn=_learn,
)
