"""The reference answer to a problem, and what defines a kind of question."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from eigendrill.algebra.matrix import Matrix
from eigendrill.notation.read.scope import Asked, Scope, canonical_name, scope_with_parameters
from eigendrill.notation.tree import Node, Value
from eigendrill.notation.write.writers import to_latex, to_text

if TYPE_CHECKING:
    from eigendrill.systems.problem import Problem

Texts = tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Answer:
    """`str()` of it is accepted by `grade`. A kind with a layout of its own overrides the rest."""

    value: Matrix | None
    variable: str = "t"
    approximate: bool = False  # the eigenvalues have no closed form, and are printed rounded

    @property
    def matrix(self) -> Matrix:
        assert self.value is not None
        return self.value

    @property
    def has_complex_entries(self) -> bool:
        """True of complex eigenvalues, which have no real form."""
        return any(getattr(entry, "imag", 0) for entry in self.value or ())

    @cached_property
    def tree(self) -> Node:
        single = self.matrix.shape == (1, 1)
        return Value(self.matrix[0, 0] if single else self.matrix, self.variable)

    @property
    def cells(self) -> Texts:
        """The answer as one text per box."""
        return self.matrix.map(lambda entry: to_text(Value(entry, self.variable))).rows

    @property
    def latex(self) -> str:
        return to_latex(self.tree)

    def __str__(self) -> str:
        return to_text(self.tree)

    def to_sympy(self) -> Any:
        from eigendrill.algebra.opaque import public_matrix

        return public_matrix(self.value, self.variable)


@dataclass(frozen=True, slots=True)
class Ask:
    """One kind of question."""

    needs: tuple[str, ...]  # the fields of Problem that must be given
    solve: Callable[[Problem], Answer]
    scope: Callable[[Problem], Scope]  # how an answer to it is read
    labels: Callable[[Problem], Texts]  # one for each box of the answer

    def shape(self, problem: Problem) -> tuple[int, int]:
        labels = self.labels(problem)
        return len(labels), len(labels[0])


def answer_scope(problem: Problem, shape: tuple[int, int], asked: Asked, **options: Any) -> Scope:
    return replace(scope_with_parameters(problem.parameters), shape=shape, asked=asked, **options)


def response_scope(problem: Problem, shape: tuple[int, int], asked: Asked, **options: Any) -> Scope:
    """The scope of an answer in t, which may be written as a polynomial in I and A."""
    return answer_scope(problem, shape, asked, system_matrix=problem.system.A, **options)


def state_names(problem: Problem) -> tuple[str, ...]:
    return tuple(map(canonical_name, problem.states))


def state_labels(problem: Problem, argument: str = "t") -> Texts:
    names: Sequence[str] = problem.states or [f"x{k + 1}" for k in range(problem.system.size)]
    return tuple((f"{name}({argument})",) for name in names)


def grid_labels(stem: str, shape: tuple[int, int], suffix: str = "") -> Texts:
    """Φ11 … Φnn for a matrix, y1 … yn for a vector, and the stem alone for a scalar."""
    height, width = shape
    return tuple(
        tuple(
            f"{stem}{i + 1 if height > 1 else ''}{j + 1 if width > 1 else ''}{suffix}"
            for j in range(width)
        )
        for i in range(height)
    )
