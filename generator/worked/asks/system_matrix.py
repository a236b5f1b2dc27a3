"""Given Φ(t), the matrix A = Φ'(0)."""

from __future__ import annotations

from eigendrill.algebra.calculus import differentiate, value_at
from eigendrill.algebra.matrix import Matrix
from eigendrill.generator.worked import formulas as f
from eigendrill.generator.worked import (
    given,
)
from eigendrill.generator.worked.kind import Kind
from eigendrill.generator.worked.steps import Item, Phrase
from eigendrill.generator.worked.substitution import substituted
from eigendrill.generator.worked.working import Letters, Working, equation
from eigendrill.notation.tree import Value
from eigendrill.systems.answer import Answer


def _question(page: Letters) -> list[Item]:
    return [*given.the_transition(page), Phrase("task-system-matrix", {"A": page.A})]


def _work(page: Working) -> Matrix:
    slope = page.system.transition.map(differentiate)
    rate = f.call("Phi'")
    page.step("step-differentiate")
    page.say("transition-obeys")
    page.show(rate, f.times(page.A, f.transition()))
    page.say("differentiate-entries")
    page.show(rate, f.shown(slope))
    page.step("step-put-zero", t=f.T)
    page.say("transition-starts-at-identity", start=f.transition(f.ZERO))
    page.show(page.A, f.call("Phi'", f.ZERO), *substituted(slope, 0))
    return slope.map(lambda entry: value_at(entry, 0))


def _answer(page: Letters, answer: Answer) -> list[Item]:
    return [equation(page.A, Value(answer.matrix))]


KIND = Kind(_question, _work, _answer, shows_system=False)
