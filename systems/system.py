"""A linear system in exact values, and its responses.

e^(At) is the inverse Laplace transform of adj(sI - A)/det(sI - A). That needs no eigenvectors, so
singular and defective matrices are ordinary cases.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from eigendrill.algebra.calculus import convolve, restrict, shift
from eigendrill.algebra.constant import Number
from eigendrill.algebra.expsum import ZERO, ExpSum, as_sum
from eigendrill.algebra.laplace import inverse_laplace
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.polynomial import Polynomial
from eigendrill.algebra.roots import Roots, roots

MAX_SIZE = 8


@dataclass(frozen=True)
class System:
    """x' = Ax + Bu and y = Cx + Du, with x = x0 just before t0."""

    A: Matrix
    B: Matrix
    C: Matrix
    D: Matrix
    x0: Matrix
    u: Matrix
    t0: Number = 0
    t1: Number | None = None

    @property
    def size(self) -> int:
        return self.A.shape[0]

    @cached_property
    def _resolvent(self) -> tuple[list[Number], list[Matrix]]:
        return self.A.resolvent()

    @cached_property
    def characteristic(self) -> Polynomial:
        """det(sI - A)"""
        return Polynomial.of(self._resolvent[0])

    @property
    def adjugate(self) -> list[Matrix]:
        """The coefficients of adj(sI - A), lowest power of s first."""
        return self._resolvent[1]

    @cached_property
    def roots(self) -> Roots:
        return roots(self.characteristic)

    @cached_property
    def transition(self) -> Matrix:
        return self.transition_with(self.roots)

    def transition_with(self, poles: Roots) -> Matrix:
        """The inverse transform of adj(sI - A) over the polynomial that has these roots."""
        entries = inverse_laplace(list(zip(*self.adjugate, strict=True)), poles)
        return Matrix.of(entries[i : i + self.size] for i in range(0, len(entries), self.size))

    @cached_property
    def free_response(self) -> Matrix:
        return self.free_response_with(self.transition)

    def free_response_with(self, transition: Matrix) -> Matrix:
        return (transition.map(lambda entry: shift(entry, self.t0)) @ self.x0).map(as_sum)

    @cached_property
    def forced_response(self) -> Matrix:
        return self.forced_response_with(self.transition)

    def forced_response_with(self, transition: Matrix) -> Matrix:
        return Matrix.column(
            sum(
                (convolve(as_sum(h), u, self.t0) for h, u in zip(row, self.u, strict=True) if u),
                ZERO,
            )
            for row in (transition @ self.B).rows
        )

    @cached_property
    def state(self) -> Matrix:
        return self.free_response + self.forced_response

    @cached_property
    def output(self) -> Matrix:
        return self.output_with(self.state)

    def output_with(self, state: Matrix) -> Matrix:
        return (self.C @ state + self.D @ self.u).map(lambda y: restrict(as_sum(y), self.t0))

    @property
    def transfer_numerators(self) -> list[list[Polynomial]]:
        """Each entry of C·adj(sI - A)·B + D·det(sI - A)."""
        through = [self.C @ coefficient @ self.B for coefficient in self.adjugate]
        return [
            [
                Polynomial.of(m[i, j] for m in through) + self.characteristic.scale(direct)
                for j, direct in enumerate(row)
            ]
            for i, row in enumerate(self.D.rows)
        ]


def polynomial_coefficients(poles: Roots) -> list[ExpSum]:
    """a_0(t) … a_(n-1)(t) with Σ a_k·λ^k = e^(λt) at each root, to its multiplicity."""
    p = Polynomial.from_roots(root for root, m in poles for _ in range(m))
    return inverse_laplace([p.coefficients[k + 1 :] for k in range(p.degree)], poles)


def companion(left: Polynomial, right: Polynomial) -> tuple[Matrix, Matrix, Matrix, Matrix]:
    """A, B, C and D in companion form for left(d/dt)·y = right(d/dt)·u, with `left` monic."""
    n = left.degree
    quotient, remainder = divmod(right, left)
    A = Matrix.of([*Matrix.identity(n).rows[1:], [-a for a in left.coefficients[:-1]]])
    weights = [*remainder.coefficients, *[0] * n][:n]
    gain: Number = 1
    if right.degree == 0:
        # With no derivative of u, the states can be y and its derivatives themselves.
        gain, weights = weights[0], [1, *weights[1:]]
    return (
        A,
        Matrix.column([*[0] * (n - 1), gain]),
        Matrix.of([weights]),
        Matrix.of([[quotient(0)]]),
    )
