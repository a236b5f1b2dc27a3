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


def _question(s: Letters) -> list[Item]:
    task = Phrase("task-transition", {"Phi": f.transition(), "exponential": f.exp(s.A, f.T)})
    return [*given.the_system(s), task]


def _work(w: Working) -> Matrix:
    phi = methods.find_transition(w)
    w.step("step-check")
    w.say("check-identity", t=f.T)
    w.show(f.transition(f.ZERO), *substituted(phi, 0), w.I)
    return phi


def _answer(s: Letters, answer: Answer) -> list[Item]:
    return [equation(f.exp(s.A, f.T), f.shown(answer.matrix))]


KIND = Kind(_question, _work, _answer, has_methods=True)
