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


def _question(s: Letters) -> list[Item]:
    # The initial state matters only if A is unstable, which its presence must not give away.
    start = given.the_start(s) if s.problem.x0 else []
    key = "task-steady" if start else "task-steady-from-rest"
    task = Phrase(key, {"x": f.call(s.x, f.INFINITY)})
    return [*given.the_system(s), *start, *given.the_input(s), task]


def _work(w: Working) -> Matrix | None:
    return _at_rest(w) if is_stable(w.system.characteristic) else _from_the_response(w)


def _at_rest(w: Working) -> Matrix:
    system = w.system
    if w.problem.parameters:
        w.step("step-stability")
        w.say("characteristic-polynomial", A=w.A)
        determinant(Pencil(w, w.eigenvalue, -1), factorise=False)
        w.say("stable-quadratic" if system.size == 2 else "stable-routh")
    else:
        find_eigenvalues(w)
        w.say("stable")
    state, signal = f.call(w.x, f.INFINITY), f.call(w.u, f.INFINITY)
    final = system.u.map(lambda entry: _lasting(as_sum(entry)))
    w.step("step-steady")
    w.say("steady-rest")
    w.show(f.plus(f.times(w.A, state), f.times(w.B, signal)), f.ZERO)
    w.say("steady-input")
    w.show(signal, f.shown_bare(final))
    w.show(f.times(w.B, signal), Value(system.B @ final))
    inverted = eigenvectors.show_inverse(w, w.A, system.A)
    limit = (-inverted @ system.B @ final).map(as_sum)
    spelled = f.negative(f.times(Value(inverted), Value(system.B @ final)))
    formula = f.negative(f.times(f.raised(w.A, -1), w.B, signal))
    w.say("steady-solve")
    w.show(state, formula, *f.if_it_fits(spelled), Value(limit))
    return limit


def _from_the_response(w: Working) -> Matrix | None:
    find_eigenvalues(w)
    w.say("not-stable")
    state = methods.find_state(w)
    lasting = state.map(_lasting)
    fading, staying = (f.call(w.name(f"{w.x.name}_{part}")) for part in ("tr", "oo"))
    w.step("step-limit", t=f.T)
    w.say("split-lasting", fading=fading, staying=staying)
    w.show(f.call(w.x), f.plus(fading, staying))
    w.show(fading, f.shown(state - lasting) if any(state - lasting) else f.ZERO)
    w.show(staying, f.shown(lasting))
    if not all(entry.is_constant for entry in lasting):
        modes = [mode for entry in lasting for mode in entry.terms]
        grows = any(rate.real or power for rate, power, _, _ in modes)
        w.say("no-limit-grows" if grows else "no-limit-oscillates", staying=staying)
        return None
    w.say("limit-all-the-same", staying=staying)
    w.show(f.call(w.x, f.INFINITY), Value(lasting))
    return lasting


def _lasting(function: ExpSum) -> ExpSum:
    """What is left once every step is on, every impulse is past and every decay is over."""
    eventually = collect(
        ((rate, power, offset, None), c)
        for (rate, power, offset, gate), c in function.terms.items()
        if not (gate and gate.order)
    )
    return ExpSum({mode: c for mode, c in eventually.terms.items() if sign(mode[0].real) >= 0})


def _answer(s: Letters, answer: Answer) -> list[Item]:
    if answer.value is None:
        return [Phrase("answer-no-steady-state", {"x": f.call(s.x)})]
    return [equation(*given.state_label(s, f.INFINITY), Value(answer.value))]


KIND = Kind(_question, _work, _answer)
