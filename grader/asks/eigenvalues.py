"""Marking eigenvalues, which may come in any order."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from math import hypot

from eigendrill.algebra.constant import Number
from eigendrill.algebra.expsum import as_sum
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.numbers import estimate
from eigendrill.algebra.polynomial import Polynomial
from eigendrill.algebra.scalars import Scalar, as_number
from eigendrill.grader.asks.coefficients import believe_poles
from eigendrill.grader.attempt import Attempt
from eigendrill.grader.closeness import FLOAT_NOISE
from eigendrill.grader.marker import Beliefs, Marker

_ROUNDOFF = 1e-14  # the ε of an eigenvalue solver, with room to spare


def _estimate(value: Scalar) -> complex:
    return estimate(as_number(value) or 0)


def _noisy_copies(attempt: Attempt, root: Number, count: int) -> list[int]:
    """Which given values are this eigenvalue as floating point finds it: all `count`, or none.

    An error ε in A splits an m-fold eigenvalue by about ε^(1/m), but leaves the mean in place.
    """
    wanted, size = estimate(root), hypot(*(abs(estimate(a)) for a in attempt.system.A))
    errors = {k: _estimate(value) - wanted for k, value in enumerate(attempt.value)}
    nearest = sorted(errors, key=lambda k: abs(errors[k]))[:count]
    noise = FLOAT_NOISE * size
    if abs(errors[nearest[-1]]) > max(size * _ROUNDOFF ** (1 / count), noise):
        return []
    mean = sum(errors[k] for k in nearest) / count
    spread = max(abs(errors[k] - mean) for k in nearest)
    return nearest if abs(mean) <= max(spread / 2, noise) else []


def _paired(attempt: Attempt, sign: int = 1) -> Matrix:
    """Each given value takes one wanted value out of play; exact matches choose first."""
    left, given = [sign * root for root in attempt.reference.matrix], list(attempt.value)
    marks: list[bool | None] = [False] * len(given)
    partners: dict[int, Number] = {}

    def pair(index: int, root: Number) -> None:
        left.remove(root)
        partners[index] = root

    for index, value in enumerate(given):
        if value in left:
            pair(index, left[left.index(value)])
            marks[index] = True
    may_be_noisy = left and attempt.tolerance and not attempt.has_letters
    for root, count in attempt.system.roots if may_be_noisy else ():
        for index in _noisy_copies(attempt, sign * root, count):
            if not marks[index] and sign * root in left:
                pair(index, sign * root)
                marks[index] = attempt.used_tolerance = True
    for index, value in enumerate(given):
        if not marks[index]:
            left.sort(key=lambda own: abs(estimate(own) - _estimate(value)))
            outcomes = [attempt.same(value, own) for own in left]
            marks[index] = True if True in outcomes else None if None in outcomes else False
            if marks[index]:
                pair(index, left[outcomes.index(True)])
    while left:
        choices = ((k, own) for k in range(len(given)) if k not in partners for own in left)
        pair(*min(choices, key=lambda c: abs(estimate(c[1]) - _estimate(given[c[0]]))))
    wanted = Matrix.column(partners[k] for k in range(len(given)))
    return attempt.with_roundings(Matrix.column(marks), wanted)


def _marks(attempt: Attempt) -> Matrix:
    marks = _paired(attempt)
    if (
        all(marks)
        or attempt.tolerance
        or all(as_sum(x).is_unique for x in attempt.reference.matrix)
    ):
        return marks
    # With letters, which of a ± pair is which can change with the values; their product cannot.
    given = Polynomial.from_roots(as_number(value) or 0 for value in attempt.value)
    same = attempt.same(given.as_sum(), attempt.system.characteristic.as_sum())
    if same is not False:
        return marks.map(lambda mark: mark or same)
    return marks if False in marks else marks.map(bool)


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
        "sign": lambda attempt: all(_paired(attempt, -1)),
        "wrong-multiplicity": lambda attempt: set(attempt.value) == set(attempt.reference.matrix),
    },
    checks=_checks,
    learn=_learn,
)
