"""Term-by-term comparison of an answer that holds rounded decimals.

Comparing values at sample times would pass a wrong fast mode, which has died away by then. Here
every rate and every coefficient has to be close to its own counterpart.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from eigendrill.algebra.calculus import by_gate, shift
from eigendrill.algebra.constant import NUMBER_TYPES, Number
from eigendrill.algebra.expsum import ExpSum, Gate, as_sum
from eigendrill.algebra.numbers import inverse
from eigendrill.algebra.quotient import Quotient
from eigendrill.algebra.scalars import Scalar

Modes = dict[tuple[complex, int], complex]  # the coefficient by rate and power of t
_FLOAT_NOISE = 1e-12
_TRIALS_WITH_LETTERS = 3


@dataclass(frozen=True, slots=True)
class Closeness:
    tolerance: float
    roundings: bool = False  # also accept the right value cut or rounded to a few places
    slack: float = 0.0  # an error allowed in any coefficient, whatever its size
    sizes: Callable[[], Scalar] | None = None  # how much cancelled in each term, if asked

    def near(self, given: float, wanted: float, slack: float = 0.0) -> bool:
        if abs(given - wanted) <= max(self.tolerance * abs(wanted) * (1 + _FLOAT_NOISE), slack):
            return True
        return (
            self.roundings
            and bool(given)
            and any(
                math.isclose(given, cut(wanted * 10**places) / 10**places)
                for places in range(1, 7)
                for cut in (round, math.trunc)
            )
        )

    def near_in_both_parts(self, given: complex, wanted: complex, slack: float = 0.0) -> bool:
        slack = max(slack, _FLOAT_NOISE * abs(wanted))
        return self.near(given.real, wanted.real, slack) and self.near(
            given.imag, wanted.imag, slack
        )


def close(given: Scalar, wanted: Scalar, start: Number, closeness: Closeness) -> bool | None:
    """None if the answer has no terms to compare."""
    if not all(isinstance(value, (Quotient, ExpSum, *NUMBER_TYPES)) for value in (given, wanted)):
        return None
    try:
        if isinstance(given, Quotient) or isinstance(wanted, Quotient):
            return _quotients_close(_as_quotient(given), _as_quotient(wanted), closeness)
        return _sums_close(as_sum(given), as_sum(wanted), start, closeness)
    except OverflowError:
        return None


def largest_coefficient(f: Scalar) -> float:
    return max(map(abs, _modes(as_sum(f), 0).values()), default=0.0)


def _as_quotient(value: Scalar) -> Quotient:
    if not isinstance(value, Quotient):
        return Quotient(as_sum(value), as_sum(1))
    leading = inverse(max(value.denominator.terms.items(), key=lambda term: term[0][1])[1])
    return Quotient(value.numerator * leading, value.denominator * leading)


def _quotients_close(given: Quotient, wanted: Quotient, closeness: Closeness) -> bool:
    def degree(f: ExpSum) -> int:
        return max(mode[1] for mode in f.terms)

    pairs = [(given.numerator * wanted.denominator, wanted.numerator * given.denominator)]
    if degree(given.denominator) == degree(wanted.denominator) > 0:
        pairs = [(given.numerator, wanted.numerator), (given.denominator, wanted.denominator)]
    for mine, theirs in pairs:
        # Rounded partial fractions leave a trace of the powers that should cancel.
        smallest = min(map(abs, _modes(theirs, 0).values()), default=0.0)
        slack = max(closeness.slack, closeness.tolerance * smallest)
        if not _sums_close(
            mine, theirs, 0, Closeness(closeness.tolerance, closeness.roundings, slack)
        ):
            return False
    return True


def _sums_close(given: ExpSum, wanted: ExpSum, start: Number, closeness: Closeness) -> bool:
    mine, theirs = by_gate(given), by_gate(wanted)
    paired = {gate: _partner(gate, list(theirs), closeness) for gate in mine}
    trials = 1 if given.is_unique and wanted.is_unique else _TRIALS_WITH_LETTERS
    for gate in {*theirs, *paired.values()}:
        piece = sum((mine[own] for own, partner in paired.items() if partner == gate), as_sum(0))
        target = theirs.get(gate, as_sum(0))
        # A rounded rate in e^(λ(t - d)) moves the coefficient of e^(λt), so look from d as well.
        origins = dict.fromkeys((0, gate.delay if gate else start))
        if not any(
            all(_piece_close(piece, target, origin, trial, closeness) for trial in range(trials))
            for origin in origins
        ):
            return False
    return True


def _partner(gate: Gate | None, gates: list[Gate | None], closeness: Closeness) -> Gate | None:
    if gate is None or gate in gates:
        return gate
    delay = complex(gate.delay).real
    alike = (g for g in gates if g and g.order == gate.order)
    return next((g for g in alike if closeness.near(delay, complex(g.delay).real)), gate)


def _piece_close(
    given: ExpSum, wanted: ExpSum, origin: Number, trial: int, closeness: Closeness
) -> bool:
    targets = _modes(shift(wanted, -origin), trial)
    found = _gathered(_modes(shift(given, -origin), trial), targets, closeness)
    # With a rounded phase the error is shared between the cosine and the sine.
    has_phase = any(offset.imag for _, _, offset, _ in given.terms)
    sizes: Modes | None = None
    for key in {*targets, *found}:
        mine, theirs = found.get(key, 0j), targets.get(key, 0j)
        slack = max(closeness.slack, closeness.tolerance * abs(theirs) if has_phase else 0)
        weight = 2 if key[0].imag else 1  # the cosine's coefficient is twice the exponential's
        if closeness.near_in_both_parts(weight * mine, weight * theirs, weight * slack):
            continue
        if sizes is None:
            gross = closeness.sizes() if closeness.sizes else 0
            usable = isinstance(gross, (ExpSum, *NUMBER_TYPES))
            modes = _modes(shift(as_sum(gross), -origin), trial) if usable else {}
            sizes = _gathered(modes, targets, closeness)
        # What is left when rounded numbers cancel is judged against the numbers that cancelled.
        own_mode = max((abs(c) for (rate, _), c in targets.items() if rate == key[0]), default=0.0)
        scale = own_mode or max(map(abs, targets.values()), default=1.0)
        cancelled = abs(sizes.get(key, 0j)) - abs(mine)
        if abs(mine - theirs) > closeness.tolerance * min(cancelled, scale) or (
            theirs and not mine
        ):
            return False
    return True


def _gathered(modes: Modes, targets: Modes, closeness: Closeness) -> Modes:
    """The terms with each rate moved to the nearest wanted one, if that is close enough."""
    rates = {rate for rate, _ in targets}
    gathered: Modes = {}
    for (rate, power), c in modes.items():
        near = [r for r in rates if closeness.near_in_both_parts(rate, r)]
        key = min(near, key=lambda r: abs(r - rate), default=rate), power
        gathered[key] = gathered.get(key, 0j) + c
    return gathered


def _modes(f: ExpSum, trial: int) -> Modes:
    def value(number: Any) -> complex:
        return complex(number.sample(trial) if hasattr(number, "sample") else number)

    modes: Modes = {}
    for (rate, power, offset, _), c in f.terms.items():
        key = value(rate), power
        # A coefficient too small for a float is still not zero.
        modes[key] = modes.get(key, 0j) + (value(c) * cmath.exp(value(offset)) or 1e-300)
    return modes
