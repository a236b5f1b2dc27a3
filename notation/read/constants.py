"""Answers with arbitrary constants, held as one column per constant and a last one for the rest."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from eigendrill.algebra.matrix import Matrix
from eigendrill.notation.tree import Name, Node, Product
from eigendrill.notation.write.typeset import total, typeset


def combination(columns: Matrix, constants: Sequence[str]) -> Node:
    """c1·(first column) + c2·(second column) + … + the last column."""
    terms: list[tuple[str, Node]] = []
    for name, column in zip([*constants, ""], columns.columns(), strict=True):
        if any(column):
            value = typeset(column[0, 0] if column.shape == (1, 1) else column)
            terms.append(("+", Product([Name(name), value]) if name else value))
    return total(terms)


def combination_in_sympy(columns: Matrix, constants: Sequence[str]) -> Any:
    import sympy

    from eigendrill.algebra.opaque import public_matrix

    weights = [*(sympy.Symbol(name) for name in constants), 1]
    return public_matrix(columns.rows, "t") * sympy.Matrix(weights)
