"""Marking e^(At)."""

from __future__ import annotations

from eigendrill.algebra.calculus import reverse, value_at
from eigendrill.algebra.expsum import exponential
from eigendrill.algebra.matrix import Matrix
from eigendrill.grader.attempt import Attempt
from eigendrill.grader.marker import Beliefs, Marker, Slips
from eigendrill.grader.slips import (
    TIME_SIGNS,
    TIME_SLIPS,
    entrywise_exponentials,
    failed_checks,
    fits_equation,
)
from eigendrill.systems.system import System


def _slips(system: System, right: Matrix) -> Slips:
    yield from entrywise_exponentials(system)
    yield "transposed", right.transpose()
    yield "time-reversed", reverse
    yield from TIME_SLIPS


def _is_diagonal_form(attempt: Attempt) -> bool:
    roots, given = attempt.system.roots, attempt.sums
    if given is None or len(roots) < attempt.system.size or given[0, 0] == 1 == len(roots):
        return False
    diagonal = [row[i] for i, row in enumerate(given.rows)]
    if any(entry for i, row in enumerate(given.rows) for j, entry in enumerate(row) if i != j):
        return False
    return set(diagonal) == {exponential(root) for root, _ in roots}


def _is_not_normalised(attempt: Attempt) -> bool:
    if attempt.sums is None or not fits_equation(attempt, attempt.system.A):
        return False
    return bool(attempt.sums.map(lambda entry: value_at(entry, 0)).determinant())


def learn_transition(transition: Matrix | None, beliefs: Beliefs) -> None:
    """A matrix with no exponential, or a multiple of the identity, is too easy to go on with."""
    modes = [mode for entry in transition or () for mode in entry.terms]
    if transition is None or any(mode[3] for mode in modes) or not any(mode[0] for mode in modes):
        return
    size = len(transition.rows)
    if size == 1 or transition != Matrix.diagonal([transition[0, 0]] * size):
        beliefs.transitions.append(transition)


MARKER = Marker(
    slips=_slips,
    signs={"diagonal-form": _is_diagonal_form, "not-normalised": _is_not_normalised, **TIME_SIGNS},
    checks=lambda attempt: failed_checks(
        attempt, attempt.system.A, "At t = 0 your matrix is not the identity.", "Φ' = AΦ"
    ),
    guesses=lambda system: [Matrix.identity(system.size)],
    learn=lambda attempt, beliefs: learn_transition(attempt.sums, beliefs),
    follow=lambda system, beliefs: beliefs.transitions,
)
