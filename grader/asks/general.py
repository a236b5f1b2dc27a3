"""Marking a general solution by property: it solves the equation and spans every solution."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations
from math import hypot, prod

from eigendrill.algebra.calculus import differentiate, shift, value_at
from eigendrill.algebra.equality import equal
from eigendrill.algebra.expsum import as_sum
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.scalars import as_number
from eigendrill.grader.attempt import Attempt, Pairs
from eigendrill.grader.marker import Marker
from eigendrill.grader.rounding import orthonormal
from eigendrill.grader.tolerance import cancels, largest_coefficient, numeric_terms

_CLEARLY = 4  # times the tolerance


def _all(outcomes: Iterable[bool | None]) -> bool | None:
    seen = set(outcomes)
    return False if False in seen else None if None in seen else True


def _at_start(attempt: Attempt, matrix: Matrix) -> Matrix:
    return matrix.map(lambda entry: value_at(as_sum(entry), attempt.start))


def _starting_alike(attempt: Attempt, column: Matrix, forced: Matrix) -> Matrix:
    transition = attempt.system.transition.map(lambda entry: shift(entry, attempt.start))
    return transition @ _at_start(attempt, column - forced) + forced


def _solves(attempt: Attempt, index: int, forced: Matrix) -> bool | None:
    """A solution is the one that starts where it does, so compare that column with it."""

    def pairs(value: Matrix) -> Pairs:
        column = value.columns()[index].map(as_sum)
        return zip(column, _starting_alike(attempt, column, forced), strict=True)

    assert attempt.sums is not None
    as_typed = _solves_as_typed(attempt, attempt.sums.columns()[index], forced)
    return as_typed or attempt.could_be(pairs) or as_typed


def _solves_as_typed(attempt: Attempt, column: Matrix, forced: Matrix) -> bool | None:
    wanted = _starting_alike(attempt, column, forced)
    slack = 0.0
    if attempt.tolerance:
        # A rounded eigenvector stirs up a little of the other modes.
        slack = attempt.tolerance * largest_coefficient(column, attempt.start)
    same = _all(attempt.same(a, b, slack) for a, b in zip(column, wanted, strict=True))
    if not (same and attempt.used_tolerance):
        return same
    # That slack is blind to small entries, so the equation itself has to balance too.
    system = attempt.system
    drive = (system.B @ system.u).map(as_sum) if any(forced) else forced.map(as_sum)
    return all(
        cancels(
            [-differentiate(own), push, *(a * x for a, x in zip(row, column, strict=True))],
            attempt.closeness,
        )
        for own, push, row in zip(column, drive, system.A.rows, strict=True)
    )


def _modes_solve(attempt: Attempt) -> bool | None:
    if attempt.sums is None:
        return None
    nothing = Matrix.zeros(attempt.system.size, 1)
    return _all(_solves(attempt, k, nothing) for k in range(attempt.sums.shape[1] - 1))


def _rest_solves(attempt: Attempt) -> bool | None:
    if attempt.sums is None:
        return None
    return _solves(attempt, -1, attempt.system.forced_response)


def _spans(attempt: Attempt) -> bool | None:
    if attempt.sums is None:
        return None if len(attempt.reading.constants) >= attempt.system.size else False
    columns = _at_start(attempt, attempt.sums).columns()[:-1]
    if attempt.used_tolerance and _clearly_independent(attempt) >= attempt.system.size:
        return True
    outcome: bool | None = False
    for chosen in combinations(columns, attempt.system.size):
        determinant = Matrix.side_by_side(chosen).determinant()
        vanishes = equal(determinant, 0)
        if vanishes is False and attempt.used_tolerance:
            # Rounding can make one solution, written twice, look like two.
            volume = prod(hypot(*(abs(complex(as_number(x) or 0)) for x in c)) for c in chosen)
            doubtful = abs(complex(as_number(determinant) or 0)) < attempt.tolerance * volume
            vanishes = None if doubtful else False
        if vanishes is False:
            return True
        outcome = None if vanishes is None else outcome
    return outcome


def _clearly_independent(attempt: Attempt) -> int:
    """How many of the solutions are. Those of different modes are, however alike they start."""
    assert attempt.sums is not None
    roots = [complex(root) for root, _ in attempt.system.roots]
    vectors = []
    for column in attempt.sums.columns()[:-1]:
        weights: dict[tuple[int, complex, int], complex] = {}
        for row, entry in enumerate(column):
            for term in numeric_terms(entry):
                key = row, min(roots, key=lambda root: abs(root - term.rate)), term.power
                weights[key] = weights.get(key, 0) + term.c
        # The constants may be complex, so each solution counts with i times itself.
        for turn in (1, 1j):
            real = {(key, "real"): (turn * c).real for key, c in weights.items()}
            imaginary = {(key, "imag"): (turn * c).imag for key, c in weights.items()}
            vectors.append((real | imaginary, 0.0))
    return len(orthonormal(vectors, least=_CLEARLY * attempt.tolerance)) // 2


def _marks(attempt: Attempt) -> Matrix:
    solves = _all((_modes_solve(attempt), _rest_solves(attempt)))
    verdict = solves if solves is False else _all((solves, _spans(attempt)))
    return Matrix.column([verdict] * attempt.system.size)


def _checks(attempt: Attempt) -> Iterator[str]:
    if attempt.sums is None:
        return
    nothing = Matrix.zeros(attempt.system.size, 1)
    for index, name in enumerate(attempt.reading.constants):
        if _solves(attempt, index, nothing) is False:
            yield f"What multiplies {name.replace('_', '')} does not satisfy x' = Ax."
    if _rest_solves(attempt) is False:
        yield "With every constant set to zero, what is left does not satisfy the equation."


MARKER = Marker(
    marks=_marks,
    signs={
        "missing-particular-solution": lambda attempt: bool(
            _modes_solve(attempt) and _spans(attempt) and _rest_solves(attempt) is False
        ),
        "too-few-solutions": lambda attempt: bool(
            _modes_solve(attempt) and _rest_solves(attempt) and _spans(attempt) is False
        ),
    },
    checks=_checks,
    start=lambda system: system.t0,
)
