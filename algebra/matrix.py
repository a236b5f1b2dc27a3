"""Immutable matrices of any scalars, and elimination on them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, TypeAlias

from eigendrill.algebra.limits import MAX_EXPONENT, TooLarge, Undefined, spend, weigh
from eigendrill.algebra.scalars import reciprocal

# Mostly a Scalar, but the marks of an answer and the readings of its boxes are laid out alike.
Entry: TypeAlias = Any


@dataclass(frozen=True, slots=True)
class Matrix:
    rows: tuple[tuple[Entry, ...], ...]

    @staticmethod
    def of(rows: Iterable[Iterable[Entry]]) -> Matrix:
        return Matrix(tuple([tuple(row) for row in rows]))

    @staticmethod
    def column(entries: Iterable[Entry]) -> Matrix:
        return Matrix(tuple([(entry,) for entry in entries]))

    @staticmethod
    def zeros(height: int, width: int) -> Matrix:
        return Matrix(((0,) * width,) * height)

    @staticmethod
    def diagonal(entries: Sequence[Entry]) -> Matrix:
        size = range(len(entries))
        return Matrix.of([entries[i] if i == j else 0 for j in size] for i in size)

    @staticmethod
    def identity(size: int) -> Matrix:
        return Matrix.diagonal([1] * size)

    @staticmethod
    def side_by_side(blocks: Sequence[Matrix]) -> Matrix:
        return Matrix.of(sum(rows, ()) for rows in zip(*(b.rows for b in blocks), strict=True))

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.rows[0])

    def __iter__(self) -> Iterator[Entry]:
        """The entries, row by row."""
        return chain.from_iterable(self.rows)

    def __getitem__(self, place: tuple[int, int]) -> Entry:
        return self.rows[place[0]][place[1]]

    def columns(self) -> list[Matrix]:
        return [Matrix.column(column) for column in zip(*self.rows, strict=True)]

    def map(self, function: Callable[[Entry], Entry]) -> Matrix:
        return Matrix(tuple([tuple(map(function, row)) for row in self.rows]))

    def combine(self, other: Matrix, function: Callable[[Entry, Entry], Entry]) -> Matrix:
        """`function` of each pair of entries in the same place."""
        if self.shape != other.shape:
            raise Undefined("cause-sizes-differ", first=size_of(self), second=size_of(other))
        spend(len(self.rows) * len(self.rows[0]))
        pairs = zip(self.rows, other.rows, strict=True)
        return Matrix(tuple([tuple(map(function, mine, theirs)) for mine, theirs in pairs]))

    def transpose(self) -> Matrix:
        return Matrix(tuple(zip(*self.rows, strict=True)))

    def scale(self, factor: Entry) -> Matrix:
        spend(len(self.rows) * len(self.rows[0]))
        return Matrix(tuple([tuple([factor * entry for entry in row]) for row in self.rows]))

    def __neg__(self) -> Matrix:
        return self.scale(-1)

    def __add__(self, other: Matrix) -> Matrix:
        return self.combine(other, lambda a, b: a + b)

    def __sub__(self, other: Matrix) -> Matrix:
        return self.combine(other, lambda a, b: a - b)

    def __matmul__(self, other: Matrix) -> Matrix:
        if self.shape[1] != other.shape[0]:
            raise Undefined(
                "cause-sizes-do-not-multiply", first=size_of(self), second=size_of(other)
            )
        spend(self.shape[0] * self.shape[1] * other.shape[1])
        columns = list(zip(*other.rows, strict=True))
        return Matrix(tuple([tuple([dot(row, c) for c in columns]) for row in self.rows]))

    def __pow__(self, exponent: int) -> Matrix:
        if abs(exponent) > MAX_EXPONENT:
            raise TooLarge("cause-high-exponent", most=MAX_EXPONENT)
        base = self if exponent >= 0 else self.inverse()
        result = Matrix.identity(self._side())
        for _ in range(abs(exponent)):
            result = result @ base
        return result

    def trace(self) -> Entry:
        return sum(self.rows[i][i] for i in range(self._side()))

    def _side(self) -> int:
        if self.shape[0] != self.shape[1]:
            raise Undefined("cause-not-square", size=size_of(self))
        return len(self.rows)

    def resolvent(self) -> tuple[list[Entry], list[Matrix]]:
        """The coefficients of det(sI - A) and of adj(sI - A), lowest power of s first.

        The Faddeev–LeVerrier recurrence divides only by whole numbers, so it suits any entries.
        """
        size = self._side()
        coefficients, adjugate = [1], [Matrix.identity(size)]
        for k in range(1, size + 1):
            product = self @ adjugate[-1]
            coefficients.append(product.trace() * reciprocal(-k))
            if k < size:
                adjugate.append(product + Matrix.diagonal([coefficients[-1]] * size))
        return coefficients[::-1], adjugate[::-1]

    def determinant(self) -> Entry:
        return self.resolvent()[0][0] * (-1) ** len(self.rows)

    def inverse(self) -> Matrix:
        coefficients, adjugate = self.resolvent()
        if not coefficients[0]:
            raise Undefined("cause-singular")
        return adjugate[0].scale(reciprocal(-coefficients[0]))

    def echelon(self) -> tuple[Matrix, list[int]]:
        """The reduced row echelon form and its pivot columns, for a matrix of numbers."""
        rows, pivots = [list(row) for row in self.rows], list[int]()
        for column in range(self.shape[1]):
            top = len(pivots)
            found = next((i for i in range(top, len(rows)) if rows[i][column]), None)
            if found is None:
                continue
            spend(self.shape[0] * self.shape[1])
            factor = reciprocal(rows[found][column])
            rows[found], rows[top] = rows[top], [entry * factor for entry in rows[found]]
            for i, row in enumerate(rows):
                if i != top and row[column]:
                    rows[i] = [a - row[column] * b for a, b in zip(row, rows[top], strict=True)]
            pivots.append(column)
        return Matrix.of(rows), pivots

    def rank(self) -> int:
        return len(self.echelon()[1])

    def nullspace(self) -> list[Matrix]:
        reduced, pivots = self.echelon()
        width = range(self.shape[1])
        return [
            Matrix.column(
                -reduced[pivots.index(j), free] if j in pivots else int(j == free) for j in width
            )
            for free in width
            if free not in pivots
        ]


def dot(row: Sequence[Entry], column: Sequence[Entry]) -> Entry:
    total: Entry = 0
    for a, b in zip(row, column, strict=True):
        if a and b:
            total = total + a * b if total else a * b
    if type(total) is int and total.bit_length() > 256:
        weigh(total.bit_length())
    return total


def size_of(matrix: Matrix) -> str:
    return "×".join(map(str, matrix.shape))
