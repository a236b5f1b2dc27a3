"""A, B, C and D for an n-th order equation: the companion form, derived."""

from __future__ import annotations

from itertools import pairwise

from eigendrill.algebra.constant import Number
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.numbers import inverse
from eigendrill.algebra.polynomial import Polynomial
from eigendrill.generator.worked import formulas as f
from eigendrill.generator.worked import (
    given,
)
from eigendrill.generator.worked.kind import Kind
from eigendrill.generator.worked.steps import Item, Phrase
from eigendrill.generator.worked.working import Letters, Working, equation
from eigendrill.notation.read.ode import read_operators
from eigendrill.notation.read.scope import scope_with_parameters
from eigendrill.notation.tree import Name, Node, Power, Value, Words
from eigendrill.systems.answer import Answer
from eigendrill.systems.asks.realization import split

_MOST_PRIMES = 3


def _derivative(name: Name, order: int) -> Node:
    if order > _MOST_PRIMES:
        return Power(name, Words(f"({order})"))
    return Name(name.name + "'" * order)


def _operator(polynomial: Polynomial, name: Name) -> Node:
    """The polynomial in d/dt applied to a function, highest derivative first."""
    terms = [(c, _derivative(name, k)) for k, c in enumerate(polynomial.coefficients)]
    return f.combination(reversed(terms))


def _sides(s: Letters) -> tuple[Polynomial, Polynomial]:
    """The operators on y and on u, as the instructor wrote them."""
    return read_operators(s.problem.ode or "", scope_with_parameters(s.problem.parameters))


def _question(s: Letters) -> list[Item]:
    left, right = _sides(s)
    return [
        Phrase("given-ode", {"u": s.u, "y": s.y}),
        equation(_operator(left, s.y), _operator(right, s.u)),
        *given.positive_letters(s),
        Phrase(
            "task-realization",
            {"order": str(left.degree), "matrices": f.listed([s.A, s.B, s.C, s.D])},
        ),
        equation(f.dot(s.x), f.plus(f.times(s.A, s.x), f.times(s.B, s.u))),
        equation(s.y, f.plus(f.times(s.C, s.x), f.times(s.D, s.u))),
    ]


def _work(w: Working) -> Matrix:
    left, right = _sides(w)
    if (leading := left.coefficients[-1]) != 1:
        left, right = left.monic(), right.scale(inverse(leading))
        w.step("step-divide-through")
        w.say("divide-through", coefficient=Value(leading))
        w.show(_operator(left, w.y), _operator(right, w.u))
    n, plain = left.degree, right.degree == 0
    base, gain = (w.y, right(0)) if plain else (w.name("w"), 1)
    if not plain:
        w.step("step-auxiliary")
        w.say("auxiliary", w=base)
        w.show(_operator(left, base), w.u)
        w.say("auxiliary-output", w=base)
        w.show(w.y, _operator(right, base))
    states = [w.name(f"{w.x.name}_{k + 1}") for k in range(n)]
    w.step("step-choose-states")
    w.say("states-are-derivatives", function=base)
    for k, state in enumerate(states):
        w.show(state, _derivative(base, k))
    w.step("step-state-equations")
    w.say("last-rate-from-equation")
    for state, following in pairwise(states):
        w.show(f.dot(state), following)
    last_row = [*(-a for a in left.coefficients[:-1]), gain]
    variables = [*states, w.u]
    highest = f.combination(zip(last_row, variables, strict=True))
    w.show(f.dot(states[-1]), _derivative(base, n), highest)
    output_row = _output_row(w, Polynomial((1,)) if plain else right, last_row, variables, highest)
    w.step("step-read-matrices")
    packed = Matrix.of(
        [
            *(Matrix.identity(n + 1).rows[k + 1] for k in range(n - 1)),
            last_row,
            output_row,
        ]
    )
    w.say("read-matrices")
    for name, value in _matrices(w, packed):
        w.show(name, value)
    return packed


def _output_row(
    w: Working, weights: Polynomial, last_row: list[Number], variables: list[Name], highest: Node
) -> list[Number]:
    *lower, direct = [*weights.coefficients, *[0] * len(variables)][: len(variables)]
    row = [b + direct * a for b, a in zip([*lower, 0], last_row, strict=True)]
    unsimplified = f.combination([*zip(lower, variables, strict=False), (direct, highest)])
    w.say("output-with-highest" if direct else "output-in-states")
    w.show(w.y, unsimplified, f.combination(zip(row, variables, strict=True)))
    return row


def _matrices(s: Letters, packed: Matrix) -> list[tuple[Name, Node]]:
    A, B, C, D = split(packed)
    return [(s.A, Value(A)), (s.B, Value(B)), (s.C, Value(C)), (s.D, Value(D[0, 0]))]


def _answer(s: Letters, answer: Answer) -> list[Item]:
    equations = [equation(*pair) for pair in _matrices(s, answer.matrix)]
    return [*equations, Phrase("answer-realization-not-unique")]


KIND = Kind(_question, _work, _answer, shows_system=False)
