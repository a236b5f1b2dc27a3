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


def _realizes(attempt: Attempt, given: System) -> bool | None:
    def shaken() -> list[Quotient]:
        is_as_typed = given == _given(attempt)
        return [_transfer(_given(attempt, packed)) for packed in attempt.shaken if is_as_typed]

    return attempt.same(_transfer(given), _transfer(attempt.system), 0, shaken)


def _marks(attempt: Attempt) -> Matrix:
    given = _given(attempt)
    verdict = given.size == attempt.system.size and _realizes(attempt, given)
    return attempt.value.map(lambda _: verdict)


def _has_right_poles(attempt: Attempt) -> bool:
    given, wanted = _given(attempt).characteristic, attempt.system.characteristic
    return bool(attempt.same(given.as_sum(), wanted.as_sum()))


def _mended_by(attempt: Attempt, change: Callable[[Sequence[Scalar]], Iterable[Scalar]]) -> bool:
    """Whether that change to the last row of A would make the answer right."""
    given = _given(attempt)
    mended = replace(given, A=Matrix.of([*given.A.rows[:-1], change(given.A.rows[-1])]))
    return given.size == attempt.system.size and bool(_realizes(attempt, mended))


def _lacks_feedthrough(attempt: Attempt) -> bool:
    given = _given(attempt)
    missing = not any(given.D) and any(attempt.system.D)
    return missing and bool(_realizes(attempt, replace(given, D=attempt.system.D)))


MARKER = Marker(
    marks=_marks,
    signs={
        "sign": lambda attempt: _mended_by(attempt, lambda row: [-a for a in row]),
        "missing-feedthrough": _lacks_feedthrough,
        "reversed-coefficients": lambda attempt: _mended_by(attempt, reversed),
        "wrong-order": lambda attempt: bool(_realizes(attempt, _given(attempt))),
        "wrong-numerator": _has_right_poles,
    },
    checks=lambda attempt: [
        "Work out det(sI - A) for your A, and compare it with the equation's terms in y."
    ],
)
