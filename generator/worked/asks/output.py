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


def _question(page: Letters) -> list[Item]:
    task = Phrase("task-output", {"y": f.call(page.y), "t": f.T, "start": Value(page.system.t0)})
    return [*given.the_system(page), *given.the_start(page), *given.the_input(page), task]


def _work(page: Working) -> Matrix:
    system, state = page.system, methods.find_state(page)
    signal = system.u.map(lambda entry: restrict(as_sum(entry), system.t0))
    output = (system.C @ state + system.D @ signal).map(as_sum)
    formula = [f.times(page.C, f.call(page.x))]
    spelled = [f.times(Value(system.C), Value(state))]
    if any(system.D):
        formula.append(f.times(page.D, f.call(page.u)))
        direct = f.times(Value(system.D), Value(signal))
        spelled.append(
            f.weighted([(system.D[0, 0], f.shown_bare(signal))])
            if system.D.shape == (1, 1)
            else direct
        )
    page.step("step-output")
    page.say("output-from-state")
    shown = [f.plus(*spelled)] if all(map(f.fits, spelled)) else []
    page.show(f.call(page.y), f.plus(*formula), *shown, f.shown_bare(output))
    return output


def _answer(page: Letters, answer: Answer) -> list[Item]:
    return [equation(f.call(page.y), f.shown_bare(answer.matrix))]


KIND = Kind(_question, _work, _answer, has_methods=True)
