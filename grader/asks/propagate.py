"""Marking a state carried from one time to another."""

from __future__ import annotations

from eigendrill.algebra.calculus import value_at
from eigendrill.algebra.constant import Number
from eigendrill.algebra.matrix import Matrix
from eigendrill.grader.marker import Marker, Slips
from eigendrill.grader.slips import slips_in_a_vector
from eigendrill.systems.system import System


def _slips(system: System, right: Matrix) -> Slips:
    def over(duration: Number) -> Matrix:
        return system.transition.map(lambda entry: value_at(entry, duration))

    assert system.t1 is not None
    yield "ignored-t0", over(system.t1) @ system.x0
    yield "time-reversed", over(system.t0 - system.t1) @ system.x0
    yield "transposed", over(system.t1 - system.t0).transpose() @ system.x0
    yield "sign", -right
    yield from slips_in_a_vector(right)


MARKER = Marker(
    slips=_slips,
    checks=lambda attempt: [
        "Φ carries a state over the time that passes between the two instants."
    ],
    guesses=lambda system: [system.x0],
)
