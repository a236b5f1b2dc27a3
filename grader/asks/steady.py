"""Marking a steady state, where "there is none" can be the right answer."""

from __future__ import annotations

from collections.abc import Iterator

from eigendrill.algebra.calculus import limit
from eigendrill.algebra.matrix import Matrix
from eigendrill.grader.attempt import Attempt
from eigendrill.grader.marker import Marker, entry_by_entry
from eigendrill.grader.slips import is_off_by_a_factor, slips_in_a_vector


def _marks(attempt: Attempt) -> Matrix:
    given, wanted = attempt.reading.value, attempt.reference.value
    if given is None or wanted is None:
        return Matrix.column([given is wanted] * attempt.system.size)
    return entry_by_entry(attempt)


def _is_equilibrium(attempt: Attempt) -> bool:
    system = attempt.system
    if attempt.sums is None:
        return False
    return all(map(attempt.same, system.A @ attempt.sums, -system.B @ system.u.map(limit)))


def _checks(attempt: Attempt) -> Iterator[str]:
    if attempt.sums is not None and attempt.reference.value and not _is_equilibrium(attempt):
        yield "In a steady state Ax + Bu is zero, and with your x it is not."
    else:
        yield "Look at the eigenvalues of A, and at what each mode does as t grows."


MARKER = Marker(
    marks=_marks,
    slips=lambda system, right: [("sign", -right), *slips_in_a_vector(right)],
    signs={
        "constant-factor": is_off_by_a_factor,
        "no-steady-state": lambda attempt: not attempt.reference.value and _is_equilibrium(attempt),
    },
    checks=_checks,
    guesses=lambda system: [system.x0],
)
