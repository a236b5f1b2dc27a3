"""Marking a transfer function."""

from __future__ import annotations

from dataclasses import replace

from eigendrill.algebra.matrix import Matrix
from eigendrill.grader.marker import Marker, Slips
from eigendrill.systems.asks.transfer import transfer_function
from eigendrill.systems.system import System


def _slips(system: System, right: Matrix) -> Slips:
    yield "missing-feedthrough", right - system.D
    yield "sign", -right
    yield "sign", system.D.scale(2) - right  # (A - sI)⁻¹ in place of (sI - A)⁻¹
    yield "transposed", transfer_function(replace(system, A=system.A.transpose()))
    yield "time-reversed", transfer_function(replace(system, A=-system.A))


MARKER = Marker(
    slips=_slips,
    checks=lambda attempt: [
        "Check that the poles are eigenvalues of A, and that G(s) tends to D for large s."
    ],
    guesses=lambda system: [system.D],
)
