"""Marking the Cayley–Hamilton coefficients a_k(t)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from eigendrill.algebra.calculus import reverse
from eigendrill.algebra.expsum import ExpSum, as_sum
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.roots import Roots
from eigendrill.grader.asks.transition import learn_transition
from eigendrill.grader.attempt import Attempt
from eigendrill.grader.marker import Beliefs, Marker, Slips
from eigendrill.grader.slips import TIME_SIGNS, TIME_SLIPS, fits_start, slips_in_a_vector
from eigendrill.systems.system import System, polynomial_coefficients


def _polynomial_in(A: Matrix, coefficients: Iterable[ExpSum]) -> Matrix:
    total = Matrix.zeros(*A.shape)
    for k, coefficient in enumerate(coefficients):
        total += (A**k).scale(coefficient)
    return total.map(as_sum)


def believe_poles(system: System, poles: Roots, beliefs: Beliefs) -> None:
    """From wrong eigenvalues, Cayley–Hamilton and Laplace lead to different matrices."""
    beliefs.poles.append(poles)
    learn_transition(_polynomial_in(system.A, polynomial_coefficients(poles)), beliefs)
    learn_transition(system.transition_with(poles), beliefs)


def _slips(system: System, right: Matrix) -> Slips:
    negated = tuple((-root, count) for root, count in system.roots)
    yield "time-reversed", right.map(reverse)
    yield "time-reversed", Matrix.column(polynomial_coefficients(negated))
    yield from TIME_SLIPS
    yield from slips_in_a_vector(right)


def _checks(attempt: Attempt) -> Iterator[str]:
    if fits_start(attempt) is False:
        yield "At t = 0 the sum must be the identity: a0 is 1 there, and the others are 0."
    else:
        yield "Put each eigenvalue into a0 + a1·λ + … = e^(λt) to find the one that fails."


def _learn(attempt: Attempt, beliefs: Beliefs) -> None:
    if attempt.sums is not None:
        learn_transition(_polynomial_in(attempt.system.A, attempt.sums), beliefs)


MARKER = Marker(
    slips=_slips,
    signs=TIME_SIGNS,
    checks=_checks,
    guesses=lambda system: Matrix.identity(system.size).columns()[:1],
    learn=_learn,
    follow=lambda system, beliefs: (
        Matrix.column(polynomial_coefficients(poles)) for poles in beliefs.poles
    ),
)
