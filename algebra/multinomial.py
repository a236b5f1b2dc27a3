"""Polynomials in positive letters, their inverses, and square roots of polynomials in them.

A polynomial is a dictionary from monomials to surds. Everything in a key is a sorted tuple, so that
one value has one form, and the work that it takes is the same in every process.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import product
from math import gcd, lcm
from typing import TypeAlias

import sympy

from eigendrill.algebra.constant import Number
from eigendrill.algebra.limits import CHEAP_BITS, TooLarge, spend, watch_sympy, weigh
from eigendrill.algebra.surd import as_ratio, ratio

Powers: TypeAlias = tuple[tuple[str, int], ...]  # each letter with its exponent, of either sign
Factor: TypeAlias = tuple[tuple[Powers, int], ...]  # a letter, or an irreducible sum of products
Monomial: TypeAlias = tuple[Powers, tuple[Factor, ...]]  # times the square root of each factor
Multinomial: TypeAlias = dict[Monomial, Number]

UNIT: Monomial = ((), ())
LARGEST_DEGREE = 2_000
_LARGEST_FACTORED_DEGREE = 100  # SymPy factors in long loops that cannot be interrupted


def gather(terms: Iterable[tuple[Monomial, Number]]) -> Multinomial:
    total: Multinomial = {}
    for monomial, c in terms:
        if type(c) is int and c.bit_length() > CHEAP_BITS:
            weigh(c.bit_length())
        total[monomial] = total[monomial] + c if monomial in total else c
    return {monomial: c for monomial, c in total.items() if c}


def multiply(first: Multinomial, *others: Multinomial) -> Multinomial:
    for other in others:
        first = gather(_products(first, other))
    return first


def _products(first: Multinomial, second: Multinomial) -> Iterator[tuple[Monomial, Number]]:
    for (left, c), (right, d) in product(first.items(), second.items()):
        terms = _monomial_product(left, right)
        spend(len(terms) * (1 + len(left[1]) + len(right[1])))
        for monomial, weight in terms:
            yield monomial, c * d * weight


@lru_cache(maxsize=4096)
def _monomial_product(left: Monomial, right: Monomial) -> tuple[tuple[Monomial, int], ...]:
    """A root that both have leaves its radicand."""
    terms = [(_joined(left[0], right[0]), 1)]
    for radicand in left[1]:
        if radicand in right[1]:
            terms = [(_joined(a, b), m * n) for a, m in terms for b, n in radicand]
            if len(terms) > LARGEST_DEGREE:
                raise TooLarge("cause-many-terms")
    roots = tuple(sorted({*left[1]} ^ {*right[1]}))
    return tuple(((powers, roots), weight) for powers, weight in terms)


def _joined(first: Iterable[tuple[str, int]], second: Iterable[tuple[str, int]]) -> Powers:
    exponents = dict(first)
    for letter, n in second:
        exponents[letter] = exponents.get(letter, 0) + n
        if abs(exponents[letter]) > LARGEST_DEGREE:
            raise TooLarge("cause-high-exponent", most=LARGEST_DEGREE)
    return tuple(sorted(item for item in exponents.items() if item[1]))


def expanded(factor: Factor) -> Multinomial:
    return {(powers, ()): n for powers, n in factor}


def negated(factor: Factor) -> Factor:
    return tuple((powers, -n) for powers, n in factor)


def is_positive(factor: Factor) -> bool:
    """Whether that shows in its signs."""
    return all(n > 0 for _, n in factor)


def divided(dividend: Multinomial, factor: Factor) -> Multinomial | None:
    """The quotient by long division, or None if something remains."""
    letters = sorted({letter for powers, _ in factor for letter, _ in powers})

    def split(powers: Powers) -> tuple[tuple[int, ...], Powers]:
        others = dict(powers)
        return tuple([others.pop(letter, 0) for letter in letters]), tuple(others.items())

    *lower, (lead, weight) = sorted((split(powers)[0], n) for powers, n in factor)
    rest = {(*split(powers), roots): c for (powers, roots), c in dividend.items()}
    lowest = [min(exponents) for exponents in zip(*(key[0] for key in rest), strict=True)]
    quotient: Multinomial = {}
    while rest:
        spend(len(factor) + len(rest) // 16)
        top, others, roots = key = max(rest)
        step = [a - b for a, b in zip(top, lead, strict=True)]
        if any(a < b for a, b in zip(step, lowest, strict=True)):
            return None
        c = rest.pop(key) * ratio(1, weight)
        quotient[_joined(others, zip(letters, step, strict=True)), roots] = c
        for exponents, n in lower:
            key = tuple([a + b for a, b in zip(step, exponents, strict=True)]), others, roots
            if left := rest.pop(key, 0) - c * n:
                rest[key] = left
    return quotient


def factorised(polynomial: Multinomial) -> tuple[Number, dict[Factor, int]] | None:
    """A rational times powers of factors. None if the polynomial holds a root or an i."""
    fractions = {powers: as_ratio(c) for (powers, roots), c in polynomial.items() if not roots}
    rational = {powers: fraction for powers, fraction in fractions.items() if fraction}
    if len(rational) < len(polynomial):
        return None
    above = gcd(*(n for n, _ in rational.values()))
    below = lcm(*(d for _, d in rational.values()))
    letters = sorted({letter for powers in rational for letter, _ in powers})
    lowest = {x: min(dict(powers).get(x, 0) for powers in rational) for x in letters}
    removed = [(letter, -n) for letter, n in lowest.items()]
    primitive = ((_joined(p, removed), n * below // (d * above)) for p, (n, d) in rational.items())
    sign, factors = _irreducible_factors(tuple(sorted(primitive)))
    bare: dict[Factor, int] = {((((x, 1),), 1),): n for x, n in lowest.items() if n}
    return ratio(sign * above, below), bare | dict(factors)


@lru_cache(maxsize=1024)
def _irreducible_factors(primitive: Factor) -> tuple[int, tuple[tuple[Factor, int], ...]]:
    """Each starts with a positive term, and the sign makes up for that."""
    if len(primitive) == 1:
        return primitive[0][1], ()
    if any(n > _LARGEST_FACTORED_DEGREE for powers, _ in primitive for _, n in powers):
        raise TooLarge("cause-high-power-of-letter")
    watch_sympy()
    letters = sorted({letter for powers, _ in primitive for letter, _ in powers})
    terms = {tuple(dict(powers).get(x, 0) for x in letters): n for powers, n in primitive}
    sign, parts = sympy.Poly.from_dict(terms, *map(sympy.Symbol, letters)).factor_list()
    factors = []
    for part, count in parts:
        found = ((_joined((), zip(letters, key, strict=True)), int(n)) for key, n in part.terms())
        factor = tuple(sorted(found))
        if factor[0][1] < 0:
            factor, sign = negated(factor), sign * (-1) ** count
        factors.append((factor, count))
    return int(sign), tuple(factors)
