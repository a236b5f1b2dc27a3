"""The functions of time that show what a problem is about, for a plot."""

from collections.abc import Sequence
from dataclasses import dataclass

from eigendrill.algebra.constant import Number
from eigendrill.algebra.matrix import Matrix
from eigendrill.notation.read.scope import canonical_name
from eigendrill.notation.tree import Name, Node
from eigendrill.systems.stated import StatedSystem


@dataclass(frozen=True, slots=True)
class Curves:
    caption: str  # a key of the wording
    values: Matrix
    names: Sequence[Node]
    start: Number = 0


def numbered(caption: str, stem: str, values: Matrix, start: Number = 0) -> Curves:
    """Named y, y_1 or Phi_12, as the shape of the values has it."""
    rows, columns = ([str(k + 1) for k in range(n)] if n > 1 else [""] for n in values.shape)
    names = [Name(f"{stem}_{i}{j}".rstrip("_")) for i in rows for j in columns]
    return Curves(caption, values, names, start)


def state_symbols(problem: StatedSystem) -> list[Node]:
    by_number = (f"x_{k + 1}" for k in range(problem.system.size))
    return [Name(canonical_name(name)) for name in problem.states or by_number]


def of_state(problem: StatedSystem) -> Curves:
    return Curves("plot_state", problem.system.state, state_symbols(problem), problem.system.t0)


def of_transition(problem: StatedSystem) -> Curves:
    return numbered("plot_transition", "Phi", problem.system.transition)


def of_impulse(problem: StatedSystem) -> Curves:
    return numbered("plot_impulse", "h", problem.system.impulse_response)
