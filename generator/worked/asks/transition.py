"""The transition matrix e^(At), with a check at t = 0."""

from __future__ import annotations

from eigendrill.algebra.matrix import Matrix
from eigendrill.generator.worked import formulas as f
from eigendrill.generator.worked import (
    given,
    methods,
)
from eigendrill.generator.worked.kind import Kind
from eigendrill.generator.worked.steps import Item, Phrase
from eigendrill.generator.worked.substitution import substituted
from eigendrill.generator.worked.working import Letters, Working, equation
from eigendrill.systems.answer import Answer


def _question(page: Letters) -> list[Item]:
    task = Phrase("task-transition", {"Phi": f.transition(), "exponential": f.exp(page.A, f.T)})
    return [*given.the_system(page), task]


def _work(page: Working) -> Matrix:
    phi = methods.find_transition(page)
    page.step("step-check")
    page.say("check-identity", t=f.T)
    page.show(f.transition(f.ZERO), *substituted(phi, 0), page.I)
    return phi


def _answer(page: Letters, answer: Answer) -> list[Item]:
    return [equation(f.exp(page.A, f.T), f.shown(answer.matrix))]


KIND = Kind(_question, _work, _answer, has_methods=True)
