"""State equations for an n-th order equation, with A, B, C and D packed as [A B; C D]."""

from eigendrill.algebra.constant import Number
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.polynomial import Polynomial

Matrices = tuple[Matrix, Matrix, Matrix, Matrix]


def companion(left: Polynomial, right: Polynomial) -> Matrices:
    """A, B, C and D in companion form for left(d/dt)·y = right(d/dt)·u, with `left` monic.

    >>> as_text(packed(*companion(Polynomial.of([2, 3, 1]), Polynomial.of([5]))))
    '[0, 1, 0; -2, -3, 5; 1, 0, 0]'
    """
    n = left.degree
    quotient, remainder = divmod(right, left)
    A = Matrix.of([*Matrix.identity(n).rows[1:], [-a for a in left.coefficients[:-1]]])
    weights = [*remainder.coefficients, *[0] * n][:n]
    gain: Number = 1
    if right.degree == 0:
        # With no derivative of u, the states can be y and its derivatives themselves.
        gain, weights = weights[0], [1, *weights[1:]]
    B = Matrix.column([*[0] * (n - 1), gain])
    return A, B, Matrix.of([weights]), Matrix.of([[quotient(0)]])


def packed(A: Matrix, B: Matrix, C: Matrix, D: Matrix) -> Matrix:
    return Matrix(Matrix.side_by_side([A, B]).rows + Matrix.side_by_side([C, D]).rows)


def unpacked(whole: Matrix) -> Matrices:
    """For one input and one output."""
    top, bottom = whole.rows[:-1], whole.rows[-1:]
    A, C = (Matrix.of(row[:-1] for row in rows) for rows in (top, bottom))
    B, D = (Matrix.of(row[-1:] for row in rows) for rows in (top, bottom))
    return A, B, C, D
