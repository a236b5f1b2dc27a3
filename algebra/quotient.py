"""Quotients of sums, such as tan t or a transfer function.

They are never reduced: two are equal when their cross products are, which the normal form decides.
"""

from __future__ import annotations

from dataclasses import dataclass

from eigendrill.algebra.constant import NUMBER_TYPES, Number
from eigendrill.algebra.expsum import ExpSum


@dataclass(frozen=True, slots=True)
class Quotient:
    numerator: ExpSum
    denominator: ExpSum  # never zero, and free of steps and impulses

    def __bool__(self) -> bool:
        return bool(self.numerator)

    def __neg__(self) -> Quotient:
        return Quotient(-self.numerator, self.denominator)

    def __add__(self, other: Quotient | ExpSum | Number) -> Quotient:
        if isinstance(other, (ExpSum, *NUMBER_TYPES)):
            return Quotient(self.numerator + self.denominator * other, self.denominator)
        if not isinstance(other, Quotient):
            return NotImplemented
        if self.denominator == other.denominator:
            return Quotient(self.numerator + other.numerator, self.denominator)
        return Quotient(
            self.numerator * other.denominator + other.numerator * self.denominator,
            self.denominator * other.denominator,
        )

    def __mul__(self, other: Quotient | ExpSum | Number) -> Quotient:
        if isinstance(other, (ExpSum, *NUMBER_TYPES)):
            return Quotient(self.numerator * other, self.denominator)
        if not isinstance(other, Quotient):
            return NotImplemented
        return Quotient(self.numerator * other.numerator, self.denominator * other.denominator)

    __radd__ = __add__
    __rmul__ = __mul__

    def __sub__(self, other: Quotient | ExpSum | Number) -> Quotient:
        return self + -other

    def __rsub__(self, other: ExpSum | Number) -> Quotient:
        return -self + other
