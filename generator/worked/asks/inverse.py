"""Given Φ(t), its inverse Φ(-t)."""

from __future__ import annotations

from eigendrill.algebra.calculus import reverse
from eigendrill.algebra.matrix import Matrix
from eigendrill.generator.worked import formulas as f
from eigendrill.generator.worked import (
    given,
)
from eigendrill.generator.worked.kind import Kind
from eigendrill.generator.worked.steps import Item, Phrase
from eigendrill.generator.worked.working import Letters, Working, equation
from eigendrill.systems.answer import Answer

_INVERSE = f.raised(f.transition(), -1)


def _question(s: Letters) -> list[Item]:
    return [*given.the_transition(s), Phrase("task-inverse", {"inverse": _INVERSE})]


def _work(w: Working) -> Matrix:
    backward, inverted = f.negative(f.T), w.system.transition.map(reverse)
    w.step("step-reverse-time")
    w.say("times-add")
    product = f.times(f.transition(), f.transition(backward))
    w.show(product, f.transition(f.minus(f.T, f.T)), f.transition(f.ZERO), w.I)
    w.step("step-replace-time", t=f.T, backward=backward)
    w.say("replace-time")
    w.show(_INVERSE, f.transition(backward), f.shown(inverted))
    return inverted


def _answer(s: Letters, answer: Answer) -> list[Item]:
    return [equation(_INVERSE, f.shown(answer.matrix))]


KIND = Kind(_question, _work, _answer, shows_system=False)
