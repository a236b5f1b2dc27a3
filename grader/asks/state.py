"""Marking x(t)."""

from __future__ import annotations

from eigendrill.algebra.matrix import Matrix
from eigendrill.grader.attempt import Attempt
from eigendrill.grader.marker import Beliefs, Marker, Slips
from eigendrill.grader.slips import (
    TIME_SIGNS,
    TIME_SLIPS,
    failed_checks,
    faulty_states,
    fits_equation,
    slips_in_a_vector,
    state_with,
)
from eigendrill.systems.system import System


def _slips(system: System, right: Matrix) -> Slips:
    yield from faulty_states(system)
    yield from TIME_SLIPS
    yield from slips_in_a_vector(right)


def _learn(attempt: Attempt, beliefs: Beliefs) -> None:
    if attempt.sums is not None and not all(entry.is_constant for entry in attempt.sums):
        beliefs.states.append(attempt.sums)


def believed_states(system: System, beliefs: Beliefs) -> list[Matrix]:
    return [state_with(system, transition) for transition in beliefs.transitions]


MARKER = Marker(
    slips=_slips,
    signs={
        "wrong-initial-state": lambda attempt: bool(fits_equation(attempt, attempt.system.A)),
        **TIME_SIGNS,
    },
    checks=lambda attempt: failed_checks(
        attempt,
        attempt.system.A,
        "Put in the start time: your answer does not begin at the right state.",
        "the state equation",
    ),
    guesses=lambda system: [system.x0],
    start=lambda system: system.t0,
    learn=_learn,
    follow=believed_states,
)
