"""The limit of x(t): from the rest equation if A is stable, and from x(t) itself if not."""

from __future__ import annotations

from eigendrill.algebra.expsum import ExpSum, as_sum, collect
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.numbers import sign
from eigendrill.generator.worked import (
    eigenvectors,
    given,
    methods,
)
from eigendrill.generator.worked import formulas as f
from eigendrill.generator.worked.characteristic import Pencil, determinant
from eigendrill.generator.worked.kind import Kind
from eigendrill.generator.worked.spectrum import (
    find_eigenvalues,
)
from eigendrill.generator.worked.steps import Item, Phrase
from eigendrill.generator.worked.working import Letters, Working, equation
from eigendrill.notation.tree import Value
from eigendrill.systems.answer import Answer
from eigendrill.systems.asks.steady import is_stable


def _question(page: Letters) -> list[Item]:
    # The initial state matters only if A is unstable, which its presence must not give away.
    start = given.the_start(page) if page.problem.x0 else []
    key = "task-steady" if start else "task-steady-from-rest"
    task = Phrase(key, {"x": f.call(page.x, f.INFINITY)})
    return [*given.the_system(page), *start, *given.the_input(page), task]


def _work(page: Working) -> Matrix | None:
    return _at_rest(page) if is_stable(page.system.characteristic) else _from_the_response(page)


def _at_rest(page: Working) -> Matrix:
    system = page.system
    if page.problem.parameters:
        page.step("step-stability")
        page.say("characteristic-polynomial", A=page.A)
        determinant(Pencil(page, page.eigenvalue, -1), factorise=False)
        page.say("stable-quadratic" if system.size == 2 else "stable-routh")
    else:
        find_eigenvalues(page)
        page.say("stable")
    state, signal = f.call(page.x, f.INFINITY), f.call(page.u, f.INFINITY)
    final = system.u.map(lambda entry: _lasting(as_sum(entry)))
    page.step("step-steady")
    page.say("steady-rest")
    page.show(f.plus(f.times(page.A, state), f.times(page.B, signal)), f.ZERO)
    page.say("steady-input")
    page.show(signal, f.shown_bare(final))
    page.show(f.times(page.B, signal), Value(system.B @ final))
    inverted = eigenvectors.show_inverse(page, page.A, system.A)
    limit = (-inverted @ system.B @ final).map(as_sum)
    spelled = f.negative(f.times(Value(inverted), Value(system.B @ final)))
    formula = f.negative(f.times(f.raised(page.A, -1), page.B, signal))
    page.say("steady-solve")
    page.show(state, formula, *f.if_it_fits(spelled), Value(limit))
    return limit


def _from_the_response(page: Working) -> Matrix | None:
    find_eigenvalues(page)
    page.say("not-stable")
    state = methods.find_state(page)
    lasting = state.map(_lasting)
    fading, staying = (f.call(page.name(f"{page.x.name}_{part}")) for part in ("tr", "oo"))
    page.step("step-limit", t=f.T)
    page.say("split-lasting", fading=fading, staying=staying)
    page.show(f.call(page.x), f.plus(fading, staying))
    page.show(fading, f.shown(state - lasting) if any(state - lasting) else f.ZERO)
    page.show(staying, f.shown(lasting))
    if not all(entry.is_constant for entry in lasting):
        modes = [mode for entry in lasting for mode in entry.terms]
        grows = any(rate.real or power for rate, power, _, _ in modes)
        page.say("no-limit-grows" if grows else "no-limit-oscillates", staying=staying)
        return None
    page.say("limit-all-the-same", staying=staying)
    page.show(f.call(page.x, f.INFINITY), Value(lasting))
    return lasting


def _lasting(function: ExpSum) -> ExpSum:
    """What is left once every step is on, every impulse is past and every decay is over."""
    eventually = collect(
        ((rate, power, offset, None), c)
        for (rate, power, offset, gate), c in function.terms.items()
        if not (gate and gate.order)
    )
    return ExpSum({mode: c for mode, c in eventually.terms.items() if sign(mode[0].real) >= 0})


def _answer(page: Letters, answer: Answer) -> list[Item]:
    if answer.value is None:
        return [Phrase("answer-no-steady-state", {"x": f.call(page.x)})]
    return [equation(*given.state_label(page, f.INFINITY), Value(answer.value))]


KIND = Kind(_question, _work, _answer)
