"""Marking eigenvalues, which may come in any order."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from eigendrill.algebra.expsum import as_sum
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.numbers import estimate
from eigendrill.algebra.polynomial import Polynomial
from eigendrill.algebra.scalars import as_number
from eigendrill.grader.asks.coefficients import believe_poles
from eigendrill.grader.attempt import Attempt
from eigendrill.grader.marker import Beliefs, Marker


def _paired(attempt: Attempt, wanted: Matrix) -> Matrix:
    """Each given value takes one wanted value out of play; exact matches choose first."""
    left, given = list(wanted), list(attempt.value)
    marks: list[bool | None] = [False] * len(given)
    for index, value in enumerate(given):
        if value in left:
            left.remove(value)
            marks[index] = True
    for index, value in enumerate(given):
        if not marks[index]:
            left.sort(key=lambda own: abs(estimate(own) - estimate(as_number(value) or 0)))
            outcomes = [attempt.same(value, own) for own in left]
            marks[index] = True if True in outcomes else None if None in outcomes else False
            if marks[index]:
                left.pop(outcomes.index(True))
    return Matrix.column(marks)


def _marks(attempt: Attempt) -> Matrix:
    marks = _paired(attempt, attempt.reference.matrix)
    if (
        all(marks)
        or attempt.tolerance
        or all(as_sum(x).is_unique for x in attempt.reference.matrix)
    ):
        return marks
    # With letters, which of a ± pair is which can change with the values; their product cannot.
    given = Polynomial.from_roots(as_number(value) or 0 for value in attempt.value)
    same = attempt.same(given.as_sum(), attempt.system.characteristic.as_sum())
    return marks if same is False else marks.map(lambda mark: mark or same)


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
    marks=_marks,
    signs={
        "sign": lambda attempt: all(_paired(attempt, -attempt.reference.matrix)),
        "wrong-multiplicity": lambda attempt: set(attempt.value) == set(attempt.reference.matrix),
    },
    checks=_checks,
    learn=_learn,
)
