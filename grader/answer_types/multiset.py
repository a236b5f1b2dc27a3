"""Numbers in any order, each as often as it is repeated."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from dataclasses import replace
from math import hypot

from eigendrill.algebra.constant import Number
from eigendrill.algebra.expsum import as_sum
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.numbers import estimate
from eigendrill.algebra.polynomial import Polynomial
from eigendrill.algebra.scalars import Scalar, as_number
from eigendrill.grader.answer_types.entries import AnswerType, signature_of
from eigendrill.grader.attempt import Attempt
from eigendrill.grader.closeness import FLOAT_NOISE
from eigendrill.notation.read.scope import Scope

_ROUNDOFF = 1e-14  # the ε of an eigenvalue solver, with room to spare


class Multiset(AnswerType):
    stack_function = "ed_any_order"

    def scope(self, letters: Scope) -> Scope:
        return replace(super().scope(letters), form="list")

    def marks(self, attempt: Attempt) -> Matrix:
        marks, right = paired(attempt), attempt.reference.matrix
        if all(marks) or attempt.tolerance or all(as_sum(x).is_unique for x in right):
            return marks
        # With letters, which of a ± pair is which can change with the values; their product cannot.
        given = Polynomial.from_roots(as_number(value) or 0 for value in attempt.value)
        same = attempt.same(given.as_sum(), Polynomial.from_roots(right).as_sum())
        if same is not False:
            return marks.map(lambda mark: mark or same)
        return marks if False in marks else marks.map(bool)

    def signature(self, value: Matrix, start: Number) -> Hashable:
        return frozenset(Counter(signature_of(entry, start) for entry in value).items())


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


def paired(attempt: Attempt, sign: int = 1) -> Matrix:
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
    for root, count in Counter(attempt.reference.matrix).items() if may_be_noisy else ():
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
