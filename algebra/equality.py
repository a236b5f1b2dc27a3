"""Whether two scalars are the same function for t ≥ start."""

from __future__ import annotations

from eigendrill.algebra.calculus import restrict
from eigendrill.algebra.constant import NUMBER_TYPES, Number
from eigendrill.algebra.expsum import ExpSum, as_sum
from eigendrill.algebra.limits import OutsideClass
from eigendrill.algebra.quotient import Quotient
from eigendrill.algebra.scalars import Scalar


def equal(first: Scalar, second: Scalar, start: Number = 0) -> bool | None:
    """True and False are both proved. None means that neither could be."""
    if first == second:
        return True
    if type(first) is ExpSum is type(second) and first.is_plain and second.is_plain:
        return False
    difference = first - second
    if isinstance(difference, Quotient):
        difference = difference.numerator
    if isinstance(difference, (ExpSum, *NUMBER_TYPES)):
        try:
            difference = restrict(as_sum(difference), start)
        except OutsideClass:
            return None
        if not difference or difference.is_unique:
            return not difference
    from eigendrill.algebra.evidence import is_zero

    return is_zero(difference, start)
