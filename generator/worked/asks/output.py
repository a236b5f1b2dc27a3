"""The output y(t) = Cx + Du."""

from __future__ import annotations

from eigendrill.algebra.calculus import restrict
from eigendrill.algebra.expsum import as_sum
from eigendrill.algebra.matrix import Matrix
from eigendrill.generator.worked import formulas as f
from eigendrill.generator.worked import (
    given,
    methods,
)
from eigendrill.generator.worked.kind import Kind
from eigendrill.generator.worked.steps import Item, Phrase
from eigendrill.generator.worked.working import Letters, Working, equation
from eigendrill.notation.tree import Value
from eigendrill.systems.answer import Answer


def _question(s: Letters) -> list[Item]:
    task = Phrase("task-output", {"y": f.call(s.y), "t": f.T, "start": Value(s.system.t0)})
    return [*given.the_system(s), *given.the_start(s), *given.the_input(s), task]


def _work(w: Working) -> Matrix:
    system, state = w.system, methods.find_state(w)
    signal = system.u.map(lambda entry: restrict(as_sum(entry), system.t0))
    output = (system.C @ state + system.D @ signal).map(as_sum)
    formula = [f.times(w.C, f.call(w.x))]
    spelled = [f.times(Value(system.C), Value(state))]
    if any(system.D):
        formula.append(f.times(w.D, f.call(w.u)))
        direct = f.times(Value(system.D), Value(signal))
        spelled.append(
            f.weighted([(system.D[0, 0], f.shown_bare(signal))])
            if system.D.shape == (1, 1)
            else direct
        )
    w.step("step-output")
    w.say("output-from-state")
    shown = [f.plus(*spelled)] if all(map(f.fits, spelled)) else []
    w.show(f.call(w.y), f.plus(*formula), *shown, f.shown_bare(output))
    return output


def _answer(s: Letters, answer: Answer) -> list[Item]:
    return [equation(f.call(s.y), f.shown_bare(answer.matrix))]


KIND = Kind(_question, _work, _answer, has_methods=True)
