"""Functions that work on every kind of number, plain integers included."""

from __future__ import annotations

from collections.abc import Iterable
from math import gcd, lcm

from eigendrill.algebra.constant import Number
from eigendrill.algebra.limits import CHEAP_BITS, MAX_EXPONENT, OutsideClass, TooLarge, weigh
from eigendrill.algebra.surd import Surd, ratio, surd_sqrt


def inverse(number: Number) -> Number:
    return ratio(1, number) if isinstance(number, int) else number.inverse()


def divide(numerator: Number, denominator: Number) -> Number:
    if isinstance(numerator, int) and isinstance(denominator, int):
        return ratio(numerator, denominator)
    return numerator * inverse(denominator)


def whole_power(base: Number, exponent: int) -> Number:
    if abs(exponent) > MAX_EXPONENT:
        raise TooLarge("cause-high-exponent", most=MAX_EXPONENT)
    if exponent < 0:
        return inverse(whole_power(base, -exponent))
    if isinstance(base, int):
        if (bits := (base.bit_length() - 1) * exponent) > CHEAP_BITS:
            weigh(bits)
        return int(base**exponent)
    if exponent < 2:
        return base if exponent else 1
    half = whole_power(base, exponent // 2)
    return half * half * base if exponent % 2 else half * half


def sqrt(number: Number) -> Number:
    root = surd_sqrt(number)
    if root is not None:
        return root
    from eigendrill.algebra.symbolic import symbolic_sqrt

    return symbolic_sqrt(number)


def known_sign(number: Number) -> int | None:
    return (number > 0) - (number < 0) if isinstance(number, int) else number.sign()


def sign(number: Number) -> int:
    known = known_sign(number)
    if known is None:
        raise OutsideClass("cause-order-of-times")
    return known


def is_surd(number: Number) -> bool:
    """Whether the number is of a kind whose form is unique, so that `==` decides."""
    return isinstance(number, int | Surd)


def is_exact(value: object) -> bool:
    """False for a number, or anything built from one, that is known only to so many digits."""
    return bool(getattr(value, "is_exact", True))


def estimate(number: Number) -> complex:
    """A rough value for putting numbers in order; never fails."""
    try:
        return complex(number) if isinstance(number, int) else number.estimate()
    except (OverflowError, TypeError):
        return complex("inf")


def common_factor(numbers: Iterable[Number]) -> Number:
    """The positive rational that leaves coprime whole numerators; 1 where there is none."""
    numerator, denominator = 0, 1
    for number in numbers:
        if isinstance(number, int):
            numerator = gcd(numerator, number)
        elif isinstance(number, Surd):
            numerator = gcd(numerator, *(n for _, n in number.parts))
            denominator = lcm(denominator, number.denominator)
        else:
            return 1
    return ratio(numerator or 1, denominator)
