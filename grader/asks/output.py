"""Marking y(t)."""

from __future__ import annotations

from collections.abc import Iterator

from eigendrill.algebra.calculus import shift
from eigendrill.algebra.expsum import as_sum
from eigendrill.algebra.matrix import Matrix
from eigendrill.grader.asks.state import believed_states
from eigendrill.grader.attempt import Attempt
from eigendrill.grader.marker import Marker, Slips
from eigendrill.grader.slips import (
    TIME_SIGNS,
    TIME_SLIPS,
    faulty_states,
    fits_start,
    slips_in_a_vector,
)
from eigendrill.systems.system import System


def _slips(system: System, right: Matrix) -> Slips:
    yield "missing-feedthrough", system.C @ system.state
    if any(system.forced_response):
        yield "missing-forced-response", system.C @ system.free_response
    for code, state in faulty_states(system):
        yield code, system.output_with(state)
    yield from TIME_SLIPS
    yield from slips_in_a_vector(right)


def _starts_elsewhere(attempt: Attempt) -> bool:
    """Whether the error is the free output Ce^(A(t - t0))v of some state v."""
    system = attempt.system
    if attempt.sums is None or attempt.tolerance:
        return False
    error = (attempt.sums - attempt.reference.matrix).map(lambda entry: shift(entry, -system.t0))
    free = (system.C @ system.transition).map(as_sum)
    equations = [
        [f.terms.get(mode, 0) for f in row]
        for row in Matrix.side_by_side([free, error]).rows
        for mode in dict.fromkeys(mode for f in row for mode in f.terms)
    ]
    return bool(equations) and system.size not in Matrix.of(equations).echelon()[1]


def _checks(attempt: Attempt) -> Iterator[str]:
    starts_right = fits_start(attempt)
    if starts_right is False:
        yield "Put in the start time: your answer is not Cx + Du there."
    elif starts_right:
        yield "Its value at the start is right, so check x(t) against the state equation."


MARKER = Marker(
    slips=_slips,
    signs={"wrong-initial-state": _starts_elsewhere, **TIME_SIGNS},
    checks=_checks,
    guesses=lambda system: [system.C @ system.x0],
    start=lambda system: system.t0,
    follow=lambda system, beliefs: map(
        system.output_with, beliefs.states + believed_states(system, beliefs)
    ),
)
