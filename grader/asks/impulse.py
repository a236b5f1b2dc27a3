"""Marking the impulse response."""

from __future__ import annotations

from collections.abc import Iterator

from eigendrill.algebra.matrix import Matrix
from eigendrill.grader.attempt import Attempt
from eigendrill.grader.marker import Marker, Slips
from eigendrill.grader.slips import TIME_SIGNS, TIME_SLIPS, faulty_transitions, fits_start
from eigendrill.systems.asks.impulse import impulse_response
from eigendrill.systems.system import System


def _slips(system: System, right: Matrix) -> Slips:
    smooth = system.C @ system.transition @ system.B
    yield "missing-feedthrough", smooth
    yield "missing-feedthrough", smooth + system.D
    for code, transition in faulty_transitions(system):
        yield code, impulse_response(system, transition)
    yield from TIME_SLIPS


def _checks(attempt: Attempt) -> Iterator[str]:
    if fits_start(attempt) is False:
        yield "Just after t = 0 the impulse response must equal CB, and yours does not."


MARKER = Marker(
    slips=_slips,
    signs=TIME_SIGNS,
    checks=_checks,
    follow=lambda system, beliefs: (impulse_response(system, phi) for phi in beliefs.transitions),
)
