"""Term-by-term comparison of an answer that holds rounded decimals.

Comparing values at sample times would pass a wrong fast mode, which has died away by then. Here
every rate and every coefficient has to be close to its own counterpart.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import cache
from operator import attrgetter
from typing import Any

from eigendrill.algebra.calculus import by_gate, restrict, shift
from eigendrill.algebra.constant import NUMBER_TYPES, Number
from eigendrill.algebra.expsum import ZERO, ExpSum, Gate, as_sum
from eigendrill.algebra.limits import spend
from eigendrill.algebra.numbers import inverse
from eigendrill.algebra.quotient import Quotient
from eigendrill.algebra.scalars import Scalar
from eigendrill.notation.read.shaking import SHAKE

Modes = dict[tuple[complex, int], complex]  # the coefficient by rate and power of t
FLOAT_NOISE = 1e-12  # numerical software prints a zero as 2.2e-16
_TRIALS_WITH_LETTERS = 3
_CANCELLATION = 4  # a coefficient this many times more sensitive than it is large has cancelled


@dataclass(frozen=True, slots=True)
class Closeness:
    tolerance: float
    roundings: bool = False  # also accept the right value cut or rounded to a few places
    modes: frozenset[tuple[complex, int]] = frozenset()  # where rounding can leave a trace
    slack: float = 0.0  # an error allowed in any coefficient of one of those modes
    shaken: Callable[[], Sequence[Scalar]] = tuple  # the answer again, with its decimals moved

    @property
    def rates(self) -> list[complex]:
        return [rate for rate, _ in self.modes]

    def near(self, given: float, wanted: float, slack: float = 0.0) -> bool:
        if abs(given - wanted) <= max(self.tolerance * abs(wanted) * (1 + FLOAT_NOISE), slack):
            return True
        if not self.roundings or not given:
            return False
        cuts = (cut(wanted * 10**n) / 10**n for n in range(1, 7) for cut in (round, math.trunc))
        return any(math.isclose(given, cut) for cut in cuts)

    def near_rate(self, given: complex, wanted: complex) -> bool:
        noise = FLOAT_NOISE * max(map(abs, (wanted, *self.rates)))
        return self.near(given.real, wanted.real, noise) and self.near(
            given.imag, wanted.imag, noise
        )


def close(given: Scalar, wanted: Scalar, start: Number, closeness: Closeness) -> bool | None:
    """None if the answer has no terms to compare."""
    if not all(isinstance(value, (Quotient, ExpSum, *NUMBER_TYPES)) for value in (given, wanted)):
        return None
    try:
        if isinstance(given, Quotient) or isinstance(wanted, Quotient):
            return _quotients_close(given, _as_quotient(wanted), closeness)
        return _sums_close(as_sum(given), as_sum(wanted), start, closeness)
    except OverflowError:
        return None


def cancels(parts: Sequence[ExpSum], closeness: Closeness) -> bool:
    """Whether the parts add up to zero, term by term, as nearly as their rounding allows."""
    total: Modes = {}
    size: Modes = {}
    for part in parts:
        smooth = ExpSum({m: c for m, c in part.terms.items() if not (m[3] and m[3].order)})
        for key, c in _gathered(numeric_modes(smooth), {}, closeness).items():
            total[key], size[key] = total.get(key, 0) + c, size.get(key, 0) + abs(c)
    # A derivative carries the rounding of its rate as well as that of its coefficient.
    allowed = 2 * closeness.tolerance
    return all(abs(c) <= max(allowed * abs(size[key]), closeness.slack) for key, c in total.items())


def _as_quotient(value: Scalar) -> Quotient:
    if not isinstance(value, Quotient):
        return Quotient(as_sum(value), as_sum(1))
    leading = inverse(max(value.denominator.terms.items(), key=lambda term: term[0][1])[1])
    return Quotient(value.numerator * leading, value.denominator * leading)


def _quotients_close(given: Scalar, wanted: Quotient, closeness: Closeness) -> bool:
    def degree(f: ExpSum) -> int:
        return max(mode[1] for mode in f.terms)

    def side_close(side: Callable[[Quotient], ExpSum], target: ExpSum) -> bool:
        def shaken() -> list[ExpSum]:
            again = map(_as_quotient, closeness.shaken())
            return [side(q) for q in again if degree(q.denominator) == degree(own.denominator)]

        powers = frozenset((0j, k) for k in range(degree(own.denominator * wanted.denominator) + 1))
        return _sums_close(side(own), target, 0, replace(closeness, modes=powers, shaken=shaken))

    own = _as_quotient(given)
    if degree(own.denominator) == degree(wanted.denominator) > 0:
        above = side_close(lambda q: q.numerator, wanted.numerator)
        return above and side_close(lambda q: q.denominator, wanted.denominator)
    return side_close(
        lambda q: q.numerator * wanted.denominator, wanted.numerator * own.denominator
    )


def _sums_close(given: ExpSum, wanted: ExpSum, start: Number, closeness: Closeness) -> bool:
    theirs = by_gate(wanted)
    trials = range(1 if given.is_unique and wanted.is_unique else _TRIALS_WITH_LETTERS)
    # With a rounded phase the error is shared between the cosine and the sine.
    has_phase = any(offset.imag for _, _, offset, _ in given.terms)

    def piece_close(gate: Gate | None, origin: Number, trial: int) -> bool:
        def modes_of(f: Scalar) -> Modes:
            pieces = by_gate(restrict(as_sum(f), start)).items()
            piece = sum((p for g, p in pieces if _partner(g, theirs, closeness) == gate), ZERO)
            return _gathered(numeric_modes(shift(piece, -origin), trial), targets, closeness)

        def shaken() -> list[Modes]:
            return [
                modes_of(f) for f in closeness.shaken() if isinstance(f, (ExpSum, *NUMBER_TYPES))
            ]

        targets = numeric_modes(shift(theirs.get(gate, ZERO), -origin), trial)
        return _modes_close(modes_of(given), targets, cache(shaken), has_phase, closeness)

    # A rounded rate in e^(λ(t - d)) moves the coefficient of e^(λt), so look from d as well.
    return all(
        any(
            all(piece_close(gate, origin, trial) for trial in trials)
            for origin in dict.fromkeys((0, gate.delay if gate else start))
        )
        for gate in {*theirs, *(_partner(own, theirs, closeness) for own in by_gate(given))}
    )


def _partner(
    gate: Gate | None, gates: Collection[Gate | None], closeness: Closeness
) -> Gate | None:
    if gate is None or gate in gates:
        return gate
    delay = complex(gate.delay).real
    alike = (g for g in gates if g and g.order == gate.order)
    return next((g for g in alike if closeness.near(delay, complex(g.delay).real)), gate)


def _modes_close(
    found: Modes,
    targets: Modes,
    shaken: Callable[[], list[Modes]],
    has_phase: bool,
    closeness: Closeness,
) -> bool:
    for key in {*targets, *found}:
        given, wanted = found.get(key, 0j), targets.get(key, 0j)
        slack = abs(wanted) * (closeness.tolerance if has_phase else FLOAT_NOISE)
        slack = max(slack, closeness.slack if key in closeness.modes else 0)
        weight = 2 if key[0].imag else 1  # a cosine's coefficient is twice the exponential's
        for part in (attrgetter("real"), attrgetter("imag")):
            if closeness.near(weight * part(given), weight * part(wanted), weight * slack):
                continue
            # What is left when rounded numbers cancel is judged against those numbers.
            moves = (abs(part(again.get(key, 0j) - given)) for again in shaken())
            sensitivity = 2 * max(moves, default=0) / SHAKE
            own_mode = [abs(c) for (rate, _), c in targets.items() if rate == key[0]]
            scale = max(own_mode or map(abs, targets.values()), default=1.0)
            is_possible = key in closeness.modes or key in targets
            has_cancelled = is_possible and sensitivity > _CANCELLATION * abs(part(given))
            allowed = closeness.tolerance * min(sensitivity, scale) if has_cancelled else 0
            if abs(part(given - wanted)) > allowed:
                return False
    return True


def _gathered(modes: Modes, targets: Modes, closeness: Closeness) -> Modes:
    """The terms with each rate moved to the nearest wanted one, if that is close enough."""
    groups: dict[tuple[complex, int], Modes] = {}
    for (rate, power), c in modes.items():
        key = _nearest(rate, [r for r, _ in targets], closeness), power
        groups.setdefault(key, {})[rate, power] = c
    gathered: Modes = {}
    for key, group in groups.items():
        total, rates = sum(group.values()), [rate for rate, _ in group]
        are_apart = any(abs(rate - rates[0]) > 100 * SHAKE * abs(key[0]) for rate in rates)
        # Large terms at two close rates do not cancel: their difference grows like t.
        do_not_merge = are_apart and sum(map(abs, group.values())) > _CANCELLATION * abs(total)
        gathered.update(group if do_not_merge else {key: total})
    return gathered


def _nearest(rate: complex, own_rates: Sequence[complex], closeness: Closeness) -> complex:
    for rates in (own_rates, closeness.rates):
        if near := [wanted for wanted in rates if closeness.near_rate(rate, wanted)]:
            return min(near, key=lambda wanted: abs(wanted - rate))
    return rate


def numeric_modes(f: ExpSum, trial: int = 0) -> Modes:
    def value(number: Any) -> complex:
        result = complex(number.sample(trial) if hasattr(number, "sample") else number)
        if not cmath.isfinite(result):
            raise OverflowError
        return result

    spend(4 * len(f.terms))
    modes: Modes = {}
    for (rate, power, offset, _), c in f.terms.items():
        key = value(rate), power
        # A coefficient too small for a float is still not zero.
        modes[key] = modes.get(key, 0j) + (value(c) * cmath.exp(value(offset)) or 1e-300)
    return modes
