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


def _question(s: Letters) -> list[Item]:
    return [*given.the_system(s), Phrase("task-impulse", {"h": _RESPONSE, "t": f.T})]


def _work(w: Working) -> Matrix:
    system = w.system
    spike = [f.times(w.D, Value(impulse(0)))] if any(system.D) else []
    formula, smooth = _by_transform(w) if w.method == "laplace" else _by_transition(w)
    response = (smooth + system.D.scale(impulse(0))).map(as_sum)
    if spike:
        w.say("impulse-direct", D=w.D)
    w.show(_RESPONSE, f.plus(formula, *spike), f.shown_bare(response))
    return response


def _by_transition(w: Working) -> tuple[Node, Matrix]:
    system, phi = w.system, methods.find_transition(w)
    kicked = (phi @ system.B).map(as_sum)
    w.step("step-impulse")
    w.say("impulse-state", B=w.B)
    spelled = f.times(Value(phi), Value(system.B))
    w.show(f.times(f.transition(), w.B), *f.if_it_fits(spelled), f.shown(kicked))
    w.say("impulse-output", C=w.C)
    return f.times(w.C, f.transition(), w.B), system.C @ kicked


def _by_transform(w: Working) -> tuple[Node, Matrix]:
    name, numerator = laplace.find_transfer_numerator(w, with_poles=True)
    transform = f.times(w.C, laplace.resolvent(w), w.B)
    w.step("step-partial-fractions")
    formula, smooth = invert(w, transform, name, numerator, w.system.roots)
    w.step("step-impulse")
    w.say("impulse-is-inverse")
    return formula, smooth


def _answer(s: Letters, answer: Answer) -> list[Item]:
    return [equation(_RESPONSE, f.shown_bare(answer.matrix))]


KIND = Kind(_question, _work, _answer, has_methods=True)
