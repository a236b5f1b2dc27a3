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


def _question(page: Letters) -> list[Item]:
    task = Phrase("task-state", {"x": f.call(page.x), "t": f.T, "start": Value(page.system.t0)})
    return [*given.the_system(page), *given.the_start(page), *given.the_input(page), task]


def _work(page: Working) -> Matrix:
    state, start = methods.find_state(page), page.system.t0
    page.step("step-check")
    key = "check-jump" if strikes_at_start(page.system) else "check-start"
    page.say(key, t=f.T, start=Value(start))
    page.show(f.call(page.x, Value(start)), *substituted(state, start), *_after_the_jump(page))
    return state


def _after_the_jump(page: Working) -> list[Node]:
    system = page.system
    jumps = [
        Value(system.A ** (piece.order - 1) @ system.B @ piece.column)
        for piece in pieces_of(system)
        if piece.order and not piece.start - system.t0
    ]
    return [f.plus(Value(system.x0), *jumps)] if jumps else []


def _answer(page: Letters, answer: Answer) -> list[Item]:
    return [equation(*given.state_label(page), f.shown(answer.matrix))]


KIND = Kind(_question, _work, _answer, has_methods=True)
