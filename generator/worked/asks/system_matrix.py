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


def _question(s: Letters) -> list[Item]:
    return [*given.the_transition(s), Phrase("task-system-matrix", {"A": s.A})]


def _work(w: Working) -> Matrix:
    slope = w.system.transition.map(differentiate)
    rate = f.call("Phi'")
    w.step("step-differentiate")
    w.say("transition-obeys")
    w.show(rate, f.times(w.A, f.transition()))
    w.say("differentiate-entries")
    w.show(rate, f.shown(slope))
    w.step("step-put-zero", t=f.T)
    w.say("transition-starts-at-identity", start=f.transition(f.ZERO))
    w.show(w.A, f.call("Phi'", f.ZERO), *substituted(slope, 0))
    return slope.map(lambda entry: value_at(entry, 0))


def _answer(s: Letters, answer: Answer) -> list[Item]:
    return [equation(s.A, Value(answer.matrix))]


KIND = Kind(_question, _work, _answer, shows_system=False)
