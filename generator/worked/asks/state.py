"""The state x(t), with a check of its initial value."""

from __future__ import annotations

from eigendrill.algebra.matrix import Matrix
from eigendrill.generator.worked import formulas as f
from eigendrill.generator.worked import (
    given,
    methods,
)
from eigendrill.generator.worked.inputs import pieces_of, strikes_at_start
from eigendrill.generator.worked.kind import Kind
from eigendrill.generator.worked.steps import Item, Phrase
from eigendrill.generator.worked.substitution import substituted
from eigendrill.generator.worked.working import Letters, Working, equation
from eigendrill.notation.tree import Node, Value
from eigendrill.systems.answer import Answer


def _question(s: Letters) -> list[Item]:
    task = Phrase("task-state", {"x": f.call(s.x), "t": f.T, "start": Value(s.system.t0)})
    return [*given.the_system(s), *given.the_start(s), *given.the_input(s), task]


def _work(w: Working) -> Matrix:
    state, start = methods.find_state(w), w.system.t0
    w.step("step-check")
    key = "check-jump" if strikes_at_start(w.system) else "check-start"
    w.say(key, t=f.T, start=Value(start))
    w.show(f.call(w.x, Value(start)), *substituted(state, start), *_after_the_jump(w))
    return state


def _after_the_jump(w: Working) -> list[Node]:
    system = w.system
    jumps = [
        Value(system.A ** (piece.order - 1) @ system.B @ piece.column)
        for piece in pieces_of(system)
        if piece.order and not piece.start - system.t0
    ]
    return [f.plus(Value(system.x0), *jumps)] if jumps else []


def _answer(s: Letters, answer: Answer) -> list[Item]:
    return [equation(*given.state_label(s), f.shown(answer.matrix))]


KIND = Kind(_question, _work, _answer, has_methods=True)
