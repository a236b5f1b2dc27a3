"""The a_k(t) in e^(At) = Σ a_k·A^k."""

from __future__ import annotations

from eigendrill.algebra.matrix import Matrix
from eigendrill.generator.worked import (
    cayley_hamilton,
    given,
)
from eigendrill.generator.worked import formulas as f
from eigendrill.generator.worked.kind import Kind
from eigendrill.generator.worked.steps import Item, Phrase
from eigendrill.generator.worked.substitution import substituted
from eigendrill.generator.worked.working import Letters, Working, equation
from eigendrill.notation.tree import Value
from eigendrill.systems.answer import Answer


def _question(page: Letters) -> list[Item]:
    size = page.system.size
    names = f.listed([f.call(name) for name in cayley_hamilton.unknowns(page, size)])
    return [
        *given.the_system(page),
        Phrase("task-coefficients", {"coefficients": names}),
        equation(f.exp(page.A, f.T), cayley_hamilton.polynomial_in_matrix(page, size)),
    ]


def _work(page: Working) -> Matrix:
    coefficients = Matrix.column(cayley_hamilton.find_coefficients(page))
    names = cayley_hamilton.unknowns(page, page.system.size)
    page.step("step-check")
    page.say("check-coefficients", t=f.T, I=page.I)
    page.show(f.column(f.call(name, f.ZERO) for name in names), *substituted(coefficients, 0))
    return coefficients


def _answer(page: Letters, answer: Answer) -> list[Item]:
    pairs = zip(cayley_hamilton.unknowns(page, page.system.size), answer.matrix, strict=True)
    return [equation(f.call(name), Value(value)) for name, value in pairs]


KIND = Kind(_question, _work, _answer)
