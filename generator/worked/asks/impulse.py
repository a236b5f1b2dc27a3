"""The impulse response Ce^(At)B + Dδ(t)."""

from __future__ import annotations

from eigendrill.algebra.expsum import as_sum, impulse
from eigendrill.algebra.matrix import Matrix
from eigendrill.generator.worked import formulas as f
from eigendrill.generator.worked import (
    given,
    laplace,
    methods,
)
from eigendrill.generator.worked.kind import Kind
from eigendrill.generator.worked.partial_fractions import invert
from eigendrill.generator.worked.steps import Item, Phrase
from eigendrill.generator.worked.working import Letters, Working, equation
from eigendrill.notation.tree import Node, Value
from eigendrill.systems.answer import Answer

_RESPONSE = f.call("h")


def _question(page: Letters) -> list[Item]:
    return [*given.the_system(page), Phrase("task-impulse", {"h": _RESPONSE, "t": f.T})]


def _work(page: Working) -> Matrix:
    system = page.system
    spike = [f.times(page.D, Value(impulse(0)))] if any(system.D) else []
    formula, smooth = _by_transform(page) if page.method == "laplace" else _by_transition(page)
    response = (smooth + system.D.scale(impulse(0))).map(as_sum)
    if spike:
        page.say("impulse-direct", D=page.D)
    page.show(_RESPONSE, f.plus(formula, *spike), f.shown_bare(response))
    return response


def _by_transition(page: Working) -> tuple[Node, Matrix]:
    system, phi = page.system, methods.find_transition(page)
    kicked = (phi @ system.B).map(as_sum)
    page.step("step-impulse")
    page.say("impulse-state", B=page.B)
    spelled = f.times(Value(phi), Value(system.B))
    page.show(f.times(f.transition(), page.B), *f.if_it_fits(spelled), f.shown(kicked))
    page.say("impulse-output", C=page.C)
    return f.times(page.C, f.transition(), page.B), system.C @ kicked


def _by_transform(page: Working) -> tuple[Node, Matrix]:
    name, numerator = laplace.find_transfer_numerator(page, with_poles=True)
    transform = f.times(page.C, laplace.resolvent(page), page.B)
    page.step("step-partial-fractions")
    formula, smooth = invert(page, transform, name, numerator, page.system.roots)
    page.step("step-impulse")
    page.say("impulse-is-inverse")
    return formula, smooth


def _answer(page: Letters, answer: Answer) -> list[Item]:
    return [equation(_RESPONSE, f.shown_bare(answer.matrix))]


KIND = Kind(_question, _work, _answer, has_methods=True)
