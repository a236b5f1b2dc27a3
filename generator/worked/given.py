"""The data of a problem, as the student is given it.

The parts of one question begin with the same items, so that a sheet can print those once.
"""

from __future__ import annotations

from eigendrill.algebra.expsum import as_sum
from eigendrill.generator.worked import formulas as f
from eigendrill.generator.worked.inputs import initial_state, strikes_at_start
from eigendrill.generator.worked.steps import Item, Phrase
from eigendrill.generator.worked.stories import story_of, tell
from eigendrill.generator.worked.working import Letters, equation
from eigendrill.notation.tree import Call, Node, Value


def the_system(s: Letters) -> list[Item]:
    if story_of(s.problem):
        return tell(s)
    problem, system = s.problem, s.system
    driven = bool(problem.ode or problem.B or problem.D)
    observed = bool(problem.ode or problem.C)
    direct = any(system.D)
    rate = f.plus(f.times(s.A, s.x), *([f.times(s.B, s.u)] if driven else []))
    items: list[Item] = [Phrase("given-system"), equation(f.dot(s.x), rate)]
    if observed or direct:
        output = f.plus(f.times(s.C, s.x), *([f.times(s.D, s.u)] if direct else []))
        items.append(equation(s.y, output))
    items.append(Phrase("given-matrices"))
    if s.states:
        items.append(equation(s.x, f.column(s.states)))
    matrices = (
        (s.A, Value(system.A), True),
        (s.B, Value(system.B), driven),
        (s.C, Value(system.C), observed or direct),
        (s.D, f.shown_bare(system.D), direct),
    )
    items += [equation(name, value) for name, value, wanted in matrices if wanted]
    return items + positive_letters(s)


def positive_letters(s: Letters) -> list[Item]:
    names: list[Node] = [s.own(name) for name in s.problem.parameters]
    if not names:
        return []
    key = "given-parameters" if len(names) > 1 else "given-parameter"
    return [Phrase(key, {"letters": f.listed(names)})]


def the_start(s: Letters) -> list[Item]:
    if story := story_of(s.problem):
        start = Value(s.system.t0)
        values = zip(s.states, s.system.x0, story.state_units, strict=True)
        return [
            Phrase("given-initial-values"),
            *(equation(f.call(name, start), f.measured(x, unit)) for name, x, unit in values),
        ]
    key = "given-state-before-impulse" if strikes_at_start(s.system) else "given-initial-state"
    return [
        Phrase(key, {"t": f.T, "start": Value(s.system.t0)}),
        equation(initial_state(s), Value(s.system.x0)),
    ]


def the_input(s: Letters) -> list[Item]:
    system = s.system
    if story_of(s.problem) or not (s.problem.u or s.problem.B):
        return []
    items: list[Item] = [Phrase("given-input"), equation(f.call(s.u), f.shown_bare(system.u))]
    orders = {gate.order for entry in system.u for *_, gate in as_sum(entry).terms if gate}
    if 0 in orders:
        items.append(Phrase("given-step", {"step": Call("step", [f.T])}))
    if orders - {0}:
        items.append(Phrase("given-impulse", {"impulse": Call("delta", [f.T])}))
    return items


def the_transition(s: Letters) -> list[Item]:
    return [
        Phrase("given-transition"),
        equation(f.transition(), f.shown(s.system.transition)),
        *positive_letters(s),
    ]


def state_label(s: Letters, time: Node = f.T) -> list[Node]:
    """x(t), followed by its components where they have names of their own."""
    components = [f.column(f.call(name, time) for name in s.states)] if s.states else []
    return [f.call(s.x, time), *components]
