"""Arithmetic on the matrices of an answer, as forgiving about rows and columns as people are."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from eigendrill.algebra import scalars
from eigendrill.algebra.limits import TooLarge, Undefined
from eigendrill.algebra.matrix import Matrix
from eigendrill.notation.read.constructors import MAX_SIDE
from eigendrill.notation.tree import Grid, Name


def plain(matrix: Matrix) -> Any:
    """A 1×1 matrix is its entry."""
    if max(matrix.shape) > MAX_SIDE**2:
        raise TooLarge("cause-large-matrix")
    return matrix[0, 0] if matrix.shape == (1, 1) else matrix


def boxed(value: Any) -> Matrix:
    return value if isinstance(value, Matrix) else Matrix(((value,),))


def fitted(matrix: Matrix, shape: tuple[int, int]) -> Matrix:
    """A row where a column is wanted, or the reverse, is turned."""
    return matrix.transpose() if 1 in shape and matrix.shape == shape[::-1] else matrix


def added(terms: Sequence[Matrix]) -> Matrix:
    total = terms[0]
    for term in terms[1:]:
        total += fitted(term, total.shape)
    return total


def multiplied(factors: Sequence[Any]) -> Any:
    result = factors[0]
    for factor in factors[1:]:
        if isinstance(result, Matrix) and isinstance(factor, Matrix):
            result = plain(
                result @ fitted(factor, (result.shape[1], 1))
                if result.shape[1] > 1
                else result @ factor
            )
        elif isinstance(result, Matrix):
            result = result.scale(factor)
        else:
            result = factor.scale(result) if isinstance(factor, Matrix) else result * factor
    return result


def identity(size: Any) -> Any:
    if not isinstance(size, int) or not 0 < size <= MAX_SIDE:
        raise Undefined("cause-identity-size", most=MAX_SIDE)
    return plain(Matrix.identity(size))


def from_cells(cells: list[list[Any]], node: Grid) -> Matrix:
    """The matrix of these cells. Among blocks, a plain 0 or I takes the size of its neighbours."""
    if not any(Matrix in map(type, row) for row in cells):
        if len(set(map(len, cells))) > 1:
            raise Undefined("cause-ragged-rows")
        return Matrix.of(cells)
    rows: list[tuple[Any, ...]] = []
    for i, row in enumerate(cells):
        blocks = []
        for j, cell in enumerate(row):
            written = node.rows[i][j]
            is_identity = isinstance(written, Name) and written.name == "I"
            if not isinstance(cell, Matrix) and (is_identity or not cell):
                height = _extent(row, 0)
                width = _extent([other[j] for other in cells if len(other) == len(row)], 1)
                cell = Matrix.identity(max(height, width)) if cell else Matrix.zeros(height, width)
            blocks.append(boxed(cell))
        if len({block.shape[0] for block in blocks}) > 1:
            raise Undefined("cause-blocks")
        rows.extend(Matrix.side_by_side(blocks).rows)
    if len(set(map(len, rows))) > 1:
        raise Undefined("cause-blocks")
    return Matrix(tuple(rows))


def _extent(neighbours: Sequence[Any], axis: int) -> int:
    return next((cell.shape[axis] for cell in neighbours if isinstance(cell, Matrix)), 1)


def _diagonal(*blocks: Any) -> Any:
    if len(blocks) == 1 and 1 in boxed(blocks[0]).shape:
        blocks = tuple(boxed(blocks[0]))
    widths = [boxed(block).shape[1] for block in blocks]
    if sum(widths) > MAX_SIDE:
        raise TooLarge("cause-large-matrix")
    return plain(
        Matrix.of(
            (0,) * sum(widths[:k]) + row + (0,) * sum(widths[k + 1 :])
            for k, block in enumerate(blocks)
            for row in boxed(block).rows
        )
    )


def _entrywise(operation: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    """MATLAB's .*, ./ and .^"""

    def function(left: Any, right: Any) -> Any:
        if isinstance(left, Matrix) and isinstance(right, Matrix):
            return left.combine(right, operation)
        if isinstance(left, Matrix):
            return left.map(lambda entry: operation(entry, right))
        if isinstance(right, Matrix):
            return right.map(lambda entry: operation(left, entry))
        return operation(left, right)

    return function


FUNCTIONS: dict[str, Callable[..., Any]] = {
    "transpose": lambda value: plain(boxed(value).transpose()),
    "row": lambda value: plain(Matrix.of([boxed(value)])),
    "det": lambda value: boxed(value).determinant(),
    "eye": identity,
    "diag": _diagonal,
    "indicator": lambda *steps: multiplied(steps),
    "times": _entrywise(lambda a, b: a * b),
    "over": _entrywise(lambda a, b: a * scalars.reciprocal(b)),
    "raised": _entrywise(scalars.power),
}
