"""What every kind of number offers.

Whole numbers stay plain `int`, which is both the commonest case and the fastest. Everything else is
a `Constant`. Arithmetic always returns the simplest kind, so zero is the integer 0 and a truth test
is a zero test. There is no `/`, because two integers would give a float: use `numbers.divide`.
"""

from __future__ import annotations

from abc import abstractmethod
from typing import TypeAlias


class Constant:
    __slots__ = ()
    is_exact = True

    @abstractmethod
    def __add__(self, other: Number) -> Number: ...

    @abstractmethod
    def __mul__(self, other: Number) -> Number: ...

    @abstractmethod
    def __complex__(self) -> complex: ...

    @abstractmethod
    def inverse(self) -> Number: ...

    @abstractmethod
    def conjugate(self) -> Number: ...

    @abstractmethod
    def sign(self) -> int | None:
        """1 or -1, or None when the number is not real or its sign cannot be told."""

    @property
    @abstractmethod
    def real(self) -> Number: ...

    @property
    @abstractmethod
    def imag(self) -> Number: ...

    def estimate(self) -> complex:
        """A rough value whose parts are those of `real` and `imag`."""
        return complex(self)

    def split_exponent(self) -> tuple[Number, Number]:
        """(rest, factor) with e^self = factor·e^rest: takes out what has a simpler value."""
        return self, 1

    def __radd__(self, other: Number) -> Number:
        return self.__add__(other)

    def __rmul__(self, other: Number) -> Number:
        return self.__mul__(other)

    def __neg__(self) -> Number:
        return self.__mul__(-1)

    def __sub__(self, other: Number) -> Number:
        return self + -other

    def __rsub__(self, other: Number) -> Number:
        return -self + other


Number: TypeAlias = int | Constant
NUMBER_TYPES = (int, Constant)
