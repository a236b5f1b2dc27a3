"""The limit of x(t) under a constant input, or the fact that there is none."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from eigendrill.algebra.calculus import limit
from eigendrill.algebra.expsum import as_sum
from eigendrill.algebra.limits import OutsideClass
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.numbers import divide, known_sign
from eigendrill.algebra.polynomial import Polynomial
from eigendrill.notation.read.scope import Asked
from eigendrill.notation.tree import Node, Words
from eigendrill.systems.answer import Answer, Ask, Texts, answer_scope, state_labels, state_names
from eigendrill.systems.errors import InvalidProblem

if TYPE_CHECKING:
    from eigendrill.systems.problem import Problem


@dataclass(frozen=True)
class NoSteadyState(Answer):
    size: int = 1

    @cached_property
    def tree(self) -> Node:
        return Words("does not exist")

    @property
    def cells(self) -> Texts:
        return (("none",),) * self.size


def is_stable(characteristic: Polynomial) -> bool:
    """Whether Routh's test proves every root to lie in the left half-plane. Letters are fine."""
    descending = characteristic.coefficients[::-1]
    upper, lower = list(descending[::2]), list(descending[1::2])
    while lower:
        if known_sign(lower[0]) != 1:
            return False
        factor = divide(upper[0], lower[0])
        following = [a - factor * b for a, b in zip(upper[1:], [*lower[1:], 0], strict=False)]
        upper, lower = lower, following
    return True


def _solve(problem: Problem) -> Answer:
    system = problem.system
    final_input = system.u.map(limit)
    if any(entry is None for entry in final_input):
        raise InvalidProblem("u must be constant, or tend to a constant, for a steady state.", "u")
    if is_stable(system.characteristic):
        return Answer((-system.A.inverse() @ system.B @ final_input).map(as_sum))
    try:
        limits = [limit(entry) for entry in system.state]
    except OutsideClass:
        message = "Whether x(t) has a limit depends on the values of the parameters."
        raise InvalidProblem(message, "parameters") from None
    if any(entry is None for entry in limits):
        return NoSteadyState(None, size=system.size)
    return Answer(Matrix.column(limits))


_ASKED = Asked("x xe xs xf", "steady state states limit equilibrium")
ASK = Ask(
    needs=("A", "B", "u"),
    solve=_solve,
    scope=lambda problem: answer_scope(
        problem,
        problem.system.x0.shape,
        _ASKED,
        variable="",
        may_be_none=True,
        components=state_names(problem),
    ),
    labels=lambda problem: state_labels(problem, "∞"),
)
