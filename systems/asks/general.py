"""A general solution: n independent solutions, each times a constant, and a particular one."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from eigendrill.algebra.matrix import Matrix
from eigendrill.notation.read.constants import combination, combination_in_sympy
from eigendrill.notation.read.scope import Asked
from eigendrill.notation.tree import Node
from eigendrill.notation.write.writers import to_text
from eigendrill.systems.answer import Answer, Ask, Texts, response_scope, state_labels, state_names


class GeneralSolution(Answer):
    """`value` is a fundamental matrix with a particular solution as one more column."""

    @property
    def _constants(self) -> list[str]:
        return [f"c_{k + 1}" for k in range(self.matrix.shape[0])]

    @cached_property
    def tree(self) -> Node:
        return combination(self.matrix, self._constants)

    @property
    def cells(self) -> Texts:
        rows = (Matrix.of([row]) for row in self.matrix.rows)
        return tuple((to_text(combination(row, self._constants)),) for row in rows)

    def to_sympy(self) -> Any:
        return combination_in_sympy(self.matrix, self._constants)


_ASKED = Asked("x", "general state states response")
ASK = Ask(
    needs=("A",),
    solve=lambda problem: GeneralSolution(
        Matrix.side_by_side([problem.system.transition, problem.system.forced_response])
    ),
    scope=lambda problem: response_scope(
        problem, problem.system.x0.shape, _ASKED, form="general", components=state_names(problem)
    ),
    labels=state_labels,
)
