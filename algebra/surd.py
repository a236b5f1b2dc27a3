"""Rationals, i and square roots: numbers (n1·√r1 + n2·√r2 + …) / d.

Square roots of distinct square-free integers are linearly independent over the rationals, so this
form is unique. A negative radicand carries i: -1 stands for i, and -3 for i·√3.
"""

from __future__ import annotations

from functools import lru_cache
from math import gcd, isqrt, sqrt
from typing import cast

from eigendrill.algebra.constant import Constant, Number
from eigendrill.algebra.limits import CHEAP_BITS, spend, weigh

Parts = tuple[tuple[int, int], ...]
_SMALL = 1024
_TRIAL_DIVISION_LIMIT = 10_000


class Surd(Constant):
    """Build one with `ratio` or `surd`, which reduce it."""

    __slots__ = ("_hash", "denominator", "is_small", "parts")

    def __init__(self, parts: Parts, denominator: int) -> None:
        self.parts = parts  # (radicand, numerator), sorted
        self.denominator = denominator
        self._hash = hash(parts) + denominator
        size = denominator
        for radicand, n in parts:
            size |= abs(radicand) | abs(n)
        self.is_small = size < _SMALL and len(parts) < 3

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        if type(other) is not Surd:
            return NotImplemented
        return self.parts == other.parts and self.denominator == other.denominator

    def __repr__(self) -> str:
        return f"Surd({self.parts}, {self.denominator})"

    def __add__(self, other: Number) -> Number:
        if self.is_small and _is_small(other):
            return _small_sum(self, other)
        return self.plus(other)

    def __mul__(self, other: Number) -> Number:
        if self.is_small and _is_small(other):
            return _small_product(self, other)
        spend(len(self.parts) * (len(other.parts) if type(other) is Surd else 1))
        return self.times(other)

    def plus(self, other: Number) -> Number:
        if type(other) is int:
            if not other:
                return self
            parts: Parts = ((1, other),)
            denominator = 1
        elif type(other) is Surd:
            parts, denominator = other.parts, other.denominator
        else:
            return cast(Number, NotImplemented)
        mine, own = self.parts, self.denominator
        if len(mine) == 1 == len(parts) and mine[0][0] == parts[0][0]:
            numerator = mine[0][1] * denominator + parts[0][1] * own
            return ratio(numerator, own * denominator, mine[0][0])
        total = {radicand: n * denominator for radicand, n in mine}
        for radicand, n in parts:
            total[radicand] = total.get(radicand, 0) + n * own
        return surd(total, own * denominator)

    def times(self, other: Number) -> Number:
        mine = self.parts
        if type(other) is int:
            if other == 1:
                return self
            if len(mine) == 1:
                return ratio(mine[0][1] * other, self.denominator, mine[0][0])
            return surd({radicand: n * other for radicand, n in mine}, self.denominator)
        if type(other) is not Surd:
            return cast(Number, NotImplemented)
        total: dict[int, int] = {}
        for left, m in mine:
            for right, n in other.parts:
                shared = gcd(left, right)
                radicand = left * right // (shared * shared)
                if radicand.bit_length() > CHEAP_BITS:
                    weigh(radicand.bit_length())
                numerator = -m * n * shared if left < 0 and right < 0 else m * n * shared
                total[radicand] = total.get(radicand, 0) + numerator
        return surd(total, self.denominator * other.denominator)

    __radd__ = __add__
    __rmul__ = __mul__

    def __complex__(self) -> complex:
        return sum(
            (n / self.denominator * sqrt(abs(r)) * (1j if r < 0 else 1) for r, n in self.parts), 0j
        )

    def inverse(self) -> Number:
        """Multiplying by a conjugate removes one root at a time from the denominator."""
        if len(self.parts) == 1:
            radicand, n = self.parts[0]
            return ratio(self.denominator, n * radicand, radicand)
        partner = flipped(self, root_to_flip([radicand for radicand, _ in self.parts]))
        norm = self * partner
        return partner * (ratio(1, norm) if isinstance(norm, int) else norm.inverse())

    def conjugate(self) -> Number:
        return Surd(tuple([(r, -n if r < 0 else n) for r, n in self.parts]), self.denominator)

    @property
    def real(self) -> Number:
        return surd({r: n for r, n in self.parts if r > 0}, self.denominator)

    @property
    def imag(self) -> Number:
        return surd({-r: n for r, n in self.parts if r < 0}, self.denominator)

    def sign(self) -> int | None:
        if self.parts[0][0] < 0:
            return None
        bits = 32
        while True:
            # Each root is cut off by less than one unit, so a larger total settles the sign.
            total = sum(isqrt(r * n * n << 2 * bits) * (1 if n > 0 else -1) for r, n in self.parts)
            if abs(total) > len(self.parts):
                return 1 if total > 0 else -1
            bits *= 2
            spend(len(self.parts) * bits // 32)


def root_to_flip(radicands: list[int]) -> int:
    """A radicand that divides each of these or shares nothing with it: -1 first, and 1 if none."""
    if min(radicands, default=1) < 0:
        return -1
    root = max(radicands, default=1)
    for radicand in radicands:
        if (shared := gcd(root, radicand)) > 1:
            root = shared
    return root


def flipped(number: Number, root: int) -> Number:
    """The conjugate in which √root has the other sign."""
    if root < 0 or not isinstance(number, Surd):
        return number.conjugate()
    return Surd(tuple((r, n if r % root else -n) for r, n in number.parts), number.denominator)


def _is_small(number: Number) -> bool:
    return (
        -_SMALL < number < _SMALL
        if type(number) is int
        else type(number) is Surd and number.is_small
    )


# The same few halves and multiples of i meet again and again in any answer with a cosine in it.
# These never draw on the budget, so that it is spent alike whatever the cache holds.
_shared = lru_cache(maxsize=4096)(Surd)  # one object for one value compares at once
_small_sum = lru_cache(maxsize=4096)(Surd.plus)
_small_product = lru_cache(maxsize=4096)(Surd.times)


def ratio(numerator: int, denominator: int, radicand: int = 1) -> Number:
    """numerator·√radicand / denominator, for a square-free radicand."""
    if not denominator:
        raise ZeroDivisionError
    if not numerator:
        return 0
    if (bits := numerator.bit_length() | denominator.bit_length()) > CHEAP_BITS:
        weigh(bits)
    shared = gcd(numerator, denominator) if denominator > 0 else -gcd(numerator, denominator)
    if radicand == 1 and denominator == shared:
        return numerator // shared
    build = _shared if bits < 64 > radicand.bit_length() else Surd
    return build(((radicand, numerator // shared),), denominator // shared)


def surd(numerators: dict[int, int], denominator: int) -> Number:
    """The number with these numerators by radicand, over a positive denominator."""
    parts = [part for part in numerators.items() if part[1]]
    if len(parts) < 2:
        return ratio(parts[0][1], denominator, parts[0][0]) if parts else 0
    if len(parts) > 4:
        spend(len(parts) // 4)
    parts.sort()
    shared = size = denominator
    for _, n in parts:
        shared = gcd(shared, n)
        size |= abs(n)
    if size.bit_length() > CHEAP_BITS:
        weigh(size.bit_length())
    if shared > 1:
        parts = [(radicand, n // shared) for radicand, n in parts]
    build = _shared if len(parts) == 2 and size < _SMALL else Surd
    return build(tuple(parts), denominator // shared)


def as_ratio(number: object) -> tuple[int, int] | None:
    """(numerator, denominator) of a rational number; None for anything else."""
    if isinstance(number, int):
        return number, 1
    if isinstance(number, Surd) and len(number.parts) == 1 and number.parts[0][0] == 1:
        return number.parts[0][1], number.denominator
    return None


def surd_sqrt(number: Number) -> Number | None:
    """The principal square root, if it is a surd that can be found cheaply."""
    if (fraction := as_ratio(number)) is not None:
        return _rational_sqrt(*fraction)
    if not isinstance(number, Surd) or len([r for r, _ in number.parts if r != 1]) != 1:
        return None
    # √(a + b√r) = √((a + q)/2) ± √((a - q)/2), when q = √(a² - b²r) is rational.
    a = ratio(dict(number.parts).get(1, 0), number.denominator)
    q = surd_sqrt(a * a - (number - a) * (number - a))
    if q is None or as_ratio(q) is None:
        return None
    first, second = (surd_sqrt((a + side) * HALF) for side in (q, -q))
    if first is None or second is None:
        return None
    for root in (first + second, first - second):
        if root * root == number:
            leading = root.real or root.imag
            positive = leading > 0 if isinstance(leading, int) else leading.sign() == 1
            return root if positive else -root
    return None


def _rational_sqrt(numerator: int, denominator: int) -> Number | None:
    if not numerator:
        return 0
    rest, outside, inside = abs(numerator) * denominator, 1, 1
    prime = 2
    if isqrt(rest) ** 2 != rest:
        while prime**3 <= rest:
            if prime > _TRIAL_DIVISION_LIMIT:
                break
            if prime % 16 == 15:
                spend(1 + rest.bit_length() // CHEAP_BITS)
            while rest % prime == 0:
                rest //= prime
                outside, inside = (
                    (outside * prime, inside // prime)
                    if inside % prime == 0
                    else (outside, inside * prime)
                )
            prime += 1
    if (root := isqrt(rest)) ** 2 == rest:
        outside, rest = outside * root, 1
    elif prime**3 <= rest:
        return None  # a large square factor could be hiding in the rest
    return ratio(outside, denominator, inside * rest * (1 if numerator > 0 else -1))


HALF = ratio(1, 2)
IMAGINARY_UNIT = ratio(1, 1, -1)
