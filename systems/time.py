"""Time as a value: all that differs between x' = Ax + Bu and x[k+1] = Ax[k] + Bu[k].

The algorithms of `System` are written over it, and name neither t nor s.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from eigendrill.algebra import calculus
from eigendrill.algebra.constant import Number
from eigendrill.algebra.expsum import ExpSum, impulse
from eigendrill.algebra.laplace import inverse_laplace
from eigendrill.algebra.polynomial import Polynomial
from eigendrill.algebra.roots import Roots
from eigendrill.systems.stability import is_hurwitz


@dataclass(frozen=True, eq=False)
class Time:
    variable: str
    transform: str  # the variable of a transfer function
    impulse: ExpSum = field(repr=False)
    # What stands on the left of the state equation.
    advance: Callable[[ExpSum], ExpSum] = field(repr=False)
    # The modes: for each numerator over the polynomial with these roots, its function of time.
    modes: Callable[[Sequence[Sequence[Number]], Roots], list[ExpSum]] = field(repr=False)
    # The response to an input from a start on, given the response to the impulse.
    convolve: Callable[[ExpSum, ExpSum, Number], ExpSum] = field(repr=False)
    # The stability region: whether every root is proved to lie inside it.
    is_stable: Callable[[Polynomial], bool] = field(repr=False)


CONTINUOUS = Time(
    "t", "s", impulse(0), calculus.differentiate, inverse_laplace, calculus.convolve, is_hurwitz
)
