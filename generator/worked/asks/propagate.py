"""Given Φ(t) and the state at one time, the state at another."""

from __future__ import annotations

from eigendrill.algebra.calculus import value_at
from eigendrill.algebra.constant import Number
from eigendrill.algebra.expsum import as_sum
from eigendrill.algebra.matrix import Matrix
from eigendrill.generator.worked import formulas as f
from eigendrill.generator.worked import (
    given,
)
from eigendrill.generator.worked.kind import Kind
from eigendrill.generator.worked.steps import Item, Phrase
from eigendrill.generator.worked.working import Letters, Working, equation
from eigendrill.notation.tree import Value
from eigendrill.systems.answer import Answer


def _end(page: Letters) -> Number:
    assert page.system.t1 is not None
    return page.system.t1


def _question(page: Letters) -> list[Item]:
    known = equation(f.call(page.x, Value(page.system.t0)), Value(page.system.x0))
    task = Phrase("task-propagate", {"x": f.call(page.x, Value(_end(page)))})
    return [*given.the_transition(page), Phrase("given-one-state"), known, task]


def _work(page: Working) -> Matrix:
    system, span = page.system, _end(page) - page.system.t0
    start, end = (f.call(page.x, Value(time)) for time in (system.t0, _end(page)))
    carrier = f.transition(Value(span))
    page.step("step-elapsed-time")
    page.say("transition-carries")
    difference = f.minus(Value(_end(page)), Value(system.t0))
    page.show(end, f.times(f.transition(difference), start), f.times(carrier, start))
    phi = system.transition.map(lambda entry: value_at(entry, span))
    page.say("put-time", t=f.T, time=Value(span))
    page.show(carrier, f.shown(phi))
    state = (phi @ system.x0).map(as_sum)
    page.step("step-carry-state")
    spelled = f.times(Value(phi), Value(system.x0))
    page.show(end, f.times(carrier, Value(system.x0)), *f.if_it_fits(spelled), f.shown(state))
    return state


def _answer(page: Letters, answer: Answer) -> list[Item]:
    return [equation(*given.state_label(page, Value(_end(page))), f.shown(answer.matrix))]


KIND = Kind(_question, _work, _answer, shows_system=False)
