"""Physical problems: told in words, with the state equation derived from the law behind each."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from eigendrill.algebra.constant import Number
from eigendrill.algebra.equality import equal
from eigendrill.algebra.expsum import as_sum
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.numbers import divide, inverse, known_sign
from eigendrill.generator.worked import formulas as f
from eigendrill.generator.worked.steps import Item, Phrase
from eigendrill.generator.worked.working import Letters, Working, equation
from eigendrill.notation.tree import Call, Grid, Name, Node, Sum, Value
from eigendrill.notation.write.typeset import typeset
from eigendrill.systems.entries import read_given, real_number
from eigendrill.systems.errors import InvalidProblem, suggestion
from eigendrill.systems.stated import StatedSystem

Quantities = Mapping[str, Number]
m, c, k, g, F, R, L, C, V = map(Name, "mckgFRLCV")


@dataclass(frozen=True)
class Story:
    units: Mapping[str, str]  # of each quantity, by its letter
    state_units: tuple[str, str]
    source: Node  # the input
    entries: Callable[[Quantities], list[Number]]  # A and B row by row, and then u
    derive: Callable[[Working], tuple[Node, Node]]  # writes the laws, and gives A and B in letters


def _derive_mechanical(page: Working, damped: bool) -> tuple[Node, Node]:
    x, v = page.states
    forces = [("-", f.times(k, x)), *([("-", f.times(c, f.dot(x)))] if damped else [])]
    page.say("law-hanging-mass" if damped else "law-sliding-mass")
    page.show(f.times(m, Call("ddot", [x])), Sum([("+", f.times(m, g) if damped else F), *forces]))
    page.say("law-first-order", velocity=v, input=page.u)
    page.show(f.dot(x), v)
    friction = [("-", f.times(f.over(c, m), v))] if damped else []
    push = ("+", f.times(f.over(f.ONE, m), page.u))
    page.show(f.dot(v), Sum([("-", f.times(f.over(k, m), x)), *friction, push]))
    second = [f.negative(f.over(k, m)), f.negative(f.over(c, m)) if damped else f.ZERO]
    return Grid([[f.ZERO, f.ONE], second]), f.column([f.ZERO, f.over(f.ONE, m)])


def _derive_circuit(page: Working) -> tuple[Node, Node]:
    voltage, current = page.states
    rising_voltage, rising_current = (
        Name(f"{state.name}'") for state in page.states
    )  # no dot on an i
    page.say("law-circuit")
    page.show(f.times(C, rising_voltage), current)
    page.show(f.plus(f.times(R, current), f.times(L, rising_current), voltage), V)
    page.say("law-solve-for-rates", input=page.u)
    per_l, per_c, decay = f.over(f.ONE, L), f.over(f.ONE, C), f.over(R, L)
    page.show(rising_voltage, f.times(per_c, current))
    drops = [("-", f.times(per_l, voltage)), ("-", f.times(decay, current))]
    page.show(rising_current, Sum([*drops, ("+", f.times(per_l, page.u))]))
    A = Grid([[f.ZERO, per_c], [f.negative(per_l), f.negative(decay)]])
    return A, f.column([f.ZERO, per_l])


def _mechanical_entries(q: Quantities, damping: Number, force: Number) -> list[Number]:
    return [0, 1, divide(-q["k"], q["m"]), divide(-damping, q["m"]), 0, inverse(q["m"]), force]


def _circuit_entries(q: Quantities) -> list[Number]:
    per_l = inverse(q["L"])
    return [0, inverse(q["C"]), -per_l, -q["R"] * per_l, 0, per_l, q["V"]]


_STORIES = {
    "mass-spring": Story(
        {"m": "kg", "k": "N/m", "F": "N"},
        ("m", "m/s"),
        F,
        lambda q: _mechanical_entries(q, 0, q["F"]),
        lambda w: _derive_mechanical(w, damped=False),
    ),
    "mass-spring-damper": Story(
        {"m": "kg", "c": "N s/m", "k": "N/m", "g": "m/s²"},
        ("m", "m/s"),
        f.times(m, g),
        lambda q: _mechanical_entries(q, q["c"], q["m"] * q["g"]),
        lambda w: _derive_mechanical(w, damped=True),
    ),
    "rlc": Story(
        {"R": "Ω", "L": "H", "C": "F", "V": "V"}, ("V", "A"), V, _circuit_entries, _derive_circuit
    ),
}


def story_of(problem: StatedSystem) -> Story | None:
    model = (problem.story or {}).get("model")
    if model is not None and model not in _STORIES:
        hint = suggestion(model, _STORIES)
        raise InvalidProblem(f"story has no model {model!r:.40}; {hint}", "story")
    return None if model is None else _STORIES[model]


def _quantities(problem: StatedSystem, story: Story) -> Quantities:
    """The story's values, once they are known to describe this very system."""
    texts, system = problem.story or {}, problem.system
    values = {}
    for letter in story.units:
        if letter not in texts:
            raise InvalidProblem(f"story needs a value for {letter}.", "story")
        values[letter] = read_given(
            "story", texts[letter], problem.scope, real_number, False
        ).values[0, 0]
    if len(problem.states) != 2:
        raise InvalidProblem("A problem with a story needs two named states.", "states")
    try:
        told = story.entries(values)
    except ZeroDivisionError:
        told = []
    actual = [*system.A, *system.B, *system.u]
    if len(told) != len(actual) or not all(map(equal, map(as_sum, told), map(as_sum, actual))):
        raise InvalidProblem("The values in story do not give this A, B and u.", "story")
    return values


def tell(page: Letters) -> list[Item]:
    story = story_of(page.problem)
    assert story is not None and page.problem.story is not None
    values = _quantities(page.problem, story)
    letters: dict[str, Node] = {letter: Name(letter) for letter in story.units}
    words = Phrase(
        f"story-{page.problem.story['model']}",
        {**letters, "first": page.states[0], "second": page.states[1]},
    )
    known = [letter for letter in letters if typeset(values[letter]) != letters[letter]]
    items: list[Item] = [words, *([Phrase("story-values")] if known else [])]
    items += [equation(letters[x], f.measured(values[x], story.units[x])) for x in known]
    items += [
        Phrase("story-state"),
        equation(page.x, f.column(page.states)),
        equation(page.u, story.source),
    ]
    if page.problem.C or page.problem.D:
        pairs = zip(page.system.C.rows, page.system.D.rows, strict=True)
        rows = [f.combination(zip(c + d, [*page.states, page.u], strict=True)) for c, d in pairs]
        items += [Phrase("story-output"), equation(page.y, f.column(rows) if rows[1:] else rows[0])]
    return items


def derive_state_equation(page: Working) -> None:
    """The first step of a physical problem; nothing for any other."""
    story = story_of(page.problem)
    if story is None:
        return
    values = _quantities(page.problem, story)
    all_letters = all(typeset(value) == Name(letter) for letter, value in values.items())
    page.step("step-model")
    A, B = story.derive(page)
    page.say("law-matrix-form")
    page.show(f.dot(page.x), f.plus(f.times(page.A, page.x), f.times(page.B, page.u)))
    page.say("given-matrices")
    page.show(page.A, A, Value(page.system.A))
    page.show(page.B, B, Value(page.system.B))
    page.show(page.u, story.source, *([] if all_letters else [Value(page.system.u[0, 0])]))
    if page.problem.C or page.problem.D:
        page.show(page.C, Value(page.system.C))
        if any(page.system.D):
            page.show(page.D, f.shown_bare(page.system.D))
    _name_the_damping(page, page.system.A)


def _name_the_damping(page: Working, A: Matrix) -> None:
    trace = A.trace()
    sign = known_sign(trace * trace - 4 * A.determinant())
    if known_sign(trace) == -1 and sign is not None:
        page.say({-1: "underdamped", 0: "critically-damped", 1: "overdamped"}[sign])
