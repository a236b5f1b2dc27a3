"""A matrix of functions at one time, with the sums written out before they are added up."""

from __future__ import annotations

from eigendrill.algebra.calculus import value_at
from eigendrill.algebra.constant import Number
from eigendrill.algebra.expsum import ZERO, ExpSum, as_sum
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.numbers import estimate
from eigendrill.generator.worked import formulas as f
from eigendrill.notation.tree import Grid, Node, Value


def substituted(matrix: Matrix, time: Number) -> list[Node]:
    """The members of a chain: each mode's share, as in [2 - 1, 1 - 1], and then the value."""
    shares = matrix.map(lambda entry: _shares(as_sum(entry), time))
    value = f.shown(matrix.map(lambda entry: value_at(as_sum(entry), time)))
    modes = sorted({mode for entry in shares for mode in entry}, key=_slow_first)
    sums = Grid(
        [
            [f.plus(*(Value(entry[m]) for m in modes if m in entry)) for entry in row]
            for row in shares.rows
        ]
    )
    if f.fits(sums):
        return [sums, value]
    parts = (Matrix.of([e.get(mode, 0) for e in row] for row in shares.rows) for mode in modes)
    return [f.plus(*map(Value, parts)), value]


def _slow_first(mode: tuple[Number, Number]) -> tuple[float, ...]:
    rate, frequency = (estimate(part).real for part in mode)
    return abs(rate), -rate, frequency


def _shares(function: ExpSum, time: Number) -> dict[tuple[Number, Number], ExpSum]:
    """What each real mode, known by its rate and its squared frequency, gives at this time."""
    shares: dict[tuple[Number, Number], ExpSum] = {}
    for mode, c in function.terms.items():
        rate, *_ = mode
        key = (rate.real, rate.imag * rate.imag)
        shares[key] = shares.get(key, ZERO) + value_at(ExpSum({mode: c}), time)
    return {key: share for key, share in shares.items() if share}
