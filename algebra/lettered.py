"""A normal form for numbers built from letters by arithmetic and square roots: z/√(1 - z²).

The denominator is free of roots and kept in irreducible factors, so reducing a fraction is trial
division and no gcd is ever needed. Each root is of one irreducible factor. Such roots are
independent, but for √p and √(-p), whose ratio is i or -i as the letters vary. So the form is unique
once one of each such pair has been written as the other.
"""

from __future__ import annotations

import cmath
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from math import prod
from typing import Any

import sympy

from eigendrill.algebra.constant import Number
from eigendrill.algebra.limits import MAX_EXPONENT, OutsideClass, spend
from eigendrill.algebra.multinomial import (
    UNIT,
    Factor,
    Monomial,
    Multinomial,
    Powers,
    divided,
    expanded,
    factorised,
    gather,
    is_positive,
    multiply,
    negated,
)
from eigendrill.algebra.surd import IMAGINARY_UNIT, Surd, flipped, ratio, root_to_flip, surd_sqrt


@dataclass(frozen=True)
class Lettered:
    """In lowest terms. A lone letter is never in the denominator: its exponent goes negative."""

    numerator: Multinomial
    denominator: dict[Factor, int]

    @staticmethod
    def of(surd: Number) -> Lettered:
        return Lettered({UNIT: surd} if surd else {}, {})

    @staticmethod
    def letter(name: str, exponent: int = 1) -> Lettered:
        return Lettered({(((name, exponent),), ()): 1}, {})

    def __hash__(self) -> int:
        return hash((frozenset(self.numerator.items()), frozenset(self.denominator.items())))

    def as_surd(self) -> Number | None:
        has_letters = self.denominator or self.numerator.keys() - {UNIT}
        return None if has_letters else self.numerator.get(UNIT, 0)

    @cached_property
    def radicands(self) -> list[Factor]:
        return sorted({radicand for _, roots in self.numerator for radicand in roots})

    def __add__(self, other: Lettered) -> Lettered:
        spend(len(self.numerator) + len(other.numerator))
        mine, theirs = self.denominator, other.denominator
        common = {f: max(mine.get(f, 0), theirs.get(f, 0)) for f in mine | theirs}
        return _reduced(gather([*self._over(common).items(), *other._over(common).items()]), common)

    def _over(self, denominator: Mapping[Factor, int]) -> Multinomial:
        """Its numerator over a multiple of its own denominator."""
        missing = {f: n - self.denominator.get(f, 0) for f, n in denominator.items()}
        return multiply(self.numerator, *_listed(missing))

    def __mul__(self, other: Lettered) -> Lettered:
        mine, theirs = self.denominator, other.denominator
        joint = {f: mine.get(f, 0) + theirs.get(f, 0) for f in mine | theirs}
        return _reduced(multiply(self.numerator, other.numerator), joint)

    def __pow__(self, exponent: int) -> Lettered:
        base = self if exponent >= 0 else self.inverse()
        return prod([base] * abs(exponent), start=Lettered.of(1))

    def map(self, change: Callable[[Number], Number]) -> Lettered:
        """With each surd in it changed, by something linear such as taking its real part."""
        changed = gather((monomial, change(c)) for monomial, c in self.numerator.items())
        return _reduced(changed, self.denominator)

    def inverse(self) -> Lettered:
        """Multiplying by a conjugate removes one root at a time from the denominator."""
        above, below = multiply({UNIT: 1}, *_listed(self.denominator)), self.numerator
        while below and (partner := _partner(below)):
            above, below = multiply(above, partner), multiply(below, partner)
        if not below:
            raise OutsideClass("cause-sometimes-zero")
        found = factorised(below)
        assert found is not None
        scale, factors = found
        result = Lettered(above, {}) * Lettered.of(_reciprocal(scale))
        return prod((_power_of(factor, -n) for factor, n in factors.items()), start=result)

    def sqrt(self, may_show_i: bool = False) -> Lettered | None:
        """The principal root. None where it is not of this kind, as |a - b| and √√k are not.

        √(1/p) is i/√(-p), whatever the sign of p. That looks complex, so it has to be allowed.
        """
        found = factorised(self.numerator) if self.numerator else None
        if found is None:
            return None
        scale, factors = found
        factors |= {factor: -n for factor, n in self.denominator.items()}
        doubtful = [factor for factor in factors if not is_positive(factor)]
        exponents = [factors[factor] for factor in doubtful]
        if exponents == [-1] and may_show_i:
            other = (self * Lettered.of(-1)).inverse().sqrt()
            return other and other.inverse() * Lettered.of(IMAGINARY_UNIT)
        if exponents not in ([], [1]):
            return None
        if doubtful and complex(scale).real < 0:
            scale, factors[negated(doubtful[0])] = -scale, factors.pop(doubtful[0])
        if (size := surd_sqrt(scale)) is None:
            return None
        root = Lettered({((), tuple(sorted(f for f, n in factors.items() if n % 2))): size}, {})
        return prod((_power_of(factor, n // 2) for factor, n in factors.items()), start=root)

    def with_root_turned(self, radicand: Factor, turn: Number) -> Lettered:
        """With √radicand written as turn·√(-radicand)."""
        spend(len(self.numerator))
        other: Multinomial = {((), (negated(radicand),)): turn}
        terms: list[tuple[Monomial, Number]] = []
        for (powers, roots), c in self.numerator.items():
            term: Multinomial = {(powers, tuple(r for r in roots if r != radicand)): c}
            terms += (multiply(term, other) if radicand in roots else term).items()
        return _reduced(gather(terms), self.denominator)

    @property
    def is_sometimes_negative(self) -> bool:
        """True if that shows: a letter's highest or lowest power is only in negative terms."""
        if self.radicands or not all(map(is_positive, self.denominator)):
            return False
        terms = [(dict(powers), complex(c).real) for (powers, _), c in self.numerator.items()]
        return any(
            all(c < 0 for powers, c in terms if powers.get(letter, 0) == extreme)
            for letter in {letter for powers, _ in terms for letter in powers}
            for extreme in (pick(p.get(letter, 0) for p, _ in terms) for pick in (min, max))
        )

    def value(self, of_letter: Callable[[str], float], real_roots: bool = False) -> complex:
        """With `real_roots`, each radicand is taken to be positive, whatever it comes to."""

        def product(powers: Powers) -> float:
            return prod(of_letter(letter) ** n for letter, n in powers)

        def total(factor: Factor) -> float:
            found = sum(n * product(powers) for powers, n in factor)
            sign = (factor in self.radicands) - (negated(factor) in self.radicands)
            return sign * abs(found) if real_roots and sign else found

        above = sum(
            complex(c) * product(powers) * prod(cmath.sqrt(total(radicand)) for radicand in roots)
            for (powers, roots), c in self.numerator.items()
        )
        return complex(above / prod(total(f) ** n for f, n in self.denominator.items()))

    def expression(self, of_surd: Callable[[Number], Any]) -> Any:
        """For SymPy, with one fraction for each set of roots, and z/√p rather than z·√p/p."""
        groups: dict[tuple[Factor, ...], Multinomial] = {}
        for (powers, roots), c in sorted(self.numerator.items(), key=lambda term: term[0]):
            groups.setdefault(roots, {})[powers, ()] = c
        fractions = []
        for roots, group in groups.items():
            part = _reduced(group, self.denominator)
            above = sympy.Add(*(of_surd(c) * _product(p) for (p, _), c in part.numerator.items()))
            exponents = dict.fromkeys(roots, sympy.S.Half)
            for factor, n in part.denominator.items():
                if negated(factor) in roots:
                    factor, above = negated(factor), above * (-1) ** n
                exponents[factor] = exponents.get(factor, 0) - n
            fractions.append(sympy.Mul(above, *(_sum(f) ** n for f, n in exponents.items())))
        return sympy.Add(*fractions)


def _symbol(name: str) -> Any:
    return sympy.Symbol(name, positive=True)


def _product(powers: Powers) -> Any:
    return sympy.Mul(*(_symbol(letter) ** n for letter, n in powers))


def _sum(factor: Factor) -> Any:
    return sympy.Add(*(n * _product(powers) for powers, n in factor))


def lettered_from(expression: Any, may_show_i: bool = False) -> Lettered | None:
    """The normal form of a SymPy expression, if it has one."""
    if expression.is_Rational:
        return Lettered.of(ratio(int(expression.p), int(expression.q)))
    if expression is sympy.I:
        return Lettered.of(IMAGINARY_UNIT)
    if expression.is_Symbol:
        return Lettered.letter(expression.name) if expression == _symbol(expression.name) else None
    if expression.is_Pow:
        exponent = expression.exp
        if not exponent.is_Rational or exponent.q > 2 or abs(exponent.p) > MAX_EXPONENT:
            return None
        base = lettered_from(expression.base, may_show_i)
        base = base.sqrt(may_show_i) if base and exponent.q == 2 else base
        return base and base ** int(exponent.p)
    if not (expression.is_Add or expression.is_Mul):
        return None
    total = Lettered.of(int(expression.is_Mul))
    for part in (lettered_from(argument, may_show_i) for argument in expression.args):
        if part is None:
            return None
        total = total * part if expression.is_Mul else total + part
    return total


def _reciprocal(rational: Number) -> Number:
    return ratio(1, rational) if isinstance(rational, int) else rational.inverse()


def _listed(factors: Mapping[Factor, int]) -> list[Multinomial]:
    return [expanded(factor) for factor, n in factors.items() for _ in range(n)]


def _power_of(factor: Factor, exponent: int) -> Lettered:
    if exponent and len(factor) == 1:
        return Lettered.letter(factor[0][0][0][0], exponent)
    if exponent < 0:
        return Lettered({UNIT: 1}, {factor: -exponent})
    return Lettered(multiply({UNIT: 1}, *_listed({factor: exponent})), {})


def _reduced(numerator: Multinomial, denominator: Mapping[Factor, int]) -> Lettered:
    left = {}
    for factor, count in denominator.items() if numerator else ():
        while count and len(numerator) > 1 and (quotient := divided(numerator, factor)):
            numerator, count = quotient, count - 1
        if count:
            left[factor] = count
    return Lettered(numerator, left)


def _partner(polynomial: Multinomial) -> Multinomial | None:
    """What to multiply it by to be rid of one root. None if it has none."""
    if radicands := [radicand for _, roots in polynomial for radicand in roots]:
        radicand = min(radicands)
        if all(radicand in roots for _, roots in polynomial):
            return {((), (radicand,)): 1}
        return {m: -c if radicand in m[1] else c for m, c in polynomial.items()}
    surds = [c for c in polynomial.values() if isinstance(c, Surd)]
    root = root_to_flip([radicand for c in surds for radicand, _ in c.parts])
    return None if root == 1 else {m: flipped(c, root) for m, c in polynomial.items()}
