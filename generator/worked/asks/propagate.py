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


def _end(s: Letters) -> Number:
    assert s.system.t1 is not None
    return s.system.t1


def _question(s: Letters) -> list[Item]:
    known = equation(f.call(s.x, Value(s.system.t0)), Value(s.system.x0))
    task = Phrase("task-propagate", {"x": f.call(s.x, Value(_end(s)))})
    return [*given.the_transition(s), Phrase("given-one-state"), known, task]


def _work(w: Working) -> Matrix:
    system, span = w.system, _end(w) - w.system.t0
    start, end = (f.call(w.x, Value(time)) for time in (system.t0, _end(w)))
    carrier = f.transition(Value(span))
    w.step("step-elapsed-time")
    w.say("transition-carries")
    difference = f.minus(Value(_end(w)), Value(system.t0))
    w.show(end, f.times(f.transition(difference), start), f.times(carrier, start))
    phi = system.transition.map(lambda entry: value_at(entry, span))
    w.say("put-time", t=f.T, time=Value(span))
    w.show(carrier, f.shown(phi))
    state = (phi @ system.x0).map(as_sum)
    w.step("step-carry-state")
    spelled = f.times(Value(phi), Value(system.x0))
    w.show(end, f.times(carrier, Value(system.x0)), *f.if_it_fits(spelled), f.shown(state))
    return state


def _answer(s: Letters, answer: Answer) -> list[Item]:
    return [equation(*given.state_label(s, Value(_end(s))), f.shown(answer.matrix))]


KIND = Kind(_question, _work, _answer, shows_system=False)
