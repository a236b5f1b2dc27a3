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


def _question(page: Letters) -> list[Item]:
    return [*given.the_transition(page), Phrase("task-inverse", {"inverse": _INVERSE})]


def _work(page: Working) -> Matrix:
    backward, inverted = f.negative(f.T), page.system.transition.map(reverse)
    page.step("step-reverse-time")
    page.say("times-add")
    product = f.times(f.transition(), f.transition(backward))
    page.show(product, f.transition(f.minus(f.T, f.T)), f.transition(f.ZERO), page.I)
    page.step("step-replace-time", t=f.T, backward=backward)
    page.say("replace-time")
    page.show(_INVERSE, f.transition(backward), f.shown(inverted))
    return inverted


def _answer(page: Letters, answer: Answer) -> list[Item]:
    return [equation(_INVERSE, f.shown(answer.matrix))]


KIND = Kind(_question, _work, _answer, shows_system=False)
