"""A hashable value that all right answers to a problem share.

With it, "is this right for anybody else's variant?" is one look-up and not one grading per
classmate. A signature only nominates variants; the grader has the last word.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable

from eigendrill.algebra.calculus import differentiate, restrict, value_at
from eigendrill.algebra.constant import Number
from eigendrill.algebra.expsum import ExpSum, as_sum
from eigendrill.algebra.limits import Budget, OutsideClass, TooLarge
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.quotient import Quotient
from eigendrill.algebra.scalars import Scalar, as_number, reciprocal
from eigendrill.systems.asks.realization import split
from eigendrill.systems.problem import Problem

_OPERATIONS = 50_000
_SECONDS = 0.5
_PROBE = 1009  # no exercise has a pole here


def signature(problem: Problem, value: Matrix | None) -> Hashable | None:
    """None for a value that no reference answer can have."""
    if not isinstance(value, Matrix):
        return None
    try:
        with Budget(_OPERATIONS, _SECONDS):
            return _UP_TO_FREEDOM.get(problem.ask, _entries)(value, problem.system.t0)
    except (ArithmeticError, OutsideClass, TooLarge):
        return None


def _entries(value: Matrix, start: Number) -> Hashable:
    return tuple(_entry(entry, start) for entry in value)


def _entry(entry: Scalar, start: Number) -> Hashable:
    if isinstance(entry, Quotient):  # never reduced, so equal ones need not look alike
        above, below = (value_at(f, _PROBE) for f in (entry.numerator, entry.denominator))
        if (divisor := below.as_number()) is None:
            raise OutsideClass
        entry = above * reciprocal(divisor)
    result: Hashable = restrict(entry, start) if isinstance(entry, ExpSum) else entry
    return result


def _multiset(value: Matrix, start: Number) -> Hashable:
    return frozenset(Counter(_entry(entry, start) for entry in value).items())


def _system_solved(value: Matrix, _start: Number) -> Hashable:
    """A = X'(0)·X(0)⁻¹, whichever fundamental matrix X was chosen."""
    solutions = Matrix.of(row[: len(value.rows)] for row in value.rows).map(_as_sum)
    at_zero, slopes = (m.map(_at_zero) for m in (solutions, solutions.map(differentiate)))
    return tuple(slopes @ at_zero.inverse())


def _transfer_value(value: Matrix, _start: Number) -> Hashable:
    if min(value.shape) < 2:
        raise OutsideClass
    A, B, C, D = split(value.map(_at_zero))
    return tuple(C @ (Matrix.diagonal([_PROBE] * len(A.rows)) - A).inverse() @ B + D)


def _as_sum(entry: Scalar) -> ExpSum:
    if not isinstance(entry, ExpSum) and as_number(entry) is None:
        raise OutsideClass
    return as_sum(entry)


def _at_zero(entry: Scalar) -> Number | None:
    return as_number(value_at(_as_sum(entry), 0))


# The kinds of question whose answer is not unique.
_UP_TO_FREEDOM: dict[str, Callable[[Matrix, Number], Hashable]] = {
    "eigenvalues": _multiset,
    "general": _system_solved,
    "realization": _transfer_value,
}
