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


def _sides(page: Letters) -> tuple[Polynomial, Polynomial]:
    """The operators on y and on u, as the instructor wrote them."""
    return read_operators(page.problem.ode or "", scope_with_parameters(page.problem.parameters))


def _question(page: Letters) -> list[Item]:
    left, right = _sides(page)
    return [
        Phrase("given-ode", {"u": page.u, "y": page.y}),
        equation(_operator(left, page.y), _operator(right, page.u)),
        *given.positive_letters(page),
        Phrase(
            "task-realization",
            {"order": str(left.degree), "matrices": f.listed([page.A, page.B, page.C, page.D])},
        ),
        equation(f.dot(page.x), f.plus(f.times(page.A, page.x), f.times(page.B, page.u))),
        equation(page.y, f.plus(f.times(page.C, page.x), f.times(page.D, page.u))),
    ]


def _work(page: Working) -> Matrix:
    left, right = _sides(page)
    if (leading := left.coefficients[-1]) != 1:
        left, right = left.monic(), right.scale(inverse(leading))
        page.step("step-divide-through")
        page.say("divide-through", coefficient=Value(leading))
        page.show(_operator(left, page.y), _operator(right, page.u))
    n, plain = left.degree, right.degree == 0
    base, gain = (page.y, right(0)) if plain else (page.name("w"), 1)
    if not plain:
        page.step("step-auxiliary")
        page.say("auxiliary", w=base)
        page.show(_operator(left, base), page.u)
        page.say("auxiliary-output", w=base)
        page.show(page.y, _operator(right, base))
    states = [page.name(f"{page.x.name}_{k + 1}") for k in range(n)]
    page.step("step-choose-states")
    page.say("states-are-derivatives", function=base)
    for k, state in enumerate(states):
        page.show(state, _derivative(base, k))
    page.step("step-state-equations")
    page.say("last-rate-from-equation")
    for state, following in pairwise(states):
        page.show(f.dot(state), following)
    last_row = [*(-a for a in left.coefficients[:-1]), gain]
    variables = [*states, page.u]
    highest = f.combination(zip(last_row, variables, strict=True))
    page.show(f.dot(states[-1]), _derivative(base, n), highest)
    output_row = _output_row(
        page, Polynomial((1,)) if plain else right, last_row, variables, highest
    )
    page.step("step-read-matrices")
    packed = Matrix.of(
        [
            *(Matrix.identity(n + 1).rows[k + 1] for k in range(n - 1)),
            last_row,
            output_row,
        ]
    )
    page.say("read-matrices")
    for name, value in _matrices(page, packed):
        page.show(name, value)
    return packed


def _output_row(
    page: Working, weights: Polynomial, last_row: list[Number], variables: list[Name], highest: Node
) -> list[Number]:
    *lower, direct = [*weights.coefficients, *[0] * len(variables)][: len(variables)]
    row = [b + direct * a for b, a in zip([*lower, 0], last_row, strict=True)]
    unsimplified = f.combination([*zip(lower, variables, strict=False), (direct, highest)])
    page.say("output-with-highest" if direct else "output-in-states")
    page.show(page.y, unsimplified, f.combination(zip(row, variables, strict=True)))
    return row


def _matrices(page: Letters, packed: Matrix) -> list[tuple[Name, Node]]:
    A, B, C, D = split(packed)
    return [(page.A, Value(A)), (page.B, Value(B)), (page.C, Value(C)), (page.D, Value(D[0, 0]))]


def _answer(page: Letters, answer: Answer) -> list[Item]:
    equations = [equation(*pair) for pair in _matrices(page, answer.matrix)]
    return [*equations, Phrase("answer-realization-not-unique")]


KIND = Kind(_question, _work, _answer, shows_system=False)
