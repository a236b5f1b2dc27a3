"""Marking a realization by property: any with the equation's order and transfer function."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.quotient import Quotient
from eigendrill.algebra.scalars import Scalar, as_number
from eigendrill.grader.attempt import Attempt
from eigendrill.grader.marker import Marker
from eigendrill.systems.asks.realization import split
from eigendrill.systems.system import System


def _given(attempt: Attempt, packed: Matrix | None = None) -> System:
    A, B, C, D = split((packed or attempt.value).map(as_number))
    return replace(attempt.system, A=A, B=B, C=C, D=D)


def _transfer(system: System) -> Quotient:
    return Quotient(system.transfer_numerators[0][0].as_sum(), system.characteristic.as_sum())


def _realizes(attempt: Attempt, change: Callable[[System], System] = lambda s: s) -> bool | None:
    """Whether the answer, after that change, has the equation's transfer function."""
    wanted = _transfer(attempt.system)
    same = attempt.same(_transfer(change(_given(attempt))), wanted)
    return (
        same
        or attempt.could_be(lambda packed: [(_transfer(change(_given(attempt, packed))), wanted)])
        or same
    )


def _marks(attempt: Attempt) -> Matrix:
    verdict = _given(attempt).size == attempt.system.size and _realizes(attempt)
    return attempt.value.map(lambda _: verdict)


def _has_right_poles(attempt: Attempt) -> bool:
    given, wanted = _given(attempt).characteristic, attempt.system.characteristic
    return bool(attempt.same(given.as_sum(), wanted.as_sum()))


def _mended_by(attempt: Attempt, change: Callable[[Sequence[Scalar]], Iterable[Scalar]]) -> bool:
    """Whether that change to the last row of A would make the answer right."""

    def mended(given: System) -> System:
        return replace(given, A=Matrix.of([*given.A.rows[:-1], change(given.A.rows[-1])]))

    return _given(attempt).size == attempt.system.size and bool(_realizes(attempt, mended))


def _lacks_feedthrough(attempt: Attempt) -> bool:
    missing = not any(_given(attempt).D) and any(attempt.system.D)
    return missing and bool(_realizes(attempt, lambda given: replace(given, D=attempt.system.D)))


MARKER = Marker(
    marks=_marks,
    signs={
        "sign": lambda attempt: _mended_by(attempt, lambda row: [-a for a in row]),
        "missing-feedthrough": _lacks_feedthrough,
        "reversed-coefficients": lambda attempt: _mended_by(attempt, reversed),
        "wrong-order": lambda attempt: bool(_realizes(attempt)),
        "wrong-numerator": _has_right_poles,
    },
    checks=lambda attempt: [
        "Work out det(sI - A) for your A, and compare it with the equation's terms in y."
    ],
)
