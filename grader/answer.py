"""A reference answer, and what it takes from its type to be printed."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Protocol

from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.numbers import is_exact
from eigendrill.algebra.scalars import Scalar
from eigendrill.notation.tree import Node

Texts = tuple[tuple[str, ...], ...]


class Printer(Protocol):
    @property
    def variable(self) -> str: ...
    def tree(self, value: Any) -> Node: ...
    def text(self, value: Any) -> str: ...
    def latex(self, value: Any) -> str: ...
    def cells(self, value: Any) -> Texts: ...
    def to_sympy(self, value: Any) -> Any: ...


@dataclass(frozen=True)
class Answer:
    """`str()` of it is accepted by `grade`, and so are its `cells`, with one text for each box.

    >>> answer = solve(Problem("state", A=[[-1, 0], [0, 0]], x0=[2, 3])).answer
    >>> str(answer), answer.cells
    ('[2e^(-t); 3]', (('2e^(-t)',), ('3',)))
    >>> answer.to_sympy().T
    Matrix([[2*exp(-t), 3]])
    """

    type: Printer = field(repr=False, compare=False)
    value: Any  # of a kind that only the type knows; for most it is a Matrix
    # Whether the eigenvalues have no closed form, so that it is printed rounded.
    approximate: bool = field(init=False)

    def __post_init__(self) -> None:
        vars(self)["approximate"] = not all(map(is_exact, self.entries))

    @property
    def matrix(self) -> Matrix:
        assert isinstance(self.value, Matrix)
        return self.value

    @property
    def entries(self) -> list[Scalar]:
        """The formulas in it: none, where the answer is in words."""
        return list(self.value) if isinstance(self.value, Matrix) else []

    @property
    def variable(self) -> str:
        return self.type.variable or "t"

    @cached_property
    def tree(self) -> Node:
        return self.type.tree(self.value)

    @property
    def cells(self) -> Texts:
        return self.type.cells(self.value)

    @property
    def latex(self) -> str:
        return self.type.latex(self.value)

    def __str__(self) -> str:
        return self.type.text(self.value)

    def to_sympy(self) -> Any:
        return self.type.to_sympy(self.value)
