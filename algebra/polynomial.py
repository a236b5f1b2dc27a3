"""Polynomials in one variable with exact coefficients."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from eigendrill.algebra.constant import Number
from eigendrill.algebra.expsum import ExpSum, collect
from eigendrill.algebra.numbers import divide, inverse


@dataclass(frozen=True, slots=True)
class Polynomial:
    coefficients: tuple[Number, ...]  # lowest power first, and the last is not zero

    @staticmethod
    def of(coefficients: Iterable[Number]) -> Polynomial:
        kept = list(coefficients)
        while kept and not kept[-1]:
            kept.pop()
        return Polynomial(tuple(kept))

    @staticmethod
    def from_roots(roots: Iterable[Number]) -> Polynomial:
        product = Polynomial((1,))
        for root in roots:
            product *= Polynomial((-root, 1))
        return product

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def __call__(self, x: Number) -> Number:
        value: Number = 0
        for c in reversed(self.coefficients):
            value = value * x + c
        return value

    def __add__(self, other: Polynomial) -> Polynomial:
        pairs = zip_longest(self.coefficients, other.coefficients, fillvalue=0)
        return Polynomial.of(a + b for a, b in pairs)

    def __sub__(self, other: Polynomial) -> Polynomial:
        return self + other.scale(-1)

    def __mul__(self, other: Polynomial) -> Polynomial:
        product: list[Number] = [0] * (self.degree + other.degree + 1)
        for i, a in enumerate(self.coefficients):
            for j, b in enumerate(other.coefficients):
                product[i + j] += a * b
        return Polynomial.of(product)

    def __divmod__(self, divisor: Polynomial) -> tuple[Polynomial, Polynomial]:
        rest, quotient = list(self.coefficients), []
        while len(rest) > divisor.degree:
            quotient.append(divide(rest.pop(), divisor.coefficients[-1]))
            for k, c in enumerate(divisor.coefficients[:-1], start=len(rest) - divisor.degree):
                rest[k] -= quotient[-1] * c
        return Polynomial.of(quotient[::-1]), Polynomial.of(rest)

    def scale(self, factor: Number) -> Polynomial:
        return Polynomial.of(c * factor for c in self.coefficients)

    def monic(self) -> Polynomial:
        return self.scale(inverse(self.coefficients[-1]))

    def derivative(self) -> Polynomial:
        return Polynomial.of(k * c for k, c in enumerate(self.coefficients) if k)

    def gcd(self, other: Polynomial) -> Polynomial:
        a, b = self, other
        while b:
            a, b = b.monic(), divmod(a, b)[1]
        return a.monic()

    def as_sum(self) -> ExpSum:
        """The same polynomial with t for its variable."""
        return collect(((0, k, 0, None), c) for k, c in enumerate(self.coefficients))


def taylor(coefficients: Sequence[Number], point: Number, count: int) -> list[Number]:
    """The first `count` coefficients of a polynomial in powers of (s - point)."""
    rest, series = list(coefficients), []
    for _ in range(count):
        for k in range(len(rest) - 2, -1, -1):
            rest[k] = rest[k] + rest[k + 1] * point
        series.append(rest.pop(0) if rest else 0)
    return series
