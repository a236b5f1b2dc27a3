"""Exact numbers that also know how they move when the rounded numbers behind them do.

This is forward differentiation. The exact algorithms run on these numbers unchanged, so one
evaluation of an answer tells what each of its decimals does to every coefficient, rate and delay.
"""

from __future__ import annotations

import cmath
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeAlias

from eigendrill.algebra.constant import Constant, Number
from eigendrill.algebra.limits import spend
from eigendrill.algebra.surd import ratio

_CANCELLED = 1e-12


@dataclass(frozen=True, slots=True, eq=False)
class Digits:
    """One number as it was typed. Two that look alike may stand for different values."""

    size: float
    unit: float  # of its last digit
    may_be_rounded: bool = True  # False for a short whole number, such as 12


Slopes: TypeAlias = dict[Digits, complex]

DERIVATIVES: dict[str, Callable[[complex], complex]] = {
    "sqrt": lambda x: 0.5 / cmath.sqrt(x),
    "log": lambda x: 1 / x,
    "atan": lambda x: 1 / (1 + x * x),
    "acot": lambda x: -1 / (1 + x * x),
    "asin": lambda x: 1 / cmath.sqrt(1 - x * x),
    "acos": lambda x: -1 / cmath.sqrt(1 - x * x),
    "asinh": lambda x: 1 / cmath.sqrt(x * x + 1),
    "acosh": lambda x: 1 / cmath.sqrt(x * x - 1),
    "atanh": lambda x: 1 / (1 - x * x),
}


class Uncertain(Constant):
    """Build one with `uncertain`. Its centre may be zero, where rounded numbers have cancelled."""

    __slots__ = ("centre", "slopes")

    def __init__(self, centre: Number, slopes: Slopes) -> None:
        self.centre = centre
        self.slopes = slopes

    def __hash__(self) -> int:
        return hash((self.centre, frozenset(self.slopes)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Uncertain):
            return NotImplemented
        return self.centre == other.centre and not combined([(1, self.slopes), (-1, other.slopes)])

    def __repr__(self) -> str:
        return f"Uncertain({self.centre}, {self.slopes})"

    def __add__(self, other: Number) -> Number:
        if not isinstance(other, int | Constant):
            return NotImplemented
        return uncertain(self.centre + centre_of(other), (1, self.slopes), (1, slopes_of(other)))

    def __mul__(self, other: Number) -> Number:
        if not isinstance(other, int | Constant):
            return NotImplemented
        shares = [(complex(other), self.slopes)]
        if isinstance(other, Uncertain):
            shares.append((complex(self), other.slopes))
        return uncertain(self.centre * centre_of(other), *shares)

    def __complex__(self) -> complex:
        return complex(self.centre)

    def inverse(self) -> Number:
        centre = ratio(1, self.centre) if isinstance(self.centre, int) else self.centre.inverse()
        return uncertain(centre, (-(complex(centre) ** 2), self.slopes))

    def conjugate(self) -> Number:
        return self._part(self.centre.conjugate(), complex.conjugate)

    @property
    def real(self) -> Number:
        return self._part(self.centre.real, lambda slope: slope.real)

    @property
    def imag(self) -> Number:
        return self._part(self.centre.imag, lambda slope: slope.imag)

    def _part(self, centre: Number, take: Callable[[complex], complex]) -> Number:
        return uncertain(centre, (1, {key: take(complex(x)) for key, x in self.slopes.items()}))

    def sign(self) -> int | None:
        centre = self.centre
        return (centre > 0) - (centre < 0) if isinstance(centre, int) else centre.sign()

    def split_exponent(self) -> tuple[Number, Number]:
        """The factor takes the slopes, so that the exponent stays exact."""
        centre = self.centre
        rest, factor = (centre, 1) if isinstance(centre, int) else centre.split_exponent()
        return rest, Uncertain(1, self.slopes) * factor

    def through(self, name: str, image: Number) -> Number:
        """The named function of this number, given `image`, its value at the centre."""
        try:
            return uncertain(image, (DERIVATIVES[name](complex(self)), self.slopes))
        except (KeyError, ZeroDivisionError):
            return image


def uncertain(centre: Number, *shares: tuple[complex, Slopes]) -> Number:
    """The number whose slopes are the weighted sum of these; a plain one if they all cancel."""
    slopes = combined(shares)
    return Uncertain(centre, slopes) if slopes else centre


def combined(shares: Iterable[tuple[complex, Slopes]]) -> Slopes:
    total: Slopes = {}
    for weight, slopes in shares:
        spend(len(slopes) // 16)
        for key, slope in slopes.items():
            share = weight * slope
            total[key] = total.get(key, 0) + share
            if abs(total[key]) <= _CANCELLED * abs(share):
                del total[key]
    return total


def centre_of(number: Number) -> Number:
    return number.centre if isinstance(number, Uncertain) else number


def slopes_of(number: Number) -> Slopes:
    return number.slopes if isinstance(number, Uncertain) else {}
