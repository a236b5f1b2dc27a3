"""A, B, C and D for an n-th order equation. The reference is the companion form."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from eigendrill.algebra.matrix import Matrix
from eigendrill.notation.read.scope import Asked
from eigendrill.notation.tree import Node, Value
from eigendrill.notation.write.writers import to_latex, to_text
from eigendrill.systems.answer import Answer, Ask, Texts, answer_scope

if TYPE_CHECKING:
    from eigendrill.systems.problem import Problem


def split(packed: Matrix) -> tuple[Matrix, Matrix, Matrix, Matrix]:
    """A, B, C and D out of [A B; C D]."""
    top, bottom = packed.rows[:-1], packed.rows[-1:]
    A, C = (Matrix.of(row[:-1] for row in rows) for rows in (top, bottom))
    B, D = (Matrix.of(row[-1:] for row in rows) for rows in (top, bottom))
    return A, B, C, D


class Realization(Answer):
    """`value` is [A B; C D]."""

    @cached_property
    def _parts(self) -> list[tuple[str, Node]]:
        A, B, C, D = split(self.matrix)
        return [("A", Value(A)), ("B", Value(B)), ("C", Value(C)), ("D", Value(D[0, 0]))]

    @property
    def latex(self) -> str:
        return r",\quad ".join(f"{name} = {to_latex(node)}" for name, node in self._parts)

    def __str__(self) -> str:
        return "; ".join(f"{name} = {to_text(node)}" for name, node in self._parts)


def _solve(problem: Problem) -> Answer:
    system = problem.system
    top = Matrix.side_by_side([system.A, system.B])
    return Realization(Matrix(top.rows + Matrix.side_by_side([system.C, system.D]).rows))


def _labels(problem: Problem) -> Texts:
    places = range(1, problem.system.size + 1)
    top = [(*(f"A{i}{j}" for j in places), f"B{i}") for i in places]
    return (*top, (*(f"C{j}" for j in places), "D"))


_ASKED = Asked("sys", "realization state", changes_with_time=False)
ASK = Ask(
    needs=("ode",),
    solve=_solve,
    scope=lambda problem: answer_scope(
        problem, (problem.system.size + 1,) * 2, _ASKED, form="realization", variable=""
    ),
    labels=_labels,
)
